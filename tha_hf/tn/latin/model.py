"""From a word's letters to the sounds that Khmer speakers give it.

Each letter takes one *pair*: itself with no, one or a few sounds. Two models share the choice.
A linear one scores a letter's pairs by the letters round it, and an n-gram scores each pair by
the pairs after it. `python -m training.latin_model` trains both.
"""

import gzip
import json
import re
import zlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypedDict

from tha_hf.tn.latin.alphabet import HEARD_E, unaccented
from tha_hf.tn.latin.syllables import shape

MODEL_FILE = Path(__file__).parent / "data" / "model.json.gz"
# Costs and weights are whole numbers, this many to one natural logarithm.
NAT = 20
ORDER = 5
# Stands for both ends of the word in an n-gram, where every pair is one character.
EDGE = "#"

_BEAM = 5
# A pair or a path that costs this much more than the best one is given up.
_PAIR_MARGIN = 4 * NAT
_PATH_MARGIN = 8 * NAT
_MOST_PAIRS = 4
# For a syllable that has no vowel or two, no consonant before it, or two after it.
_MISSHAPEN = 10 * NAT
_WHOLE_SYLLABLE = re.compile("C{1,3}VC?")
_SYLLABLE_END = re.compile("(?:C{0,3}V)?C?")

_REACH = 4
# (letters before, letters after)
_LETTER_WINDOWS = ((0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (1, 2), (0, 3), (3, 0))
_SHAPE_WINDOWS = ((0, 2), (0, 3), (0, 4), (2, 0), (1, 2), (2, 3))
# A shape tells vowels from consonants, and e from other vowels, as it is often silent.
_SHAPES = str.maketrans(dict.fromkeys("bcdfghjklmnpqrstvwxz'", "C") | dict.fromkeys("aiouy", "V"))
_VOWEL_GROUP = re.compile("[Ve]+")


class ModelData(TypedDict):
    credit: str
    # The character of each pair, with its letter and its sounds. A dot begins a syllable.
    pairs: dict[str, tuple[str, str]]
    # For each feature, the weights of the pairs that it was seen with.
    weights: dict[str, dict[str, int]]
    # N-grams run from the end of the word to its beginning.
    costs: dict[str, int]
    backoffs: dict[str, int]
    # The `word_digest` of each training word, and the sounds of those that the search misses.
    trained: list[int]
    corrections: dict[str, str]


class Guess(NamedTuple):
    cost: int
    # As the lexicon writes them: `k r oo m . w ɛɛ l`.
    sounds: str


def word_digest(word: str) -> int:
    return zlib.crc32(unaccented(word).encode())


def letter_features(word: str) -> Iterator[list[str]]:
    """For each letter, what the linear model knows of its place. The first is the letter alone."""
    text = EDGE * _REACH + word + EDGE * _REACH
    shapes = text.translate(_SHAPES)
    groups = [group.start() for group in _VOWEL_GROUP.finditer(shapes)]
    for at, letter in enumerate(word, _REACH):
        earlier = sum(start < at for start in groups)
        yield [
            *[f"{left}{text[at - left : at + right + 1]}" for left, right in _LETTER_WINDOWS],
            *[
                f"~{shapes[at - left : at]}[{letter}{shapes[at + 1 : at + right + 1]}"
                for left, right in _SHAPE_WINDOWS
            ],
            f">{text[at : at + 2]}{shapes[at + 2 : at + 4]}",
            f"<{text[at - 1 : at + 1]}{shapes[at + 1 : at + 4]}",
            f"+{letter}{text[at + 2]}",
            f"-{letter}{text[at - 2]}",
            f"^{letter}{word[:2]}",
            f"${letter}{word[-2:]}",
            f"!{letter}{word[-1]}",
            f"={letter}{min(earlier, 2)}{min(len(groups) - earlier, 3)}",
        ]


class SoundModel:
    """Words are in lower case, of the letters a to z, `HEARD_E` and the apostrophe."""

    def __init__(self, data: ModelData) -> None:
        self._sounds = {pair: sounds for pair, (_, sounds) in data["pairs"].items()}
        self._shapes = {pair: shape(sounds) for pair, sounds in self._sounds.items()} | {EDGE: "."}
        self._weights = data["weights"]
        self._costs = data["costs"]
        self._backoffs = data["backoffs"]
        self._trained = frozenset(data["trained"])
        self._corrections = data["corrections"]
        self._heard_e = [pair for pair, said in data["pairs"].items() if tuple(said) == ("e", "ee")]

    def knows(self, word: str) -> bool:
        """Whether the word was among the training words."""
        return word_digest(word) in self._trained

    def guesses(self, word: str) -> list[Guess]:
        """A few ways to say the word, the best first and at cost 0. The work is linear."""
        paths = self._search(word)
        found = {}
        if corrected := self._corrections.get(str(word_digest(word))):
            found[corrected] = 0
        for cost, path in paths:
            sounds = " ".join(self._sounds[pair] for pair in reversed(path.strip(EDGE)))
            found.setdefault(" ".join(sounds.split()), cost - paths[0][0])
        return [Guess(cost, sounds) for sounds, cost in found.items()]

    def _search(self, word: str) -> list[tuple[int, str]]:
        steps = [
            [(0, pair) for pair in self._heard_e]
            if letter == HEARD_E and self._heard_e
            else self._likely_pairs(features)
            for letter, features in zip(word, letter_features(unaccented(word)), strict=True)
        ]
        # (cost, pairs from the end of the word, shape of the syllable that is under way)
        paths = [(0, EDGE, "")]
        for pairs in [*reversed(steps), [(0, EDGE)]]:
            longer = []
            for cost, path, syllable in paths:
                context = path[1 - ORDER :]
                for own, pair in pairs:
                    fault, grown = _grown(self._shapes[pair] + syllable)
                    total = cost + own + fault + self._cost(context + pair)
                    longer.append((total, path + pair, grown))
            longer.sort()
            worst = longer[0][0] + _PATH_MARGIN
            paths = [each for each in longer[:_BEAM] if each[0] <= worst]
        return [(cost, path) for cost, path, _ in paths]

    def _likely_pairs(self, features: list[str]) -> list[tuple[int, str]]:
        scores = dict(self._weights[features[0]])
        for weights in filter(None, map(self._weights.get, features[1:])):
            for pair, weight in weights.items():
                scores[pair] += weight
        best = max(scores.values())
        near = [
            (best - score, pair) for pair, score in scores.items() if best - score < _PAIR_MARGIN
        ]
        return sorted(near)[:_MOST_PAIRS]

    def _cost(self, ngram: str) -> int:
        backed_off = 0
        while (cost := self._costs.get(ngram)) is None:
            backed_off += self._backoffs.get(ngram[:-1], 0)
            ngram = ngram[1:]
        return backed_off + cost


@cache
def _grown(shapes: str) -> tuple[int, str]:
    """What a syllable costs now that it has grown at its beginning, and what stays unfinished."""
    unfinished, *finished = shapes.split(".")
    faults = sum(not _WHOLE_SYLLABLE.fullmatch(syllable) for syllable in finished)
    if not _SYLLABLE_END.fullmatch(unfinished):
        faults, unfinished = faults + 1, "CV" if "V" in unfinished else "C"
    return faults * _MISSHAPEN, unfinished


@cache
def shipped_model() -> SoundModel:
    try:
        return SoundModel(json.loads(gzip.decompress(MODEL_FILE.read_bytes())))
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise RuntimeError(
            f"cannot read the model of Latin words, {MODEL_FILE} ({error}); reinstall tha_hf"
        ) from error
