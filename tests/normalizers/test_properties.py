import re

import pytest
from hypothesis import given

import tha_hf
from tests.normalizers.options import OPTIONS
from tests.support import ANY_TEXT, DIRECTIONS, MISTYPED
from tha_hf.khmer import cleanup

each_direction = pytest.mark.parametrize(
    "normalizer", [each.normalizer for each in DIRECTIONS.values()]
)


@given(ANY_TEXT, OPTIONS)
def test_no_digit_is_left(text, options):
    assert not re.search("[0-9០-៩]", tha_hf.normalize_text(text, **options | {"protect": None}))


@each_direction
@given(ANY_TEXT, OPTIONS)
def test_offsets_are_exact_on_both_sides(normalizer, text, options):
    found = normalizer(**options).analyze(text)
    end = output_end = 0
    for token in found.tokens:
        assert end <= token.start < token.end and output_end <= token.output_start
        assert text[token.start : token.end] == token.source
        assert found.text[token.output_start : token.output_end] == token.output
        end, output_end = token.end, token.output_end


@each_direction
@given(ANY_TEXT)
def test_text_between_tokens_changes_only_by_cleanup(normalizer, text):
    found = normalizer().analyze(text)
    pieces, done = [], 0
    for token in found.tokens:
        pieces += [tha_hf.clean_text(text[done : token.start]), token.output]
        done = token.end
    assert "".join([*pieces, tha_hf.clean_text(text[done:])]) == found.text


@each_direction
@given(ANY_TEXT)
def test_the_tagged_string_parses_back(normalizer, text):
    found = normalizer().analyze(text)
    parsed = tha_hf.parse_tagged(found.tagged)
    tokens = iter(found.tokens)
    assert [kind for kind, _ in parsed if kind != "name"] == [token.kind for token in found.tokens]
    assert (
        "".join(fields[0][1] if kind == "name" else next(tokens).output for kind, fields in parsed)
        == found.text
    )


@given(ANY_TEXT | MISTYPED)
def test_cleanup_is_idempotent(text):
    cleaned = tha_hf.clean_text(text)
    assert tha_hf.clean_text(cleaned) == cleaned


@given(ANY_TEXT | MISTYPED)
def test_the_quick_test_for_clean_text_misses_no_syllable(text):
    everywhere = cleanup._mended(text, cleanup._EVERY_PIECE.finditer(text))
    assert tha_hf.clean_text(text) == everywhere.text


def test_the_quick_test_misses_no_syllable_of_two_parts():
    parts = [*cleanup._SIGNS, "\u17d2រ", "\u17d2ត"]
    for syllable in ("ស" + first + second for first in parts for second in parts):
        assert tha_hf.clean_text(syllable) == cleanup._canonical(syllable)


@given(ANY_TEXT, ANY_TEXT)
def test_a_reference_only_chooses(text, reference):
    normalizer = tha_hf.Normalizer()
    readings = normalizer.readings(text, 200)
    assert readings[0] == normalizer.normalize(text)
    assert len(set(readings)) == len(readings)
    assert normalizer.normalize(text, reference=reference) in readings or len(readings) == 200
