"""A dash between two weekdays or two months, which makes a range: ចន្ទ-សុក្រ."""

import re
from functools import cache

from tha_grammars import terms
from tha_grammars.alphabet import DASHES, MARKS
from tha_hf.engine.rewrites import Rewrite, is_taken
from tha_hf.khmer.surroundings import BLANK, text_before
from tha_hf.khmer.words import alternation, listed, month_names
from tha_hf.tn.marks import spoken_mark

_DASH = f"[{DASHES}~]"
# Room for a name, a year, and a dash and a name before them.
_REACH = 48


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """A dash and the name after it, and the name before a dash. Three in a row are a list."""
    day = f"(?:{terms.DAY}[{BLANK}]?)?{listed('weekday').pattern}"
    month = f"(?:{terms.MONTH}[{BLANK}]?)?{alternation(month_names())}"
    name, blank = f"(?:(?P<day>{day})|{month})", f"[{BLANK}]{{0,2}}"
    chained = f"{blank}{_DASH}{blank}"
    year = rf" ?(?:{terms.YEAR} ?)?\d{{4}}"
    return (
        re.compile(f"{_DASH}{blank}{name}(?![{MARKS}])(?P<list>{chained}(?:{day}|{month}))?"),
        re.compile(f"(?P<list>(?:{day}|{month}){chained})?{name}(?:{year})?$"),
    )


def named_ranges(line: str, taken: list[Rewrite]) -> list[Rewrite]:
    if not ("-" in line or "–" in line or "—" in line or "~" in line):
        return []
    ends, starts = _patterns()
    found = []
    for end in ends.finditer(line):
        at = end.start()
        start = starts.search(text_before(line, at, _REACH))
        is_range = (
            start and bool(start["day"]) == bool(end["day"]) and not (start["list"] or end["list"])
        )
        if is_range and not is_taken(at, at + 1, taken):
            found.append(spoken_mark(line, at, at + 1, "dash", terms.TO))
    return found
