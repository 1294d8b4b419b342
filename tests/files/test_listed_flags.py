"""With --replace no column is added, so the flags go to standard error."""

import json

import datasets
import pytest

TEXTS = ["ក 5", "ABC 6"]


def listed(outcome):
    assert outcome.status == 0, outcome.messages
    lines = outcome.messages.splitlines()
    return [
        line.removeprefix("tha-hf: ") for line in lines if ", line " in line or ", row " in line
    ]


@pytest.mark.parametrize(
    ("name", "content", "line"),
    [
        ("a.csv", "\n".join(["text", *TEXTS]), 3),
        ("a.tsv", "\n".join(["id\ttext", *(f"u\t{text}" for text in TEXTS)]), 3),
        ("a.jsonl", "\n".join(json.dumps({"text": text}) for text in TEXTS), 2),
        ("a.json", json.dumps({"text": "ABC 6", "words": [{"word": "ABC"}, {"word": "6"}]}), 1),
    ],
)
def test_a_file_is_written_as_without_flags(run, name, content, line):
    outcome = run.on(name, content, "--replace", "--flags")
    assert listed(outcome) == [f"{name}, line {line}: latin 'ABC'"]
    assert outcome.output == run.output(name, content, "--replace")
    assert listed(run.on(name, content, "--flags")) == []


def test_parquet(run):
    datasets.Dataset.from_dict({"text": [*TEXTS, None]}).to_parquet("a.parquet")
    outcome = run("tn", "a.parquet", "-o", "b.parquet", "--replace", "--flags")
    assert listed(outcome) == ["a.parquet, row 2: latin 'ABC'"]
    assert datasets.Dataset.from_parquet("b.parquet").column_names == ["text"]


def test_a_saved_dataset(run):
    split = datasets.Dataset.from_dict({"text": [*TEXTS, None]})
    datasets.DatasetDict(train=split).save_to_disk("a")
    (line,) = listed(run("tn", "a", "-o", "b", "--replace", "--flags"))
    assert line.endswith("train, row 2: latin 'ABC'")
    assert datasets.load_from_disk("b")["train"][1] == {"text": "ABC ប្រាំមួយ"}
