"""Tells a transcript that says another number from one that only has typing errors."""

import re
from collections import Counter
from functools import cache

from tha_grammars.alphabet import MARKS
from tha_grammars.wordlists import number_words, short_tens
from tha_hf.text.rewrites import alternation

_LONGEST_WORD = 8


@cache
def _number_word() -> re.Pattern[str]:
    # Six to nine are left as their two parts, so that an error in one part leaves the other.
    words = [word for value, word in number_words().items() if not 6 <= value <= 9]
    return re.compile(f"{alternation([*words, *short_tens().values()])}(?![{MARKS}])")


def _words_touching(text: str, start: int, end: int) -> list[str]:
    found = _number_word().finditer(text, max(start - _LONGEST_WORD, 0), end + _LONGEST_WORD)
    return [word[0] for word in found if word.end() > start and word.start() < end]


def says_another_number(
    said: str, span: tuple[int, int], heard: str, stretch: tuple[int, int]
) -> bool:
    """Errors damage number words. Another number adds, drops or moves whole ones."""
    (start, end), (first, last) = span, stretch
    ours, theirs = _words_touching(said, start, end), _words_touching(heard, first, last)
    if ours == theirs or not ours:
        return False
    near_ours = _words_touching(said, start - _LONGEST_WORD, end + _LONGEST_WORD)
    near_theirs = _words_touching(heard, first - _LONGEST_WORD, last + _LONGEST_WORD)
    missing = Counter(ours) - Counter(near_theirs)
    # What is left of a damaged សាមសិប or សែន can be a number word too.
    added = [
        word
        for word in Counter(theirs) - Counter(near_ours)
        if not any(word in lost for lost in missing)
    ]
    cleanly_dropped = missing and last - first <= end - start - sum(map(len, missing.elements()))
    return bool(added or cleanly_dropped) or Counter(ours) == Counter(theirs)
