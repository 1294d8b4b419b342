"""Tells a transcript that says another amount from one that only has typing errors."""

import re
from collections import Counter
from functools import cache
from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import MARKS
from tha_grammars.lexicon import currencies, day_periods, months, units
from tha_grammars.wordlists import number_words, short_tens
from tha_hf.khmer.words import alternation

_LONGEST_WORD = 8


@cache
def _number_word() -> re.Pattern[str]:
    # Six to nine are left as their two parts, so that an error in one part leaves the other.
    words = [word for value, word in number_words().items() if not 6 <= value <= 9]
    words += [*short_tens().values(), terms.HALF, terms.MINUS]
    return re.compile(f"{alternation(words)}(?![{MARKS}])")


@cache
def _name_word() -> re.Pattern[str]:
    """Words that say what a number is of: units and their prefixes, currencies, months, periods."""
    names = [each.name for each in units()] + [each.short_name for each in currencies()]
    names += [each.name for each in months()] + [each.name for each in day_periods()]
    simple = [
        name
        for name in set(names)
        if len(name) > 2
        and not any(other in name for other in set(names) - {name} if len(other) > 2)
    ]
    prefixes = [name.removesuffix(terms.METRE) for name in names if name.endswith(terms.METRE)]
    return re.compile(f"{alternation(filter(None, simple + prefixes))}(?![{MARKS}])")


def _words_touching(pattern: re.Pattern[str], text: str, start: int, end: int) -> list[str]:
    found = pattern.finditer(text, max(start - _LONGEST_WORD, 0), end + _LONGEST_WORD)
    return [word[0] for word in found if word.end() > start and word.start() < end]


class _Difference(NamedTuple):
    has_lost: bool
    has_gained: bool
    # Words are gone, and nothing stands in their place.
    has_dropped: bool
    is_reordered: bool


def says_another_number(
    said: str, span: tuple[int, int], heard: str, stretch: tuple[int, int]
) -> bool:
    """Errors damage words. Another amount adds, drops, swaps or moves whole ones."""
    numbers, names = (
        _compare(pattern, said, span, heard, stretch) for pattern in (_number_word(), _name_word())
    )
    return (
        numbers.has_gained
        or numbers.has_dropped
        or numbers.is_reordered
        or names.has_dropped
        or (names.has_lost and names.has_gained)
    )


def _compare(
    pattern: re.Pattern[str], said: str, span: tuple[int, int], heard: str, stretch: tuple[int, int]
) -> _Difference:
    (start, end), (first, last) = span, stretch
    ours, theirs = (
        _words_touching(pattern, said, start, end),
        _words_touching(pattern, heard, first, last),
    )
    if ours == theirs or not ours:
        return _Difference(False, False, False, False)
    near_ours = _words_touching(pattern, said, start - _LONGEST_WORD, end + _LONGEST_WORD)
    near_theirs = _words_touching(pattern, heard, first - _LONGEST_WORD, last + _LONGEST_WORD)
    lost = Counter(ours) - Counter(near_theirs)
    # What is left of a damaged សាមសិប or សែន can be a number word too.
    gained = [
        word
        for word in Counter(theirs) - Counter(near_ours)
        if not any(word in each for each in lost)
    ]
    shorter_by = (end - start) - (last - first)
    return _Difference(
        has_lost=bool(lost),
        has_gained=bool(gained),
        has_dropped=bool(lost) and shorter_by >= sum(map(len, lost.elements())),
        is_reordered=Counter(ours) == Counter(theirs),
    )
