import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.support import ANY_TEXT, MISTYPED
from tha_hf.khmer import syllables
from tha_hf.khmer.syllables import malformed_syllables

BROKEN = st.text(st.sampled_from("កសរ្្៊ុេាីំ់ៈ \u200b\u200b\u17a4\u17b4\u17d3"), max_size=10)


@pytest.mark.parametrize(
    ("typed", "mended"),
    [
        ("នាក់់", "នាក់"),
        ("ឆ្នាំំំ", "ឆ្នាំ"),
        ("ឆ្នំាំ", "ឆ្នាំ"),
        ("ប៉ុុន្តែ", "ប៉ុន្តែ"),
        ("ធ្វេេី", "ធ្វើ"),
        ("លទ្ធភ ាព", "លទ្ធភាព"),
        ("ខ្ម ែរ", "ខ្មែរ"),
        ("នាក ់", "នាក់"),
        ("វត្ ត", "វត្ត"),
        ("វត ្ត", "វត្ត"),
        ("វត\u200b្\u200b\u200bត", "វត្ត"),
        ("ស្ត្ រី", "ស្ត្រី"),
        ("ស\u200bុ\u200bី", "ស៊ី"),
        ("រយ ៈពេល", "រយៈពេល"),
        ("\u17a3ាហារ", "អាហារ"),
        ("ខោ\u17a4វ", "ខោអាវ"),
        ("ក\u17b4ង\u17b5", "កង"),
        ("ទា\u17d3ង", "ទាំង"),
    ],
)
def test_what_has_one_repair_is_mended(typed, mended):
    assert tha_hf.clean_text(typed) == mended


@pytest.mark.parametrize(
    "text",
    [
        "ថា េលង",  # the vowel may be the next consonant's
        "ពី\u200bេលង",
        "ការទូត ៈ ជា",  # a colon
        "អភិវឌ្ឍ្ និង",  # a stray coeng
        "ក្ ា ុ",
        "ស្រៈ ា",
        "ហ\u200c៊ីង",  # chooses the shifter's shape
        "កក ននា",
    ],
)
def test_what_has_none_or_several_stays(text):
    assert tha_hf.clean_text(text) == text


def test_offsets_hold_after_repairs():
    raw = "វត្ ត \u17a4វ នាក់់ $5"
    (token,) = tha_hf.Normalizer().analyze(raw).tokens
    assert raw[token.start : token.end] == token.source == "$5"


@given(BROKEN)
def test_a_mended_text_needs_no_more_repair(text):
    cleaned = tha_hf.clean_text(text)
    assert tha_hf.clean_text(cleaned) == cleaned


@pytest.mark.parametrize(
    "word", ["ឱ្យ", "ប៉ុស្តិ៍", "ព័ត៌មាន", "សង្គ្រោះ", "ណា៎", "ចាះ", "ហ៊\u200cឺ", "ដ៏", "រយៈ", "ហ្ឫទ័យ"]
)
def test_unusual_syllables_are_well_formed(word):
    assert malformed_syllables(word) == []


@pytest.mark.parametrize(
    ("text", "faults"),
    [
        ("ក្ ា ុ", ["ក្", "ា", "ុ"]),
        ("ខ្មេែរ", ["ខ្មេែ"]),
        ("ជុំ់", ["ជុំ់"]),
        ("នេៈ", ["នេៈ"]),
        ("ឯា", ["ឯា"]),
        ("ក្រ្រុង", ["ក្រ្រុ"]),
        ("5ិ", ["ិ"]),
    ],
)
def test_malformed_syllables_are_found(text, faults):
    assert [text[start:end] for start, end in malformed_syllables(text)] == faults


@given(BROKEN | MISTYPED | ANY_TEXT)
def test_the_quick_test_misses_no_malformed_syllable(text):
    clusters = syllables._CLUSTER.finditer(text)
    faults = [each.span() for each in clusters if not syllables.is_well_formed(each[0])]
    assert malformed_syllables(text) == faults
