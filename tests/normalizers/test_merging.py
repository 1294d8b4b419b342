"""Two numbers never become one."""

import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import tha_hf
from tests.normalizers.options import ITN_OPTIONS, TN_OPTIONS

UNSEEN = re.compile("[\u200b-\u200d\u2060\ufeff\u00ad]")
MARKS = ",.;:/-–'\"()«»។៖…!?_*"
BETWEEN = st.text(MARKS + " \u00a0\u200b\u200b\u200c\u2060\ufeff", max_size=3)
# Each pair's words would make another number if they ran together.
PAIRS = st.sampled_from(
    [(20, 1), (20, 5), (5, 1), (10, 2), (5000, 1), (200, 50), (20, 500), (1000, 200), (90, 900)]
)
NO_PUNCTUATION = {"punctuation": "remove"}


def in_words(number):
    return tha_hf.normalize_text(str(number), separator="")


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("លក់ 5000/មួយគីឡូ", NO_PUNCTUATION, "លក់ ប្រាំពាន់ មួយគីឡូ"),
        ("20\u200bមួយ", {"zero_width": "remove"}, "ម្ភៃ មួយ"),
        ("20\u200bមួយ", {}, "ម្ភៃ \u200bមួយ"),
        ("ផ្កាយ5មួយយប់", {}, "ផ្កាយប្រាំ មួយយប់"),
        ("1.3ពីរ", {}, "មួយ▁ចុច▁បី ពីរ"),
        ("ម្ភៃ5", {}, "ម្ភៃ ប្រាំ"),
        ("ម្ភៃ, ប្រាំ", NO_PUNCTUATION | {"spacing": "remove"}, "ម្ភៃ ប្រាំ"),
        ("200ៗ", {"separator": ""}, "ពីររយ ពីររយ"),
        # Near misses: one number, or one number and a word.
        ("ម្ភៃ\u200bប្រាំ", {"zero_width": "remove"}, "ម្ភៃប្រាំ"),
        ("ម្ភៃ ប្រាំ", {"spacing": "remove"}, "ម្ភៃប្រាំ"),
        ("2ពាន់500", {"separator": ""}, "ពីរពាន់ប្រាំរយ"),
        ("(5)លាន", NO_PUNCTUATION, "ប្រាំលាន"),
        ("ជាមួយ5នាក់", {}, "ជាមួយប្រាំនាក់"),
        ("ដើម្បី (5)", NO_PUNCTUATION | {"spacing": "remove"}, "ដើម្បីប្រាំ"),
        ("20ពីរោះ", {}, "ម្ភៃពីរោះ"),
        ("វៀតណាម1មួយក្រុម", {}, "វៀតណាមមួយមួយក្រុម"),
        ("20\u200bហាសិប", {}, "ម្ភៃ\u200bហាសិប"),
        ("មួយៗ", {"separator": ""}, "មួយមួយ"),
    ],
)
def test_normalization(text, options, expected):
    assert tha_hf.normalize_text(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("ម្ភៃ,ប្រាំរយ", {}, "20, 500"),
        ("ម្ភៃ.ហាសិប", {"khmer_digits": True}, "២០. ៥០"),
        ("200\u200b\u2060ហាសិប", {}, "200\u200b\u2060 50"),
        ("ម្ភៃ,500", {}, "20 ,500"),
        ("ម្ភៃ,500", NO_PUNCTUATION, "20 500"),
        ("ម្ភៃ'ប្រាំរយ", {"thousands_sep": "'"}, "20' 500"),
        ("ម្ភៃ:\u200bប្រាំរយ", NO_PUNCTUATION | {"thousands_sep": " "}, "20\u200b  500"),
        ("ឈ្នះ ប្រាំ-មួយ", NO_PUNCTUATION, "ឈ្នះ ប្រាំ មួយ"),
        # Near misses: the writer's own number, and marks that leave two.
        ("20,500 និង 1.5", NO_PUNCTUATION, "20,500 និង 1.5"),
        ("ដប់-ម្ភៃ", {}, "10-20"),
        ("ម្ភៃ'ហាសិប", {"thousands_sep": "'"}, "20'50"),
    ],
)
def test_inverse_normalization(text, options, expected):
    assert tha_hf.inverse_normalize_text(text, **options) == expected


def written(numbers, between, as_digits):
    first, second = (
        str(number) if is_digits else in_words(number)
        for number, is_digits in zip(numbers, as_digits, strict=True)
    )
    return f"លក់ {first}{between}{second} ទេ"


@settings(max_examples=1500)
@given(PAIRS, BETWEEN, st.tuples(st.booleans(), st.booleans()), TN_OPTIONS)
def test_spoken_numbers_stay_apart_under_all_options(numbers, between, as_digits, options):
    text = written(numbers, between, as_digits)
    found = tha_hf.Normalizer(**options).analyze(text)
    if not any(as_digits):  # only a mark shows that words are two numbers
        assume(set(between) & set(MARKS))
    if all(as_digits):  # the grammar reads 20.5 as one
        assume(len(found.tokens) > 1)
    if as_digits == (False, True) and numbers[0] >= 100:  # and ពីររយ50 is written as one
        assume(UNSEEN.sub("", between))
    glued = "▁?".join(in_words(numbers[0])) + "▁?".join(in_words(numbers[1]))
    assert not re.search(glued, UNSEEN.sub("", found.text))


@settings(max_examples=1500)
@given(PAIRS, BETWEEN, st.sampled_from([(False, False), (False, True), (True, False)]), ITN_OPTIONS)
def test_written_numbers_stay_apart_under_all_options(numbers, between, as_digits, options):
    result = tha_hf.inverse_normalize_text(written(numbers, between, as_digits), **options)
    seen = re.sub(r"\d", lambda digit: str(int(digit[0])), UNSEEN.sub("", result))
    first, second = numbers
    group = re.escape(options["thousands_sep"]) if 100 <= second < 1000 else ""
    assert not re.search(rf"(?<!\d){first}(?:[.,]|{group}|){second}(?!\d)", seen)
    if set(between) & set(MARKS):
        assert in_words(first) + in_words(second) not in seen
