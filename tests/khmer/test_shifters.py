"""Under a vowel above, a consonant shifter looks like the vowel u, and people type that."""

import pytest

import tha_hf

U, MUUSIKATOAN, TRIISAP = "\u17bb", "\u17c9", "\u17ca"


@pytest.mark.parametrize("consonants", ["ស", "ហ", "អ", "ស្រ", "ម្ស"])
def test_a_first_series_consonant_takes_triisap(consonants):
    assert tha_hf.clean_text(f"{consonants}{U}ី") == f"{consonants}{TRIISAP}ី"


@pytest.mark.parametrize("consonants", ["ម", "ន", "រ", "ញ", "ប", "ប្រ", "ស្ប"])
def test_a_sonorant_or_any_cluster_with_ba_takes_muusikatoan(consonants):
    assert tha_hf.clean_text(f"{consonants}{U}ី") == f"{consonants}{MUUSIKATOAN}ី"
