import pytest

import tha_hf
from tests.support import run_python

NORMALIZER = tha_hf.InverseNormalizer()
_SLIPS = [("្", ""), ("់", ""), ("ា", ""), ("ដ", "ត"), ("ប", "ព"), ("រ", "ល"), ("ិ", "ឹ"), ("ក", "គ")]


@pytest.mark.parametrize("value", [16, 25, 38, 45, 69, 250, 370, 1984, 2016, 45000, 3_500_000])
def test_one_slip_gives_the_number_or_no_digits_or_a_flag(value):
    spoken = tha_hf.normalize_text(str(value), separator="")
    damaged = [
        f"មាន{spoken[:at]}{typed}{spoken[at + 1 :]}នាក់"
        for at, letter in enumerate(spoken)
        for meant, typed in _SLIPS
        if letter == meant
    ]
    silent = [text for text in damaged if not NORMALIZER.flags(text)]
    outputs = {token.output for text in silent for token in NORMALIZER.analyze(text).tokens}
    assert outputs == {str(value)}


def test_only_a_possible_slip_loads_the_word_model():
    program = (
        "import sys, tha_hf; from tha_hf.khmer.word_model import word_model\n"
        "for text in sys.argv[1:]:\n"
        "    tha_hf.inverse_normalize_text(text); print(word_model.cache_info().currsize)"
    )
    texts = ("ខ្ញុំទៅដកពីរសែនរៀលនៅម៉ោងប្រាំបីនិងដប់នាទី", "សែសិបប្លាំឆ្នាំ")
    assert run_python("-c", program, *texts).stdout.split() == ["0", "1"]
