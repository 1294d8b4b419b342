import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.normalizers.options import TN_OPTIONS
from tests.support import ANY_TEXT
from tha_grammars.alphabet import KHMER_LETTERS

LETTERS = KHMER_LETTERS.replace("ឱ", "").replace("ឯ", "")


def losses(text, alphabet):
    raised = tha_hf.Normalizer(alphabet=alphabet).flags(text)
    return [text[each.start : each.end] for each in raised if each.name == "unspeakable"]


@pytest.mark.parametrize(
    ("text", "more", "expected", "lost"),
    [
        ("ឱ្យ $5", " ", "ឲ្យ ប្រាំ ដុល្លារ", []),
        ("ឱ្យ $5", "|", "ឲ្យ|ប្រាំ|ដុល្លារ", []),
        ("«ទៅ»,មក។\nទៅ\u200bមក៕", " ។", "ទៅ មក។ ទៅមក។", []),
        ("ទៅ ABC មកDទៅ", " ", "ទៅ មក ទៅ", ["ABC", "D"]),
        ("ទៅ ABC", " abc", "ទៅ abc", []),
        ("នៅឯផ្ទះ", " ", "នៅផ្ទះ", ["ឯ"]),
        ("20,ប្រាំ", " ", "ម្ភៃ ប្រាំ", []),
        # With no space, another pause parts two numbers, or else they are flagged.
        ("ទៅ 20 5", ",", "ទៅម្ភៃ,ប្រាំ", []),
        ("ទៅ 20 5", "", "ទៅម្ភៃប្រាំ", ["20 5"]),
        ("ទៅ <b>5</b>", " ", "ទៅ <b>ប្រាំ</b>", ["<b>", "</b>"]),
    ],
)
def test_what_becomes_of_other_characters(text, more, expected, lost):
    assert tha_hf.normalize_text(text, alphabet=LETTERS + more) == expected
    assert losses(text, LETTERS + more) == lost


def test_a_letter_lost_from_a_token_flags_the_token():
    assert losses("មាន 5 ឬ 1", LETTERS.replace("ប", "")) == ["5"]


@given(ANY_TEXT, TN_OPTIONS, st.sampled_from(["", " ", "|,", "▁។a"]))
def test_the_result_has_no_other_character(text, options, more):
    text = text.translate(dict.fromkeys(map(ord, "<&\x1b")))  # protected text stays
    found = tha_hf.Normalizer(**options | {"alphabet": LETTERS + more, "protect": None}).analyze(
        text
    )
    assert set(found.text) <= set(LETTERS + more)
    assert all(
        found.text[each.output_start : each.output_end] == each.output for each in found.tokens
    )


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("vocab.json", json.dumps({"ក": 0, " ": 1, "1": 2, "<unk>": 3})),
        ("vocab.json", json.dumps({"eng": {"a": 0}, "khm": {"ក": 0, " ": 1, "1": 2}})),
        ("tokens.txt", "\ufeff<blk> 0\r\nក 1\r\n  2\r\n1 3\r\n"),
        ("tokens.txt", "ក\t0 \n 1\n\n1  2"),
        ("tokens", "ក\n<space>\n1\n"),
    ],
)
def test_a_file_is_read_once_at_construction(tmp_path, name, content):
    path = tmp_path / name
    path.write_bytes(content.encode())
    transforms = [tha_hf.TNTransform(alphabet=each) for each in (path, str(path))]
    path.unlink()
    for transform in transforms:
        assert pickle.loads(pickle.dumps(transform)).normalizer.options.alphabet == " 1ក"


def test_a_bad_alphabet_fails_at_construction(tmp_path):
    (tmp_path / "bad.json").write_text("{", encoding="utf-8")
    for alphabet, error, message in [
        ("", ValueError, "no Khmer letter"),
        ("facebook/mms-tts-khm", ValueError, "no Khmer letter"),
        (str(tmp_path / "vocab.json"), FileNotFoundError, "vocab.json"),
        (tmp_path / "bad.json", ValueError, "not JSON"),
        (5, TypeError, "alphabet must be"),
    ]:
        with pytest.raises(error, match=message):
            tha_hf.Normalizer(alphabet=alphabet)
