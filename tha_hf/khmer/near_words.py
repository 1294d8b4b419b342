"""Finds the words that are one slip away from some letters."""

from collections import defaultdict
from collections.abc import Mapping
from math import inf

from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from tha_hf.khmer.slips import look_alikes, slip_cost

# A shorter word is one letter away from too many others, so only its look-alikes count.
SHORTEST = 4


class NearWords:
    """One slip leaves either a word's first half or its last whole, so words are filed by both."""

    def __init__(self, costs: Mapping[str, float]) -> None:
        self._costs = costs
        by_length = defaultdict(list)
        for word in costs:
            if len(word) >= SHORTEST:
                by_length[len(word)].append(word)
        # For each length of typed letters: the halves of the words that may be meant.
        self._halves: dict[int, list[tuple[slice, dict[str, list[str]]]]] = defaultdict(list)
        for length, words in by_length.items():
            for half in (slice(length // 2), slice(-((length - 1) // 2), None)):
                filed: dict[str, list[str]] = {}
                for word in words:
                    filed.setdefault(word[half], []).append(word)
                for typed_length in (length - 1, length, length + 1):
                    self._halves[typed_length].append((half, filed))

    def meant(self, typed: str) -> list[tuple[float, str]]:
        """Each word with the cost of meaning it and typing this, the cheapest first."""
        sharing: list[str] = []
        for half, filed in self._halves.get(len(typed), ()):
            sharing += filed.get(typed[half], ())
        near = look_alikes(typed)
        if sharing:
            for word, _, _ in extract(
                typed, sharing, scorer=OSA.distance, score_cutoff=1, limit=None
            ):
                near.append(word)
        if not near:
            return []
        costs = self._costs
        found = {(costs.get(word, inf) + slip_cost(typed, word), word) for word in near}
        return sorted(each for each in found if each[0] < inf)
