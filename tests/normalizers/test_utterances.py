import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.markup.test_shown import MARKED
from tests.normalizers.options import TN_OPTIONS
from tests.support import ANY_TEXT

NORMALIZER = tha_hf.Normalizer()
GOES, EATS = "ខ្ញុំទៅសាលារៀនរាល់ថ្ងៃ", "គាត់ញ៉ាំបាយនៅផ្ទះម្ដាយ"


def sources(text, max_chars=200, **options):
    return [each.source for each in tha_hf.Normalizer(**options).utterances(text, max_chars)]


@pytest.mark.parametrize(
    "sentences",
    [
        ["ក្មេងទៅ។", "ទៅណា?", " ទៅ !!", " ចប់៕"],
        ["គាត់ថា «ទៅ។»", ' គាត់ថា "មក។"', ' "ទៅ"'],
        ["ចំណងជើង", "\nថ្លៃ $1.50 ឬ 2.5 គ.ម.", "\r\n\r\n1. ទឹក"],
        ["មានចេក ស្វាយ ។ល។ នៅផ្សារ។", " មើល a.com/b?c=1 ផង។"],
        ["Dr. J. Smith នៅ ស.រ.ត. ជាមួយ ABC Ltd. (ឧ. ខ្មែរ) បានមក.", " ឆ្នាំ 2020.", " ចប់"],
        ["មាន ១. ទឹក ២. បាយ នៅ អ. អេ. ខេ សេរ៉ាមិច។"],
        ["ជួយផង!ៗ គាត់ស្រែក... រួចរត់"],
        ["<b>ទៅ។</b>", " <i>មក</i>"],
    ],
)
@pytest.mark.parametrize("punctuation", ["keep", "remove"])
def test_every_sentence_is_a_piece(sentences, punctuation):
    assert sources("".join(sentences), punctuation=punctuation) == list(map(str.strip, sentences))


@pytest.mark.parametrize(
    "pieces",
    [
        [f"{GOES},", f" {EATS} ហើយ{GOES}"],
        [GOES, f" ហើយ{EATS} {GOES}"],
        [GOES, f" {EATS}{GOES}"],
        # No scrap is left, though the comma is the better place.
        [f"បាទ, {GOES}{EATS}", f" {GOES}"],
    ],
)
def test_a_long_sentence_is_cut_at_the_best_place(pieces):
    assert sources("".join(pieces), 55) == list(map(str.strip, pieces))


def test_with_no_space_the_cut_is_at_a_words_edge():
    text = (GOES + EATS) * 3
    edges = {word.start for word in NORMALIZER.words(text)}
    pieces = NORMALIZER.utterances(text, 40)
    assert all(each.start in edges and 13 <= len(each.text) <= 40 for each in pieces)


@pytest.mark.parametrize(
    "whole", ["25 នាក់", "ម្ភៃ នាក់", "$1.5 លាន", "ក្មេង ៗ", "ចេក ។ល។ មាន", "ស.រ.ត. មាន"]
)
@pytest.mark.parametrize("max_chars", [1, 12, 30])
def test_what_is_said_as_one_is_never_cut(whole, max_chars):
    assert any(whole in each for each in sources(f"{GOES} {whole} {EATS}", max_chars))


def test_only_a_token_is_longer_than_the_limit():
    pieces = NORMALIZER.utterances(f"{GOES} 123,456,789 {'a' * 90} {'1+' * 30}1", 30)
    assert [each.source for each in pieces if len(each.text) > 30] == ["123,456,789"]


def test_flags_belong_to_their_own_piece():
    text = "**ទៅ**។ លោក Smith មក។\n...\nមាន 5 នាក់។"
    pieces = tha_hf.Normalizer(markup="remove").utterances(text)
    assert [
        [(flag.name, text[flag.start : flag.end]) for flag in each.flags] for each in pieces
    ] == [
        [],
        [("latin", "Smith")],
        [("empty", "...")],
        [],
    ]
    assert pickle.loads(pickle.dumps(pieces)) == pieces


@given(ANY_TEXT | MARKED, TN_OPTIONS, st.sampled_from([1, 10, 200]))
def test_the_pieces_say_what_the_whole_says(text, options, max_chars):
    def said(text):
        return "".join(
            each for each in "".join(text.split()) if each not in "\u200b\u200c\u200d\u2060\ufeff"
        )

    normalizer, end = tha_hf.Normalizer(**options), 0
    pieces = normalizer.utterances(text, max_chars)
    assert said("".join(each.text for each in pieces)) == said(normalizer.normalize(text))
    for piece in pieces:
        assert end <= piece.start < piece.end and text[piece.start : piece.end] == piece.source
        assert piece.text == piece.text.strip() != ""
        end = piece.end


@pytest.mark.parametrize("max_chars", [0, 2.5, "200", True, None])
def test_a_bad_limit_is_refused(max_chars):
    with pytest.raises(ValueError, match="max_chars"):
        NORMALIZER.utterances("", max_chars)
