"""The known words as a tree of syllables, in flat arrays that need no parsing to load."""

from math import inf

from tha_hf.tables.format import Tables

# Floats add eighths exactly, so a cut does not depend on what else the line has.
COST_STEP = 1 / 8
ROOT = 0

# For each next syllable: the cost of the word that ends with it, or infinity, and its node.
Branches = dict[str, tuple[float, int]]
_LEAF: Branches = {}


class WordTree(dict[int, Branches]):
    """The branches of each node, unpacked when first asked for: most lines need few of them.

    Nodes are numbered level by level, so those from `first[node]` to `first[node + 1]` are its
    children. `labels` has each node's syllable, and `steps` its cost, or 0 if no word ends there.
    """

    def __init__(self, tables: Tables) -> None:
        self._syllable = tables.header["syllables"].split(" ").__getitem__
        self._cost = [steps * COST_STEP or inf for steps in range(256)].__getitem__
        self._first, self._labels, self._steps = (
            tables.arrays[name] for name in ("first", "labels", "steps")
        )

    def __missing__(self, node: int) -> Branches:
        first, last = self._first[node], self._first[node + 1]
        branches = _LEAF
        if first < last:
            costs = map(self._cost, self._steps[first:last])
            children = zip(costs, range(first, last), strict=True)
            syllables = map(self._syllable, self._labels[first:last])
            branches = dict(zip(syllables, children, strict=True))
        self[node] = branches
        return branches

    def cost(self, syllables: list[str]) -> float:
        """Infinite, unless they make a word."""
        cost, node = inf, ROOT
        for syllable in syllables:
            if not (branch := self[node].get(syllable)):
                return inf
            cost, node = branch
        return cost

    def words(self, dearest: float) -> dict[str, float]:
        """The words that cost no more than this, with their costs, in alphabetical order."""
        texts, first = list(map(self._syllable, self._labels)), self._first
        for node in range(ROOT + 1, len(texts)):
            for child in range(first[node], first[node + 1]):
                texts[child] = texts[node] + texts[child]
        costs = zip(texts, map(self._cost, self._steps), strict=True)
        return dict(sorted(word for word in costs if word[1] <= dearest))
