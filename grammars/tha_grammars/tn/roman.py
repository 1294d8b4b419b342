"""Roman numerals, after words that take them.

`ជំពូក II` → roman { lead: "ជំពូក" integer_part: "ពីរ" }
"""

import unicodedata

import pynini
from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import COENG, LINE_EDGE
from tha_grammars.conditions import after, before, not_after, not_before
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import dash, khmer_word_start, lead, spaces
from tha_grammars.tn.numbers import positive
from tha_grammars.tn.speech import Style, say, sentence
from tha_grammars.word_classes import words_of

_ONES = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
_NUMERAL_CHARACTERS = "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅺⅻ"


def _read(values: dict[str, int], style: Style) -> Fst:
    as_digits = fst.either(
        *(pynini.cross(fst.text(form), str(value)) for form, value in values.items())
    )
    return fst.field("integer_part", as_digits @ positive(style, 2))


def build(style: Style) -> TokenClass:
    values = {_TENS[value // 10] + _ONES[value % 10]: value for value in range(1, 100)}
    # A lone L is a letter or a size.
    numeral = _read({form: value for form, value in values.items() if form != "L"}, style)
    characters = {
        each: values[unicodedata.normalize("NFKC", each).upper()] for each in _NUMERAL_CHARACTERS
    }
    link = spaces() + (dash() | fst.any_of([",", "/", terms.AND, terms.TO])) + spaces()
    whole = not_before(
        fst.latin(), fst.text("-") + (fst.digit() | fst.without(fst.latin(), fst.any_of("IVX")))
    )
    no_letter = fst.without(fst.inputs(numeral), fst.any_of(["V", "X", "XL", "XXL"])) @ numeral

    def led(words: str, number: Fst) -> Fst:
        first = fst.rewrite((word, word) for word in words_of(words))
        return fst.field("lead", first) + fst.drop(spaces()) + number

    earlier = lead("roman_lead", "roman_or_letter_lead") + fst.repeat(
        fst.repeat(fst.any_of("IVX"), 1, 5) + link, 1, 3
    )
    rules = [
        rule(
            led("roman_lead", numeral) | led("roman_or_letter_lead", no_letter),
            whole,
            not_after(fst.text(COENG)),
        ),
        rule(numeral, after(earlier), not_after(fst.latin()), whole),
        # A heading: II. សេចក្ដីផ្ដើម
        rule(
            fst.repeat(fst.any_of("IVX"), 1, 5) @ numeral,
            not_after(fst.latin()),
            after(fst.any_of([LINE_EDGE, "។", "៖"]) + spaces() + fst.text("(").ques),
            before(fst.text(" ").ques + fst.any_of(".)-/៖:") + spaces() + khmer_word_start()),
        ),
        rule(_read(characters, style)),
    ]
    return TokenClass(
        "roman", weights.ROMAN, rules, sentence(say("lead").ques + say("integer_part"))
    )
