"""The model of Khmer words: which exist, how common they are, and how they are spelled.

`training/word_model/` makes its data. A cost is a negative natural logarithm of a chance, so
costs add up: a common word costs 4 to 8, and a word that was only listed 16. Text must have been
cleaned. Coeng ដ and coeng ត match each other.
"""

from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial
from itertools import accumulate
from math import inf
from operator import add
from typing import NamedTuple, TypedDict

from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf.khmer.model_files import DATA, read_tables, unpacked
from tha_hf.khmer.syllables import fold_coeng, split_syllables
from tha_hf.khmer.word_tree import WordTree
from tha_hf.tables.format import Tables

WORDS_FILE = DATA / "words.tables"
SPELLINGS_FILE = DATA / "spellings.json.gz"
LETTERS_FILE = DATA / "letters.json.gz"

# In a cut, the cost of a syllable that is in no word. No word is as dear.
STRAY_SYLLABLE = 20.0
# That the next word is in no list, before its letters are paid for.
_NEW_WORD = 6.0
_WORD_EDGE = "#"


class Spellings(TypedDict):
    """Words have coeng ត for coeng ដ, except the values of `standard`."""

    # Joined by spaces.
    names: str
    # The standard spelling of each variant, and of each word whose coeng ដ or ត is known.
    standard: dict[str, str]


class Letters(TypedDict):
    """The letters of names and loanwords: trigrams' costs, and those of backing off a context."""

    costs: dict[str, float]
    backoffs: dict[str, float]


class Cut(NamedTuple):
    """The pieces of a run of letters. One that is no word is a single syllable."""

    words: list[str]
    cost: float


class WordModel:
    """Most callers need only the words, so the other two parts are read on first use."""

    def __init__(
        self, words: Tables, spellings: Callable[[], Spellings], letters: Callable[[], Letters]
    ) -> None:
        self._tree = WordTree(words)
        self._spellings, self._read_letters = cache(spellings), letters

    @cached_property
    def _names(self) -> frozenset[str]:
        return frozenset(self._spellings()["names"].split())

    @cached_property
    def _standard(self) -> dict[str, str]:
        return self._spellings()["standard"]

    @cached_property
    def _letters(self) -> "_LetterCosts":
        return _LetterCosts(**self._read_letters())

    def __contains__(self, word: str) -> bool:
        """Whether it is a word or a name, in its standard spelling or a variant."""
        return self.listed_cost(word) < inf

    def is_name(self, word: str) -> bool:
        """Whether it is listed as the name of a person or place. It may be a word too."""
        return fold_coeng(word) in self._names

    def cost(self, word: str) -> float:
        """The cost of these letters as one word, known or not."""
        listed = self.listed_cost(word)
        return listed if listed < inf else self.new_word_cost(word)

    def listed_cost(self, word: str) -> float:
        """The cost of a known word, and infinity for any other letters."""
        return self._tree.cost(split_syllables(fold_coeng(word)))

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
        return self._tree.words(dearest)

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
        rest, ends = self._tree.cheapest(syllables, STRAY_SYLLABLE)
        pieces, costs, start = [], [], 0
        while end := ends[start]:
            cost = rest[start] - rest[end]
            pieces.append(piece := "".join(syllables[start:end]))
            costs.append(cost if cost < STRAY_SYLLABLE or piece[0] in KHMER_LETTERS else 0.0)
            start = end
        return pieces, costs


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
    return WordModel(
        read_tables(WORDS_FILE), partial(unpacked, SPELLINGS_FILE), partial(unpacked, LETTERS_FILE)
    )
