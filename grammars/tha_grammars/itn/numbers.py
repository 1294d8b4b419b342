"""Number words → digits. A number is read as zero-padded blocks, one for each scale word."""

from collections.abc import Iterable
from functools import cache

import pynini
from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import JOINERS, SEPARATOR
from tha_grammars.itn import costs
from tha_grammars.lexicon import letters
from tha_grammars.wordlists import number_words, short_tens, spellings

_TEN_THOUSAND, _MILLION, _TRILLION = 4, 6, 12
_MOST_DIGITS = 15
_NEXT_SMALLER_WIDTH = {9: 6, 12: 9, 15: 12}
# Powers of ten: the standard scale, then the colloquial ones (ដប់ពាន់, ដប់ម៉ឺន, មួយពាន់លាន, ពីរកោដិ).
_SCALES_OF_WIDTH = {5: (4, 3), 6: (5, 4, 3), 9: (6, 7), 12: (9, 6), 15: (12, 9)}


def said(*words: str) -> Fst:
    """Drop one of the words, in any of its spellings."""
    return fst.drop(fst.any_of(spelling for word in words for spelling in spellings(word)))


def joiner() -> Fst:
    """A joiner at a place where one is expected. Elsewhere it is let through at a small cost."""
    return fst.drop(fst.any_of(JOINERS)).ques


def _zeros(count: int) -> Fst:
    return fst.insert_characters("0" * count)


def _scale(power: int) -> Fst:
    word = said(number_words()[10**power])
    return word | _scale(_MILLION) + _scale(_MILLION) if power == _TRILLION else word


@cache
def digit_word(lowest: int = 1) -> Fst:
    return fst.rewrite(
        (spelling, str(value))
        for value in range(lowest, 10)
        for spelling in spellings(number_words()[value])
    )


def zero_word() -> Fst:
    return digit_word(0) @ fst.text("0")


def zero_led() -> Fst:
    """00 to 09, with the zero said: សូន្យប្រាំ."""
    return zero_word() + joiner() + digit_word(0)


@cache
def two_digits() -> Fst:
    """10 to 99."""
    tens = fst.rewrite(
        (spelling, str(value))
        for value in range(1, 10)
        for spelling in spellings(number_words()[value * 10])
    )
    short = fst.rewrite((word, str(value // 10)) for value, word in short_tens().items())
    return fst.either(tens + (digit_word() | _zeros(1)), short + digit_word())


def _counted(multiplier: Fst, power: int, rest: Fst) -> Fst:
    """A count of a scale word, and any remainder or half: ពីរពាន់, ពីរពាន់ដប់ or ពីរពាន់កន្លះ."""
    half = said(terms.HALF) + fst.insert_characters("5".ljust(power, "0"))
    # មួយលាននិងប្រាំបីពាន់ is one number; មួយលាននិងដប់ is more likely two.
    added = (
        said(terms.AND) + rest @ fst.without(fst.digits(6), fst.text("000") + fst.digits(3))
        if power == _MILLION
        else fst.nothing()
    )
    return multiplier + _scale(power) + fst.either(_zeros(power), joiner() + rest, half, added)


@cache
def _block(width: int) -> Fst:
    """Any number of up to `width` digits but zero, padded with zeros to that width."""
    if width == 1:
        return digit_word()
    if width == 2:
        return fst.either(two_digits(), _zeros(1) + digit_word())
    smaller = _NEXT_SMALLER_WIDTH.get(width, width - 1)
    powers = _SCALES_OF_WIDTH.get(width, (smaller,))
    return fst.either(
        _zeros(width - smaller) + _block(smaller),
        *(_counted(_block(width - power), power, _block(power)) for power in powers),
    )


@cache
def positive(most: int = _MOST_DIGITS) -> Fst:
    """A whole number above zero in digits: ពីររយហាសិប → 250."""
    padded = _block(most)
    if most == _MOST_DIGITS:
        # មួយរយហាសិបម៉ឺន, which never multiplies a larger scale word.
        padded = padded | _counted(_block(4), _TEN_THOUSAND, _block(_TEN_THOUSAND))
    return fst.either(padded @ (fst.drop("0").star + fst.numerals(range(1, 10)) + fst.digit().star))


@cache
def integer(most: int = _MOST_DIGITS) -> Fst:
    return fst.either(zero_word(), positive(most))


def among(values: Iterable[int], width: int = 1) -> Fst:
    """One of some numbers below 100, padded to `width`."""
    padded = fst.either(*(pynini.cross(str(value), f"{value:0{width}}") for value in values))
    return fst.either(integer(2) @ padded)


@cache
def chunk(size: int) -> Fst:
    """`size` digits: any leading zeros one by one, then the rest as a number."""
    shorter = zero_word() + joiner() + chunk(size - 1) if size > 1 else zero_word()
    return fst.either(positive(size) @ fst.digits(size), shorter)


def digit_string(least: int, most: int) -> Fst:
    """Digits said one by one. ប្រាំមួយ is a 6, unless a joiner parts it or the count needs two."""
    one = fst.costing(costs.EACH_WORD, digit_word(0))
    return fst.either(one + fst.repeat(joiner() + one, least - 1, most - 1))


def uncut_digit_string() -> Fst:
    """Like `digit_string`, but ប្រាំមួយ is a 6 whatever the count needs."""
    parted = "|"
    marked = (digit_word(0) + pynini.cross(fst.any_of(JOINERS), fst.text(parted)).ques).plus
    anything = (fst.digit() | fst.text(parted)).star
    cut = anything + fst.text("5") + fst.numerals(range(1, 5)) + anything
    return fst.either(marked @ fst.without(anything, cut) @ (fst.digit() | fst.drop(parted)).star)


def separated_digits() -> Fst:
    """Three or more digits with a ▁ after each but the last."""
    following = fst.drop(SEPARATOR) + digit_word(0)
    return fst.either(digit_word(0) + following + following.plus)


@cache
def fraction_digits() -> Fst:
    """What follows a decimal point. A last scale word, as in ១,៤ពាន់, is no part of it."""
    round_thousands = fst.digit().plus + fst.text("000")
    number = positive(5) @ fst.without(fst.digit().plus, round_thousands)
    zeros = fst.repeat(zero_word() + joiner(), 0, 6)
    return fst.either(
        zeros + (number | zero_word()), fst.costing(costs.FALLBACK, digit_string(2, 16))
    )


def letter(*, plain_words: bool = True) -> Fst:
    """A letter's name. Some are also Khmer words, such as ជី."""
    return fst.rewrite(
        (each.name, each.capital) for each in letters() if plain_words or not each.is_word
    )
