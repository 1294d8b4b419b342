"""The linear half of the model: how well each of a letter's pairs suits the letters round it."""

import re
from itertools import count, repeat
from typing import TypedDict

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


def word_features(word: str) -> list[list[str]]:
    """For each kind of feature, its value at each letter. Every value holds the letter itself."""
    text = EDGE * _REACH + word + EDGE * _REACH
    shapes = text.translate(_SHAPES)
    places = range(_REACH, _REACH + len(word))
    groups = [group.start() for group in _VOWEL_GROUP.finditer(shapes)]
    groups_before = [sum(start < at for start in groups) for at in places]
    return [
        *([text[at - left : at + right + 1] for at in places] for left, right in _LETTER_WINDOWS),
        *(
            [text[at] + shapes[at - left : at + right + 1] for at in places]
            for left, right in _SHAPE_WINDOWS
        ),
        [text[at : at + 2] + shapes[at + 2 : at + 4] for at in places],
        [text[at - 1 : at + 1] + shapes[at + 1 : at + 4] for at in places],
        [text[at] + text[at + 2] for at in places],
        [text[at] + text[at - 2] for at in places],
        *([letter + end for letter in word] for end in (word[:2], word[-2:], word[-1])),
        [
            f"{letter}{min(before, 2)}{min(len(groups) - before, 3)}"
            for letter, before in zip(word, groups_before, strict=True)
        ],
    ]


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
        weights = self._weights.take(rows, axis=0).reshape(len(self._rows), len(word), -1)
        scores = weights.sum(axis=0, dtype=np.int16)
        costs = scores.max(axis=1, keepdims=True) - scores
        places, columns = (costs < margin).nonzero()
        found: list[list[tuple[int, str]]] = [[] for _ in word]
        near = zip(costs[places, columns].tolist(), places.tolist(), columns.tolist(), strict=True)
        for cost, at, column in sorted(near):
            found[at].append((cost, self._columns[word[at]][column]))
        return [pairs[:most] for pairs in found]
