"""Which days exist, for the date classes of both directions."""

from pynini import Fst

from tha_grammars.fst import digit, digits, either, numerals, text

_LONG_MONTHS = (1, 3, 5, 7, 8, 10, 12)
_FEBRUARY = 2


def years() -> Fst:
    return numerals((1, 2)) + digits(3)


def _leap_years() -> Fst:
    ordinary = numerals((1, 2)) + digit() + numerals(range(4, 100, 4), 2)
    return either(ordinary, text("1600"), text("2000"), text("2400"))


def existing_days() -> list[tuple[range, list[int], Fst]]:
    """(days, the months that have them, the years in which they do)."""
    months = list(range(1, 13))
    past_february = [month for month in months if month != _FEBRUARY]
    return [
        (range(1, 29), months, years()),
        (range(29, 31), past_february, years()),
        (range(31, 32), list(_LONG_MONTHS), years()),
        (range(29, 30), [_FEBRUARY], _leap_years()),
    ]
