"""What one slip of the hand costs, on the scale of the word model's costs."""

import re
from collections.abc import Iterator
from functools import cache
from math import inf

from rapidfuzz.distance import Postfix, Prefix

from tha_grammars.alphabet import COENG, MARKS
from tha_hf.khmer.model_files import data_rows

LOOK_ALIKE = 3.0
# The slips that people make often cost no more than this.
COMMON_SLIP = 7.5
_BY_KIND = {"look_alike": LOOK_ALIKE, "shift": 6.0, "near": 6.5}
_OTHER_LETTER = 9.5
_SWAPPED = 7.5
_LOST_MARK = 6.5
_LOST_LETTER = 7.5
_TYPED_TWICE = 6.0
_EXTRA = 9.0
# It is often silent, so people both drop it and add it.
SILENT_LETTER, _LOST_SILENT, _EXTRA_SILENT = "រ", 6.0, 7.0
_OFTEN_LOST = (COENG, "\u17b6", "\u17cb", SILENT_LETTER)

_VOWELS = frozenset(map(chr, range(0x17B6, 0x17C6)))
_SHADES = ("\u17c9", "\u17ca", "\u17cb")


@cache
def _confused() -> dict[tuple[str, str], float]:
    costs = {}
    for kind, *pairs in data_rows("slips"):
        for one, other in (pair.split("/") for pair in pairs):
            costs[one, other] = costs[other, one] = _BY_KIND[kind]
    return costs


@cache
def _look_alikes() -> tuple[re.Pattern[str], dict[str, list[str]]]:
    others: dict[str, list[str]] = {}
    for (one, other), cost in _confused().items():
        if cost == LOOK_ALIKE:
            others.setdefault(one, []).append(other)
    return re.compile("|".join(others)), others


def look_alikes(typed: str) -> list[str]:
    """What looks the same as this text, and differs in one place."""
    pattern, others = _look_alikes()
    if not pattern.search(typed):
        return []
    return [
        typed[: found.start()] + other + typed[found.end() :]
        for found in pattern.finditer(typed)
        for other in others[found[0]]
    ]


def undone(typed: str) -> Iterator[tuple[int, str, float]]:
    """What the letters may have been before a common slip: its place, those letters, its cost."""
    for (wrong, right), cost in _confused().items():
        for found in re.finditer(wrong, typed) if wrong in typed else ():
            yield found.start(), typed[: found.start()] + right + typed[found.end() :], cost
    for at in range(1, len(typed) + 1):
        for lost in _OFTEN_LOST:
            meant = typed[:at] + lost + typed[at:]
            yield at, meant, slip_cost(typed, meant)


def is_by_ear(typed: str, meant: str) -> bool:
    """Whether the two differ as two writers' spellings of a foreign word do: in a vowel, in a
    letter that sounds much the same, or in a sign that only shades the sound."""
    _, wrong, right = _difference(typed, meant)
    is_vowel = bool(wrong and right) and wrong in _VOWELS and right in _VOWELS
    is_near = _confused().get((wrong, right), 0) > LOOK_ALIKE
    return is_vowel or is_near or wrong + right in _SHADES


def _difference(typed: str, meant: str) -> tuple[str, str, str]:
    """The letter before it, and what each has in its place."""
    start = Prefix.similarity(typed, meant)
    tail = Postfix.similarity(typed[start:], meant[start:])
    return (
        typed[start - 1 : start],
        typed[start : len(typed) - tail],
        meant[start : len(meant) - tail],
    )


def slip_cost(typed: str, meant: str) -> float:
    """The cost of typing one for the other, or infinity if that takes more than one slip."""
    if meant in look_alikes(typed):
        return LOOK_ALIKE
    before, wrong, right = _difference(typed, meant)
    if cost := _confused().get((wrong, right)):
        return cost
    match len(wrong), len(right):
        case 1, 1:
            return _OTHER_LETTER
        case 2, 2 if wrong == right[::-1]:
            return _SWAPPED
        case (0, 1) | (1, 0) if wrong + right == SILENT_LETTER and before != COENG:
            return _LOST_SILENT if right else _EXTRA_SILENT
        case 0, 1:
            return _LOST_MARK if right in MARKS else _LOST_LETTER
        case 1, 0:
            return _TYPED_TWICE if wrong == before else _EXTRA
    return inf
