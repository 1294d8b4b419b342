"""Telephone numbers: `012 345 678` → telephone { number_part: "សូន្យ▁ដប់ពីរ▁សាមសិបបួន▁…" }"""

from pynini import Fst

from tha_grammars import switches, terms
from tha_grammars.conditions import after, not_after, not_before
from tha_grammars.fst import (
    any_of,
    digit,
    digits,
    drop,
    either,
    field,
    flag,
    mute,
    numerals,
    repeat,
    text,
)
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.contexts import counted, lead, spaces, stands_alone
from tha_grammars.tn.numbers import chunks, digit_by_digit, integer, zero_word
from tha_grammars.tn.speech import Style, joined, say, sentence, word


def _mark() -> Fst:
    return drop(any_of([" ", "  ", "-", ".", "–", " - ", "- "]))


def _subscriber() -> Fst:
    """Six or seven digits, in groups of two or more."""
    groups = digits(2, 7) + (_mark() + digits(2, 5)).star
    return either(
        groups @ digits(6, 7),
        digits(2) + _mark() + digits(2) + _mark() + digits(2) + drop("-") + digit(),
    )


def _national() -> Fst:
    """The number from its leading zero on, as bare digits."""
    prefix = text("0") + numerals(range(10, 100))
    bracketed = drop("(") + prefix + drop(")")
    four_first = prefix + digit() + _mark() + digits(3) + _mark() + digits(3)
    return either((prefix | bracketed) + _mark().ques + _subscriber(), four_first)


def _after_country_code() -> Fst:
    prefix = drop(any_of(["(0)", "(0) "])).ques + numerals(range(10, 100))
    bracketed = drop("(") + numerals(range(10, 100)) + drop(")")
    return _mark().ques + either((prefix | bracketed) + _mark().ques + _subscriber(), _national())


def _in_chunks(style: Style) -> Fst:
    subscriber = either(
        chunks(style, 2, 2, 2),
        chunks(style, 2, 2, 3),
        style.also(1, either(chunks(style, 3, 3), chunks(style, 3, 2, 2))),
        style.also(3, chunks(style, 3, 4)),
        style.also(2, digits(6, 7) @ digit_by_digit()),
    )
    prefixed = joined(numerals(range(10, 100)) @ integer(style, 2), subscriber)
    return either(prefixed, joined(zero_word(), prefixed), style.also(2, digit_by_digit()))


def _cambodian(reading: Fst, code: Fst) -> Fst:
    country = field("country_code", text(terms.COUNTRY_CODE) @ code)
    plus = drop(any_of(["+", "+ ", "00"])) + flag("international")
    area_in_brackets = (
        drop(any_of("- ")) + numerals(range(10, 100)) + drop(")") + _mark().ques + _subscriber()
    )
    international = either(
        plus + country, drop("(") + plus.ques + country + drop(")"), country + drop(" ")
    )
    return either(
        field("number_part", _national() @ reading),
        drop("(") + plus.ques + country + field("number_part", area_in_brackets @ reading),
        international + field("number_part", _after_country_code() @ reading),
    )


def _foreign(first: Fst, least: int) -> Fst:
    """Other countries' numbers and service numbers are read digit by digit."""
    groups = first + repeat(drop(any_of(" -")) + digits(2, 4), 1, 5)
    return field("number_part", groups @ digits(least, 15) @ digit_by_digit())


def build(style: Style) -> TokenClass:
    american = digits(3) + drop("-") + digits(3) + drop("-") + digits(4)
    service = any_of(["0800", "1800", "1-800"]) @ (digit() | drop("-")).plus
    announced = after(lead("telephone_leads") + (any_of(":៖.") + spaces()).ques)
    others = either(
        drop("+") + flag("international") + _foreign(numerals(range(1, 1000)), 10),
        field("number_part", american @ digit_by_digit()),
    )
    rules = [
        rule(_cambodian(_in_chunks(style), integer(style, 3) | style.also(1, digit_by_digit()))),
        rule(
            _cambodian(digit_by_digit(), digit_by_digit()),
            switch=switches.TELEPHONE_DIGITS,
            bias=-1,
        ),
        rule(others, bias=1),
        rule(_foreign(service, 10), bias=-2),
        rule(_foreign(digits(2, 4), 6), announced, not_before(counted()), bias=1),
    ]
    verbalizer = (word(terms.PLUS) + mute("international")).ques
    verbalizer += say("country_code").ques + say("number_part")
    return TokenClass("telephone", 0.4, rules, sentence(verbalizer)).where(
        *stands_alone(),
        not_after(digit() + any_of(".,")).when(not_after(digits(2) + text(","))),
        not_before(any_of("%$៛")),
    )
