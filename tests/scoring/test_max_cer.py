import pickle

import pytest
from datasets import Dataset, Value

from tha_hf import TNTransform, add_columns, score, split_utterances, write_report

TEXTS = ["មាន 10,000 នាក់", "មាន 10,000 នាក់", "គាត់ទៅផ្សារ", None, "គាត់ទៅផ្សារ", "គាត់ទៅផ្សារ"]
HEARD = [None, "មាន ដប់ ពាន នាក់", "ថ្ងៃនេះភ្លៀងខ្លាំង", "ទៅ", "គាត់ ទៅ ផ្សារ", ""]
LIMITED = TNTransform(reference="asr", max_cer=0.3)
MISMATCH = ["reference_mismatch"]
WAYS = {
    "rows": lambda data: data.map(LIMITED, writer_batch_size=1),
    "batches": lambda data: data.map(LIMITED, batched=True, batch_size=1),
    "own function": lambda data: data.map(lambda row: LIMITED(row), writer_batch_size=1),
    "add_columns": lambda data: add_columns(data, pickle.loads(pickle.dumps(LIMITED))),
    "arrow": lambda data: Dataset(LIMITED(data.data.table)),
    "pandas": lambda data: Dataset.from_pandas(LIMITED(data.to_pandas())),
}


@pytest.mark.parametrize("way", WAYS)
def test_rows_that_say_something_else_are_flagged(way):
    mapped = WAYS[way](Dataset.from_dict({"text": TEXTS, "asr": HEARD}))
    rates = [
        None if None in pair else score(*zip(pair, strict=True)).cer
        for pair in zip(TEXTS, HEARD, strict=True)
    ]
    assert mapped.features["tn_cer"] == Value("float64")
    assert list(mapped["tn_cer"]) == rates
    assert list(mapped["tn_flags"]) == [[], [], MISMATCH, None, [], MISMATCH]


def test_the_limit_itself_passes_and_flags_keep_their_order():
    cells = {"text": "abcde", "asr": "abcie"}
    assert TNTransform(reference="asr", max_cer=0.2)(cells)["tn_flags"] == ["latin"]
    assert TNTransform(reference="asr", max_cer=0)(cells)["tn_flags"] == [*MISMATCH, "latin"]


def test_the_transforms_own_words_count_but_not_how_it_writes():
    transform = TNTransform(
        reference="asr", max_cer=0.1, whitelist={"Wing": "វីង"}, separator="+", spelling="standard"
    )
    assert transform({"text": "Wing $5", "asr": "វីងប្រាំដុល្លារ"})["tn_cer"] == 0


def test_with_timed_words():
    words = [{"word": "5", "start": 0.0, "end": 1.0}]
    data = Dataset.from_dict({"text": ["5"] * 2, "asr": [None, "ប្រាំ"], "words": [words] * 2})
    transform = TNTransform(reference="asr", max_cer=0.3, words="words")
    mapped = data.map(lambda row: transform(row), writer_batch_size=1)
    assert list(mapped["tn_cer"]) == [None, 0]
    assert mapped[0]["tn_words"][0]["word"] == "ប្រាំ"


def test_without_a_limit_nothing_is_added():
    assert "tn_cer" not in TNTransform(reference="asr", flags=True)({"text": "ក", "asr": "ខ"})


def test_the_review_page_shows_such_rows(tmp_path):
    mapped = Dataset.from_dict({"text": TEXTS[2:3], "asr": HEARD[2:3]}).map(LIMITED)
    write_report(mapped, tmp_path / "page.html", transform=LIMITED)
    assert TEXTS[2] in (tmp_path / "page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"max_cer": 0.3}, ValueError, "needs reference"),
        ({"reference": "asr", "max_cer": -1}, ValueError, "0 or more"),
        ({"reference": "asr", "max_cer": float("nan")}, ValueError, "0 or more"),
        ({"reference": "asr", "max_cer": "0.3"}, TypeError, "a number"),
        ({"reference": "asr", "max_cer": True}, TypeError, "a number"),
        ({"reference": "tn_cer", "max_cer": 0.3}, ValueError, "overwrite"),
    ],
)
def test_bad_limits_fail_at_construction(options, error, message):
    with pytest.raises(error, match=message):
        TNTransform(**options)


def test_utterances_have_no_rate():
    with pytest.raises(ValueError, match="whole rows"):
        split_utterances(Dataset.from_dict({"text": ["ក"], "asr": ["ក"]}), LIMITED)
