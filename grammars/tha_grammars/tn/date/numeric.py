"""Dates in digits alone: 02/01/2014, 2.1.14, 02/01."""

from collections.abc import Sequence

from pynini import Fst

from tha_grammars import fst
from tha_grammars.tn.date.parts import day_among, existing, month_among, short_year, year_among
from tha_grammars.tn.speech import Style


def numeric(
    style: Style, marks: Sequence[str], *, short: bool = False, month_first: bool = False
) -> Fst:
    def layout(days: range, months: list[int], allowed: Fst) -> Fst:
        first, second = day_among(days, style), month_among(months, style)
        if month_first:
            first, second = second, first
        year = (short_year if short else year_among)(allowed, style)
        return fst.either(
            *(first + fst.drop(mark) + second + fst.drop(mark) + year for mark in marks)
        )

    return existing(layout)


def either_order(style: Style, marks: str, *, short: bool = False) -> Fst:
    """Day first; month first only where the second number can be no month."""
    unambiguous = (
        fst.digits(1, 2)
        + fst.any_of(marks)
        + fst.numerals(range(13, 32))
        + fst.any_of(marks)
        + fst.digits(2, 4)
    )
    month_first = unambiguous @ numeric(style, marks, short=short, month_first=True)
    return fst.either(numeric(style, marks, short=short), month_first)


def day_and_month(style: Style, mark: str, *, month_first: bool = False) -> Fst:
    def layout(days: range, months: list[int], _: Fst) -> Fst:
        day, month = day_among(days, style), month_among(months, style)
        return month + fst.drop(mark) + day if month_first else day + fst.drop(mark) + month

    return existing(layout)
