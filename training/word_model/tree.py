"""Lays the words out as the arrays that `WordTree` reads."""

from collections import Counter
from collections.abc import Mapping
from itertools import accumulate

from tha_hf.khmer.syllables import split_syllables
from tha_hf.khmer.word_tree import COST_STEP
from tha_hf.tables.format import Tables
from training.word_model.sources import CREDITS


def word_tree(costs: Mapping[str, float]) -> Tables:
    steps = {tuple(split_syllables(word)): round(cost / COST_STEP) for word, cost in costs.items()}
    beginnings = {word[:length] for word in steps for length in range(1, len(word) + 1)}
    nodes = [(), *sorted(beginnings, key=lambda node: (len(node), node))]
    children = Counter(node[:-1] for node in beginnings)
    labels = [node[-1] if node else "" for node in nodes]
    numbers = {syllable: number for number, syllable in enumerate(dict.fromkeys(labels))}
    return Tables(
        {"credits": CREDITS, "syllables": " ".join(numbers)},
        {
            "first": list(accumulate((children[node] for node in nodes), initial=1)),
            "labels": [numbers[label] for label in labels],
            "steps": [steps.get(node, 0) for node in nodes],
        },
    )
