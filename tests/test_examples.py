import json
import re

import datasets

from tests.support import ROOT, run_python


def run_example(name, *arguments):
    # As on Windows, when the output goes to a file or a pipe.
    code_page = {"PYTHONIOENCODING": "cp1252"}
    return run_python(ROOT / "examples" / f"{name}.py", *arguments, environment=code_page).stdout


def test_demo_shows_both_directions():
    shown = run_example("demo")
    assert "→ កាហ្វេមួយកែវថ្លៃ មួយ▁ដុល្លារ▁ហាសិប▁សេន" in shown and "→ ចំណាយ$250" in shown


def test_prepare_tts_corpus(tmp_path):
    shown = run_example("prepare_tts_corpus", tmp_path)
    clean = datasets.load_from_disk(tmp_path / "clean")
    assert shown.count("\tguessed") == 1 and len(clean) == shown.count("\n") - 1
    assert clean[1]["tn_text"].startswith("ផ្សារនេះចំណាយ មួយ ចុច ប្រាំ លាន ដុល្លារ")
    assert clean[-1]["tn_text"] == "ក្មេង ក្មេងចូលចិត្តងូតទឹកនៅទីនោះ!"


def test_check_recordings(tmp_path):
    run_example("check_recordings", tmp_path)
    clean = datasets.load_from_disk(tmp_path / "clean")
    assert list(clean["id"]) == ["r01", "r02", "r03", "r04", "r06", "r08"]
    assert clean[4]["tn_text"] == "សូមផ្ញើសារតាម តេឡេក្រាម។"
    assert clean[0]["tn_text"] == "មានអ្នកចូលរួម ដប់ពាន់ នាក់។"
    assert 'data-flag="reference_mismatch"' in (tmp_path / "review.html").read_text(
        encoding="utf-8"
    )


def test_ctc_vocabulary_has_only_khmer_letters():
    vocabulary = json.loads(run_example("ctc_vocabulary"))
    assert {"ក", "ា", "្"} < set(vocabulary)
    assert [symbol for symbol in vocabulary if not re.fullmatch("[\u1780-\u17d3]", symbol)] == [
        "[PAD]",
        "[UNK]",
        "|",
    ]


def test_align_words_times_the_written_text():
    starts, ends, written = zip(
        *(line.split("\t") for line in run_example("align_words").splitlines()), strict=True
    )
    assert written == ("ក្មេង", "ៗ", "ចំណាយ", "$2.50", "នៅ", "ម៉ោង 8:30")
    assert starts[1:] == ends[:-1]


def test_score_recognizer():
    rates = {
        name: cells
        for name, *cells in (
            line.split("\t") for line in run_example("score_recognizer").splitlines()
        )
    }
    assert [rate == "0%" for rate in rates["score"]] == [True, False]
    assert rates["Numbers right"] == ["67%"]
    assert [rate == "0%" for rate in rates["Whisper"]] == [False, True]


def test_train_tokenizer():
    assert "ដុល្លារ\t$5\n" in run_example("train_tokenizer")
