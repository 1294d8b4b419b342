"""The linear half of the model: how well each of a letter's pairs suits the letters round it."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from itertools import count, repeat, starmap
from operator import add
from typing import NamedTuple, TypedDict

import numpy as np

# Stands for what lies beyond the ends of the word.
EDGE = "#"

_NO_SUCH_PAIR = -10_000
_REACH = 4
# (letters before, letters after). The first is the letter alone.
_LETTER_WINDOWS = ((0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (1, 2), (0, 3), (3, 0))
_SHAPE_WINDOWS = ((0, 2), (0, 3), (0, 4), (2, 0), (1, 2), (2, 3))
# A shape tells vowels from consonants, and e from other vowels, as it is often silent.
_SHAPES = str.maketrans(dict.fromkeys("bcdfghjklmnpqrstvwxz'", "C") | dict.fromkeys("aiouy", "V"))
_VOWEL_GROUP = re.compile("[Ve]+")


class WeightData(TypedDict):
    """A sparse matrix, with a row for each feature and a column for each pair of its letter."""

    # The features of each kind. Rows count through them all.
    features: list[list[str]]
    # Each letter's pairs, in the order of the columns.
    columns: dict[str, str]
    # How many weights each row has; then the column and the value of each weight.
    row_lengths: list[int]
    weight_columns: list[int]
    weights: list[int]


def word_features(word: str) -> list[Iterable[str]]:
    """For each kind of feature, its value at each letter. Every value holds the letter itself."""
    text, length = EDGE * _REACH + word + EDGE * _REACH, len(word)
    shapes = _shape_features(text.translate(_SHAPES))
    grams = _ngrams(text, 4)

    def window(left: int, right: int) -> list[str]:
        return grams[left + right][_REACH - left : _REACH - left + length]

    return [
        *starmap(window, _LETTER_WINDOWS),
        *(map(add, word, each) for each in shapes.windows),
        map(add, window(0, 1), shapes.two_after_next),
        map(add, window(1, 0), shapes.next_three),
        map(add, word, text[_REACH + 2 :]),
        map(add, word, text[_REACH - 2 :]),
        *(map(add, word, repeat(end)) for end in (word[:2], word[-2:], word[-1])),
        map(add, word, shapes.vowel_groups),
    ]


def _ngrams(text: str, longest: int) -> list[list[str]]:
    """For each length, the n-gram that begins at each place."""
    grams = [list(text)]
    for length in range(1, longest):
        grams.append([*map(add, grams[-1], text[length:])])
    return grams


class _ShapeFeatures(NamedTuple):
    """The parts of each letter's features that words of one shape share."""

    windows: list[list[str]]
    two_after_next: list[str]
    next_three: list[str]
    # How many stand before the letter, and how many from it on.
    vowel_groups: list[str]


@lru_cache(4096)
def _shape_features(shapes: str) -> _ShapeFeatures:
    grams, length = _ngrams(shapes, 6), len(shapes) - 2 * _REACH

    def window(left: int, right: int) -> list[str]:
        return grams[left + right][_REACH - left : _REACH - left + length]

    groups = [group.start() for group in _VOWEL_GROUP.finditer(shapes)]
    befores = (bisect_left(groups, at) for at in range(_REACH, _REACH + length))
    return _ShapeFeatures(
        list(starmap(window, _SHAPE_WINDOWS)),
        window(-2, 3),
        window(-1, 3),
        [f"{min(before, 2)}{min(len(groups) - before, 3)}" for before in befores],
    )


class LetterScores:
    def __init__(self, data: WeightData) -> None:
        self._columns = data["columns"]
        rows = count()
        self._rows = [dict(zip(kind, rows, strict=False)) for kind in data["features"]]
        lengths = data["row_lengths"]
        self._unseen_row = len(lengths)
        width = max(map(len, self._columns.values()))
        self._weights = np.zeros((len(lengths) + 1, width), np.int16)
        weight_rows = np.repeat(np.arange(len(lengths)), lengths)
        self._weights[weight_rows, data["weight_columns"]] = data["weights"]
        for letter, row in self._rows[0].items():
            self._weights[row, len(self._columns[letter]) :] = _NO_SUCH_PAIR

    def likely_pairs(self, word: str, most: int, margin: int) -> list[list[tuple[int, str]]]:
        """For each letter, (cost, pair) for its best pairs, the very best first and at cost 0."""
        unseen = repeat(self._unseen_row)
        rows: list[int] = []
        for known, values in zip(self._rows, word_features(word), strict=True):
            rows += map(known.get, values, unseen)
        indices = np.frombuffer(array("q", rows), np.int64)
        weights = self._weights.take(indices, axis=0).reshape(len(self._rows), len(word), -1)
        scores = weights.sum(axis=0, dtype=np.int16)
        costs = scores.max(axis=1, keepdims=True) - scores
        places, columns = (costs < margin).nonzero()
        found: list[list[tuple[int, str]]] = [[] for _ in word]
        near = zip(costs[places, columns].tolist(), places.tolist(), columns.tolist(), strict=True)
        for cost, at, column in sorted(near):
            found[at].append((cost, self._columns[word[at]][column]))
        return [pairs[:most] for pairs in found]
