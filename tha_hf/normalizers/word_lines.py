"""Makes one line of a recognizer's words, by the way in which they mark a word's start."""

import re
from collections.abc import Collection, Sequence
from functools import cache
from itertools import chain, compress, count, pairwise
from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import COENG, KHMER_LETTERS, MARKS, SEPARATOR
from tha_grammars.wordlists import number_spellings
from tha_hf.khmer.words import month_names, quantity_words
from tha_hf.normalizers.pieces import Pieces

# Words average 5 characters. WhisperX cuts Khmer only at its spaces, into phrases of over 20.
_LONGEST_MEAN_ENTRY = 13
_SPACE_IN_SYLLABLE = re.compile(f" (?:[{MARKS}]|(?<={COENG} ))").search
_KHMER = re.compile(f"[{KHMER_LETTERS}]").match


class WordLine(Pieces):
    """Most lines have no token, so the words' places are found only when they are asked for. They
    leave out the spaces that a word has at its edges."""

    _places: tuple[list[int], list[int]] | None = None

    def __init__(self, words: list[str]) -> None:
        # What begins a word: a space, SentencePiece's ▁, or nothing if every entry is a word.
        self.lead = ""
        self._words, self._space, self.text = words, " ", " ".join(words)
        has_spaces = self.text.count(" ") >= len(words)
        if SEPARATOR in self.text and any(word.startswith(SEPARATOR) for word in words):
            self.lead = SEPARATOR
            self._touch(list(map(_with_space, words)))
        elif (has_spaces or "\n" in self.text) and list(map(str.strip, words)) != words:
            self.lead = " "
            self._touch(words)
        elif glued := _glued(words, self.text):
            spaced = [word + " " * (number not in glued) for number, word in enumerate(words[:-1])]
            self._touch([*spaced, words[-1]])
        self.is_word_spaced = not (self.lead or has_spaces or are_phrases(self.text, len(words)))

    def _touch(self, words: list[str]) -> None:
        """These have their spaces with them."""
        self._words, self._space, self.text = words, "", "".join(words)

    @property
    def starts(self) -> Sequence[int]:  # type: ignore[override]
        return (self._places or self._find_places())[0]

    @property
    def ends(self) -> Sequence[int]:  # type: ignore[override]
        return (self._places or self._find_places())[1]

    def _find_places(self) -> tuple[list[int], list[int]]:
        self._places = starts, ends = [], []
        at = 0
        if self._space:
            for word in self._words:
                starts.append(at)
                ends.append(at := at + len(word))
                at += 1
        else:
            for word in self._words:
                at += len(word)
                starts.append(start := at - len(word.lstrip()))
                ends.append(start + len(word.strip()))
        return starts, ends


def are_phrases(line: str, entries: int) -> bool:
    return len(line) > _LONGEST_MEAN_ENTRY * entries


def _glued(words: list[str], line: str) -> Collection[int]:
    """The numbers of the pieces that touch the next."""
    if words[0][0] in MARKS or (_SPACE_IN_SYLLABLE(line) and _split_a_syllable(words)):
        return _cut_anywhere(words)
    return () if _known().parts.isdisjoint(words) else _cut_in_known_words(words)


def _split_a_syllable(words: list[str]) -> bool:
    return any(one[-1] == COENG or other[0] in MARKS for one, other in pairwise(words))


def _with_space(piece: str) -> str:
    bare = piece.lstrip(SEPARATOR)
    return " " * (len(piece) - len(bare)) + bare


def _cut_anywhere(words: Sequence[str]) -> set[int]:
    """Where one piece splits a syllable, no edge in Khmer is a word's."""
    return {
        number
        for number in range(len(words) - 1)
        if _KHMER(words[number][-1:]) and _KHMER(words[number + 1])
    }


class _Known(NamedTuple):
    """The words that tokens are made of."""

    words: frozenset[str]
    # What a longer one of them begins with.
    beginnings: frozenset[str]
    # Their beginnings and ends that are no such words.
    parts: frozenset[str]


@cache
def _known() -> _Known:
    others = (word for name, word in vars(terms).items() if name.isupper())
    words = frozenset([*number_spellings(), *quantity_words(), *month_names(), *others])
    cuts = [(word[:at], word[at:]) for word in words for at in range(1, len(word))]
    return _Known(words, frozenset(head for head, _ in cuts), frozenset(chain(*cuts)) - words)


def _cut_in_known_words(words: Sequence[str]) -> set[int]:
    """ដុល្លា and រ are the pieces of "dollar"."""
    known, beginnings, _ = _known()
    glued: set[int] = set()
    for first in compress(count(), map(beginnings.__contains__, words)):
        joined, last = words[first], first
        while joined in beginnings and (last := last + 1) < len(words):
            joined += words[last]
            if joined in known and not known.issuperset(words[first : last + 1]):
                glued.update(range(first, last))
    return glued
