"""Versions and IP addresses: `បីចុចដប់មួយចុចប្រាំពីរ` → serial { part: "3" part: "11" part: "7" }"""

from tha_grammars import terms
from tha_grammars.fst import field, insert, keep, repeat
from tha_grammars.itn.numbers import integer, said, zero_word
from tha_grammars.rules import TokenClass, rule


def build() -> TokenClass:
    part = field("part", repeat(zero_word(), 0, 2) + integer(4))
    tagger = part + repeat(said(terms.DOT) + part, 2, 7)
    return TokenClass(
        "serial", 0.6, [rule(tagger)], keep("part") + (insert(".") + keep("part")).plus
    )
