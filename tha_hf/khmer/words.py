"""The word lists in the forms that rules match against folded text."""

import re
from collections.abc import Iterable
from functools import cache

from tha_grammars import lexicon
from tha_grammars.alphabet import MARKS, fold
from tha_grammars.wordlists import context_words
from tha_hf.khmer.surroundings import BLANK


def alternation(words: Iterable[str]) -> str:
    """A regular expression for any of the words in folded text, the longest first."""
    ordered = sorted({fold(word) for word in words}, key=lambda word: (-len(word), word))
    return f"(?:{'|'.join(map(re.escape, ordered))})"


@cache
def folded_words(name: str) -> tuple[str, ...]:
    return tuple(map(fold, context_words(name)))


@cache
def doubled_words() -> tuple[str, ...]:
    """The words that ៗ always repeats alone, the longest first."""
    return tuple(sorted(folded_words("doubled"), key=len, reverse=True))


@cache
def any_word(name: str) -> re.Pattern[str]:
    """Matches a word of this list in `data/context/`."""
    return re.compile(alternation(context_words(name)))


@cache
def _counted() -> re.Pattern[str]:
    return re.compile(f"[{BLANK}]*({alternation(lexicon.quantity_words())})(?![{MARKS}])")


def counted_noun(line: str, at: int) -> str:
    """The counted noun, unit or scale word that follows a position, if there is one."""
    found = _counted().match(line, at)
    return found[1] if found else ""
