"""`flags.tsv` lists every flag of a text as its name, its rule and the words that it lies on."""

import pickle

import pytest
from datasets import Dataset

import tha_hf
from tests.support import ROOT, case_rows
from tha_hf.cli import main

FLAGGED = tha_hf.ITNTransform(flags=True)
LINES = (ROOT / "tests" / "itn" / "flags.tsv").read_text(encoding="utf-8").splitlines()
ROWS = [line.partition("\t")[::2] for line in LINES[1:]]
RULES = {flag.split()[1] for _, flags in ROWS if flags for flag in flags.split(" | ")}


@pytest.mark.parametrize(("text", "expected"), ROWS)
def test_exactly_these_flags_are_raised(text, expected):
    raised = tha_hf.InverseNormalizer().flags(text)
    shown = (f"{each.name} {each.rule} {text[each.start : each.end]}" for each in raised)
    assert " | ".join(shown) == expected

    row = FLAGGED({"text": text})
    assert sorted(row["itn_flags"]) == sorted({each.name for each in raised})
    assert row["itn_text"] == tha_hf.inverse_normalize_text(text)


def test_the_name_of_a_rule_leads_to_the_code():
    folders = (ROOT / "tha_hf" / "itn", ROOT / "grammars" / "tha_grammars" / "itn")
    code = "".join(path.read_text("utf-8") for each in folders for path in each.rglob("*.py"))
    assert [name for name in RULES if f'"{name}"' not in code and f"def {name}(" not in code] == []


def test_every_flag_of_the_case_tables_names_a_rule_that_has_a_row():
    normalizer = tha_hf.InverseNormalizer()
    named = {flag.rule for _, text, *_ in case_rows("itn-*.tsv") for flag in normalizer.flags(text)}
    assert named <= RULES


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
