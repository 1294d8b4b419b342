"""The map of offsets: a text that knows where in the raw text each part of it comes from."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from operator import itemgetter

# (start, end, what is put in that span's place). An empty span inserts, and an empty text removes.
Edit = tuple[int, int, str]
# An edit's start and end before it was made, and then after.
Move = tuple[int, int, int, int]

_BEFORE, _AFTER = 0, 2
_STARTS = {half: itemgetter(half) for half in (_BEFORE, _AFTER)}


class Traced:
    """A text, and the moves that each stage made on the way to it from the raw text.

    A span that is carried across takes in the whole of each replacement that it overlaps, but
    nothing that was inserted or removed at its very edge.
    """

    __slots__ = ("hidden", "stages", "text")

    def __init__(
        self, text: str, stages: tuple[Sequence[Move], ...] = (), hidden: str = ""
    ) -> None:
        self.text = text
        # Only the stages that moved something.
        self.stages = stages
        # The protected characters, for which the text has `HIDDEN`. No edit may touch those.
        self.hidden = hidden

    def edited(self, edits: Iterable[Edit], *, by_letter: bool = False) -> "Traced":
        """After one more stage, whose edits count in this text, in order and without overlap.

        With `by_letter`, a replacement of the same length moves nothing, and may be cut into.
        """
        text, pieces, moves = self.text, [], []
        done = length = 0
        for start, end, replacement in edits:
            if not done <= start <= end:
                raise ValueError(f"an edit of {start} to {end} follows one that ends at {done}")
            pieces += [text[done:start], replacement]
            new_start = length + start - done
            done, length = end, new_start + len(replacement)
            if not by_letter or len(replacement) != end - start:
                moves.append((start, end, new_start, length))
        if not pieces:
            return self
        pieces.append(text[done:])
        return Traced("".join(pieces), (*self.stages, moves) if moves else self.stages, self.hidden)

    def then(self, later: "Traced") -> "Traced":
        """After the stages of `later`, whose raw text is this text."""
        return Traced(later.text, self.stages + later.stages, self.hidden)

    def raw_span(self, start: int, end: int) -> tuple[int, int]:
        """Where a span of this text comes from."""
        for moves in reversed(self.stages):
            start, end = _carried(start, end, moves, _AFTER, _BEFORE)
        return start, end

    def span_of(self, start: int, end: int) -> tuple[int, int]:
        """What a span of the raw text has become."""
        for moves in self.stages:
            start, end = _carried(start, end, moves, _BEFORE, _AFTER)
        return start, end


def _carried(start: int, end: int, moves: Sequence[Move], here: int, there: int) -> tuple[int, int]:
    """`here` and `there` are the halves of a move that the span is carried from and to."""
    move_start = _STARTS[here]
    if passed := bisect_right(moves, start, key=move_start):
        move = moves[passed - 1]
        beyond = start - move[here + 1]
        start = move[there] if beyond < 0 else move[there + 1] + beyond
    if passed := bisect_left(moves, end, key=move_start):
        move = moves[passed - 1]
        end = move[there + 1] + max(end - move[here + 1], 0)
    return min(start, end), end
