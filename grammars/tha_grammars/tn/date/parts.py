"""Days, months and years that exist."""

from collections.abc import Callable, Iterable

from pynini import Fst

from tha_grammars import fst, lexicon
from tha_grammars.dates import existing_days
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import dash, spaces
from tha_grammars.tn.numbers import among, integer
from tha_grammars.tn.speech import Style

ALL_MONTHS = range(1, 13)


def day_among(days: Iterable[int], style: Style) -> Fst:
    return fst.field("day", among(list(days), style))


def month_among(months: Iterable[int], style: Style) -> Fst:
    names = {month.number: month.name for month in lexicon.months()}
    named = fst.rewrite((f"{month:0{width}}", names[month]) for month in months for width in (1, 2))
    return fst.field(
        "month", fst.either(named, style.also(weights.COMMON, among(list(months), style)))
    )


def year_among(allowed: Fst, style: Style) -> Fst:
    return fst.field("year", allowed @ integer(style, 4))


def short_year(allowed: Fst, style: Style) -> Fst:
    """00 to 39 are years of this century, 40 to 99 of the last."""
    expanded = fst.either(
        fst.insert_characters("20") + fst.numerals(range(40), 2),
        fst.insert_characters("19") + fst.numerals(range(40, 100)),
    )
    return year_among(expanded @ allowed, style)


def existing(layout: Callable[[range, list[int], Fst], Fst]) -> Fst:
    return fst.either(*(layout(*combination) for combination in existing_days()))


def first_day(style: Style, suffix: Fst) -> Fst:
    """The 2- of 2-3 March."""
    return (
        fst.field("first_day", among(range(1, 31), style))
        + suffix
        + fst.drop(spaces() + dash() + spaces())
    )
