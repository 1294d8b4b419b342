"""Finds the words that are one slip away from some letters."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import inf

from rapidfuzz import process
from rapidfuzz.distance import OSA

from tha_hf.khmer.slips import LOOK_ALIKE, look_alikes, slip_cost

# A shorter word is one letter away from too many others, so only its look-alikes count.
SHORTEST = 4


class NearWords:
    """One slip leaves either a word's first half or its last whole, so words are filed by both."""

    def __init__(self, costs: Mapping[str, float]) -> None:
        self._costs = costs
        heads: defaultdict[int, dict[str, list[str]]] = defaultdict(dict)
        tails: defaultdict[int, dict[str, list[str]]] = defaultdict(dict)
        for word in costs:
            if (length := len(word)) >= SHORTEST:
                heads[length].setdefault(word[: length // 2], []).append(word)
                tails[length].setdefault(word[-((length - 1) // 2) :], []).append(word)
        self._halves = {length: (heads[length], tails[length]) for length in heads}

    def meant(self, typed: str) -> list[tuple[float, str]]:
        """Each word with the cost of meaning it and typing this, the cheapest first."""
        costs = self._costs
        found = {word: slip_cost(typed, word) for word in self._one_edit_away(typed)}
        found |= {word: LOOK_ALIKE for word in look_alikes(typed) if word in costs}
        return sorted((costs[word] + slip, word) for word, slip in found.items() if slip < inf)

    def _one_edit_away(self, typed: str) -> Iterator[str]:
        sharing: list[str] = []
        for length in range(len(typed) - 1, len(typed) + 2):
            if halves := self._halves.get(length):
                sharing += halves[0].get(typed[: length // 2], ())
                sharing += halves[1].get(typed[-((length - 1) // 2) :], ())
        near = process.extract(typed, sharing, scorer=OSA.distance, score_cutoff=1, limit=None)
        return (word for word, distance, _ in near if distance)
