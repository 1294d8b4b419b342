"""Matches listed words in folded text."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property

from tha_grammars import lexicon
from tha_grammars.alphabet import MARKS, fold
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import rows, spellings
from tha_hf.khmer.surroundings import BLANK


def alternation(words: Iterable[str]) -> str:
    """A regular expression for any of the words in folded text, the longest first."""
    return Words(words).pattern


class Words:
    """Some words, and whether one stands at a place in folded text.

    Only `occurs_in` compiles a regular expression: for a thousand words that takes a tenth of a
    second, in every worker.
    """

    def __init__(self, words: Iterable[str]) -> None:
        # Folded, the longest first.
        self.words = tuple(sorted(set(map(fold, words)), key=lambda word: (-len(word), word)))

    def __iter__(self) -> Iterator[str]:
        return iter(self.words)

    @cached_property
    def pattern(self) -> str:
        """For use inside a larger regular expression."""
        return f"(?:{'|'.join(map(re.escape, self.words))})"

    def ends(self, text: str, at: int | None = None) -> bool:
        """Whether one of the words ends the text, or ends at a position of it."""
        return text.endswith(self.words, 0, at)

    def begins(self, text: str, at: int = 0) -> bool:
        """Whether one of the words begins the text, or begins at a position of it."""
        return text.startswith(self.words, at)

    def occurs_in(self, line: str, start: int = 0, end: int | None = None) -> bool:
        return bool(self._compiled.search(line, start, len(line) if end is None else end))

    def all_at(self, line: str, at: int) -> list[str]:
        """The words that begin at a position, the longest first."""
        alike = self._by_first_letter.get(line[at : at + 1], ())
        return [word for word in alike if line.startswith(word, at)]

    def after(self, line: str, at: int) -> tuple[int, int] | None:
        """The span of the longest word that follows any spaces, and ends with a whole letter."""
        while line[at : at + 1] and line[at] in BLANK:
            at += 1
        for word in self._by_first_letter.get(line[at : at + 1], ()):
            end = at + len(word)
            if line.startswith(word, at) and (line[end : end + 1] or " ") not in MARKS:
                return at, end
        return None

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        return re.compile(self.pattern)

    @cached_property
    def _by_first_letter(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for word in self.words:
            found.setdefault(word[:1], []).append(word)
        return found


@cache
def listed(*classes: str) -> Words:
    """The words that have any of these classes, in `data/nouns.tsv` or `data/cues/`."""
    return Words(words_of(*classes))


@cache
def doubled_words() -> tuple[str, ...]:
    """The words that ៗ always repeats alone, the longest first."""
    return Words(word for (word,) in rows("doubled", 1)).words


@cache
def month_names() -> tuple[str, ...]:
    return tuple(fold(each) for month in lexicon.months() for each in spellings(month.name))


@cache
def quantity_words() -> Words:
    return Words(lexicon.quantity_words())


def counted_noun(line: str, at: int) -> str:
    """The counted noun, unit or scale word that follows a position, if there is one."""
    found = quantity_words().after(line, at)
    return line[slice(*found)] if found else ""
