"""Spoken amounts, shared by cardinals, decimals, money, measures and ranges."""

from functools import cache

from pynini import Fst

from tha_grammars import terms
from tha_grammars.fst import costing, digits, either, field, flag, insert, keep, mute, rewrite
from tha_grammars.itn import costs
from tha_grammars.itn.numbers import fraction_digits, integer, said
from tha_grammars.lexicon import scales
from tha_grammars.wordlists import number_words, spellings


def minus() -> Fst:
    return said(terms.MINUS) + flag("negative")


def write_sign() -> Fst:
    return (mute("negative") + insert("-")).ques


def point() -> Fst:
    return rewrite([(terms.DOT, "."), (terms.COMMA, ",")])


@cache
def scale() -> Fst:
    """A scale word that stays a word: the លាន of 2.5 លាន."""
    hundred = number_words()[100]
    pairs = [
        (spelling, name) for name, _ in scales() for spelling in spellings(name) if name != hundred
    ]
    # In ប្រាំពីរចុចប្រាំបួនរយលាន the រយ belongs to the fraction: 7.900 លាន.
    hundreds = [(spelling, name) for spelling, name in pairs if name.startswith(hundred)]
    others = [pair for pair in pairs if pair not in hundreds]
    return field(
        "quantity", either(rewrite(others), costing(costs.SECOND_CHOICE, rewrite(hundreds)))
    )


def whole(most: int = 15) -> Fst:
    return field("integer_part", integer(most))


@cache
def decimal() -> Fst:
    """A recognizer may have written the whole part already: 12ចុចប្រាំ."""
    whole_part = whole(9) | field("integer_part", digits(1, 9))
    return either(
        whole_part + field("point", point()) + field("fractional_part", fraction_digits())
    )


@cache
def amount() -> Fst:
    return either(whole(), decimal() + scale().ques)


@cache
def short_number() -> Fst:
    """A whole number or a decimal as one value, for the classes that hold several."""
    return either(integer(9), integer(3) + point() + fraction_digits())


def write_amount() -> Fst:
    fraction = keep("point") + keep("fractional_part")
    return keep("integer_part") + fraction.ques + (insert(" ") + keep("quantity")).ques
