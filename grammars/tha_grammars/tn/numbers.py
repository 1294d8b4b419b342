"""Digits → number words."""

from functools import cache

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.tn import weights
from tha_grammars.tn.speech import Style, joined, pause, series
from tha_grammars.wordlists import number_words, short_tens

MAX_DIGITS = 15
_SCALES = (2, 3, 4, 5, 6, 9, 12)
# Colloquial counting, as length → scale: ដប់ពាន់, មួយរយពាន់, ដប់ម៉ឺន, មួយពាន់លាន.
_COUNTED_SCALES = {5: (3,), 6: (3, 4), 10: (6,), 11: (6,), 12: (6,)}


def digit_word(lowest: int = 0) -> Fst:
    return fst.rewrite((str(value), number_words()[value]) for value in range(lowest, 10))


def zero_word() -> Fst:
    return fst.text("0") @ digit_word()


def digit_by_digit() -> Fst:
    return series(digit_word())


def _two_digits(style: Style) -> Fst:
    tens = fst.rewrite((str(value), number_words()[value * 10]) for value in range(1, 10))
    short = fst.rewrite((str(value // 10), word) for value, word in short_tens().items())
    return fst.either(
        tens + (fst.drop("0") | digit_word(1)),
        style.also(weights.OCCASIONAL, short + digit_word(1)),
    )


@cache
def _exactly(length: int, style: Style) -> Fst:
    """Numbers of `length` digits, the first not zero."""
    if length <= 2:
        return digit_word(1) if length == 1 else _two_digits(style)

    def counted_in(scale: int) -> Fst:
        rest = fst.drop("0" * scale) | pause() + _padded(scale, style)
        if scale in (4, 6):
            rest = rest | style.also(
                weights.RARE, fst.drop("5".ljust(scale, "0")) + pause() + fst.insert(terms.HALF)
            )
        return _exactly(length - scale, style) + fst.insert(number_words()[10**scale]) + rest

    colloquial = _COUNTED_SCALES.get(length, ()) if style.varied else ()
    return fst.either(
        counted_in(max(scale for scale in _SCALES if scale < length)),
        *(style.also(rank, counted_in(scale)) for rank, scale in enumerate(colloquial, 1)),
    )


@cache
def _padded(width: int, style: Style) -> Fst:
    """Any `width` digits but all zeros."""
    shorter = fst.drop("0") + _padded(width - 1, style) if width > 1 else fst.nothing()
    return fst.either(_exactly(width, style), shorter)


@cache
def positive(style: Style, most: int = MAX_DIGITS) -> Fst:
    """A whole number above zero in words: 1234 → មួយពាន់▁ពីររយ▁សាមសិបបួន."""
    return fst.either(*(_exactly(length, style) for length in range(1, most + 1)))


@cache
def integer(style: Style, most: int = MAX_DIGITS) -> Fst:
    return fst.either(zero_word(), positive(style, most))


def among(values: range | list[int], style: Style) -> Fst:
    """One of some numbers below 100, with or without a leading zero, which is not read."""
    unpadded = fst.numerals(values) | fst.drop("0") + fst.numerals(
        value for value in values if value < 10
    )
    return fst.either(unpadded @ integer(style, 2))


@cache
def zero_led(style: Style, most: int) -> Fst:
    """Each leading zero, then the rest as a number: 012 → សូន្យ▁ដប់ពីរ"""
    return fst.either((zero_word() + pause()).star + integer(style, most))


def chunks(style: Style, *sizes: int) -> Fst:
    """Digits read in chunks of these sizes."""
    return fst.either(joined(*(fst.digits(size) @ zero_led(style, size) for size in sizes)))


@cache
def label_number(style: Style, most: int) -> Fst:
    """A number of up to `most` digits; longer, or with a leading zero, digit by digit."""
    number = integer(style, most)
    return fst.either(number, fst.without(fst.digit().plus, fst.inputs(number)) @ digit_by_digit())


@cache
def fraction_digits(style: Style) -> Fst:
    """What follows a decimal point: 05 → សូន្យ▁ប្រាំ, 125 → មួយរយ▁ម្ភៃប្រាំ"""
    # 1.5000 read with ប្រាំពាន់ would be heard as 1.5 thousand.
    round_thousand = fst.numerals(range(1000, 10000, 1000))
    as_number = fst.without(fst.inputs(zero_led(style, 4)), fst.text("0").star + round_thousand)
    return fst.either(
        as_number @ zero_led(style, 4),
        fst.without(fst.digit().plus, as_number) @ digit_by_digit(),
        style.also(weights.COMMON, as_number @ digit_by_digit()),
    )


def grouped(mark: str, least: int = 1, most: int = 4) -> Fst:
    """Remove the marks of a number written in groups of three."""
    return (
        fst.numerals(range(1, 10))
        + fst.digits(0, 2)
        + fst.repeat(fst.drop(mark) + fst.digits(3), least, most)
    )
