from itertools import combinations

import pytest

from tha_hf import scoring_form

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
    ["", " ។"],
]


@pytest.mark.parametrize("words", [False, True])
def test_forms_are_equal_exactly_when_the_same_was_said(words):
    forms = [{scoring_form(text, words=words) for text in group} for group in EQUAL]
    assert [found for found in forms if len(found) > 1] == []
    assert [first for first, second in combinations(forms, 2) if first == second] == []


def test_a_form_is_its_own_form():
    forms = [scoring_form(group[0]) for group in EQUAL]
    assert [scoring_form(form) for form in forms] == forms


def test_words_are_spaced():
    assert scoring_form("ខ្ញុំទៅសាលា, OK go ២ដង", words=True) == "ខ្ញុំ ទៅ សាលា ok go ពីរ ដង"
