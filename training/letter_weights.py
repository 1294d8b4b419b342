"""For each letter, a logistic regression from the features of its place to its pair."""

import random
from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from tha_hf.tn.latin.model import NAT, letter_features

_EPOCHS = 6
_BATCH = 64
_LEARNING_RATE = 0.15
_FIRST_SQUARES = 0.1
_LEAST_SEEN = 2
# Smaller weights change little, and would make up most of the model's size and time.
_LEAST_WEIGHT = 3

_Example = tuple[list[str], str]


def letter_weights(paths: Mapping[str, str], seed: int) -> dict[str, dict[str, int]]:
    """`paths` has the character of one pair for each letter of a word."""
    by_letter = defaultdict(list)
    for word, path in paths.items():
        for letter, features, pair in zip(word, letter_features(word), path, strict=True):
            by_letter[letter].append((features, pair))
    chance = random.Random(seed)
    weights = {}
    for letter in sorted(by_letter):
        weights |= _fit(by_letter[letter], chance)
    return weights


def _fit(examples: list[_Example], chance: random.Random) -> dict[str, dict[str, int]]:
    """By AdaGrad. A feature has weights only for the pairs that it was seen with."""
    letter_alone = examples[0][0][0]
    pairs = sorted({pair for _, pair in examples})
    seen = Counter(feature for features, _ in examples for feature in features)
    kept = [each for each in seen if seen[each] >= _LEAST_SEEN or each == letter_alone]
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
            pair: weight
            for pair, weight in zip(pairs, whole[row], strict=True)
            # The letter's own weights are also the list of its pairs.
            if abs(weight) >= _LEAST_WEIGHT or feature == letter_alone
        }
        for feature, row in row_of.items()
    }
    return {feature: each for feature, each in found.items() if each}
