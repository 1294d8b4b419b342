"""The line as the grammar is to read it, and the way back to positions in the line as it came.

Rules mend a spelling, close a space, part two numbers or hide one by editing this copy. Only the
tokens found in it reach the result, so the text between them stays as it was typed.
"""

from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

from tha_hf.engine.rewrites import Flag

# An obsolete letter: a word to the grammar's conditions, and a part of no token.
_HIDING = "\u17a4"


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Advice(NamedTuple):
    edits: tuple[Edit, ...] = ()
    flag: Flag | None = None


def inserting(at: int, text: str) -> tuple[Edit, ...]:
    return (Edit(at, at, text),)


def in_words(start: int, end: int) -> tuple[Edit, ...]:
    return (Edit(start, end, _HIDING * (end - start)),)


def hiding(flag: Flag) -> Advice:
    """Leave the flagged span in words."""
    return Advice(in_words(flag.start, flag.end), flag)


class Draft:
    __slots__ = ("_layers", "flags", "line")

    def __init__(self, line: str) -> None:
        self.line = line
        self.flags: list[Flag] = []
        # For each round of edits, (start, end) of each that moved text, then its end before.
        self._layers: list[list[tuple[int, int, int]]] = []

    def take(self, advice: Iterable[Advice]) -> bool:
        """Follow advice about the present line, and say whether that changed it."""
        edits: list[Edit] = []
        for its_edits, flag in advice:
            edits += its_edits
            if flag:
                self.raise_flag(flag)
        if not edits:
            return False
        pieces: list[str] = []
        moves = []
        done = shift = 0
        for start, end, text in sorted(edits):
            if start >= done:
                pieces += (self.line[done:start], text)
                if growth := len(text) - (end - start):
                    moves.append((start + shift, end + shift + growth, end))
                done, shift = end, shift + growth
        self.line = "".join(pieces) + self.line[done:]
        if moves:
            self._layers.append(moves)
        return True

    def raise_flag(self, flag: Flag) -> None:
        self.flags.append(Flag(flag.name, self.origin(flag.start), self.origin(flag.end)))

    def has_moved(self) -> bool:
        return bool(self._layers)

    def origin(self, at: int) -> int:
        for moves in reversed(self._layers):
            if earlier := bisect_left(moves, (at,)):
                _, end, old_end = moves[earlier - 1]
                at = old_end + max(at - end, 0)
        return at
