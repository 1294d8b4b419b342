"""Decimals and powers.

`1,5` → decimal { integer_part: "មួយ" point: "ក្បៀស" fractional_part: "ប្រាំ" }
"""

from functools import cache

import pynini
from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import DIGITS, LINE_EDGE
from tha_grammars.conditions import after, before, not_before
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import pointed, say_amount
from tha_grammars.tn.contexts import khmer_word_start, not_in_chain, spaces, whole_latin_words
from tha_grammars.tn.minus import signed
from tha_grammars.tn.notations import (
    ROUND_PERCENTAGE,
    comma_percentage,
    dotted_hundreds,
    usual_notation,
)
from tha_grammars.tn.numbers import integer
from tha_grammars.tn.speech import Style, pause, say, sentence, sign, word
from tha_grammars.wordlists import number_words

_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", DIGITS + "-", strict=True))


def bare_fraction(style: Style) -> Fst:
    """.08 is 0.08"""
    return pointed(fst.insert_characters("0"), ".", style)


def _exponent(style: Style) -> Fst:
    minus = fst.drop(fst.any_of("-−")) + fst.insert(terms.MINUS) + pause()
    return (minus | fst.drop("+")).ques + fst.drop("0").ques + integer(style, 3)


def _raised(style: Style) -> Fst:
    lowered = fst.either(
        *(pynini.cross(fst.text(high), low) for high, low in _SUPERSCRIPTS.items())
    )
    return fst.drop("^") + _exponent(style) | lowered.plus @ _exponent(style)


def _mantissa(style: Style) -> Fst:
    short = fst.digits(1, 6)
    whole = fst.field("integer_part", integer(style, 6))
    return fst.either(whole, pointed(short, ".", style), pointed(short, ",", style))


@cache
def scientific(style: Style) -> Fst:
    """2.99×10^8, 3×10⁸, 1.5e-3. A bare 2e5 is left to be a code."""
    times_ten = fst.drop(spaces() + fst.any_of("×xX*") + spaces() + fst.text("10"))
    e_notation = (
        _mantissa(style) + fst.drop(fst.any_of("eE")) + fst.field("exponent", _exponent(style))
    )
    e_shape = fst.either(
        fst.digits(1, 6)
        + fst.any_of(".,")
        + fst.digit().plus
        + fst.any_of("eE")
        + fst.any_of("-−+").ques,
        fst.digit() + fst.any_of("eE") + fst.any_of("-−+"),
    )
    return fst.either(
        _mantissa(style) + times_ten + fst.field("exponent", _raised(style)),
        (e_shape + fst.digits(1, 3)) @ e_notation,
        # Copied text loses its superscripts: 20 × 10-18.
        _mantissa(style)
        + fst.drop(spaces() + fst.text("×") + spaces() + fst.text("10"))
        + fst.field("exponent", (fst.text("-") + fst.digits(1, 2)) @ _exponent(style)),
    )


def say_exponent() -> Fst:
    times_ten = word(terms.TIMES + terms.WITH) + word(number_words()[10])
    return times_ten + word(terms.POWER) + say("exponent")


def build(style: Style) -> TokenClass:
    superscript_power = fst.text("10") @ _mantissa(style) + fst.field("power", _raised(style))
    caret_power = _mantissa(style) + fst.field("power", fst.drop("^") + _exponent(style))
    raised = (fst.digits(1, 3) @ _mantissa(style)) + fst.field("power", _raised(style))
    operator = fst.any_of("=+×÷−")
    usual = usual_notation(style)
    as_percentage = (*not_in_chain(",."), before(spaces() + fst.text(terms.PERCENT)))
    rules = [
        signed(usual.rule(usual.decimal())),
        signed(
            rule(
                scientific(style),
                *not_in_chain("."),
                *whole_latin_words(),
                bias=weights.FIRST_CHOICE,
            )
        ),
        # Elsewhere, a raised digit marks a footnote.
        rule(raised, before(spaces() + operator), *not_in_chain(".")),
        rule(raised, after(operator + spaces())),
        rule(superscript_power | caret_power, *not_in_chain(".")),
        rule(
            bare_fraction(style),
            after(fst.any_of(" (=" + LINE_EDGE)),
            not_before(fst.text(".") + fst.digit()),
            not_before(khmer_word_start()),
        ),
        # 3,125 ភាគរយ is a decimal, though 3,125 alone is a whole number.
        rule(comma_percentage(style), *as_percentage, bias=weights.OVER_NEXT_TIER),
        rule(
            dotted_hundreds(style),
            *as_percentage,
            bias=weights.OVER_NEXT_TIER,
            doubt=ROUND_PERCENTAGE,
        ),
    ]
    power = word(terms.POWER) + say("power")
    verbalizer = sign() + say_amount() + (say_exponent() | power).ques
    return TokenClass("decimal", weights.DECIMAL, rules, sentence(verbalizer))
