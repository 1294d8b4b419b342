"""The pieces of a line, and how the line's result is shared among them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from tha_hf.engine.offsets import Traced
from tha_hf.normalizers.analysis import AnalysisRow
from tha_hf.normalizers.base import BaseNormalizer


class Settled(NamedTuple):
    """A span of a line that is part of a token of a longer text."""

    start: int
    end: int
    # What it becomes, unless it stays words.
    row: AnalysisRow | None


class Pieces:
    """Where the pieces lie in their line."""

    # The numbers of the pieces before which the line is cut, so that no token crosses there.
    breaks: Sequence[int] = ()
    # Whether the spaces were put between the words to make a line of them.
    is_word_spaced = False
    settled: Sequence[Settled] = ()

    def __init__(self, starts: Sequence[int], ends: Sequence[int], breaks: Sequence[int]) -> None:
        self.starts, self.ends, self.breaks = starts, ends, breaks


class Stretch(NamedTuple):
    """A part of the result, and the pieces that it comes from. Only a token has more than one."""

    text: str
    first: int
    last: int
    # Of a token: what it rewrote in the line.
    source: slice | None = None


class Part(NamedTuple):
    """The text between two breaks."""

    reader: BaseNormalizer[Any]
    text: str
    offset: int
    # Of its pieces, unless it has them all.
    numbers: range | None = None
    # Its result, if that is settled.
    row: AnalysisRow | None = None


class Sharing:
    """Shares a part's result among its pieces."""

    def __init__(self, part: Part, pieces: Pieces, row: AnalysisRow, reference: str | None) -> None:
        self._part, self._reference = part, reference
        self._starts, self._ends = pieces.starts, pieces.ends
        self._numbers = part.numbers or range(len(pieces.starts))
        self._result, _, self._tokens = row
        # If so, other parts may change its first and last pieces, as a token beside it would.
        self._shares_pieces = bool(pieces.settled)

    def stretches(self) -> list[Stretch]:
        text, offset = self._part.text, self._part.offset
        result, starts, ends = self._result, self._starts, self._ends
        lowest, beyond = self._numbers.start, self._numbers.stop
        found: list[Stretch] = []
        last, final = (lowest, beyond - 1) if self._shares_pieces else (lowest - 1, beyond)
        done = output_done = 0
        for _, _, output, start, end, output_start, output_end in self._tokens:
            following = bisect_left(starts, end + offset, lowest + 1, beyond) - 1
            first = bisect_right(ends, start + offset, lowest, following)
            if text[done:start] == result[output_done:output_start]:
                found += self._same_gap(last, first, done + offset, start + offset)
            else:
                found += self._gap(
                    last, first, slice(done, start), slice(output_done, output_start)
                )
            found.append(Stretch(output, first, following, slice(start + offset, end + offset)))
            last, done, output_done = following, end, output_end
        if text[done:] == result[output_done:]:
            found += self._same_gap(last, final, done + offset, len(text) + offset)
        else:
            found += self._gap(last, final, slice(done, len(text)), slice(output_done, len(result)))
        return found

    def _same_gap(self, last: int, first: int, start: int, end: int) -> list[Stretch]:
        """Where it has not changed, only the pieces of the two tokens matter."""
        found, text, offset = [], self._part.text, self._part.offset
        if last >= self._numbers.start and start < self._ends[last]:
            since, until = max(self._starts[last], start), min(self._ends[last], end)
            if since < until:
                found.append(Stretch(text[since - offset : until - offset], last, last))
        if last < first < self._numbers.stop and self._starts[first] < end:
            since, until = max(self._starts[first], start), min(self._ends[first], end)
            if since < until:
                found.append(Stretch(text[since - offset : until - offset], first, first))
        return found

    def _gap(self, last: int, first: int, gap: slice, output: slice) -> Iterator[Stretch]:
        """The text between a token that ends in one piece and the next that begins in another."""
        text = self._part.text
        if (changed := self._plain_changes(gap, output)) is not None:
            for number in sorted({last, first, *changed}):
                if number in self._numbers:
                    start, end = self._span(number, gap)
                    if start < end:
                        yield Stretch(changed.get(number, text[start:end]), number, number)
            return
        done, output_done = gap.start, output.start
        for number in filter(self._numbers.__contains__, range(last, first + 1)):
            start, end = self._span(number, gap)
            # What was put in between two pieces that touch goes to the later one.
            since = output_done if start == done else self._traced.span_of(start, gap.stop)[0]
            until = output.stop if end >= gap.stop else self._traced.span_of(0, end)[1]
            since = max(since, output_done)
            done, output_done = end, max(since, min(until, output.stop))
            new = self._result[since:output_done]
            if new != text[start:end] or number in (last, first):
                yield Stretch(new, number, number)

    def _plain_changes(self, gap: slice, output: slice) -> dict[int, str] | None:
        """The new texts of pieces, if all but the last were only cleaned. That needs no map."""
        from rapidfuzz.distance import Prefix

        reader, text, offset, *_ = self._part
        changed: dict[int, str] = {}
        done, new = gap.start, self._result[output]
        while (old := text[done : gap.stop]) != new:
            at = done + Prefix.similarity(old, new)
            number = bisect_right(self._starts, at + offset) - 1
            if number not in self._numbers:
                return None
            start, end = self._span(number, gap)
            if at >= end:
                return None
            new, after = new[start - done :], text[end : gap.stop]
            if new.endswith(after):
                return changed | {number: new[: len(new) - len(after)]}
            own = reader.prepare(text[start:end]).text
            # Pieces that touch may be cleaned together.
            if own == text[start:end] or not new.startswith(own + " ") or after[0] != " ":
                return None
            changed[number], done, new = own, end, new[len(own) :]
        return changed

    def _span(self, number: int, gap: slice) -> tuple[int, int]:
        """Of the piece's part in the gap."""
        start = max(self._starts[number] - self._part.offset, gap.start)
        return start, max(min(self._ends[number] - self._part.offset, gap.stop), start)

    @cached_property
    def _traced(self) -> Traced:
        """Needed only where more than the tokens changed."""
        return self._part.reader.traced(self._part.text, self._reference).traced
