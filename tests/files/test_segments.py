"""A number that runs over two segments of JSON is never two numbers."""

import json
import re

import pytest

from tha_hf import parse_tagged


def segments(*texts, gap=0, has_words=True):
    """A bar parts the words."""
    made, at = [], 0
    for text in texts:
        words = [
            {"word": word, "start": at + number, "end": at + number + 1}
            for number, word in enumerate(text.split("|"))
        ]
        made.append({"start": at, "end": at + len(words), "text": text.replace("|", "")})
        made[-1] |= {"words": words} if has_words else {}
        at += len(words) + gap
    return made


def supervisions(made):
    return [
        {"id": f"u{number}", "recording_id": "r", "start": each["start"], "text": each["text"]}
        | {"duration": each["end"] - each["start"], "channel": 0}
        | {"alignment": {"word": [[w["word"], w["start"], 1, None] for w in each["words"]]}}
        for number, each in enumerate(made)
    ]


def written(run, content, command, *flags):
    return json.loads(run.output("a.json", json.dumps(content), *flags, command=command))


def texts(rows):
    return [row["text"] for row in rows]


def letters(text):
    return re.sub(r"[\s▁]", "", text)


CASES = [
    ("itn", ["ឆ្នាំ|ពីរពាន់", "ម្ភៃបួន"], ["ឆ្នាំពីរពាន់", "ម្ភៃបួន"]),
    ("itn", [" ដប់|នាក់| អស់ពីរ|រយ", " ហាសិបហើយ| ម្ភៃ|នាក់"], [" 10នាក់ អស់ពីររយ", " ហាសិបហើយ 20នាក់"]),
    ("itn", ["ដប់នាក់អស់ពីររយ", "ដុល្លារនិងម្ភៃនាក់"], ["10នាក់អស់ពីររយ", "ដុល្លារនិង20នាក់"]),
    ("itn", ["ពីរពាន់", "បីរយ", "ហាសិប"], ["ពីរពាន់", "បីរយ", "ហាសិប"]),
    ("itn", ["អស់|ពីររយ។", "ហាសិប|នាក់"], ["អស់200។", "50នាក់"]),
    ("itn", ["អស់|ពីររយ", "ហើយ|ហាសិប"], ["អស់200", "ហើយ50"]),
    ("tn", ["6| អស់$2", " លាន| ទៀត| 7"], ["ប្រាំមួយ អស់ពីរ▁លាន▁ដុល្លារ", " ទៀត ប្រាំពីរ"]),
    ("tn", ["$2", "លាន"], ["ពីរ▁លាន", "ដុល្លារ"]),
    ("tn", ["ជួប| ម៉ោង", "7:30"], ["ជួប ", "ម៉ោង▁ប្រាំពីរ▁សាមសិប▁នាទី"]),
    ("tn", ["លេខ| 5", "100| នាក់"], ["លេខ ប្រាំ", "មួយរយ នាក់"]),
    ("tn", ["មាន| 5", "000| នាក់"], ["មាន ប្រាំពាន់", "នាក់"]),
    ("tn", ["ផ្លែឈើ|ផ្សេង", "ៗ| ច្រើន"], ["ផ្លែឈើផ្សេង", "ផ្សេង ច្រើន"]),
]


@pytest.mark.parametrize(("command", "given", "expected"), CASES)
def test_whispers_segments(run, command, given, expected):
    result = written(run, {"segments": segments(*given)}, command, "--replace")["segments"]
    assert texts(result) == expected
    for each in result:
        assert letters("".join(word["word"] for word in each["words"])) == letters(each["text"])
        assert all(each["start"] <= w["start"] <= w["end"] <= each["end"] for w in each["words"])


@pytest.mark.parametrize(("command", "given", "expected"), CASES)
def test_other_layouts(run, command, given, expected):
    bare, lhotse = segments(*given, has_words=False), supervisions(segments(*given))
    chunks = [{"text": each["text"], "timestamp": [each["start"], each["end"]]} for each in bare]
    for key, rows in [("segments", bare), ("supervisions", lhotse), ("chunks", chunks)]:
        assert texts(written(run, {key: rows}, command, "--replace")[key]) == expected
    lines = "\n".join(map(json.dumps, lhotse))
    output = run.output("a.jsonl", lines, "--replace", "--num-proc", 2, command=command)
    assert texts(map(json.loads, output.splitlines())) == expected


