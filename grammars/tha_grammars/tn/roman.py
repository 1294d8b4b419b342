"""Roman numerals, after words that take them.

`ជំពូក II` → roman { lead: "ជំពូក" integer_part: "ពីរ" }
"""

import unicodedata

import pynini
from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import COENG
from tha_grammars.conditions import after, not_after, not_before
from tha_grammars.fst import (
    any_of,
    digit,
    drop,
    either,
    field,
    inputs,
    latin,
    repeat,
    rewrite,
    text,
    without,
)
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.contexts import dash, lead, spaces
from tha_grammars.tn.numbers import positive
from tha_grammars.tn.speech import Style, say, sentence
from tha_grammars.wordlists import context_words

_ONES = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")
_NUMERAL_CHARACTERS = "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅺⅻ"


def _read(values: dict[str, int], style: Style) -> Fst:
    as_digits = either(*(pynini.cross(text(form), str(value)) for form, value in values.items()))
    return field("integer_part", as_digits @ positive(style, 2))


def build(style: Style) -> TokenClass:
    values = {_TENS[value // 10] + _ONES[value % 10]: value for value in range(1, 100)}
    # A lone L is a letter or a size.
    numeral = _read({form: value for form, value in values.items() if form != "L"}, style)
    characters = {
        each: values[unicodedata.normalize("NFKC", each).upper()] for each in _NUMERAL_CHARACTERS
    }
    link = spaces() + (dash() | any_of([",", "/", terms.AND, terms.TO])) + spaces()
    whole = not_before(latin(), text("-") + (digit() | without(latin(), any_of("IVX"))))
    no_letter = without(inputs(numeral), any_of(["V", "X", "XL", "XXL"])) @ numeral

    def led(words: str, number: Fst) -> Fst:
        first = rewrite((word, word) for word in context_words(words))
        return field("lead", first) + drop(spaces()) + number

    earlier = lead("roman_leads", "roman_or_letter_leads") + repeat(
        repeat(any_of("IVX"), 1, 5) + link, 1, 3
    )
    rules = [
        rule(
            led("roman_leads", numeral) | led("roman_or_letter_leads", no_letter),
            whole,
            not_after(text(COENG)),
        ),
        rule(numeral, after(earlier), not_after(latin()), whole),
        rule(_read(characters, style)),
    ]
    return TokenClass("roman", 0.45, rules, sentence(say("lead").ques + say("integer_part")))
