"""Decimals and powers.

`1,5` → decimal { integer_part: "មួយ" point: "ក្បៀស" fractional_part: "ប្រាំ" }
"""

from functools import cache

import pynini
from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import DIGITS, LINE_EDGE
from tha_grammars.conditions import after, before, not_before
from tha_grammars.fst import (
    any_of,
    digit,
    digits,
    drop,
    either,
    field,
    insert,
    insert_characters,
    text,
)
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.amounts import notations, one_group, pointed, say_amount, signed
from tha_grammars.tn.contexts import khmer_word_start, not_in_chain, spaces, whole_latin_words
from tha_grammars.tn.numbers import integer
from tha_grammars.tn.speech import Style, pause, say, sentence, sign, word
from tha_grammars.wordlists import number_words

_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", DIGITS + "-", strict=True))


def bare_fraction(style: Style) -> Fst:
    """.08 is 0.08"""
    return pointed(insert_characters("0"), ".", style)


def _exponent(style: Style) -> Fst:
    minus = drop(any_of("-−")) + insert(terms.MINUS) + pause()
    return (minus | drop("+")).ques + drop("0").ques + integer(style, 3)


def _raised(style: Style) -> Fst:
    lowered = either(*(pynini.cross(text(high), low) for high, low in _SUPERSCRIPTS.items()))
    return drop("^") + _exponent(style) | lowered.plus @ _exponent(style)


def _mantissa(style: Style) -> Fst:
    short = digits(1, 6)
    whole = field("integer_part", integer(style, 6))
    return either(whole, pointed(short, ".", style), pointed(short, ",", style))


@cache
def scientific(style: Style) -> Fst:
    """2.99×10^8, 3×10⁸, 1.5e-3. A bare 2e5 is left to be a code."""
    times_ten = drop(spaces() + any_of("×xX*") + spaces() + text("10"))
    e_notation = _mantissa(style) + drop(any_of("eE")) + field("exponent", _exponent(style))
    e_shape = either(
        digits(1, 6) + any_of(".,") + digit().plus + any_of("eE") + any_of("-−+").ques,
        digit() + any_of("eE") + any_of("-−+"),
    )
    return either(
        _mantissa(style) + times_ten + field("exponent", _raised(style)),
        (e_shape + digits(1, 3)) @ e_notation,
        # Copied text loses its superscripts: 20 × 10-18.
        _mantissa(style)
        + drop(spaces() + text("×") + spaces() + text("10"))
        + field("exponent", (text("-") + digits(1, 2)) @ _exponent(style)),
    )


def say_exponent() -> Fst:
    times_ten = word(terms.TIMES + terms.WITH) + word(number_words()[10])
    return times_ten + word(terms.POWER) + say("exponent")


def build(style: Style) -> TokenClass:
    superscript_power = text("10") @ _mantissa(style) + field("power", _raised(style))
    caret_power = _mantissa(style) + field("power", drop("^") + _exponent(style))
    general = notations(style)[0]
    rules = [
        signed(general.rule(general.decimal())),
        signed(rule(scientific(style), *not_in_chain("."), *whole_latin_words(), bias=-5)),
        rule(superscript_power | caret_power, *not_in_chain(".")),
        rule(
            bare_fraction(style),
            after(any_of(" (=" + LINE_EDGE)),
            not_in_chain(".")[1],
            not_before(khmer_word_start()),
        ),
        # 3,125 ភាគរយ is a decimal, though 3,125 alone is a whole number.
        rule(
            one_group(",") @ pointed(digits(1, 3), ",", style),
            *not_in_chain(",."),
            before(spaces() + text(terms.PERCENT)),
            bias=-60,
        ),
    ]
    power = word(terms.POWER) + say("power")
    verbalizer = sign() + say_amount() + (say_exponent() | power).ques
    return TokenClass("decimal", 0.55, rules, sentence(verbalizer))
