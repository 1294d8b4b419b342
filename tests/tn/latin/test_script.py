from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.tn.latin.support import is_one_syllable, is_well_formed
from tha_hf import clean_text
from tha_hf.tn.latin.script import khmer_spelling

CONSONANTS = "k kh ŋ c ch ɲ t th n ɗ p ph m ɓ j r l w s h ʔ f g z".split()  # noqa: SIM905
VOWELS = "aa a ɑɑ ɑ ae ao aə oo o e ə ii i ɨ ɨɨ uu u ɔɔ ɔ ɛɛ ɛ ɛə ea oa ee əə ie iə uə ɨə".split()  # noqa: SIM905


@pytest.mark.parametrize(
    ("sounds", "spelling"),
    [
        # The vowel chooses the series, and that the consonant or its shifter.
        ("t oo . j oo . t aa", "តូយ៉ូតា"),
        ("n aa . r ii . t aa", "ណារីតា"),
        ("p oo . l oo", "ប៉ូឡូ"),
        ("s ii . ɓ ii . ʔ ii", "ស៊ីប៊ីអ៊ី"),
        ("l oo . g oo", "ឡូហ្គោ"),
        ("f aa . z aa", "ហ្វាហ្សា"),
        # In a stack, the last consonant that is no sonorant rules.
        ("s t aa", "ស្តា"),
        ("s t r ii t", "ស្ទ្រីត"),
        ("s w ii t", "ស្វ៊ីត"),
        ("k l ii n", "គ្លីន"),
        ("p l ee", "ផ្លេ"),
        ("t m ə j", "ថ្មី"),
        ("p r oo", "ប្រូ"),
        # Short vowels and whole rhymes.
        ("s a n", "សាន់"),
        ("r ɑ k", "រ៉ក់"),
        ("w a ŋ", "វ៉ាំង"),
        ("l a j", "ឡៃ"),
        ("s ɑɑ . l ɑɑ", "សរឡរ"),
        # What Khmer cannot say is mended.
        ("f əə s t", "ហ្វឺស"),
        ("p aa r k", "ប៉ាក"),
        ("s f ii", "សឺហ្វ៊ី"),
        ("ɗ əə . s f ii", "ឌើសហ្វ៊ី"),
        ("h w aa", "វ៉ា"),
        ("aa ii", "អាអ៊ី"),
        ("s t .", ""),
    ],
)
def test_spelling(sounds, spelling):
    assert khmer_spelling(sounds) == spelling


def test_every_simple_syllable_is_one_clean_khmer_syllable():
    for sounds in product(CONSONANTS, VOWELS, ["", *CONSONANTS]):
        spelling = khmer_spelling(" ".join(sounds))
        assert is_one_syllable(spelling) and clean_text(spelling) == spelling, sounds


def test_every_cluster_is_well_formed():
    for sounds in product(["", "s", "k", "f"], CONSONANTS, CONSONANTS, ["aa", "ii"]):
        spelling = khmer_spelling(" ".join(sounds))
        assert is_well_formed(spelling) and clean_text(spelling) == spelling, sounds


@given(
    st.lists(st.sampled_from([*CONSONANTS, *VOWELS, "."]), max_size=12),
    st.sampled_from(VOWELS),
    st.lists(st.sampled_from([*CONSONANTS, "."]), max_size=4),
)
def test_any_sounds_with_a_vowel_are_well_formed(before, vowel, after):
    spelling = khmer_spelling(" ".join([*before, vowel, *after]))
    assert is_well_formed(spelling)
    assert clean_text(spelling) == spelling


@pytest.mark.parametrize("broken", ["", "ាក", "ក្", "កាិ", "ក្រ្វា", "ស្ត្រ្លា", "កa", "ម៉៊ា"])
def test_the_check_refuses_broken_syllables(broken):
    assert not is_well_formed(broken)
