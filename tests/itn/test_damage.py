import pytest

import tha_hf
from tests.support import run_python

NORMALIZER = tha_hf.InverseNormalizer()
_SLIPS = [("្", ""), ("់", ""), ("ា", ""), *map(tuple, ["ដត", "បព", "រល", "ិឹ", "កគ", "មំ"])]


@pytest.mark.parametrize(
    "value", [16, 25, 38, 45, 69, 125, 250, 370, 751, 1984, 2016, 45000, 3_500_000]
)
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


@pytest.mark.parametrize(
    "text", ["មានដប់ប្រាំំួយនាក់", "មួយរយប្រាំួយនាក់", "ដប់ប្រាំួនឆ្នាំ", "ហាសិបប្រាំីរ", "មួយរយំ្ភៃប្រាំ"]
)
def test_the_marks_of_a_lost_consonant_leave_the_whole_number_in_words(text):
    assert NORMALIZER.inverse_normalize(text) == tha_hf.clean_text(text)
    assert "unparsed" in {flag.name for flag in NORMALIZER.flags(text)}


def test_only_a_doubtful_word_loads_the_word_model():
    program = (
        "import sys, tha_hf; from tha_hf.khmer.word_model import word_model\n"
        "for text in sys.argv[1:]:\n"
        "    tha_hf.inverse_normalize_text(text); print(word_model.cache_info().currsize)"
    )
    texts = ("ខ្ញុំទៅដកពីរពាន់ដុល្លារនៅម៉ោងប្រាំបីនិងដប់នាទី", "សែសិបប្លាំឆ្នាំ")
    assert run_python("-c", program, *texts).stdout.split() == ["0", "1"]
