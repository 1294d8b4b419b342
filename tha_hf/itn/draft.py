"""The line as the grammar is to read it, and the way back to positions in the line as it came.

Rules mend a spelling, close a space, part two numbers or hide one by editing this copy. Only the
tokens found in it reach the result, so the text between them stays as it was typed.
"""

from bisect import bisect_left
from collections.abc import Iterable

from tha_hf.engine.rewrites import Flag, Rewrite
from tha_hf.itn.advice import Advice, Edit
from tha_hf.itn.runs import Run, find_runs


class Draft:
    __slots__ = ("_layers", "flags", "line", "runs", "tokens")

    def __init__(self, line: str, runs: list[Run]) -> None:
        self.line, self.runs = line, runs
        self.tokens: list[Rewrite] = []
        self.flags: list[Flag] = []
        # For each round of edits, (start, end) of each that moved text, then its end before.
        self._layers: list[list[tuple[int, int, int]]] = []

    def take(self, advice: Iterable[Advice]) -> None:
        """Follow advice about the present line. Only an edit has it cut into pieces again."""
        edits: list[Edit] = []
        for its_edits, flag in advice:
            edits += its_edits
            if flag:
                self.raise_flag(flag)
        if not edits:
            return
        parts: list[str] = []
        moves = []
        done = shift = 0
        for start, end, text in sorted(edits):
            if start >= done:
                parts += (self.line[done:start], text)
                if growth := len(text) - (end - start):
                    moves.append((start + shift, end + shift + growth, end))
                done, shift = end, shift + growth
        self.line = "".join(parts) + self.line[done:]
        self.runs = find_runs(self.line)
        if moves:
            self._layers.append(moves)

    def raise_flag(self, flag: Flag) -> None:
        self.flags.append(flag._replace(start=self.origin(flag.start), end=self.origin(flag.end)))

    def placed(self, tokens: list[Rewrite]) -> list[Rewrite]:
        """Tokens of the draft, at their places in the line as it came."""
        if not self._layers:
            return tokens
        origin = self.origin
        return [each._replace(start=origin(each.start), end=origin(each.end)) for each in tokens]

    def origin(self, at: int) -> int:
        for moves in reversed(self._layers):
            if earlier := bisect_left(moves, (at,)):
                _, end, old_end = moves[earlier - 1]
                at = old_end + max(at - end, 0)
        return at
