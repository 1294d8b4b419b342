"""Number words → digits. A number is read as zero-padded blocks, one for each scale word."""

from collections.abc import Iterable
from functools import cache

import pynini
from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import JOINERS, SEPARATOR
from tha_grammars.fst import (
    any_of,
    costing,
    digit,
    digits,
    drop,
    either,
    insert_characters,
    nothing,
    numerals,
    repeat,
    rewrite,
    text,
    without,
)
from tha_grammars.wordlists import number_words, rows, short_tens, spellings

# ពីរយហាសិប: the រ that ends ពីរ and the one that begins រយ are often typed as one.
_FUSED_TWO_HUNDRED = "ពីរយ"


def said(*words: str) -> Fst:
    """Drop one of the words, in any of its spellings."""
    return drop(any_of(spelling for word in words for spelling in spellings(word)))


def joiner() -> Fst:
    """A joiner at a place where one is expected. Elsewhere it is let through at a small cost."""
    return drop(any_of(JOINERS)).ques


def _zeros(count: int) -> Fst:
    return insert_characters("0" * count)


def _scale(power: int) -> Fst:
    return said(number_words()[10**power])


@cache
def digit_word(lowest: int = 1) -> Fst:
    return rewrite(
        (spelling, str(value))
        for value in range(lowest, 10)
        for spelling in spellings(number_words()[value])
    )


def zero_word() -> Fst:
    return digit_word(0) @ text("0")


@cache
def two_digits() -> Fst:
    """10 to 99."""
    tens = rewrite(
        (spelling, str(value))
        for value in range(1, 10)
        for spelling in spellings(number_words()[value * 10])
    )
    short = rewrite((word, str(value // 10)) for value, word in short_tens().items())
    return either(tens + (digit_word() | _zeros(1)), short + digit_word())


def _counted(multiplier: Fst, power: int, rest: Fst) -> Fst:
    """ពីរពាន់, ពីរពាន់ដប់ or ពីរពាន់កន្លះ"""
    half = said(terms.HALF) + insert_characters("5".ljust(power, "0"))
    # មួយលាននិងប្រាំបីពាន់ is one number; មួយលាននិងដប់ is more likely two.
    added = (
        said(terms.AND) + rest @ without(digits(6), text("000") + digits(3))
        if power == 6
        else nothing()
    )
    return multiplier + _scale(power) + either(_zeros(power), joiner() + rest, half, added)


@cache
def _block(width: int) -> Fst:
    """Any number of up to `width` digits but zero, padded with zeros to that width."""
    if width == 1:
        return digit_word()
    if width == 2:
        return either(two_digits(), _zeros(1) + digit_word())
    smaller = {7: 6, 9: 6, 12: 9, 15: 12}.get(width, width - 1)
    # Besides the standard scale, the colloquial ones: ដប់ពាន់, ដប់ម៉ឺន, មួយពាន់លាន, ពីរកោដិ.
    powers = {5: (4, 3), 6: (5, 4, 3), 9: (6, 7), 12: (9, 6), 15: (12, 9)}.get(width, (smaller,))
    fused = (
        drop(_FUSED_TWO_HUNDRED) + insert_characters("2") + _block(2) if width == 3 else nothing()
    )
    return either(
        _zeros(width - smaller) + _block(smaller),
        fused,
        *(_counted(_block(width - power), power, _block(power)) for power in powers),
    )


@cache
def positive(most: int = 15) -> Fst:
    """ពីររយហាសិប → 250"""
    return either(_block(most) @ (drop("0").star + numerals(range(1, 10)) + digit().star))


@cache
def integer(most: int = 15) -> Fst:
    return either(zero_word(), positive(most))


def among(values: Iterable[int], width: int = 1) -> Fst:
    """One of some numbers below 100, padded to `width`."""
    padded = either(*(pynini.cross(str(value), f"{value:0{width}}") for value in values))
    return either(integer(2) @ padded)


@cache
def chunk(size: int) -> Fst:
    """`size` digits: any leading zeros one by one, then the rest as a number."""
    shorter = zero_word() + joiner() + chunk(size - 1) if size > 1 else zero_word()
    return either(positive(size) @ digits(size), shorter)


def digit_string(least: int, most: int) -> Fst:
    """Digits said one by one. ប្រាំមួយ is a 6, unless a joiner parts it or the count needs two."""
    one = costing(1, digit_word(0))
    return either(one + repeat(joiner() + one, least - 1, most - 1))


def separated_digits() -> Fst:
    """Three or more digits with a ▁ after each but the last."""
    following = drop(SEPARATOR) + digit_word(0)
    return either(digit_word(0) + following + following.plus)


@cache
def fraction_digits() -> Fst:
    """What follows a decimal point. A last scale word, as in ១,៤ពាន់, is no part of it."""
    round_thousands = digit().plus + text("000")
    number = positive(5) @ without(digit().plus, round_thousands)
    zeros = repeat(zero_word() + joiner(), 0, 6)
    return either(zeros + (number | zero_word()), costing(10, digit_string(2, 16)))


def letter(*, plain_words: bool = True) -> Fst:
    """A letter's name. Some are also Khmer words, such as ជី."""
    return rewrite(
        (name, each) for each, name, is_word in rows("letters", 3) if plain_words or not is_word
    )
