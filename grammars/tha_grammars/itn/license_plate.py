"""Cambodian plates: `ពីរអេស៊ីហាសិបប្រាំបួន…` → license_plate { series: "2AC" number: "5946" }"""

import pynini

from tha_grammars import terms
from tha_grammars.fst import costing, either, field, insert, keep, repeat
from tha_grammars.itn import costs
from tha_grammars.itn.numbers import chunk, digit_string, digit_word, joiner, letter, said
from tha_grammars.rules import TokenClass, rule


def build() -> TokenClass:
    four_alike = either(*(pynini.cross(str(value), str(value) * 4) for value in range(1, 10)))
    number = either(
        chunk(2) + joiner() + chunk(2),
        said(terms.SQUARE) + digit_word() @ four_alike,
        costing(costs.FALLBACK, digit_string(4, 4)),
        costing(2 * costs.FALLBACK, chunk(4)),
    )
    tagger = field("series", digit_word() + repeat(letter(), 1, 2)) + field("number", number)
    verbalizer = keep("series") + insert("-") + keep("number")
    return TokenClass("license_plate", 0.45, [rule(tagger)], verbalizer)
