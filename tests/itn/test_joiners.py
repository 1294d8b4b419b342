"""U+200B between words changes no value, unless it settles a cut that glued words leave open."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tha_hf
from tha_hf.itn.pieces import number_pieces

NORMALIZER = tha_hf.InverseNormalizer()
# A bar stands between the words of a phrase.
_LEADS = (
    "ឆ្នាំ ខែ ប្រាក់|ខែ ស៊េរី|ឆ្នាំ តម្លៃ លក់ ថ្លៃ|តែ ទី ថ្ងៃ|ទី លេខ ម៉ោង ម៉ោង|ប្រហែល អាយុ រយៈ|ពេល ឡិចស៊ីស "
    "លេខ|សម្ងាត់|គឺ ចន្លោះ មាន ចំនួន ដក បាន|ដក ទម្ងន់ ឈ្នះ ក្នុង សូម្បី|តែ"
)
_LINKS = "ឬ រឺ ឬ|ក៏ និង ចុច ភាគ ទល់ ទល់|នឹង ដល់ ទៅ ទៅ|ដល់ ដុល្លារ ម៉ែត្រ ខ្វះ គុណ បូក"
_FOLLOWERS = (
    "គ្រឿង គ្រឿង|ញៀន គីឡូ រៀល ដុល្លារ ដុល្លារ|អាមេរិក ម៉ែត្រ គីឡូ|ម៉ែត្រ ម៉ែត្រ|ការ៉េ នាក់ នាទី ឆ្នាំ ខែ|មករា មីនា "
    "ភាគ|រយ កន្លះ កន្លះ|គីឡូ ទៀត ណា យប់ ថ្ងៃ|ត្រង់ ផោន ពី|នាក់ ពី|ក្រសួង ពី|ឆ្នាំ ទេ ដុល្លារ|កន្លះ ជាង អង្សា|សេ សេន"
)


def _phrase(choices):
    return st.sampled_from([phrase.split("|") for phrase in choices.split()])


def _words_of(number):
    spoken = tha_hf.normalize_text(str(number), separator="")
    return [piece.word for piece in number_pieces(spoken, 0, len(spoken))]


_NUMBERS = st.one_of(
    st.integers(1, 24),
    st.integers(25, 999),
    st.integers(1990, 2030),
    st.integers(1, 99).map(lambda thousands: thousands * 1000),
    st.integers(1, 30).map(lambda millions: millions * 10**6),
).map(_words_of)


@st.composite
def _utterances(draw):
    words = draw(_phrase(_LEADS)) + draw(_NUMBERS)
    if draw(st.booleans()):
        words += draw(_phrase(_LINKS)) + draw(_NUMBERS)
    return words + draw(_phrase(_FOLLOWERS))


def _values(text):
    return [token.output.strip() for token in NORMALIZER.analyze(text).tokens]


@settings(max_examples=1500)
@given(_utterances(), st.randoms())
def test_a_zero_width_space_between_words_changes_no_value(words, random):
    here_and_there = "".join(word + random.choice(["", "\u200b"]) for word in words)
    assert _values("\u200b".join(words)) == _values(here_and_there) == _values("".join(words))


@pytest.mark.parametrize(
    "phrase",
    [
        "ដប់|ពី|នាក់",
        "មាន|បី|គុណ|បួន|គីឡូ|ម៉ែត្រ",
        "ពីរ|យ|ហា|សិប",
        "ម្ភៃ|បួនាក់",
        "មួយ|រយ|ហា|ដុល្លារ",
        "មួយ|រយ|:|សិន",
        "មួយ|ពាន់|បិ|រយ|ហា|សិប",
        "តម្លៃ|ប្រាំ|ពាន់|មួយ|ធុង",
        "ពីរ|ដុល្លារ|ហា|សិប|មួយ|គីឡូ",
        "ចិត|ប៉ែត|សិប|ភាគ|រយ",
        "គ្រាប់|បែក|ប្រាំ|រយ|ផោន",
    ],
)
def test_nor_does_it_hide_a_slip_or_a_cue(phrase):
    words = phrase.split("|")
    assert _values("\u200b".join(words)) == _values("".join(words))


@pytest.mark.parametrize(
    ("text", "glued", "parted"),
    [
        ("ម៉ោងដប់ប្រាំ|បីនាទី", ["10:08"], ["15:03"]),
        ("ពីររយ|បីរយ", [], ["200", "300"]),
        ("ជា|មួយដុល្លារ", [], ["$1"]),
    ],
)
def test_it_settles_a_cut_that_is_open(text, glued, parted):
    assert _values(text.replace("|", "")) == glued
    assert _values(text.replace("|", "\u200b")) == parted
