import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.support import ANY_TEXT, DIRECTIONS, LINES

_BLANK = re.compile("[\\s\u200b]")


@pytest.mark.parametrize(
    ("text", "options", "removed", "words"),
    [
        ("ខ្ញុំ ទៅសាលា\u200bរៀន", {}, "ខ្ញុំទៅសាលា\u200bរៀន", "ខ្ញុំ ទៅ សាលារៀន"),
        ("តម្លៃ $25 ទេ", {}, "តម្លៃម្ភៃប្រាំ▁ដុល្លារទេ", "តម្លៃ ម្ភៃ ប្រាំ▁ដុល្លារ ទេ"),
        ("មាន 200 នាក់", {"separator": " "}, "មានពីររយនាក់", "មាន ពីរ រយ នាក់"),
        ("5 1", {}, "ប្រាំ មួយ", "ប្រាំ មួយ"),
        ("20 មួយគ្រឿង", {}, "ម្ភៃ មួយគ្រឿង", "ម្ភៃ មួយ គ្រឿង"),
        ("$5 10", {"separator": ""}, "ប្រាំដុល្លារ ដប់", "ប្រាំ ដុល្លារ ដប់"),
        ("៥ កញ្ញា", {}, "ប្រាំកញ្ញា", "ប្រាំ កញ្ញា"),
        ("យ៉ាងតិច30", {}, "យ៉ាងតិចសាមសិប", "យ៉ាងតិច សាមសិប"),
        ("Read More", {"latin": "read"}, "រីដម័រ", "រីដ ម័រ"),
        ("ស្មើៗគ្នា", {"separator": ""}, "ស្មើស្មើគ្នា", "ស្មើ ស្មើ គ្នា"),
        ("AB", {"whitelist": {"AB": "សាលា រៀន"}}, "សាលារៀន", "សាលា រៀន"),
        ("រយ៖ពេល", {}, "រយៈពេល", "រយៈ ពេល"),
        ("5 លាន", {}, "ប្រាំលាន", "ប្រាំ លាន"),
        ("ទិញiPhone ថ្មី។ល្អ", {}, "ទិញiPhone ថ្មី។ល្អ", "ទិញ iPhone ថ្មី។ ល្អ"),
        ("[ក ខ] ខ្ញុំ ទៅ", {"protect": r"\[.*\]"}, "[ក ខ] ខ្ញុំទៅ", "[ក ខ] ខ្ញុំ ទៅ"),
    ],
)
def test_normalization(text, options, removed, words):
    assert tha_hf.normalize_text(text, spacing="remove", **options) == removed
    assert tha_hf.normalize_text(text, spacing="words", **options) == words


@pytest.mark.parametrize(
    ("text", "removed", "words"),
    [
        ("គាត់ មាន ដប់ ប្រាំ ដុល្លារ", "គាត់មាន $15", "គាត់ មាន $15"),
        ("គាត់មានដប់ភាគរយទេ", "គាត់មាន10%ទេ", "គាត់ មាន 10% ទេ"),
        ("ពីររយ ហាសិប", "200 50", "200 50"),
        ("ក្មេង▁ក្មេង លេង", "ក្មេងៗលេង", "ក្មេងៗ លេង"),
        ("ត្រជាក់ដកដប់អង្សាសេ", "ត្រជាក់-10°C", "ត្រជាក់ -10°C"),
    ],
)
def test_inverse_normalization(text, removed, words):
    assert tha_hf.inverse_normalize_text(text, spacing="remove") == removed
    assert tha_hf.inverse_normalize_text(text, spacing="words") == words


@pytest.mark.parametrize(
    ("left", "right"), [("ស្នងការ", "ដើម្បី"), ("ឌី", "វិជ្ជា"), ("យូ", "ស៊ុនឡុង"), ("អ្នកក្រ", "ប្រសើរ")]
)
def test_a_typed_space_stays_where_closing_it_makes_no_word(left, right):
    assert f"{left[-2:]} {right[:2]}" in tha_hf.normalize_text(
        f"លោក {left} {right}", spacing="words"
    )


def test_any_spacing_of_a_sentence_gives_the_same_words():
    texts = ["ខ្ញុំទៅសាលារៀនរាល់ថ្ងៃ", "ខ្ញុំ ទៅ សាលា រៀន រាល់ ថ្ងៃ", "ខ្ញុំ\u200bទៅសាលា  រៀនរាល់ថ្ងៃ"]
    assert len({tha_hf.normalize_text(text, spacing="words") for text in texts}) == 1


@pytest.mark.parametrize("normalizer", [each.normalizer for each in DIRECTIONS.values()])
@given(ANY_TEXT, st.sampled_from(["remove", "words"]))
def test_only_blanks_change_and_each_letter_keeps_its_source(normalizer, text, spacing):
    def letters(**options):
        found = normalizer(**options).traced(text).traced
        return [
            (letter, found.raw_span(at, at + 1))
            for at, letter in enumerate(found.text)
            if not _BLANK.match(letter)
        ]

    assert letters(spacing=spacing) == letters()


@given(LINES["tn"], st.sampled_from(["", " "]), st.sampled_from(["keep", "read"]))
def test_a_token_and_its_separators_part_words(text, separator, latin):
    found = tha_hf.Normalizer(spacing="words", separator=separator, latin=latin).analyze(text)
    parted = tha_hf.Normalizer(spacing="words", latin=latin).analyze(text)
    for token, with_separators in zip(found.tokens, parted.tokens, strict=True):
        assert token.output.count(" ") >= with_separators.output.count("▁")
        for edge in (token.output_start, token.output_end):
            assert not (edge and re.match("[ក-៓][ក-ឳ]", found.text[edge - 1 : edge + 1]))


def test_a_moved_space_does_not_shift_the_letters_between():
    raw = "ខ្ញុំទៅសា លា"
    found = tha_hf.Normalizer(spacing="words").traced(raw).traced
    spans = [found.raw_span(at, at + 1) for at in range(len(found.text))]
    assert [raw[start:end] for start, end in spans] == [*"ខ្ញុំ", "", *"ទៅ", "", *"សាលា"]
