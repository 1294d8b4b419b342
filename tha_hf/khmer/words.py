"""The word lists in the forms that rules match against folded text."""

import re
from collections.abc import Iterable
from functools import cache

from tha_grammars import lexicon
from tha_grammars.alphabet import MARKS, fold
from tha_grammars.wordlists import context_words, spellings
from tha_hf.khmer.surroundings import BLANK

# No listed word is shorter.
_KEY_LENGTH = 2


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
def month_names() -> tuple[str, ...]:
    return tuple(fold(each) for month in lexicon.months() for each in spellings(month.name))


@cache
def any_word(name: str) -> re.Pattern[str]:
    """Matches a word of this list in `data/context/`."""
    return re.compile(alternation(context_words(name)))


class Words:
    """Finds a listed word at a position. A regular expression for a thousand words would take a
    tenth of a second to compile, in every worker."""

    def __init__(self, words: Iterable[str]) -> None:
        self._by_first: dict[str, list[str]] = {}
        for word in sorted(set(fold("\t".join(words)).split("\t")), key=len, reverse=True):
            self._by_first.setdefault(word[:_KEY_LENGTH], []).append(word)

    def all_at(self, line: str, at: int) -> list[str]:
        """The longest first."""
        listed = self._by_first.get(line[at : at + _KEY_LENGTH], ())
        return [word for word in listed if line.startswith(word, at)]

    def after(self, line: str, at: int) -> tuple[int, int] | None:
        """The span of the longest word that follows any spaces, and ends with a whole letter."""
        while line[at : at + 1] and line[at] in BLANK:
            at += 1
        ends = (at + len(word) for word in self.all_at(line, at))
        return next(((at, end) for end in ends if (line[end : end + 1] or " ") not in MARKS), None)


@cache
def quantity_words() -> Words:
    return Words(lexicon.quantity_words())


def counted_noun(line: str, at: int) -> str:
    """The counted noun, unit or scale word that follows a position, if there is one."""
    found = quantity_words().after(line, at)
    return line[slice(*found)] if found else ""
