"""Telephone numbers: `012 345 678` → telephone { number_part: "សូន្យ▁ដប់ពីរ▁សាមសិបបួន▁…" }"""

from pynini import Fst

from tha_grammars import fst, switches, terms
from tha_grammars.conditions import after, not_after, not_before
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import counted, lead, spaces, stands_alone
from tha_grammars.tn.numbers import chunks, digit_by_digit, integer, zero_word
from tha_grammars.tn.speech import Style, joined, say, sentence, word


def _mark() -> Fst:
    return fst.drop(fst.any_of([" ", "  ", "-", ".", "–", " - ", "- "]))


def _subscriber() -> Fst:
    """Six or seven digits, in groups of two or more."""
    groups = fst.digits(2, 7) + (_mark() + fst.digits(2, 5)).star
    return fst.either(
        groups @ fst.digits(6, 7),
        fst.digits(2)
        + _mark()
        + fst.digits(2)
        + _mark()
        + fst.digits(2)
        + fst.drop("-")
        + fst.digit(),
    )


def _national() -> Fst:
    """The number from its leading zero on, as bare digits."""
    prefix = fst.text("0") + fst.numerals(range(10, 100))
    bracketed = fst.drop("(") + prefix + fst.drop(")")
    four_first = prefix + fst.digit() + _mark() + fst.digits(3) + _mark() + fst.digits(3)
    return fst.either((prefix | bracketed) + _mark().ques + _subscriber(), four_first)


def _after_country_code() -> Fst:
    prefix = fst.drop(fst.any_of(["(0)", "(0) "])).ques + fst.numerals(range(10, 100))
    bracketed = fst.drop("(") + fst.numerals(range(10, 100)) + fst.drop(")")
    return _mark().ques + fst.either(
        (prefix | bracketed) + _mark().ques + _subscriber(), _national()
    )


def _in_chunks(style: Style) -> Fst:
    subscriber = fst.either(
        chunks(style, 2, 2, 2),
        chunks(style, 2, 2, 3),
        style.also(weights.VERY_COMMON, fst.either(chunks(style, 3, 3), chunks(style, 3, 2, 2))),
        style.also(weights.OCCASIONAL, chunks(style, 3, 4)),
        style.also(weights.COMMON, fst.digits(6, 7) @ digit_by_digit()),
    )
    prefixed = joined(fst.numerals(range(10, 100)) @ integer(style, 2), subscriber)
    return fst.either(
        prefixed, joined(zero_word(), prefixed), style.also(weights.COMMON, digit_by_digit())
    )


def _cambodian(reading: Fst, code: Fst) -> Fst:
    country = fst.field("country_code", fst.text(terms.COUNTRY_CODE) @ code)
    plus = fst.drop(fst.any_of(["+", "+ ", "00"])) + fst.flag("international")
    area_in_brackets = (
        fst.drop(fst.any_of("- "))
        + fst.numerals(range(10, 100))
        + fst.drop(")")
        + _mark().ques
        + _subscriber()
    )
    international = fst.either(
        plus + country, fst.drop("(") + plus.ques + country + fst.drop(")"), country + fst.drop(" ")
    )
    return fst.either(
        fst.field("number_part", _national() @ reading),
        fst.drop("(") + plus.ques + country + fst.field("number_part", area_in_brackets @ reading),
        international + fst.field("number_part", _after_country_code() @ reading),
    )


def _foreign(first: Fst, least: int) -> Fst:
    """Other countries' numbers and service numbers are read digit by digit."""
    groups = first + fst.repeat(fst.drop(fst.any_of(" -")) + fst.digits(2, 4), 1, 5)
    return fst.field("number_part", groups @ fst.digits(least, 15) @ digit_by_digit())


def build(style: Style) -> TokenClass:
    american = fst.digits(3) + fst.drop("-") + fst.digits(3) + fst.drop("-") + fst.digits(4)
    service = fst.any_of(["0800", "1800", "1-800"]) @ (fst.digit() | fst.drop("-")).plus
    announced = after(lead("telephone_leads") + (fst.any_of(":៖.") + spaces()).ques)
    others = fst.either(
        fst.drop("+") + fst.flag("international") + _foreign(fst.numerals(range(1, 1000)), 10),
        fst.field("number_part", american @ digit_by_digit()),
    )
    rules = [
        rule(
            _cambodian(
                _in_chunks(style),
                integer(style, 3) | style.also(weights.VERY_COMMON, digit_by_digit()),
            )
        ),
        rule(
            _cambodian(digit_by_digit(), digit_by_digit()),
            switch=switches.TELEPHONE_DIGITS,
            bias=weights.PREFERRED,
        ),
        rule(others, bias=weights.FALLBACK),
        rule(_foreign(service, 10), bias=weights.FIRST_CHOICE),
        rule(
            _foreign(fst.digits(2, 4), 6), announced, not_before(counted()), bias=weights.FALLBACK
        ),
    ]
    verbalizer = (word(terms.PLUS) + fst.mute("international")).ques
    verbalizer += say("country_code").ques + say("number_part")
    return TokenClass("telephone", weights.TELEPHONE, rules, sentence(verbalizer)).where(
        *stands_alone(),
        not_after(fst.digit() + fst.any_of(".,")).when(not_after(fst.digits(2) + fst.text(","))),
        not_before(fst.any_of("%$៛")),
    )
