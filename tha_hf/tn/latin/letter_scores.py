"""The linear half of the model: how well each of a letter's pairs suits the letters round it."""

import re
from bisect import bisect_left
from functools import lru_cache
from string import ascii_lowercase
from typing import TypedDict

import numpy as np
from numpy.typing import NDArray

from tha_hf.tn.latin.stored import BYTE, LONG, SIGNED_BYTE, read_array

# Stands for what lies beyond the ends of the word.
EDGE = "#"

_NO_SUCH_PAIR = 10_000
_REACH = 4
_LETTERS = EDGE + "'" + ascii_lowercase
# A shape tells vowels from consonants, and e from other vowels, as it is often silent.
_SHAPES = EDGE + "CVe"
_SHAPE_OF = str.maketrans(dict.fromkeys("bcdfghjklmnpqrstvwxz'", "C") | dict.fromkeys("aiouy", "V"))
_LETTER_CODES, _SHAPE_CODES = (
    bytes.maketrans(each.encode(), bytes(range(len(each)))) for each in (_LETTERS, _SHAPES)
)
_VOWEL_GROUP = re.compile("[Ve]+")
_MOST_GROUPS_BEFORE = 2
_MOST_GROUPS_AFTER = 3

# What is known at a letter's place, in the order of `_facts`, and how many values each can have:
# the letters (L) and shapes (S) so far from it, the word's ends, and its groups of vowels.
_NEAR_LETTERS = range(-3, 4)
_NEAR_SHAPES = (-2, -1, 1, 2, 3, 4)
_FACTS = {
    **{f"L{at}": len(_LETTERS) for at in _NEAR_LETTERS},
    **dict.fromkeys(("first", "second", "last_but_one", "last"), len(_LETTERS)),
    **{f"S{at}": len(_SHAPES) for at in _NEAR_SHAPES},
    "groups_before": _MOST_GROUPS_BEFORE + 1,
    "groups_after": _MOST_GROUPS_AFTER + 1,
}
# A kind of feature is the letter itself, with these facts.
_KINDS = (
    "", "L-1", "L1", "L-1 L1", "L-2 L-1", "L1 L2",
    "L-2 L-1 L1", "L-1 L1 L2", "L1 L2 L3", "L-3 L-2 L-1",
    "S1 S2", "S1 S2 S3", "S1 S2 S3 S4", "S-2 S-1", "S-1 S1 S2", "S-2 S-1 S1 S2 S3",
    "L1 S2 S3", "L-1 S1 S2 S3", "L2", "L-2",
    "first second", "last_but_one last", "last", "groups_before groups_after",
)  # fmt: skip


def _numbering() -> tuple[NDArray[np.int64], NDArray[np.int64], int]:
    """A feature's facts are the digits of its number, and the kinds follow one another.
    These are each kind's place values, its first number, and how many features there can be."""
    place_values = np.zeros((len(_KINDS), len(_FACTS)), np.int64)
    firsts = [0]
    for row, kind in zip(place_values, _KINDS, strict=True):
        size = 1
        for fact in ("L0", *kind.split()):
            row[list(_FACTS).index(fact)] = size
            size *= _FACTS[fact]
        firsts.append(firsts[-1] + size)
    return place_values, np.array(firsts[:-1], np.int64)[:, None], firsts[-1]


_PLACE_VALUES, _FIRST_NUMBERS, _FEATURE_COUNT = _numbering()


def word_features(word: str) -> NDArray[np.int64]:
    """For each kind of feature, its number at each letter. The first kind is the letter alone."""
    facts = np.ndarray((len(_FACTS), len(word)), np.uint8, _facts(word))
    features: NDArray[np.int64] = _PLACE_VALUES.dot(facts) + _FIRST_NUMBERS
    return features


def _facts(word: str) -> bytes:
    """Each of `_FACTS` at each letter."""
    text, end = EDGE * _REACH + word + EDGE * _REACH, _REACH + len(word)
    letters = [text[_REACH + at : end + at] for at in _NEAR_LETTERS]
    letters += [each * len(word) for each in text[_REACH : _REACH + 2] + text[end - 2 : end]]
    shapes = _shape_facts(text.translate(_SHAPE_OF))
    return "".join(letters).encode().translate(_LETTER_CODES) + shapes


@lru_cache(4096)
def _shape_facts(shapes: str) -> bytes:
    """The facts that words of one shape share."""
    end = len(shapes) - _REACH
    near = "".join([shapes[_REACH + at : end + at] for at in _NEAR_SHAPES])
    groups = [group.start() for group in _VOWEL_GROUP.finditer(shapes)]
    befores = [bisect_left(groups, at) for at in range(_REACH, end)]
    return (
        near.encode().translate(_SHAPE_CODES)
        + bytes([min(before, _MOST_GROUPS_BEFORE) for before in befores])
        + bytes([min(len(groups) - before, _MOST_GROUPS_AFTER) for before in befores])
    )


class WeightData(TypedDict):
    """A sparse matrix, with a row for each feature and a column for each pair of its letter."""

    # Each letter's pairs, in the order of the columns.
    columns: dict[str, str]
    # From one row's feature to the next one's, and how many weights each row has.
    feature_steps: str
    row_lengths: str
    # The column and the value of each weight.
    weight_columns: str
    weights: str


class LetterScores:
    def __init__(self, data: WeightData) -> None:
        self._pairs = data["columns"]
        features = read_array(data["feature_steps"], LONG).cumsum()
        # Row 0 is empty, for the features that have no weights.
        rows = np.arange(1, len(features) + 1)
        self._rows = np.zeros(_FEATURE_COUNT, np.min_scalar_type(len(features)))
        self._rows[features] = rows
        self._columns = np.arange(max(map(len, self._pairs.values())))
        self._costs = np.zeros((len(features) + 1, len(self._columns)), np.int16)
        places = rows.repeat(read_array(data["row_lengths"], BYTE))
        weights = read_array(data["weights"], SIGNED_BYTE).astype(np.int16)
        self._costs[places, read_array(data["weight_columns"], BYTE)] = -weights
        for letter, pairs in self._pairs.items():
            self._costs[self._rows[_LETTERS.index(letter)], len(pairs) :] = _NO_SUCH_PAIR

    def likely_pairs(self, word: str, most: int, margin: int) -> list[list[tuple[int, str]]]:
        """For each letter, (cost, pair) for its best pairs, the very best first and at cost 0."""
        of_features = self._costs.take(self._rows.take(word_features(word)), axis=0)
        width = len(self._columns)
        # One number holds a cost and its column, so that they are sorted together.
        ranked = np.add.reduce(of_features, dtype=np.int16).astype(int) * width + self._columns
        ranked.sort()
        found = []
        for letter, best in zip(word, ranked[:, :most].tolist(), strict=True):
            pairs, least, likely = self._pairs[letter], best[0] // width, []
            for each in best:
                if (cost := each // width - least) >= margin:
                    break
                likely.append((cost, pairs[each % width]))
            found.append(likely)
        return found
