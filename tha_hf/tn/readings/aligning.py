"""Aligns two texts in time that grows with their length, however unlike they are.

The best alignment takes their length times their distance. So long texts are first tied together
at phrases that each has once, and what lies between is aligned a window at a time.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterator
from math import isqrt
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

_WINDOW = 4000
_PHRASE_LENGTH = 24
_PHRASE_SPACING = 200


class Block(NamedTuple):
    """A stretch of what is said that is kept, replaced, dropped or added in what is heard."""

    said_start: int
    said_end: int
    heard_start: int
    heard_end: int


def aligned(said: str, heard: str) -> list[Block]:
    """Blocks that cover both texts, in order."""
    ties = _ties(said, heard) if _size(len(said), len(heard)) > _WINDOW else []
    blocks: list[Block] = []
    said_at = heard_at = 0
    for said_end, heard_end in [*ties, (len(said), len(heard))]:
        while said_at < said_end or heard_at < heard_end:
            blocks += _first_blocks(said, heard, Block(said_at, said_end, heard_at, heard_end))
            said_at, heard_at = blocks[-1].said_end, blocks[-1].heard_end
    return blocks


def _first_blocks(said: str, heard: str, rest: Block) -> Iterator[Block]:
    """Of a window, only the first half: its far end is forced together, rightly or not."""
    said_at, said_end, heard_at, heard_end = rest
    size = _size(said_end - said_at, heard_end - heard_at)
    if size > _WINDOW:
        said_end = said_at + (said_end - said_at) * _WINDOW // size
        heard_end = heard_at + (heard_end - heard_at) * _WINDOW // size
    said, heard = said[said_at:said_end], heard[heard_at:heard_end]
    for step in Levenshtein.opcodes(said, heard, score_hint=32):
        yield Block(
            said_at + step.src_start,
            said_at + step.src_end,
            heard_at + step.dest_start,
            heard_at + step.dest_end,
        )
        if size > _WINDOW and 2 * (step.src_end + step.dest_end) > len(said) + len(heard):
            return


def _size(said_length: int, heard_length: int) -> int:
    """The length of two equal texts that take as long to align."""
    return isqrt(said_length * heard_length)


def _ties(said: str, heard: str) -> list[tuple[int, int]]:
    """The places in both texts of phrases that each has once, and in the same order."""
    starts = range(0, len(said) - _PHRASE_LENGTH, _PHRASE_SPACING)
    in_said = _only_places(said, {said[at : at + _PHRASE_LENGTH] for at in starts})
    in_heard = _only_places(heard, in_said)
    # In the middle of a phrase, a tie parts no word from the error beside it.
    middle = _PHRASE_LENGTH // 2
    pairs = sorted((in_said[phrase] + middle, at + middle) for phrase, at in in_heard.items())
    return _longest_rising(pairs)


def _only_places(text: str, phrases: Collection[str]) -> dict[str, int]:
    places: dict[str, int | None] = {}
    for at in range(len(text)):
        if (phrase := text[at : at + _PHRASE_LENGTH]) in phrases:
            places[phrase] = None if phrase in places else at
    return {phrase: at for phrase, at in places.items() if at is not None}


def _longest_rising(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The most pairs whose second members rise too, by patience sorting."""
    lowest_ends: list[int] = []
    ranks = []
    for _, second in pairs:
        ranks.append(bisect_left(lowest_ends, second))
        lowest_ends[ranks[-1] : ranks[-1] + 1] = [second]
    chosen: list[tuple[int, int]] = []
    for pair, rank in zip(reversed(pairs), reversed(ranks), strict=True):
        if rank == len(lowest_ends) - len(chosen) - 1:
            chosen.append(pair)
    return chosen[::-1]
