"""Dates with an English month: 2 Jan 2014, January 2nd, 2014."""

from collections.abc import Iterable

from pynini import Fst

from tha_grammars import fst, lexicon
from tha_grammars.tn import ordinal
from tha_grammars.tn.date.parts import day_among, existing, first_day, short_year, year_among
from tha_grammars.tn.speech import Style

# In lower case these are ordinary English words.
_MONTHS_OR_WORDS = ("may", "mar", "march")


def english_month(numbers: Iterable[int]) -> Fst:
    forms = [
        (case + dot, month.name)
        for month in lexicon.months()
        if month.number in numbers
        for form in (month.english, *month.abbreviations)
        for case in {form, form.upper(), form.lower()} - set(_MONTHS_OR_WORDS)
        for dot in (("", ".") if form in month.abbreviations else ("",))
    ]
    return fst.field("month", fst.rewrite(forms))


def english_date(style: Style) -> Fst:
    nth = fst.drop(ordinal.suffix()).ques
    comma = fst.drop(fst.any_of([" ", ", ", ",", " , "]))
    earlier = first_day(style, nth).ques

    def layout(days: range, months: list[int], allowed: Fst) -> Fst:
        day, month = day_among(days, style) + nth, english_month(months)
        year = year_among(allowed, style)
        dashed = fst.either(*(fst.drop(mark) + month + fst.drop(mark) for mark in "-/"))
        return fst.either(
            earlier
            + day
            + fst.drop(fst.any_of(["", " ", " of ", ", "]))
            + month
            + (comma + year).ques,
            month + fst.drop(" ") + earlier + day + (comma + year).ques,
            day + dashed + (year | short_year(allowed, style)),
        )

    return existing(layout)
