"""Versions and IP addresses: `3.11.7` → serial { part: "បី" part: "ដប់មួយ" part: "ប្រាំពីរ" }"""

from tha_grammars import fst, terms
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import counted, not_before_word, not_in_chain
from tha_grammars.tn.numbers import digit_by_digit, label_number
from tha_grammars.tn.speech import Style, say, sentence, word


def build(style: Style) -> TokenClass:
    number = label_number(style, 6) | style.also(
        weights.COMMON, fst.digits(2, 6) @ digit_by_digit()
    )
    part = fst.field("part", fst.digits(1, 6) @ number)
    tagger = part + fst.repeat(fst.drop(".") + part, 2, 7)
    # 192.168.100.200 could also be grouped thousands.
    octet = fst.numerals(range(100, 256))
    address = fst.numerals(range(1, 256)) + fst.repeat(fst.text(".") + octet, 3)
    rules = [
        rule(tagger),
        rule(
            address @ tagger,
            *not_in_chain("."),
            not_before_word(counted()),
            bias=weights.OVER_TWO_TIERS,
        ),
    ]
    rules += style.rivals(
        rule(
            (fst.digits(1, 2) + fst.repeat(fst.text(".") + fst.digits(1, 2), 2)) @ tagger,
            rival="unlikely",
        )
    )
    verbalizer = say("part") + (word(terms.DOT) + say("part")).plus
    return TokenClass("serial", weights.SERIAL, rules, sentence(verbalizer))
