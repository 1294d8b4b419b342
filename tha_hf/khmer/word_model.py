"""The model of Khmer words: which exist, how common they are, and how they are spelled.

`training/word_model/` makes its data. A cost is a negative natural logarithm of a chance, so
costs add up: a common word costs 4 to 8, and a word that was only listed 16. Text must have been
cleaned. Coeng ដ and coeng ត match each other.
"""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from math import inf
from operator import add
from typing import NamedTuple, TypedDict

from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf.khmer.model_files import DATA, unpacked
from tha_hf.khmer.syllables import fold_coeng, split_syllables

MODEL_FILE = DATA / "words.json.gz"

# In a cut, the cost of a syllable that is in no word. No word is as dear.
STRAY_SYLLABLE = 20.0
# That the next word is in no list, before its letters are paid for.
_NEW_WORD = 6.0
_WORD_EDGE = "#"

# The words of one first syllable: the cost of each by the rest of its letters. The beginnings of
# words are there too, at an infinite cost, so that a search knows where to stop.
Endings = dict[str, float]
# Floats add eighths exactly, so a cut does not depend on what else the line has.
COST_STEP = 1 / 8


class ModelData(TypedDict):
    """Words have coeng ត for coeng ដ, except the values of `standard`."""

    credits: list[str]
    # For each first syllable: its endings joined by spaces, and for each a character whose code is
    # its cost in steps, or 0 for an infinite one.
    words: dict[str, tuple[str, str]]
    # Joined by spaces.
    names: str
    # The standard spelling of each variant, and of each word whose coeng ដ or ត is known.
    standard: dict[str, str]
    # The letters of names and loanwords: trigrams' costs, and those of backing off a context.
    letters: dict[str, float]
    backoffs: dict[str, float]


class Cut(NamedTuple):
    """The pieces of a run of letters. One that is no word is a single syllable."""

    words: list[str]
    cost: float


class WordModel:
    def __init__(self, data: ModelData) -> None:
        self._endings = _EndingsByFirst(data["words"])
        self._names = frozenset(data["names"].split())
        self._standard = data["standard"]
        self._letters = _LetterCosts(data["letters"], data["backoffs"])

    def __contains__(self, word: str) -> bool:
        """Whether it is a word or a name, in its standard spelling or a variant."""
        return self._listed_cost(word) < inf

    def is_name(self, word: str) -> bool:
        """Whether it is listed as the name of a person or place. It may be a word too."""
        return fold_coeng(word) in self._names

    def cost(self, word: str) -> float:
        """The cost of these letters as one word, known or not."""
        listed = self._listed_cost(word)
        return listed if listed < inf else self.new_word_cost(word)

    def new_word_cost(self, word: str) -> float:
        """The cost of these letters as a name or loanword that no list has."""
        letters = _WORD_EDGE + fold_coeng(word) + _WORD_EDGE
        trigrams = map(add, letters, map(add, letters[1:], letters[2:]))
        return sum(map(self._letters.__getitem__, trigrams), _NEW_WORD + self._letters[letters[:2]])

    def standard(self, word: str) -> str:
        """The dictionary's spelling of a word: សំរាប់ → សម្រាប់. Any other text stays."""
        return self._standard.get(fold_coeng(word), word)

    def standards(self, folded: Sequence[str]) -> list[tuple[int, str]]:
        """The index and standard spelling of each word that can be spelled in another way."""
        known = self._standard
        return [(at, known[word]) for at, word in enumerate(folded) if word in known]

    def variants(self) -> dict[str, str]:
        """Each variant's standard spelling, where they differ in more than coeng ដ and ត."""
        folded = ((word, fold_coeng(standard)) for word, standard in self._standard.items())
        return {word: standard for word, standard in folded if word != standard}

    def words(self, dearest: float) -> dict[str, float]:
        """The words that cost no more than this, with their costs."""
        return {
            first + rest: cost
            for first in self._endings.packed
            for rest, cost in self._endings.unpacked(first).items()
            if cost <= dearest
        }

    def cut(self, run: str) -> Cut:
        """The cheapest words that a run of Khmer letters is made of. Time is linear."""
        folded = fold_coeng(run)
        words, costs = self.pieces(folded)
        if folded != run:
            ends = accumulate(map(len, words))
            words = [run[end - len(word) : end] for word, end in zip(words, ends, strict=True)]
        return Cut(words, sum(costs))

    def pieces(self, folded: str) -> tuple[list[str], list[float]]:
        """The cheapest cut of text that has coeng ត for coeng ដ, and the cost of each piece.
        A gap between two runs of letters is one piece, and costs nothing."""
        syllables = split_syllables(folded)
        rest, ends = self._cheapest(syllables)
        pieces, costs, start = [], [], 0
        while end := ends[start]:
            cost = rest[start] - rest[end]
            pieces.append(piece := "".join(syllables[start:end]))
            costs.append(cost if cost < STRAY_SYLLABLE or piece[0] in KHMER_LETTERS else 0.0)
            start = end
        return pieces, costs

    def _cheapest(self, syllables: list[str]) -> tuple[list[float], list[int]]:
        """From each syllable to the end: the least cost, and where its first word ends."""
        count, first = len(syllables), self._endings.__getitem__
        ahead = [*syllables, _WORD_EDGE]
        rest, ends = [0.0] * (count + 1), [0] * (count + 1)
        for start in range(count - 1, -1, -1):
            end = best_end = start + 1
            best = STRAY_SYLLABLE + rest[end]
            cost_of, ending = first(ahead[start]).get, ""
            while (cost := cost_of(ending)) is not None:
                if (cost := cost + rest[end]) <= best:
                    best, best_end = cost, end
                ending += ahead[end]
                end += 1
            rest[start], ends[start] = best, best_end
        return rest, ends

    def _listed_cost(self, word: str) -> float:
        first, *others = split_syllables(fold_coeng(word)) or [_WORD_EDGE]
        return self._endings[first].get("".join(others), inf)


class _EndingsByFirst(dict[str, Endings]):
    """Unpacks a syllable's words when they are first asked for: most lines need few of them."""

    def __init__(self, packed: dict[str, tuple[str, str]]) -> None:
        self.packed = packed
        self._costs = {chr(steps): steps * COST_STEP or inf for steps in range(256)}

    def __missing__(self, first: str) -> Endings:
        if first not in self.packed:
            return {}
        endings = self[first] = self.unpacked(first)
        return endings

    def unpacked(self, first: str) -> Endings:
        endings, costs = self.packed[first]
        return dict(zip(endings.split(" "), map(self._costs.__getitem__, costs), strict=True))


class _LetterCosts(dict[str, float]):
    """The cost of an n-gram's last letter after the others. An unseen one backs off."""

    def __init__(self, costs: dict[str, float], backoffs: dict[str, float]) -> None:
        super().__init__(costs)
        self._backoffs = backoffs

    def __missing__(self, ngram: str) -> float:
        return self._backoffs.get(ngram[:-1], 0) + self[ngram[1:]] if ngram else STRAY_SYLLABLE


@cache
def word_model() -> WordModel:
    """The shipped model, which is loaded on the first call."""
    return WordModel(unpacked(MODEL_FILE))
