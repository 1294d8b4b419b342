"""The known words as a tree of syllables, in flat arrays that need no parsing to load."""

from math import inf

from tha_hf.tables.format import Tables

# Floats add eighths exactly, so a cut does not depend on what else the line has.
COST_STEP = 1 / 8
ROOT = 0

# The node that each next syllable leads to.
Branches = dict[str, int]
_LEAF: Branches = {}


class WordTree(dict[int, Branches]):
    """The branches of each node, unpacked when first asked for: most lines need few of them.

    Nodes are numbered level by level, so those from `first[node]` to `first[node + 1]` are its
    children. `labels` has each node's syllable, and `steps` its cost, or 0 if no word ends there.
    """

    def __init__(self, tables: Tables) -> None:
        self._syllable = tables.header["syllables"].split(" ").__getitem__
        self._first, self._labels, self.steps = (
            tables.arrays[name] for name in ("first", "labels", "steps")
        )

    def __missing__(self, node: int) -> Branches:
        first, last = self._first[node], self._first[node + 1]
        syllables = map(self._syllable, self._labels[first:last])
        branches = self[node] = dict(zip(syllables, range(first, last), strict=True)) or _LEAF
        return branches

    def cost(self, syllables: list[str]) -> float:
        """Infinite, unless they make a word."""
        node = ROOT
        for syllable in syllables:
            if not (node := self[node].get(syllable, ROOT)):
                break
        return self.steps[node] * COST_STEP or inf

    def words(self, dearest: float) -> dict[str, float]:
        """The words that cost no more than this, with their costs, in alphabetical order."""
        texts, first = list(map(self._syllable, self._labels)), self._first
        for node in range(ROOT + 1, len(texts)):
            for child in range(first[node], first[node + 1]):
                texts[child] = texts[node] + texts[child]
        words = zip(texts, (steps * COST_STEP for steps in self.steps), strict=True)
        return dict(sorted(word for word in words if 0 < word[1] <= dearest))
