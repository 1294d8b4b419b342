"""From a word's letters to the sounds that Khmer speakers give it.

Each letter takes one *pair*: itself with no, one or a few sounds. Two models share the choice.
A linear one scores a letter's pairs by the letters round it, and an n-gram scores each pair by
the pairs after it. `python -m training.latin_model` trains both.
"""

import re
import sys
import zlib
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple, TypedDict

from tha_hf.khmer.model_files import unpacked
from tha_hf.tn.latin.alphabet import HEARD_E, unaccented
from tha_hf.tn.latin.letter_scores import EDGE, LetterScores, WeightData
from tha_hf.tn.latin.stored import StoredCosts, read_costs
from tha_hf.tn.latin.syllables import shape

MODEL_FILE = Path(__file__).parent / "data" / "model.json.gz"
# Costs and weights are whole numbers, this many to one natural logarithm.
NAT = 20
# Of the n-gram, in which a pair is one character.
ORDER = 4

_BEAM = 5
# A pair or a path that costs this much more than the best one is given up.
_PAIR_MARGIN = 4 * NAT
_PATH_MARGIN = 7 * NAT
_MOST_PAIRS = 4
_MOST_REMEMBERED = 4096
# For a syllable that has no vowel or two, no consonant before it, or two after it.
_MISSHAPEN = 10 * NAT
_WHOLE_SYLLABLE = re.compile("C{1,3}VC?")
_SYLLABLE_ENDS = [start + coda for start in ("", "V", "CV", "CCV", "CCCV") for coda in ("", "C")]

# (cost, pairs from the end of the word, shape of the syllable that is under way, and the last
# pairs as far as they make a known n-gram: more of them would foretell nothing)
_Path = tuple[int, str, str, str]


class ModelData(TypedDict):
    credit: str
    # The character of each pair, with its letter and its sounds. A dot begins a syllable.
    pairs: dict[str, tuple[str, str]]
    letters: WeightData
    # N-grams run from the end of the word to its beginning.
    costs: StoredCosts
    backoffs: StoredCosts
    # The `word_digest` of each training word, and the sounds of those that the search misses.
    trained: list[int]
    corrections: dict[str, str]


class Guess(NamedTuple):
    cost: int
    # As the lexicon writes them: `k r oo m . w ɛɛ l`.
    sounds: str


def word_digest(word: str) -> int:
    return zlib.crc32(unaccented(word).encode())


class SoundModel:
    """Words are in lower case, of the letters a to z, `HEARD_E` and the apostrophe."""

    def __init__(self, data: ModelData) -> None:
        self._sounds = {pair: sounds for pair, (_, sounds) in data["pairs"].items()}
        shapes = {pair: shape(sounds) for pair, sounds in self._sounds.items()} | {EDGE: "."}
        self._growth = {pair: _growth(each) for pair, each in shapes.items()}
        self._letters = LetterScores(data["letters"])
        self._costs = read_costs(data["costs"])
        self._backoffs = read_costs(data["backoffs"])
        self._trained = frozenset(data["trained"])
        self._corrections = data["corrections"]
        self._heard_e = [
            (0, pair) for pair, said in data["pairs"].items() if tuple(said) == ("e", "ee")
        ]
        self._paths = lru_cache(_MOST_REMEMBERED)(self._search)

    def knows(self, word: str) -> bool:
        """Whether the word was among the training words."""
        return word_digest(word) in self._trained

    def guesses(self, word: str) -> Iterator[Guess]:
        """A few ways to say the word, the best first and at cost 0. The work is linear."""
        said = set()
        if corrected := self._corrections.get(str(word_digest(word))):
            said.add(corrected)
            yield Guess(0, corrected)
        paths = self._paths(word)
        for cost, path, _, _ in paths:
            sounds = " ".join(filter(None, map(self._sounds.get, reversed(path))))
            if sounds not in said:
                said.add(sounds)
                yield Guess(cost - paths[0][0], sounds)

    def _search(self, word: str) -> list[_Path]:
        """From the last letter to the first, since an ending decides much of what is before it."""
        likely = self._letters.likely_pairs(unaccented(word), _MOST_PAIRS, _PAIR_MARGIN)
        paths = [(0, EDGE, "", EDGE)]
        for letter, pairs in zip(reversed(word), reversed(likely), strict=True):
            paths = self._extended(paths, (letter == HEARD_E and self._heard_e) or pairs)
        return self._extended(paths, [(0, EDGE)])

    def _extended(self, paths: list[_Path], pairs: list[tuple[int, str]]) -> list[_Path]:
        """The best paths that are one pair longer. Both lists are in order of cost."""
        longer = []
        worst = sys.maxsize
        growth, costs, backoffs = self._growth, self._costs.get, self._backoffs.get
        for cost, path, syllable, context in paths:
            for own, pair in pairs:
                fault, grown = growth[pair][syllable]
                total, ngram = cost + own + fault, context + pair
                # No cost is below 0, so a path that is too dear already stays so.
                while total <= worst:
                    if (known := costs(ngram)) is not None:
                        total += known
                        break
                    total += backoffs(ngram[:-1], 0)
                    ngram = ngram[1:]
                if total <= worst:
                    longer.append((total, path + pair, grown, ngram[1 - ORDER :]))
                    if total + _PATH_MARGIN < worst:
                        worst = total + _PATH_MARGIN
            if len(longer) >= _BEAM:
                longer.sort()
                del longer[_BEAM:]
                worst = min(worst, longer[-1][0])
        longer.sort()
        while longer[-1][0] > worst:
            longer.pop()
        return longer


@cache
def _growth(added: str) -> dict[str, tuple[int, str]]:
    return {syllable: _grown(added + syllable) for syllable in _SYLLABLE_ENDS}


def _grown(shapes: str) -> tuple[int, str]:
    """What a syllable costs now that it has grown at its beginning, and what stays unfinished."""
    unfinished, *finished = shapes.split(".")
    faults = sum(not _WHOLE_SYLLABLE.fullmatch(syllable) for syllable in finished)
    if unfinished not in _SYLLABLE_ENDS:
        faults, unfinished = faults + 1, "CV" if "V" in unfinished else "C"
    return faults * _MISSHAPEN, unfinished


@cache
def shipped_model() -> SoundModel:
    return SoundModel(unpacked(MODEL_FILE))
