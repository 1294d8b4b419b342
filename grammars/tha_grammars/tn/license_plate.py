"""Cambodian plates.

`2AC-5946` → license_plate { series: "ពីរ▁អេ▁ស៊ី" number: "ហាសិបប្រាំបួន▁សែសិបប្រាំមួយ" }
"""

from string import ascii_uppercase

import pynini
from pynini import Fst

from tha_grammars import terms
from tha_grammars.conditions import after, not_before
from tha_grammars.fst import (
    any_of,
    costing,
    digit,
    digits,
    drop,
    either,
    field,
    insert,
    latin,
    repeat,
    text,
)
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.contexts import lead, stands_alone
from tha_grammars.tn.numbers import chunks, digit_by_digit, digit_word
from tha_grammars.tn.speech import Style, joined, letter_name, say, sentence, series


def _number(style: Style) -> Fst:
    """Four digits in pairs. Four alike are a ការ៉េ."""
    alike = either(*(pynini.cross(str(value) * 4, str(value)) for value in range(1, 10)))
    return either(
        joined(insert(terms.SQUARE), alike @ digit_word()),
        costing(1, chunks(style, 2, 2)),
        style.also(3, digits(4) @ digit_by_digit()),
        style.also(4, chunks(style, 4)),
    )


def build(style: Style) -> TokenClass:
    def plate(letters: Fst, marks: list[str]) -> Fst:
        prefix = joined(digit_word(1), letters @ series(letter_name()))
        return field("series", prefix) + drop(any_of(marks)) + field("number", _number(style))

    capital = any_of(ascii_uppercase)
    marks = ["-", ".", "–", "- ", " -", " - ", ". "]
    clear = either(
        plate(repeat(capital, 1, 2), marks[:-1]),
        plate(capital + capital, ["", " "]),
    )
    loose = plate(drop(any_of(["", " ", "-"])) + repeat(latin(), 1, 2), [*marks, "", " "])
    rules = [rule(clear, bias=1), rule(loose, after(lead("plate_leads")), bias=-1)]
    verbalizer = sentence(say("series") + say("number"))
    return TokenClass("license_plate", 0.45, rules, verbalizer).where(
        *stands_alone(), not_before(any_of(".,") + digit(), text("%"))
    )
