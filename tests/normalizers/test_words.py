import pickle
import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.normalizers.options import TN_OPTIONS
from tests.support import ANY_TEXT, LINES

TEXTS = st.lists(
    ANY_TEXT | LINES["tn"] | st.sampled_from(["<b>", "មន្រ្តី", "ខ្ញុំទៅ", "ក\u200b\u200bខ", "។"]),
    max_size=3,
).map("".join)


def letters(text):
    return "".join(each for each in text if unicodedata.category(each)[0] in "LN")


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("", {}, []),
        ("«ខ្ញុំទៅ» 😀។", {}, ["ខ្ញុំ", "ទៅ"]),
        ("ថ្លៃ$25ទេ", {}, ["ថ្លៃ", ("ម្ភៃ", "$25"), ("ប្រាំ", "$25"), ("ដុល្លារ", "$25"), "ទេ"]),
        ("ក្មេងៗលេង", {"separator": ""}, ["ក្មេង", ("ក្មេង", "ៗ"), "លេង"]),
        ("ក្មេងៗលេង", {"repeat": False}, ["ក្មេងៗ", "លេង"]),
        ("\u200b\u200bមន្រ្តី\u200b\u200bនាក់់ ទៅ", {}, [("មន្ត្រី", "មន្រ្តី"), ("នាក់", "នាក់់"), "ទៅ"]),
        ("ទៅសាលា\u200bរៀន", {}, ["ទៅ", ("សាលារៀន", "សាលា\u200bរៀន")]),
        ("<b>5</b>[ក] ទៅ", {"protect": r"\[.\]"}, [("ប្រាំ", "5"), "ទៅ"]),
        ("ទៅMcDonald's, café", {}, ["ទៅ", "McDonald's", "café"]),
        ("រយ៖ពេល 5\u17b6", {}, [("រយៈ", "រយ៖"), "ពេល", ("ប្រាំ", "5")]),
        ("don't", {"punctuation": "remove"}, [("dont", "don't")]),
        ("Read More", {"latin": "read", "spacing": "remove"}, [("រីដ", "Read"), ("ម័រ", "More")]),
        ("ទៅ AB", {"whitelist": {"AB": "ផ្ទះ▁ធំ"}}, ["ទៅ", ("ផ្ទះ", "AB"), ("ធំ", "AB")]),
    ],
)
def test_each_word_has_its_source(text, options, expected):
    words = tha_hf.Normalizer(**options).words(text)
    assert [(word.text, text[word.start : word.end]) for word in words] == [
        each if isinstance(each, tuple) else (each, each) for each in expected
    ]


@given(TEXTS, TN_OPTIONS)
def test_the_words_say_what_normalize_says(text, options):
    normalizer = tha_hf.Normalizer(**options | {"protect": None})
    text = text.replace("<", "").replace("&", "").replace("\x1b", "")
    said = "".join(word.text for word in normalizer.words(text))
    assert letters(said) == letters(normalizer.normalize(text))


@given(TEXTS, TN_OPTIONS)
def test_a_word_lies_on_its_token_or_on_its_own_letters(text, options):
    normalizer = tha_hf.Normalizer(**options)
    words, tokens = normalizer.words(text), normalizer.analyze(text).tokens
    for word, following in pairwise(words):
        assert word.start <= following.start and word.end <= following.end
        assert word.end <= following.start or word.start == following.start
    for word in words:
        assert 0 <= word.start < word.end <= len(text) and word.text.split() == [word.text]
        touched = [
            each
            for each in tokens
            if each.output and each.start < word.end and word.start < each.end
        ]
        assert all(word.start <= each.start and each.end <= word.end for each in touched)
        if not touched:
            source = text[word.start : word.end]
            source = tha_hf.clean_text(source) if options["clean"] else source
            assert letters(source) == letters(word.text)


def test_asking_for_words_changes_nothing_else():
    normalizer = tha_hf.Normalizer()
    before = pickle.dumps(normalizer)
    assert pickle.loads(pickle.dumps(normalizer.words("5"))) == [tha_hf.Word("ប្រាំ", 0, 1)]
    assert (pickle.dumps(normalizer), normalizer.normalize("$5")) == (before, "ប្រាំ▁ដុល្លារ")


def test_bad_input_is_refused_as_by_normalize():
    with pytest.raises(TypeError, match="text must be a str"):
        tha_hf.Normalizer().words(None)
    with pytest.raises(ValueError, match="over the limit of 3"):
        tha_hf.Normalizer(max_length=3).words("1234")
