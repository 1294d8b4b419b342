"""Telephone numbers: `012 345 678` → telephone { number_part: "សូន្យ▁ដប់ពីរ▁សាមសិបបួន▁…" }"""

from string import ascii_lowercase

from pynini import Fst

from tha_grammars import fst, switches, terms
from tha_grammars.conditions import Condition, after, before, ends_with, not_after, not_before
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import colon_or_gap, counted, not_before_word, whole_things
from tha_grammars.tn.numbers import (
    chunks,
    digit_by_digit,
    integer,
    label_number,
    zero_led,
    zero_word,
)
from tha_grammars.tn.speech import Style, joined, say, sentence, series, word
from tha_grammars.word_classes import words_of

_MOST_DIGITS = 15


def _mark() -> Fst:
    return fst.drop(fst.any_of([" ", "  ", "-", ".", "–", " - ", "- "]))


def _subscriber() -> Fst:
    """Six or seven digits, in groups of two or more."""
    groups = fst.digits(2, 7) + (_mark() + fst.digits(2, 5)).star
    return fst.either(
        groups @ fst.digits(6, 7),
        fst.digit()
        + fst.drop(fst.any_of(" -"))
        + fst.digits(3)
        + fst.drop(fst.any_of(" -"))
        + fst.digits(3),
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
        plus + country,
        fst.drop("(") + plus.ques + country + fst.drop(")"),
        country + fst.drop(fst.any_of(" -")),
    )
    return fst.either(
        fst.field("number_part", _national() @ reading),
        fst.drop("(") + plus.ques + country + fst.field("number_part", area_in_brackets @ reading),
        international + fst.field("number_part", _after_country_code() @ reading),
    )


def _singly(written: Fst, least: int) -> Fst:
    """Other countries' numbers and service numbers are read digit by digit."""
    bare = written @ (fst.digit() | fst.drop(fst.any_of(" -.()"))).star
    return fst.field("number_part", bare @ fst.digits(least, _MOST_DIGITS) @ digit_by_digit())


def _later_groups(least: int = 1) -> Fst:
    return fst.repeat(fst.any_of(" -") + fst.digits(2, 4), least, 5)


def _area_code() -> Fst:
    return fst.text("(") + fst.digits(1, 4) + fst.text(")") + fst.text(" ").ques + fst.digits(2, 4)


def _foreign() -> Rule:
    """Numbers of other countries: +66812345678, +977 1 555 0143 and (202) 555-0143."""
    country = fst.numerals(range(1, 1000))
    after_country = fst.either(
        fst.digits(7, 12),
        fst.any_of(" -") + fst.digits(5, 10) + _later_groups(0),
        (fst.any_of(" -") + fst.digit()).ques + _later_groups(),
        fst.text(" ").ques + _area_code() + _later_groups(),
    )
    area = (
        fst.digits(3) + fst.text("-")
        | fst.text("(") + fst.digits(3) + fst.text(")") + fst.text(" ").ques
    )
    american = area + fst.digits(3) + fst.text("-") + fst.digits(4)
    tagger = fst.drop("+") + fst.flag("international") + _singly(country + after_country, 10)
    return rule(
        tagger | _singly(american, 10), not_before_word(whole_things()), bias=weights.FALLBACK
    )


def _service() -> Rule:
    """1800 200 888: a free number, said digit by digit."""
    rest = _later_groups() | fst.any_of(" -") + fst.digits(6, 7)
    return rule(
        _singly(fst.any_of(["0800", "1800", "1-800"]) + rest, 10),
        not_before_word(counted()).when(ends_with(fst.digits(6))),
        bias=weights.FIRST_CHOICE,
    )


def _announced() -> Rule:
    """ទូរស័ព្ទ 85512345678: after a cue, any long run of digits or any groups of them."""
    dotted = fst.digits(2, 4) + fst.repeat(fst.text(".") + fst.digits(2), 3, 4)
    written = fst.either(
        (fst.digits(2, 4) | _area_code()) + _later_groups(), fst.digits(8, _MOST_DIGITS), dotted
    )
    cue = fst.any_of(words_of("telephone_lead")) + colon_or_gap()
    return rule(_singly(written, 6), after(cue), not_before_word(counted()), bias=weights.FALLBACK)


def _other_prefix(style: Style) -> Rule:
    """The 012 of 012/015 234 567."""
    prefix = fst.text("0") + fst.numerals(range(10, 100))
    more = (
        fst.repeat(fst.text("/") + prefix, 1, 3)
        + fst.any_of(["", " ", "-"])
        + fst.digits(2)
        + fst.text(" ").ques
        + fst.digit()
    )
    return rule(fst.field("number_part", prefix @ zero_led(style, 2)), before(more))


def _keypad(style: Style) -> Rule:
    """*1200*345#, a code to dial."""
    key = fst.rewrite([("*", terms.STAR), ("#", terms.HASH)])
    number = fst.either(
        label_number(style, 4), style.also(weights.VERY_COMMON, fst.digits(2, 4) @ digit_by_digit())
    )
    shape = (
        fst.repeat(fst.any_of("*#"), 1, 2)
        + fst.digits(2, 5)
        + (fst.text("*") + fst.digit().plus).star
        + fst.text("#")
    )
    keys = series(key)
    return rule(fst.field("number_part", shape @ joined(keys, series(joined(number, keys)))))


def _stands_apart() -> tuple[Condition, ...]:
    """A word may touch a whole telephone number; a letter or two make a code of it."""
    small = fst.any_of(ascii_lowercase)
    return (
        not_after(fst.latin()).when(not_after(fst.latin() + small + small)),
        not_before(fst.latin()).when(not_before(fst.repeat(fst.latin(), 3))),
        not_after(fst.digit() + fst.any_of(".,")).when(not_after(fst.digits(2) + fst.text(","))),
        not_before(fst.any_of("%$៛")),
    )


def build(style: Style) -> TokenClass:
    country_code = integer(style, 3) | style.also(weights.VERY_COMMON, digit_by_digit())
    rules = [
        rule(_cambodian(_in_chunks(style), country_code)),
        rule(
            _cambodian(digit_by_digit(), digit_by_digit()),
            switch=switches.TELEPHONE_DIGITS,
            bias=weights.PREFERRED,
        ),
        _foreign(),
        _service(),
        _announced(),
        _other_prefix(style),
        _keypad(style),
    ]
    verbalizer = (word(terms.PLUS) + fst.mute("international")).ques
    verbalizer += say("country_code").ques + say("number_part")
    return TokenClass("telephone", weights.TELEPHONE, rules, sentence(verbalizer)).where(
        *_stands_apart()
    )
