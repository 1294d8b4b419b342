"""For each letter, a logistic regression from the features of its place to its pair."""

import random
from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from tha_hf.tn.latin.letter_scores import WeightData, word_features
from tha_hf.tn.latin.model import NAT
from tha_hf.tn.latin.stored import BYTE, LONG, SIGNED_BYTE, stored_array

_EPOCHS = 6
_BATCH = 64
_LEARNING_RATE = 0.15
_FIRST_SQUARES = 0.1
_LEAST_SEEN = 2
# The kind of feature that every letter must have a row for.
_LETTER_ALONE = 0
# Smaller weights change little, and would make up most of the model's size and time.
_LEAST_WEIGHT = 3

# Its number, as `word_features` gives it.
_Feature = int
_Example = tuple[list[_Feature], str]
# The weight in each column that has one.
_Row = dict[int, int]


def letter_weights(paths: Mapping[str, str], seed: int) -> WeightData:
    """`paths` has the character of one pair for each letter of a word."""
    by_letter = defaultdict(list)
    for word, path in paths.items():
        for letter, pair, features in zip(word, path, word_features(word).T.tolist(), strict=True):
            by_letter[letter].append((features, pair))
    chance = random.Random(seed)
    columns = {}
    rows: dict[_Feature, _Row] = {}
    for letter, examples in sorted(by_letter.items()):
        columns[letter] = "".join(sorted({pair for _, pair in examples}))
        rows |= _fit(examples, columns[letter], chance)
    features = sorted(rows)
    ordered = [rows[feature] for feature in features]
    return WeightData(
        columns=columns,
        feature_steps=stored_array(np.diff(features, prepend=0).tolist(), LONG),
        row_lengths=stored_array([len(row) for row in ordered], BYTE),
        weight_columns=stored_array([column for row in ordered for column in row], BYTE),
        weights=stored_array([weight for row in ordered for weight in row.values()], SIGNED_BYTE),
    )


def _fit(examples: list[_Example], pairs: str, chance: random.Random) -> dict[_Feature, _Row]:
    """By AdaGrad. A feature has weights only for the pairs that it was seen with."""
    seen = Counter(feature for features, _ in examples for feature in features)
    alone = examples[0][0][_LETTER_ALONE]
    kept = [each for each in seen if seen[each] >= _LEAST_SEEN or each == alone]
    row_of = {feature: row for row, feature in enumerate(kept)}
    rare_row = len(kept)
    rows = np.array([[row_of.get(each, rare_row) for each in features] for features, _ in examples])
    answers = np.array([pairs.index(pair) for _, pair in examples])

    weights = np.zeros((len(kept) + 1, len(pairs)))
    squares = np.full_like(weights, _FIRST_SQUARES)
    is_free = np.zeros_like(weights)
    is_free[rows, answers[:, None]] = 1
    is_free[rare_row] = 0
    order = list(range(len(examples)))
    for _ in range(_EPOCHS):
        chance.shuffle(order)
        for first in range(0, len(order), _BATCH):
            batch = order[first : first + _BATCH]
            scores = weights[rows[batch]].sum(axis=1)
            errors = np.exp(scores - scores.max(axis=1, keepdims=True))
            errors /= errors.sum(axis=1, keepdims=True)
            errors[np.arange(len(batch)), answers[batch]] -= 1
            touched, places = np.unique(rows[batch], return_inverse=True)
            slopes = np.zeros((len(touched), len(pairs)))
            np.add.at(slopes, places.reshape(len(batch), -1), errors[:, None, :])
            slopes *= is_free[touched]
            squares[touched] += slopes**2
            weights[touched] -= _LEARNING_RATE * slopes / np.sqrt(squares[touched])

    whole = np.rint(NAT * weights).astype(int).tolist()
    found = {
        feature: {
            at: weight for at, weight in enumerate(whole[row]) if abs(weight) >= _LEAST_WEIGHT
        }
        for feature, row in row_of.items()
    }
    return {each: row for each, row in found.items() if row or each == alone}