@pytest.mark.parametrize(("command", "given", "expected"), CASES)
def test_each_segment_keeps_columns_of_its_own(run, command, given, expected):
    result = written(run, segments(*given), command, "--flags")
    assert [row[f"{command}_text"] for row in result] == expected
    for row in result:
        parse_tagged(row[f"{command}_tagged"])
        assert "empty" not in row[f"{command}_flags"]
        for token in row[f"{command}_tokens"]:
            assert row["text"][token["start"] : token["end"]] == token["source"]
            output = row[f"{command}_text"][token["output_start"] : token["output_end"]]
            assert output == token["output"]


@pytest.mark.parametrize(
    "change",
    [
        {"start": 2.5},
        {"start": 0},
        {"speaker": "B"},
        {"audio_filepath": "b.wav"},
        {"words": [{"word": "ហាសិប", "start": 3, "end": 4}]},
        {"start": "x", "words": None},
    ],
)
def test_segments_that_do_not_adjoin(run, change):
    one, other = (
        each | {"speaker": "A", "audio_filepath": "a.wav"} for each in segments("ពីររយ", "ហាសិប")
    )
    assert texts(written(run, [one, other], "itn", "--replace")) == ["ពីររយ", "ហាសិប"]
    assert texts(written(run, [one, other | change], "itn", "--replace")) == ["200", "50"]


def test_the_supervisions_of_two_cuts_do_not_adjoin(run):
    cuts = [{"supervisions": [each]} for each in supervisions(segments("ពីររយ", "ហាសិប"))]
    result = written(run, cuts, "itn", "--replace")
    assert [texts(cut["supervisions"]) for cut in result] == [["200"], ["50"]]


def test_words_that_differ_from_their_text(run):
    given = segments("ពីរ|រយ", "ហាសិប|ក|ដប់")
    given[1]["text"] = "ហាសិបខ"
    result = written(run, given, "itn", "--replace")
    assert texts(result) == ["ពីររយ", "ហាសិបខ"]
    words = [word["word"] for each in result for word in each["words"]]
    assert words == ["ពីរ", "រយ", "ហាសិប", "ក", "10"]


def test_options_reach_the_seam_and_the_summary_names_it(run):
    given = json.dumps(segments("ពីរ\u200bរយ", "ហាសិប", gap=2))
    flags = ["--replace", "--max-pause", 2, "--zero-width", "remove", "--max-length", 8]
    outcome = run.on("a.json", given, *flags, command="itn")
    assert texts(json.loads(outcome.output)) == ["ពីររយ", "ហាសិប"]
    assert "| ហាសិប' in words, as it runs over segments" in outcome.messages


def test_a_number_runs_through_an_empty_segment(run):
    given = segments("ម្ភៃ", "", "ប្រាំ", has_words=False)
    assert written(run, given, "itn", "--replace") == given


@pytest.mark.parametrize(
    ("start", "second", "expected"),
    [
        (2, " ប្រាំដុល្លារនិងដប់រៀល", ["គាត់ចំណាយលុយអស់ម្ភៃ", " ប្រាំដុល្លារនិង10៛"]),
        (2, "ប្រាំដុល្លារហើយទៅវិញ", ["គាត់ចំណាយលុយអស់$25ហើយទៅវិញ"]),
        (9, " ប្រាំដុល្លារហើយទៅវិញ", ["គាត់ចំណាយលុយអស់20", " $5ហើយទៅវិញ"]),
    ],
)
def test_chunks_of_phrases_beside_their_text(run, start, second, expected):
    chunks = [
        {"text": "គាត់ចំណាយលុយអស់ម្ភៃ", "timestamp": [0, 2]},
        {"text": second, "timestamp": [start, None]},
    ]
    result = written(run, {"text": "".join(texts(chunks)), "chunks": chunks}, "itn", "--replace")
    assert (texts(result["chunks"]), result["text"]) == (expected, "".join(expected))
