"""The model of Khmer words: which exist, how common they are, and how they are spelled.

`training/word_model/` makes its data. A cost is a negative natural logarithm of a chance, so
costs add up: a common word costs 4 to 8, and a word that was only listed 16. Text must have been
cleaned. Coeng ដ and coeng ត match each other.
"""

import gzip
import json
import zlib
from functools import cache
from math import inf
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

from tha_hf.khmer.syllables import fold_coeng, split_syllables

DATA = Path(__file__).with_name("data")
MODEL_FILE = DATA / "words.json.gz"

# In a cut, the cost of a syllable that is in no word. No word is as dear.
STRAY_SYLLABLE = 20.0
# That the next word is in no list, before its letters are paid for.
_NEW_WORD = 5.0
WORD_EDGE = "#"
LETTER_ORDER = 3


class ModelData(TypedDict):
    """Lists of words are joined by spaces, and have coeng ត for coeng ដ."""

    credits: list[str]
    # The words of each cost.
    words: dict[str, str]
    # The first syllables of words, where they are no word themselves.
    beginnings: str
    names: str
    # The standard spelling of each variant, and of each word whose coeng ដ or ត is known.
    standard: dict[str, str]
    # The letters of names and loanwords: n-grams' costs, and those of backing off a context.
    letters: dict[str, float]
    backoffs: dict[str, float]


class Cut(NamedTuple):
    """The pieces of a run of letters. One that is no word is a single syllable."""

    words: list[str]
    cost: float


class WordModel:
    def __init__(self, data: ModelData) -> None:
        # A beginning costs infinity: the cut goes on from it, but never ends a word there.
        self._costs = dict.fromkeys(data["beginnings"].split(), inf)
        for cost, words in data["words"].items():
            self._costs.update(dict.fromkeys(words.split(), float(cost)))
        self._names = frozenset(data["names"].split())
        self._standard = data["standard"]
        self._letters, self._backoffs = data["letters"], data["backoffs"]

    def __contains__(self, word: str) -> bool:
        """Whether it is a word or a name, in its standard spelling or a variant."""
        return self._costs.get(fold_coeng(word), inf) < inf

    def is_name(self, word: str) -> bool:
        """Whether it is listed as the name of a person or place. It may be a word too."""
        return fold_coeng(word) in self._names

    def cost(self, word: str) -> float:
        """The cost of these letters as one word, known or not."""
        known = self._costs.get(fold_coeng(word), inf)
        return known if known < inf else self.new_word_cost(word)

    def new_word_cost(self, word: str) -> float:
        """The cost of these letters as a name or loanword that no list has."""
        letters = WORD_EDGE + fold_coeng(word) + WORD_EDGE
        total = _NEW_WORD
        for end in range(2, len(letters) + 1):
            ngram = letters[max(end - LETTER_ORDER, 0) : end]
            while ngram and ngram not in self._letters:
                total += self._backoffs.get(ngram[:-1], 0)
                ngram = ngram[1:]
            total += self._letters.get(ngram, STRAY_SYLLABLE)
        return total

    def standard(self, word: str) -> str:
        """The dictionary's spelling of a word: សំរាប់ → សម្រាប់. Any other text stays."""
        return self._standard.get(fold_coeng(word), word)

    def words(self, dearest: float) -> dict[str, float]:
        """The words that cost no more than this, with their costs."""
        return {word: cost for word, cost in self._costs.items() if cost <= dearest}

    def cut(self, run: str) -> Cut:
        """The cheapest words that a run of Khmer letters is made of. Time is linear."""
        folded = fold_coeng(run)
        syllables = split_syllables(folded)
        cost_of, count = self._costs.get, len(syllables)
        # From each syllable to the end of the run: the least cost, and where the first word ends.
        rest, ends = [0.0] * (count + 1), [0] * count
        for start in range(count - 1, -1, -1):
            word = syllables[start]
            end = best_end = start + 1
            best = STRAY_SYLLABLE + rest[end]
            while (cost := cost_of(word)) is not None:
                if cost + rest[end] < best:
                    best, best_end = cost + rest[end], end
                if end == count:
                    break
                word += syllables[end]
                end += 1
            rest[start], ends[start] = best, best_end
        if folded != run:
            syllables = split_syllables(run)
        words, start = [], 0
        while start < count:
            words.append("".join(syllables[start : ends[start]]))
            start = ends[start]
        return Cut(words, rest[0])


@cache
def word_model() -> WordModel:
    """The shipped model, which is loaded on the first call."""
    return WordModel(unpacked(MODEL_FILE))


def unpacked(path: Path) -> Any:
    try:
        return json.loads(gzip.decompress(path.read_bytes()))
    except (OSError, EOFError, ValueError, zlib.error) as error:
        # No ValueError, which on_error="null" would take for one row's fault.
        raise RuntimeError(f"cannot read {path} ({error}); reinstall tha_hf") from error
