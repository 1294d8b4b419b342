"""Groups any row of sounds into syllables that Khmer can say and write.

The sounds are those of Google's Khmer lexicon, where a dot parts two syllables.
"""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

GLOTTAL_STOP = "ʔ"
SONORANTS = frozenset(["ŋ", "ɲ", "n", "m", "j", "r", "l", "w"])
# Each is written with two consonants: ហ្វ, ហ្គ, ហ្ស.
FOREIGN = frozenset("fgz")

_VOWEL_LETTERS = "aɑeəɛiɨoɔu"
_VOWEL = re.compile(rf"(?<!\S)([{_VOWEL_LETTERS}]\S*)")
_BREAK = "."
_MOST_STACKED = 3
_MOST_REMEMBERED = 4096
# The vowel that is put into a cluster which cannot be said as it is.
_HELPING_VOWEL = "əə"


class Syllable(NamedTuple):
    onset: tuple[str, ...]
    vowel: str
    # One consonant, or none.
    coda: str = ""


def shape(sounds: str) -> str:
    """`k r oo m . w ɛɛ l` → `CCVC.CVC`"""
    return "".join(
        "V" if sound[0] in _VOWEL_LETTERS else sound if sound == _BREAK else "C"
        for sound in sounds.split()
    )


def syllables(sounds: str) -> list[Syllable]:
    """`f əə s t . l ii` → fəəs, lii. Sounds without a vowel give none."""
    # The consonants before, between and after the vowels, with each vowel between them.
    first, *rest = _VOWEL.split(sounds)
    if not rest:
        return []
    found: list[Syllable] = []
    onset = tuple(_consonants(first.split()))
    for vowel, between in zip(rest[:-2:2], rest[1:-2:2], strict=True):
        coda, next_onset = _coda_and_onset(between)
        found += _sayable(onset, vowel, coda)
        onset = next_onset
    return [*found, *_sayable(onset, rest[-2], _final(rest[-1].split()))]


@lru_cache(_MOST_REMEMBERED)
def _coda_and_onset(between: str) -> tuple[str, tuple[str, ...]]:
    coda, onset = _parted(between.split())
    return _final(coda), tuple(_consonants(onset))


def _parted(between: list[str]) -> tuple[list[str], list[str]]:
    """What closes the syllable before, and what opens the next."""
    if _BREAK in between[:-1]:
        cut = between.index(_BREAK)
        coda, onset = between[:cut], _consonants(between[cut:])
        # The s of Hudder.sfield cannot open a syllable there, but can close the one before.
        return (coda, onset) if _is_cluster(onset) else (coda + onset[:1], onset[1:])
    consonants = _consonants(between)
    cut = -2 if consonants[-1:] == ["r"] else -1
    return consonants[:cut], consonants[cut:]


def _consonants(sounds: list[str]) -> list[str]:
    said = [sound for sound in sounds if sound != _BREAK]
    return [sound for before, sound in pairwise(["", *said]) if sound != before]


def _final(sounds: list[str]) -> str:
    """A Khmer syllable ends in one consonant at most, and never in r."""
    return next((sound for sound in _consonants(sounds) if sound != "r"), "")


def _sayable(consonants: tuple[str, ...], vowel: str, coda: str) -> list[Syllable]:
    if len(consonants) == 1:
        return [Syllable(consonants, vowel, coda)]
    onset = [*(sound for sound in consonants[:-1] if sound != GLOTTAL_STOP), *consonants[-1:]]
    if onset == ["h", "w"]:
        onset = ["w"]
    helped = []
    while not _is_cluster(onset):
        helped.append(Syllable((onset.pop(0),), _HELPING_VOWEL))
    return [*helped, Syllable(tuple(onset) or (GLOTTAL_STOP,), vowel, coda)]


def _is_cluster(onset: list[str]) -> bool:
    """Whether the consonants can stand in one stack."""
    if len(onset) < 2:
        return True
    first, *under = onset
    if len(onset) == _MOST_STACKED:
        return first == "s" and under[0] not in SONORANTS | FOREIGN and under[1] in ("r", "l", "w")
    if first in ("h", "r", "n", "ŋ", "ɲ", "j"):
        return under == ["j"]
    if first in FOREIGN or first in ("w", "ɗ"):
        return under in (["j"], ["l"], ["r"])
    return len(onset) < _MOST_STACKED and under[0] not in FOREIGN
