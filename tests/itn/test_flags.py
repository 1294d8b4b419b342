import pickle

import pytest
from datasets import Dataset

import tha_hf
from tests.support import ROOT
from tha_hf.cli import main

FLAGGED = tha_hf.ITNTransform(flags=True)
_TABLE = (ROOT / "tests" / "itn" / "flags.tsv").read_text(encoding="utf-8")


@pytest.mark.parametrize(("text", "flag"), [row.split("\t")[1:] for row in _TABLE.splitlines()[1:]])
def test_case_table(text, flag):
    row = FLAGGED({"text": text})
    assert flag in row["itn_flags"] if flag else row["itn_flags"] == []
    assert row["itn_text"] == tha_hf.inverse_normalize_text(text)


def test_a_flag_points_at_its_words_past_a_mended_number():
    text = "ប្រាបីរយនាក់ និងហាសិបម្ភៃនាក់\ufffd"
    flags = tha_hf.InverseNormalizer().flags(text)
    assert [(flag.name, text[flag.start : flag.end]) for flag in flags] == [
        ("unparsed", "ហាសិបម្ភៃ"),
        ("garbled", "\ufffd"),
    ]


def test_the_column_survives_pickling_and_nulls():
    dataset = Dataset.from_dict({"text": ["ដប់", None, "ពីររយ ហាសិប"]})
    mapped = dataset.map(pickle.loads(pickle.dumps(FLAGGED)))
    assert list(mapped["itn_flags"]) == [[], None, ["ambiguous"]]
    assert "itn_flags" not in dataset.map(tha_hf.itn_transform).column_names


def test_the_command_line_adds_the_column(tmp_path):
    source, result = tmp_path / "in.csv", tmp_path / "out.csv"
    source.write_text("text\nពីររយ ហាសិប\n", encoding="utf-8")
    assert main(["itn", str(source), "-o", str(result), "--flags"]) == 0
    assert result.read_text(encoding="utf-8").splitlines() == [
        "text,itn_text,itn_flags",
        "ពីររយ ហាសិប,200 50,ambiguous",
    ]
