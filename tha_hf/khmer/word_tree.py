"""The known words as a tree of syllables, in flat arrays that are searched as they lie."""

from itertools import repeat
from math import inf

from tha_hf.engine.machines import as_text
from tha_hf.tables.format import Tables

# Floats add eighths exactly, so a cut does not depend on what else the line has.
COST_STEP = 1 / 8
_ROOT = 0
# The root's label, which no other node has.
_UNKNOWN = "\0"


class WordTree:
    """Nodes are numbered level by level, so those from `first[node]` to `first[node + 1]` are its
    children. `labels` has the number of each node's syllable, and `steps` its cost, or 0 if no
    word ends there. A syllable that begins words has the number of its node.
    """

    def __init__(self, tables: Tables) -> None:
        self._syllables: list[str] = tables.header["syllables"].split(" ")
        self._label_of = {each: chr(number) for number, each in enumerate(self._syllables)}.get
        self._labels = as_text(tables.arrays["labels"])
        self._first, self._steps = tables.arrays["first"], tables.arrays["steps"]

    def cost(self, syllables: list[str]) -> float:
        """Infinite, unless they make a word."""
        node, first = _ROOT, self._first
        for label in map(self._label_of, syllables, repeat(_UNKNOWN)):
            if (node := self._labels.find(label, first[node], first[node + 1])) < 0:
                return inf
        return self._steps[node] * COST_STEP or inf

    def cheapest(self, syllables: list[str], stray: float) -> tuple[list[float], list[int]]:
        """From each syllable to the end: the least cost of words, and where the first one ends.
        A syllable that is in no word costs `stray`."""
        count, first, steps_of, find = len(syllables), self._first, self._steps, self._labels.find
        labels = [*map(self._label_of, syllables, repeat(_UNKNOWN)), _UNKNOWN]
        rest, ends, beginnings = [0.0] * (count + 1), [0] * (count + 1), first[_ROOT + 1]
        for start in range(count - 1, -1, -1):
            end = best_end = start + 1
            best = stray + rest[end]
            if (node := ord(labels[start])) < beginnings:
                while node > _ROOT:
                    if (steps := steps_of[node]) and (
                        cost := steps * COST_STEP + rest[end]
                    ) <= best:
                        best, best_end = cost, end
                    node = find(labels[end], first[node], first[node + 1])
                    end += 1
            rest[start], ends[start] = best, best_end
        return rest, ends

    def words(self, dearest: float) -> dict[str, float]:
        """The words that cost no more than this, with their costs, in alphabetical order."""
        texts, first = [self._syllables[ord(label)] for label in self._labels], self._first
        for node in range(_ROOT + 1, len(texts)):
            for child in range(first[node], first[node + 1]):
                texts[child] = texts[node] + texts[child]
        words = zip(texts, (steps * COST_STEP for steps in self._steps), strict=True)
        return dict(sorted(word for word in words if 0 < word[1] <= dearest))
