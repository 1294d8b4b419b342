import pickle
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.support import ANY_TEXT

MARKUP = [
    '<break time="0.5s"/>',
    "<prosody rate='80%' pitch=+2st>",
    "</h1>",
    '<img src="a/1.png" alt="ដប់ដុល្លារ $5 ក្មេងៗ" hidden>',
    '<sub alias="មន្រ្តី">',
    '<amazon:effect name="a>b">',
    "<!-- 12 ដប់ពីរ -->",
    '<?xml version="1.0"?>',
    "<|0.00|>",
    "<SPOKEN_NOISE>",
    "<UNK>",
    "<SPEAKER_00>",
    "<extra_id_0>",
    "<spk1>",
    "<H1>",
    "<Q1/>",
    '<Q1 n="2">',
    "<Item2></Item2>",
    "\x1b[32m",
    "\x1b[1;38;5;208m",
    "\x1b[?25l\x1b[2K",
    "\x1b(B\x1b[m",
    "\x1b7",
    "\x1b]0;page 12\x07",
    "\x1b]8;;http://a.com/1\x1b\\",
    "&#8203;",
    "&frac12;",
    "&Eacute;",
    "&amp;#8203;",
    "& # 39;",
    "& #៣៩ ;",
    "&# x27;",
    "& quot;",
    "& ‧;",
]


@pytest.mark.parametrize("markup", MARKUP)
@pytest.mark.parametrize("options", [{}, {"punctuation": "remove", "zero_width": "remove"}])
def test_markup_passes_through(direction, markup, options):
    found = direction.normalizer(**options).analyze(markup + direction.text + markup)
    assert found.text == markup + direction.result + markup
    assert [token.kind for token in found.tokens] == ["money"]
    assert tha_hf.parse_tagged(found.tagged)[-1] == ("name", (("name", markup),))


@pytest.mark.parametrize("text", ["x<y and z>5", "<<U19>>", "a <5 b> 6", "<a 5", "R&D5;"])
def test_brackets_that_make_no_tag_hide_no_number(text):
    assert not re.search(r"\d", tha_hf.normalize_text(text))


@pytest.mark.parametrize("name", ["U19", "A4", "COVID-19", "Covid-19", "H5N1", "iPhone15", "G20"])
def test_a_name_in_brackets_is_read(name):
    said = tha_hf.normalize_text(f"<b>ក្រុម <{name}></b>")
    assert said == f"<b>ក្រុម <{tha_hf.normalize_text(name)}></b>"


def test_a_colour_code_without_its_escape_is_text():
    assert "ម៉ែត្រ" in tha_hf.normalize_text("ជម្រៅ [32m]")


def test_an_entity_that_lost_its_semicolon_is_no_number():
    assert tha_hf.normalize_text("គាត់ &#39 មាន ៥") == "គាត់ &#39 មាន ប្រាំ"


@pytest.mark.parametrize("text", ["ក & ខ; គ", "rock & roll; ក", "#1 & #2 ក", "5 & 4;"])
def test_an_ampersand_that_opens_no_entity_is_spoken(text):
    assert "និង" in tha_hf.normalize_text(text)


def test_markup_is_unspeakable_but_not_latin():
    row = tha_hf.TNTransform(flags=True)({"text": "មាន <b>៥</b>"})
    assert (row["tn_text"], row["tn_flags"]) == ("មាន <b>ប្រាំ</b>", ["unspeakable"])


def test_a_word_is_repeated_across_a_closing_tag():
    assert tha_hf.normalize_text("<b>ក្មេង</b>ៗ") == "<b>ក្មេង</b>▁ក្មេង"


@pytest.mark.parametrize("protect", [r"\[\w+\]|x*", re.compile(r"\[[a-z\d]+\]", re.IGNORECASE)])
def test_protect(direction, protect):
    normalizer = direction.normalizer(protect=protect, punctuation="remove")
    found = pickle.loads(pickle.dumps(normalizer)).analyze(f"[Noise2] «{direction.text}»")
    assert found.text == f"[Noise2] {direction.result}"


def test_a_bad_pattern_fails_at_construction(direction):
    with pytest.raises(ValueError, match="protect is not a regular expression"):
        direction.normalizer(protect="[")
    with pytest.raises(TypeError, match="protect must be of type str"):
        direction.normalizer(protect=["a"])


@given(ANY_TEXT, st.sampled_from(MARKUP), ANY_TEXT, st.sampled_from(["", "\ufffc"]))
def test_offsets_hold_round_markup(before, markup, after, object_mark):
    text = f"{before} {object_mark}{markup}{after}"
    found = tha_hf.Normalizer(punctuation="remove").analyze(text)
    assert object_mark + markup in found.text
    for token in found.tokens:
        assert text[token.start : token.end] == token.source
        assert found.text[token.output_start : token.output_end] == token.output


def test_the_whitelist_may_read_markup():
    words = {"<laugh>": "សើច"}
    assert tha_hf.normalize_text("<laugh> <h1>", whitelist=words) == "សើច <h1>"
    assert tha_hf.inverse_normalize_text("សើច <laugh>", whitelist=words) == "<laugh> <laugh>"
