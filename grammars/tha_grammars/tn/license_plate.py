"""Cambodian plates.

`2AC-5946` → license_plate { series: "ពីរ▁អេ▁ស៊ី" number: "ហាសិបប្រាំបួន▁សែសិបប្រាំមួយ" }
"""

from string import ascii_uppercase

import pynini
from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.conditions import after, not_before
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import lead, stands_alone
from tha_grammars.tn.numbers import chunks, digit_by_digit, digit_word
from tha_grammars.tn.speech import Style, joined, letter_name, say, sentence, series

_UNLESS_ALIKE = 1


def _number(style: Style) -> Fst:
    """Four digits in pairs. Four alike are a ការ៉េ."""
    alike = fst.either(*(pynini.cross(str(value) * 4, str(value)) for value in range(1, 10)))
    return fst.either(
        joined(fst.insert(terms.SQUARE), alike @ digit_word()),
        fst.costing(_UNLESS_ALIKE, chunks(style, 2, 2)),
        style.also(weights.OCCASIONAL, fst.digits(4) @ digit_by_digit()),
        style.also(weights.RARE, chunks(style, 4)),
    )


def build(style: Style) -> TokenClass:
    def plate(letters: Fst, marks: list[str]) -> Fst:
        prefix = joined(digit_word(1), letters @ series(letter_name()))
        return (
            fst.field("series", prefix)
            + fst.drop(fst.any_of(marks))
            + fst.field("number", _number(style))
        )

    capital = fst.any_of(ascii_uppercase)
    marks = ["-", ".", "–", "- ", " -", " - "]
    clear = fst.either(
        plate(fst.repeat(capital, 1, 2), marks),
        plate(capital + capital, ["", " "]),
    )
    loose = plate(
        fst.drop(fst.any_of(["", " ", "-"])) + fst.repeat(fst.latin(), 1, 2),
        [*marks, ". ", "", " "],
    )
    rules = [
        rule(clear, bias=weights.FALLBACK),
        rule(loose, after(lead("plate_leads")), bias=weights.PREFERRED),
    ]
    verbalizer = sentence(say("series") + say("number"))
    return TokenClass("license_plate", weights.LICENSE_PLATE, rules, verbalizer).where(
        *stands_alone(), not_before(fst.any_of(".,") + fst.digit(), fst.text("%"))
    )
