import khmercut
import pytest

from tha_hf.khmer import segmenter


@pytest.mark.parametrize("unit", ["ខ្ញុំទៅសាលារៀនរាល់ថ្ងៃជាមួយមិត្តភក្តិ", "មួយ", "\u17b6"])
def test_a_long_phrase_is_cut_as_a_whole_though_tagged_in_stretches(monkeypatch, unit):
    phrase = unit * (9000 // len(unit))
    whole, tokenize, lengths = khmercut.tokenize(phrase), khmercut.tokenize, []
    monkeypatch.setattr(khmercut, "tokenize", lambda s: lengths.append(len(s)) or tokenize(s))
    assert segmenter.split_words(phrase) == whole
    assert max(lengths) < len(phrase) / 2
