import pytest

import tha_hf


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("«តម្លៃ» $2.50, ឬ 1.5។", {"punctuation": "remove"}, "តម្លៃ ពីរ▁ដុល្លារ▁ហាសិប▁សេន ឬ មួយ▁ចុច▁ប្រាំ"),
        ("ព្រះ៖ ធម៌ ក៏ រយៈ ពិសោធន៍៕", {"punctuation": "remove"}, "ព្រះ ធម៌ ក៏ រយៈ ពិសោធន៍"),
        ("20;5", {"punctuation": "remove"}, "ម្ភៃ ប្រាំ"),
        ("don't,stop", {"punctuation": "remove"}, "dont stop"),
        ("ក\u200bខ\u200cគ", {"zero_width": "remove"}, "កខគ"),
        ("ក\u200bខ\u200cគ", {"zero_width": "space"}, "ក ខគ"),
        ("ក\u200bខ។", {}, "ក\u200bខ។"),
    ],
)
def test_normalization(text, options, expected):
    assert tha_hf.normalize_text(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("ពីរដុល្លារកន្លះ។ (ដប់ភាគរយ)", {"punctuation": "remove"}, "$2.50 10%"),
        ("មាន 1.5, -3 និង 50%.", {"punctuation": "remove"}, "មាន 1.5 -3 និង 50%"),
        ("(-5) .5 50 %", {"punctuation": "remove"}, "-5 .5 50 %"),
        ("ដប់\u200b20", {"zero_width": "remove"}, "10 20"),
        ("ដប់,ម្ភៃ", {"punctuation": "remove"}, "10 20"),
        ("ដប់\u200bម្ភៃ", {"zero_width": "remove"}, "10 20"),
    ],
)
def test_inverse_normalization(text, options, expected):
    assert tha_hf.inverse_normalize_text(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("«ទៅ!!!» (មក) ទៅណា?! ចប់៕", "ទៅ! មក ទៅណា? ចប់។"),
        ("គាត់ថា៖ ទៅ; មក... ទៅ - មក-ទៅ…", "គាត់ថា, ទៅ, មក, ទៅ , មកទៅ។"),
        ("- ចប់. ស.រ.ត. មាន 1.5.", " ចប់។ ស▁រ▁ត មាន មួយ▁ចុច▁ប្រាំ។"),
        ("ក្រុង÷ ទៅ ។ល។", "ក្រុង, ទៅ ជាដើម"),
    ],
)
def test_one_mark_stays_for_each_pause(text, expected):
    assert tha_hf.normalize_text(text, punctuation="pauses") == expected


def test_a_pause_joins_no_written_numbers():
    text = "«1.5» 20;500 ដប់;ម្ភៃ។"
    assert tha_hf.inverse_normalize_text(text, punctuation="pauses") == "1.5 20, 500 10, 20។"
