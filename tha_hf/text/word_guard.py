"""Keeps inverse normalization from cutting a word, or a run of number words, in two.

The grammar's boundary filter sees syllables. This sees words: first by a list of those that
swallow a number word or a unit, then, at the few edges still in doubt, by khmercut.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from tha_grammars.alphabet import (
    CLOSING_MARKS,
    COENG,
    CONSONANTS,
    JOINERS,
    KHMER_LETTERS,
    MARKS,
    fold,
)
from tha_grammars.lexicon import currencies, unit_words
from tha_grammars.lexicon import units as all_units
from tha_grammars.wordlists import number_spellings, rows, short_tens
from tha_hf.text.rewrites import alternation, folded_words
from tha_hf.text.segmenter import WINDOW, is_word_boundary

_LETTERS = frozenset(KHMER_LETTERS)
_RO = "រ"


class _Cut(NamedTuple):
    word: str
    offset: int
    unless_after: tuple[str, ...]
    unless_before: tuple[str, ...]


class WordGuard:
    def __init__(self, swallowing: Iterable[tuple[str, ...]]) -> None:
        """Each row is a word, then the words before and after it that show it is not meant."""
        self._cuts: dict[str, list[_Cut]] = defaultdict(list)
        for word, unless_after, unless_before in (map(fold, row) for row in swallowing):
            exceptions = tuple(unless_after.split()), tuple(unless_before.split())
            for offset in range(1, len(word)):
                self._cuts[word[offset - 1 : offset + 1]].append(_Cut(word, offset, *exceptions))
        self._numbers = tuple(sorted(map(fold, number_spellings()), key=len))
        self._digits = tuple(map(fold, number_spellings(1, 9)))
        self._number_at = re.compile(alternation(self._numbers)).match
        self._short_ten_at = re.compile(
            f"{alternation(short_tens().values())}([{JOINERS}]?){alternation(self._digits)}"
        ).match
        self._digits_and_tens = tuple(map(fold, number_spellings(1, 90)))
        # ដុល្លា and ដុល្លារ: the រ is the unit's, unless it begins the next word.
        units = set(unit_words())
        self._before_silent_ro = tuple(fold(word) for word in units if word + _RO in units)
        risky = alternation(number_spellings(1, 3))
        symbols = [each.name for each in all_units() if each.symbol] + [
            each.name for each in currencies()
        ]
        self._digit_and_unit_at = re.compile(
            risky + alternation({name[:3] for name in symbols})
        ).match
        self._amount_leads = folded_words("amount_leads")
        self._doubtful_endings = folded_words("doubtful_endings")

    def is_edge(self, line: str, at: int) -> bool:
        """Whether a token may begin or end at this position of a folded line."""
        left, right = line[at - 1], line[at]
        if left not in _LETTERS or right not in _LETTERS:
            return not ((left in JOINERS or right in JOINERS) and self._parts_digits(line, at))
        if self._is_inside_word(line, at) or (left in CONSONANTS and line[at - 2] in JOINERS):
            return False
        if line.endswith(self._numbers, 0, at) and (following := self._number_at(line, at)):
            return not self._continues_number(line, at, following.end())
        if right == _RO and line.endswith(self._before_silent_ro, 0, at):
            return _is_inside_syllable(line, at + 1) or not self.is_edge(line, at + 1)
        if short_ten := self._short_ten_at(line, at):
            return not short_ten[1] and _is_boundary(line, at)
        if self._digit_and_unit_at(line, at):
            return line.endswith(self._amount_leads, 0, at) or _is_boundary(line, at)
        return not line.endswith(self._doubtful_endings, 0, at) or _is_boundary(line, at)

    def _is_inside_word(self, line: str, at: int) -> bool:
        for word, offset, unless_after, unless_before in self._cuts.get(line[at - 1 : at + 1], ()):
            start = at - offset
            if start > 0 and line.startswith(word, start):
                end = start + len(word)
                if (
                    not _is_inside_syllable(line, start)
                    and not _is_inside_syllable(line, end)
                    and not line.endswith(unless_after, 0, start)
                    and not line.startswith(unless_before, end)
                ):
                    return True
        return False

    def _continues_number(self, line: str, at: int, end: int) -> bool:
        """Whether both number words that meet here are real. Half of such a run is a wrong number."""
        start = at - next(len(word) for word in self._numbers if line.endswith(word, 0, at))
        return not any(
            _is_inside_syllable(line, edge) or self._is_inside_word(line, edge)
            for edge in (start, end)
        ) and not (self._is_inside_word(line, start + 1) and self._is_inside_word(line, at - 1))

    def _parts_digits(self, line: str, at: int) -> bool:
        """ពីរ▁បី▁រយ is "two or three hundred", not a word and 300; nor is ដប់▁ពីរ a 10 and a word."""
        joiner = at if line[at] in JOINERS else at - 1
        if not (
            line.endswith(self._digits_and_tens, 0, joiner)
            and line.startswith(self._digits, joiner + 1)
        ):
            return False
        following = self._number_at(line, joiner + 1)
        return following is not None and self._continues_number(line, joiner, following.end())


def _is_inside_syllable(line: str, at: int) -> bool:
    return (
        line[at] in MARKS
        or line[at - 1] == COENG
        or (line[at + 1 : at + 2] or " ") in CLOSING_MARKS
    )


def _is_boundary(line: str, at: int) -> bool:
    before, after = line[max(at - WINDOW, 0) : at], line[at : at + WINDOW]
    return is_word_boundary(
        before[len(before.rstrip(KHMER_LETTERS)) :],
        after[: len(after) - len(after.lstrip(KHMER_LETTERS))],
    )


@cache
def word_guard() -> WordGuard:
    return WordGuard(rows("swallowing", 3))
