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
    CONSONANTS,
    JOINERS,
    KHMER_LETTERS,
    fold,
)
from tha_grammars.lexicon import unit_words
from tha_grammars.wordlists import number_spellings, number_words, rows, short_tens
from tha_hf.khmer.segmenter import WINDOW, is_inside_syllable, is_word_boundary
from tha_hf.khmer.words import alternation, folded_words

_LETTERS = frozenset(KHMER_LETTERS)
_RO = "រ"


class _Cut(NamedTuple):
    word: str
    offset: int
    # Whether the rest of the word, from the cut on, is a number word.
    before_number: bool
    unless_after: tuple[str, ...]
    unless_before: tuple[str, ...]


class WordGuard:
    def __init__(self, swallowing: Iterable[tuple[str, ...]]) -> None:
        """Each row is a word, then the words before and after it that show it is not meant."""
        openers = {*number_spellings(1, 9), *short_tens().values()}
        tens_ending = number_words()[30].removeprefix(short_tens()[30])
        self._going_on_at = re.compile(
            f"[{JOINERS}]?{alternation([tens_ending, *number_spellings(100)])}"
        ).match
        self._cuts: dict[str, list[_Cut]] = defaultdict(list)
        for word, unless_after, unless_before in (map(fold, row) for row in swallowing):
            exceptions = tuple(unless_after.split()), tuple(unless_before.split())
            for offset in range(1, len(word)):
                self._cuts[word[offset - 1 : offset + 1]].append(
                    _Cut(word, offset, word[offset:] in openers, *exceptions)
                )
        self._numbers = tuple(sorted(map(fold, number_spellings()), key=len))
        self._digits = tuple(map(fold, number_spellings(1, 9)))
        self._five, self._sevens = number_words()[5], tuple(number_spellings(7, 7)[1:])
        self._number_at = re.compile(alternation(self._numbers)).match
        self._short_ten_and_joiner_at = re.compile(
            f"{alternation(short_tens().values())}[{JOINERS}]{alternation(self._digits)}"
        ).match
        self._short_tens = tuple(short_tens().values())
        self._tens = tuple(map(fold, number_spellings(10, 90)))
        self._scales = tuple(map(fold, number_spellings(100)))
        # ដុល្លា and ដុល្លារ: the រ is the unit's, unless it begins the next word.
        units = set(unit_words())
        self._before_silent_ro = tuple(fold(word) for word in units if word + _RO in units)
        self._doubtful_endings = folded_words("doubtful_endings")

    def is_edge(self, line: str, at: int) -> bool:
        """Whether a token may begin or end at this position of a folded line."""
        left, right = line[at - 1], line[at]
        if left in JOINERS and line.startswith(self._short_tens, at):
            # Typists and segmenters cut names in two: ប៉ោយ▁ប៉ែត.
            before = line[max(at - WINDOW, 0) : at - 1]
            return not self._is_inside_word(before + line[at : at + WINDOW], len(before))
        if left not in _LETTERS or right not in _LETTERS:
            return not ((left in JOINERS or right in JOINERS) and self._parts_digits(line, at))
        if self._is_inside_word(line, at) or (left in CONSONANTS and line[at - 2] in JOINERS):
            return False
        following = self._number_at(line, at)
        if following and line.endswith(self._numbers, 0, at):
            # Half of a run of number words is a wrong number.
            return not self._is_real_pair(line, at, following.end())
        if line.startswith(self._sevens, at - len(self._five)):
            return False
        if right == _RO and line.endswith(self._before_silent_ro, 0, at):
            return is_inside_syllable(line, at + 1) or not self.is_edge(line, at + 1)
        # Where joiners mark the words, a short ten that ends one is no number: ស្នេហា▁មួយ.
        if self._short_ten_and_joiner_at(line, at):
            return False
        return (
            bool(following)
            or not line.endswith(self._doubtful_endings, 0, at)
            or _is_boundary(line, at)
        )

    def _is_inside_word(self, line: str, at: int) -> bool:
        for cut in self._cuts.get(line[at - 1 : at + 1], ()):
            start = at - cut.offset
            if start > 0 and line.startswith(cut.word, start) and self._is_meant(line, start, cut):
                return True
        return False

    def _is_meant(self, line: str, start: int, cut: _Cut) -> bool:
        """Whether letters that spell a listed word are that word."""
        end = start + len(cut.word)
        if is_inside_syllable(line, start) or is_inside_syllable(line, end):
            return False
        if line.endswith(cut.unless_after, 0, start) or line.startswith(cut.unless_before, end):
            return False
        if not cut.before_number:
            return True
        # There is no មហា in ក្រោមហាសិប, and no ក្របី in រោងចក្របីរយ.
        going_on = self._going_on_at(line, end)
        if going_on and not is_inside_syllable(line, going_on.end()):
            return False
        return (
            line[start - 1] not in _LETTERS
            or _is_boundary(line, start)
            or not _is_boundary(line, start + cut.offset)
        )

    def _parts_digits(self, line: str, at: int) -> bool:
        """A joiner does not part ដប់▁ពីរ, nor ពីរ▁បី▁រយ, which is "two or three hundred"."""
        joiner = at if line[at] in JOINERS else at - 1
        following = line.startswith(self._digits, joiner + 1) and self._number_at(line, joiner + 1)
        if not following or not self._is_real_pair(line, joiner, following.end()):
            return False
        if line.endswith(self._tens, 0, joiner):
            return not line.startswith(
                self._scales, following.end() + (line[following.end()] in JOINERS)
            )
        digit = max(
            (word for word in self._digits if line.endswith(word, 0, joiner)), key=len, default=""
        )
        start = joiner - len(digit)
        return bool(digit) and not line.endswith(
            self._numbers, 0, start - (line[start - 1] in JOINERS)
        )

    def _is_real_pair(self, line: str, at: int, end: int) -> bool:
        """Whether the number words that meet here are not parts of other words."""
        length = next((len(word) for word in self._numbers if line.endswith(word, 0, at)), 0)
        start = at - length
        return bool(length) and not (
            any(
                is_inside_syllable(line, edge) or self._is_inside_word(line, edge)
                for edge in (start, end)
            )
            or (self._is_inside_word(line, start + 1) and self._is_inside_word(line, at - 1))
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
