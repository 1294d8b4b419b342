import json

import pytest

from tests.files.layouts import AWKWARD
from tha_hf import tn_transform

WHISPER = {"text": "5 6", "segments": [{"id": 0, "text": "5"}, {"id": 1, "text": "6"}]}


def extended(row, column="text"):
    return row | dict(zip(tn_transform.column_types, tn_transform.cells(row[column]), strict=True))


@pytest.mark.parametrize("indent", [None, 0, 2, "\t"])
def test_records_gain_the_columns(run, indent):
    rows = [{"text": "5", "n": {"a": [1]}}, {"text": None}]
    written = run.output("a.json", json.dumps(rows, indent=indent))
    assert json.loads(written) == list(map(extended, rows))
    assert run.output("a.json", written) == written

    written = run.output("a.json", json.dumps(WHISPER, indent=indent), "--column", "segments.text")
    assert json.loads(written) == WHISPER | {"segments": list(map(extended, WHISPER["segments"]))}


def test_new_members_are_indented_like_the_others(run):
    written = run.output("a.json", json.dumps([{"text": "ក"}], indent=2, ensure_ascii=False))
    assert written == json.dumps([extended({"text": "ក"})], indent=2, ensure_ascii=False)


def test_replace_escapes_as_the_file_does(run):
    assert run.output("a.json", json.dumps([{"text": "ក 5"}]), "--replace") == json.dumps(
        [{"text": "ក ប្រាំ"}]
    )


@pytest.mark.parametrize("indent", [None, 2])
def test_texts_that_were_left_alone_are_named(run, indent):
    content = json.dumps(WHISPER, indent=indent)
    assert "left segments.text alone" in run.on("a.json", content).messages
    assert "left text alone" in run.on("a.json", content, "--column", "segments.text").messages


def test_a_nested_text_in_a_later_row_is_named_too(run):
    plain = '{"text": "5"}\n'
    assert "alone" not in run.on("a.jsonl", plain).messages
    assert "left segments.text alone" in run.on("a.jsonl", plain + json.dumps(WHISPER)).messages


@pytest.mark.parametrize("rows", ['{"text": "5"}\n{}\n', '{ }\n{"text": "5"}\n'])
def test_an_empty_row_gets_nulls(run, rows):
    written = run.output("a.jsonl", rows, "--on-error", "null").splitlines()
    assert dict.fromkeys(tn_transform.column_types) in map(json.loads, written)
    replaced = run.output("a.jsonl", rows, "--on-error", "null", "--replace")
    assert replaced == rows.replace("5", "ប្រាំ")


def test_a_key_with_a_dot_is_not_a_path(run):
    written = run.output("a.jsonl", '{"a": {"b": "1"}, "a.b": "5"}', "--column", "a.b", "--replace")
    assert written == '{"a": {"b": "1"}, "a.b": "ប្រាំ"}\n'


@pytest.mark.parametrize("path", ["", "examples."])
def test_a_nested_text_and_its_reference(run, path):
    content = json.dumps({"examples": [{"said": "10000", "heard": "ដប់ពាន់"}]}, indent=1)
    written = run.output(
        "a.json", content, "--column", f"{path}said", "--reference", f"{path}heard"
    )
    assert json.loads(written)["examples"][0]["tn_text"] == "ដប់ពាន់"


def test_the_review_page_shows_nested_stored_columns(run, tmp_path):
    stored = run.output("a.json", '{"a": [{"text": "$5"}]}', "--separator", "_")
    run.output("b.json", stored, "-o", "b.html", command="report")
    assert "ប្រាំ_ដុល្លារ" in (tmp_path / "b.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('[\n{"text": "5"},\n{"text": }]', "line 3: not JSON"),
        ('[\n{"text": "5"},\n{"txet": "6"}]', "line 3: found no column"),
        ('[\n{"n": 1,\n"text": 5}]', "line 3: text must be a str"),
        ('{"a": [{"ref": "ក", "hyp": "ខ"}]}', "--column a.ref or --column a.hyp"),
        (json.dumps({f"u{n}": {"text": "ក"} for n in range(9)}), '--column "*.text"'),
        ('["ក 5"]', "found no column"),
        ("[" * 100_000, "not JSON"),
        (b'[\n{"text": "\xe9"}]', "line 2: these bytes are not UTF-8"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_broken_document_is_explained(run, content, message):
    assert message in run.error("a.json", content)


def test_a_second_run_keeps_the_spelling_of_numbers(run):
    first = run.output("a.jsonl", '{"a":1e400, "b": 1.10, "c": "\\u1780", "text": "5"}\n')
    assert run.output("a.jsonl", first) == first
    assert run.output("a.jsonl", first.replace('"text": "5"', '"text": "6"')).startswith(
        '{"a":1e400, "b": 1.10, "c": "\\u1780", "text": "6", "tn_text": "ប្រាំមួយ"'
    )


SUPERVISION = {"id": "u", "recording_id": "r", "start": 0, "duration": 1.5, "text": "5"}
RESULTS = {name: cell for name, cell in extended({"text": "5"}).items() if name != "text"}


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        (SUPERVISION, {}),
        (SUPERVISION | {"custom": None}, {}),
        (SUPERVISION | {"custom": {"snr": 3, "tn_text": "old"}}, {"snr": 3}),
        (SUPERVISION | RESULTS, {}),
        (RESULTS | SUPERVISION, {}),
    ],
)
@pytest.mark.parametrize("in_cut", [False, True])
def test_a_lhotse_supervision_gains_its_fields_under_custom(run, tmp_path, given, kept, in_cut):
    def manifest(supervision):
        return {"id": "c", "supervisions": [supervision]} if in_cut else supervision

    written = run.output("a.jsonl", json.dumps(manifest(given)))
    assert json.loads(written) == manifest(SUPERVISION | {"custom": kept | RESULTS})
    assert run.output("a.jsonl", written) == written
    run.output("a.jsonl", written.replace('"ប្រាំ"', '"ប្រាំៗ"'), "-o", "a.html", command="report")
    assert "ប្រាំៗ" in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_a_row_that_lhotse_could_not_load_keeps_its_fields_on_top(run):
    row = SUPERVISION | {"audio_filepath": "a.wav"}
    assert json.loads(run.output("a.jsonl", json.dumps(row))) == row | RESULTS


def test_a_nested_text_in_another_language_is_not_taken_unasked(run):
    content = (AWKWARD / "english_text_field.json").read_bytes()
    assert "--column lessons.content.data.back" in run.error("a.json", content)
    assert "បី cards" in run.output("a.json", content, "--column", "lessons.content.data.text")
    assert "ប្រាំ" in run.output("a.json", '{"a": [{"text": "$5", "speaker": "សុខា"}]}')
