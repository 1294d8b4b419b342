import unicodedata
from itertools import combinations

import pytest

from tests.support import ROOT
from tha_hf import normalize_text, scoring_form

_TABLE = (ROOT / "tests" / "cases" / "scoring.tsv").read_text(encoding="utf-8")
PAIRS = [line.split("\t")[1:] for line in _TABLE.splitlines()[1:]]

EQUAL = [
    ["$250", "២៥០ ដុល្លារ", "ពីររយហាសិបដុល្លារ", "ពីរ រយ ហា សិប ដុល្លា។", "250 USD"],
    ["ដប់ពាន់", "10,000", "មួយម៉ឺន", "10 ពាន់"],
    ["ប្រាំពិល", "ប្រាំពីរ", "7"],
    ["ដប់ ប្រាំពិល", "17"],
    ["កណ្ដាល", "កណ្តាល"],
    ["ក្មេងៗ", "ក្មេង ក្មេង", "ក្មេង▁ក្មេង"],
    ["Hello, World!", "hello  world"],
    ["ខែ្មរ\u200b។", "ខ្មែរ"],
    ["ម៉ោង 8:30", "ម៉ោងប្រាំបីកន្លះ", "ម៉ោង ប្រាំបី និង សាមសិប នាទី"],
    ["2.5 លាន", "2,500,000", "ពីរលានកន្លះ"],
    ["1.5", "1,5", "មួយក្បៀសប្រាំ"],
    ["15"],
    ["25", "ម្ភៃ ប្រាំ"],
    ["20 5", "20, 5"],
    ["-5"],
    ["5"],
    ["6"],
    ["5 1"],
    ["205"],
    ["250"],
    ["1.05"],
    ["€250"],
    ["ពីរទល់មួយ"],
    ["ពីរដល់មួយ"],
    ["ពិល"],
    ["ពីរ"],
    ["ទិញ"],
    ["ទាញ"],
    ["ម៉ោង 15:03", "ម៉ោង ដប់ប្រាំ បី នាទី", "ម៉ោងដប់ប្រាំនិងបីនាទី"],
    ["ម៉ោង 10:08", "ម៉ោងដប់ប្រាំបីនាទី", "ម៉ោង ដប់ ប្រាំបី នាទី"],
    ["ម៉ោង 10:50", "ម៉ោងដប់មួយខ្វះដប់នាទី"],
    ["2.5 ម៉ោង", "ពីរម៉ោងកន្លះ"],
    ["5000 រៀល", "កន្លះម៉ឺនរៀល"],
    ["2500 រៀល", "ពីរពាន់ប្រាំរៀល"],
    ["ឆ្នាំ 2005", "ឆ្នាំពីរពាន់ប្រាំ"],
    ["21 នាក់", "ម្ភៃម្នាក់"],
    ["6 នាក់"],
    ["ប្រាំ ម្នាក់"],
    ["លេប 1 ដង", "លេបម្ដង"],
    ["5%-10%", "ប្រាំភាគរយទៅដប់ភាគរយ"],
    ["ទៅដប់"],
    ["ដល់ដប់"],
    ["អោយ", "ឲ្យ", "ឱ្យ"],
    ["MH370", "MH 370", "mh 370"],
    ["USA", "U.S.A.", "usa"],
    ["បន្តិច ម្ដងៗ", "បន្តិចម្ដងៗ"],
    ["", " ។"],
]


@pytest.mark.parametrize("words", [False, True])
def test_forms_are_equal_exactly_when_the_same_was_said(words):
    forms = [{scoring_form(text, words=words) for text in group} for group in EQUAL]
    assert [found for found in forms if len(found) > 1] == []
    assert [first for first, second in combinations(forms, 2) if first == second] == []


@pytest.mark.parametrize("words", [False, True])
@pytest.mark.parametrize(("first", "second", "same"), PAIRS)
def test_case_table(first, second, same, words):
    is_same = scoring_form(first, words=words) == scoring_form(second, words=words)
    assert is_same == (same == "1")


def test_no_two_times_or_prices_share_a_form():
    times = [f"ម៉ោង {hour}:{minute:02}" for hour in (5, 10, 15, 20) for minute in range(60)]
    prices = [f"តម្លៃ {price} រៀល" for price in (2005, 2050, 2500, 10005, 10500, 15000)]
    assert len(set(map(scoring_form, times + prices))) == len(times + prices)


def test_the_standard_wording_of_a_number_is_that_of_normalization():
    numbers = [*range(1, 1000, 7), *range(1010, 10**9, 987_650)]
    spoken = [normalize_text(str(number), separator="") for number in numbers]
    assert list(map(scoring_form, spoken)) == spoken
    assert scoring_form("ដប់ពាន់") == "មួយម៉ឺន"


def test_a_form_is_its_own_form():
    forms = [scoring_form(group[0]) for group in EQUAL]
    assert [scoring_form(form) for form in forms] == forms


@pytest.mark.parametrize("word", ["résumé", "café", "nguyễn", "müller"])
def test_an_accented_word_is_one_word_however_it_is_encoded(word):
    assert scoring_form(word) == word == scoring_form(unicodedata.normalize("NFD", word))


def test_words_are_spaced():
    assert scoring_form("ខ្ញុំទៅសាលា, OK go ២ដង", words=True) == "ខ្ញុំ ទៅ សាលា ok go ពីរ ដង"


@pytest.mark.parametrize(
    "mark",
    [
        *("<|km|>", "<|0.00|>", "<unk>", "</s>", "[_BEG_]", "[_TT_150]"),
        *("[noise]", "[BLANK_AUDIO]", "[SPEAKER_00]:", "[ Silence ]"),
    ],
)
@pytest.mark.parametrize("words", [False, True])
def test_control_tokens_and_labels_are_not_speech(mark, words):
    marked = f"{mark}មាន ដប់{mark}ពាន់ នាក់ hello{mark}world"
    assert scoring_form(marked, words=words) == scoring_form(
        "មាន 10,000 នាក់ hello world", words=words
    )


@pytest.mark.parametrize("inside", ["ខ្មែរ", "5", "COVID-19"])
def test_other_text_in_brackets_is_speech(inside):
    assert scoring_form(f"[{inside}]") == scoring_form(inside) != ""


@pytest.mark.parametrize("slip", ["ដប់ពាននាក់", "ពីរយហាសិបនាក់", "ពីរពានដប់បី", "ហាសិដុល្លារ"])
def test_a_number_with_a_slip_is_not_mended(slip):
    assert scoring_form(slip) == slip


def test_a_listed_misspelling_of_a_number_is_a_spelling_but_no_other_slip_is():
    assert scoring_form("ម្ពៃប្រាំនាក់") == scoring_form("25 នាក់")
    assert scoring_form("ហាសុបប្រាំនាក់") != scoring_form("55 នាក់")
    assert scoring_form("សែសិបប្លាំឆ្នាំ") != scoring_form("45 ឆ្នាំ")
    assert scoring_form("ដប់ប្រាមួយនាក់") == scoring_form("16 នាក់")
