"""Fractions: `2½` → fraction { integer_part: "ពីរ" numerator: "មួយ" denominator: "ពីរ" }"""

import unicodedata
from functools import cache

import pynini
from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import fold
from tha_grammars.conditions import after, begins_with, ends_with, not_after, not_before
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import colon_or_gap, counted, lead, not_before_word, not_in_chain
from tha_grammars.tn.minus import signed
from tha_grammars.tn.numbers import grouped, integer, positive
from tha_grammars.tn.speech import Style, say, sentence, sign, word
from tha_grammars.word_classes import words_of

_VULGAR = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"
_IDIOMS = ("24/7", "24/24", "7/7", "50/50", "9/11")


def _slashed(style: Style) -> Fst:
    # A map's scale is round, however it is grouped: 1/100.000.
    round_number = (grouped(".", 1, 2) | grouped(" ", 1, 2)) @ (fst.digit().plus + fst.text("000"))
    denominator = positive(style, 7) | (grouped(",", 1, 2) | round_number) @ positive(style)
    return (
        fst.field("numerator", integer(style, 3))
        + fst.drop("/")
        + fst.field("denominator", denominator)
    )


def _proper() -> Fst:
    return fst.any_of(f"{top}/{bottom}" for bottom in range(2, 11) for top in range(1, bottom))


def _whole(style: Style) -> Fst:
    return fst.field("integer_part", positive(style, 4))


@cache
def common_fraction(style: Style) -> Fst:
    """½, 2½ and 3/4: the fractions that are written before a unit."""
    spelled = fst.either(
        *(
            pynini.cross(fst.text(sign), fold(unicodedata.normalize("NFKC", sign)))
            for sign in _VULGAR
        )
    )
    vulgar = (_whole(style) + fst.drop(" ").ques).ques + spelled @ _slashed(style)
    return fst.either(vulgar, _proper() @ _slashed(style))


def say_fraction(style: Style) -> Fst:
    over = word(terms.PARTS) | style.also(weights.COMMON, word(terms.OVER))
    return (
        (say("integer_part") + word(terms.AND)).ques + say("numerator") + over + say("denominator")
    )


def build(style: Style) -> TokenClass:
    # 120/80 is a pair of readings, and 15/2020 a serial number with its year.
    pair = (
        fst.digits(3) + fst.text("/") + fst.without(fst.digits(1, 3), fst.digit() + fst.text("00"))
    )
    of_year = (
        fst.digit().plus + fst.text("/") + fst.numerals([*range(1950, 2000), *range(2001, 2100)])
    )
    anything = (fst.digit() | fst.any_of("/,. ")).plus
    slashed = fst.without(anything, fst.either(pair, of_year, fst.any_of(_IDIOMS))) @ _slashed(
        style
    )
    alone = (
        *not_in_chain("/.,"),
        not_after(
            fst.latin(),
            fst.latin() + fst.any_of("/-"),
            lead("label_lead"),
            fst.text(terms.DAY_OF_MONTH) + fst.text(" ").ques,
        ),
        not_before(fst.text("/").ques + fst.latin()),
        # 25/30 នាក់ is said with លើ.
        not_before_word(counted()).when(
            begins_with(fst.digits(2)), ends_with(fst.text("00")).negated()
        ),
    )
    mixed = _whole(style) + fst.drop(" ") + _proper() @ _slashed(style)
    vulgar = (fst.digits(0, 4) + fst.text(" ").ques + fst.any_of(_VULGAR)) @ common_fraction(style)
    # ខ្នាត 1 / 500: a scale may have spaces round its slash.
    space = fst.drop(" ").ques
    spaced = fst.text("1") + (fst.drop(" ") + fst.text("/") + space | fst.text("/") + fst.drop(" "))
    scale = (spaced + anything) @ slashed
    rules = [
        rule(scale, *alone, after(fst.any_of(words_of("ratio_lead")) + colon_or_gap())),
        signed(rule(slashed, *alone)),
        signed(rule(vulgar)),
        rule(mixed, *alone, not_after(lead("ungrouped_lead"))),
    ]
    return TokenClass("fraction", weights.FRACTION, rules, sentence(sign() + say_fraction(style)))
