"""Versions and IP addresses: `3.11.7` → serial { part: "បី" part: "ដប់មួយ" part: "ប្រាំពីរ" }"""

from tha_grammars import terms
from tha_grammars.conditions import not_before
from tha_grammars.fst import digits, drop, field, numerals, repeat, text
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.contexts import counted, not_in_chain
from tha_grammars.tn.numbers import digit_by_digit, label_number
from tha_grammars.tn.speech import Style, say, sentence, word


def build(style: Style) -> TokenClass:
    number = label_number(style, 6) | style.also(2, digits(2, 6) @ digit_by_digit())
    part = field("part", digits(1, 6) @ number)
    tagger = part + repeat(drop(".") + part, 2, 7)
    # 192.168.100.200 could also be grouped thousands.
    octet = numerals(range(100, 256))
    address = numerals(range(1, 256)) + repeat(text(".") + octet, 3)
    rules = [
        rule(tagger),
        rule(address @ tagger, *not_in_chain("."), not_before(counted()), bias=-110),
    ]
    rules += style.rivals(
        rule((digits(1, 2) + repeat(text(".") + digits(1, 2), 2)) @ tagger, rival="unlikely")
    )
    verbalizer = say("part") + (word(terms.DOT) + say("part")).plus
    return TokenClass("serial", 0.6, rules, sentence(verbalizer))
