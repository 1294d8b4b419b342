"""The fewest edits between two texts, or two lists of words."""

from collections.abc import Sequence
from typing import cast

from rapidfuzz.distance import Levenshtein

from tha_hf.engine.offsets import Move, Traced

# With this guess at the distance, time grows with a text's length times its errors.
_FEW_ERRORS = 32


def edits(first: Sequence[str], second: Sequence[str]) -> list[tuple[str, int, int]]:
    """Each "replace", "insert" or "delete" of one item, with its place on both sides."""
    found = Levenshtein.editops(first, second, score_hint=_FEW_ERRORS).as_list()
    return cast("list[tuple[str, int, int]]", found)


def moves(first: Sequence[str], second: Sequence[str]) -> list[Move]:
    """The spans on both sides of each run of edits of one kind."""
    steps = Levenshtein.opcodes(first, second, score_hint=_FEW_ERRORS).as_list()
    return [step[1:] for step in steps if step[0] != "equal"]


def laid_against(first: str, second: str) -> Traced:
    """The second text, traced back to the first."""
    return Traced(second, () if first == second else (moves(first, second),))
