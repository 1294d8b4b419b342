"""The pieces of a line, and how the line's result is shared among them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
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


# A part of the result: its text, the first and last of the pieces that it comes from, its start and
# end in the line, and whether it is a token. Only a token comes from more than one piece.
Stretch = tuple[str, int, int, int, int, bool]


class Part(NamedTuple):
    """The text between two breaks."""

    reader: BaseNormalizer[Any]
    text: str
    offset: int
    # Of its pieces, unless it has them all.
    numbers: range | None = None
    # Its result, if that is settled.
    row: AnalysisRow | None = None


def stretches_in(
    part: Part, pieces: Pieces, row: AnalysisRow, reference: str | None = None
) -> list[Stretch]:
    """What the part's result has changed, in order."""
    _, text, offset, numbers, _ = part
    (result, _, tokens), starts, ends = row, pieces.starts, pieces.ends
    lowest, beyond = (numbers.start, numbers.stop) if numbers else (0, len(starts))
    found: list[Stretch] = []
    gaps = None
    last, done, output_done = lowest, 0, 0
    for _, _, output, start, end, output_start, output_end in tokens:
        following = bisect_left(starts, end + offset, lowest + 1, beyond) - 1
        first = bisect_right(ends, start + offset, lowest, following)
        if text[done:start] != (new := result[output_done:output_start]):
            gaps = gaps or _Gaps(part, pieces, reference)
            found += gaps.stretches(range(last, first + 1), slice(done, start), new, output_done)
        found.append((output, first, following, start + offset, end + offset, True))
        last, done, output_done = following, end, output_end
    if text[done:] != (new := result[output_done:]):
        gaps = gaps or _Gaps(part, pieces, reference)
        found += gaps.stretches(range(last, beyond), slice(done, len(text)), new, output_done)
    return found


def grouped(stretches: Iterable[Stretch], line: str, pieces: Pieces) -> list[list[Stretch]]:
    """The stretches of each piece, or of those that tokens tie together, and with them what has
    not changed in those pieces."""
    starts, ends = pieces.starts, pieces.ends
    groups: list[list[Stretch]] = []
    group: list[Stretch] = []
    last, done = -1, 0
    # One beyond the last piece closes the last group.
    for stretch in (*stretches, ("", len(starts), 0, 0, 0, False)):
        _, first, following, start, end, _ = stretch
        if first > last:
            if group and done < ends[last]:
                group.append((line[done : ends[last]], last, last, done, ends[last], False))
            if first == len(starts):
                break
            groups.append(group := [])
            done = starts[first]
        if done < start and (rest := line[done : min(start, ends[first])]):
            group.append((rest, first, first, done, done + len(rest), False))
        group.append(stretch)
        last, done = following, end if end > starts[following] else starts[following]
    return groups


class _Gaps:
    """The text between a part's tokens, where cleanup or an option has changed it."""

    def __init__(self, part: Part, pieces: Pieces, reference: str | None) -> None:
        self._part, self._reference = part, reference
        self._starts, self._ends = pieces.starts, pieces.ends

    def stretches(self, numbers: range, gap: slice, new: str, new_start: int) -> Iterator[Stretch]:
        changed = self._plain_changes(numbers, gap, new)
        if changed is None:
            changed = dict(self._traced_changes(numbers, gap, new, new_start))
        for number, text in changed.items():
            start, end = self._span(number, gap)
            yield text, number, number, start + self._part.offset, end + self._part.offset, False

    def _traced_changes(
        self, numbers: range, gap: slice, new: str, new_start: int
    ) -> Iterator[tuple[int, str]]:
        done, new_done, new_end = gap.start, new_start, new_start + len(new)
        for number in numbers:
            start, end = self._span(number, gap)
            # What was put in between two pieces that touch goes to the later one.
            since = new_done if start == done else self._traced.span_of(start, gap.stop)[0]
            until = new_end if end >= gap.stop else self._traced.span_of(0, end)[1]
            since = max(since, new_done)
            done, new_done = end, max(since, min(until, new_end))
            if (own := new[since - new_start : new_done - new_start]) != self._part.text[start:end]:
                yield number, own

    def _plain_changes(self, numbers: range, gap: slice, new: str) -> dict[int, str] | None:
        """The new texts of pieces, if all but the last were only cleaned. That needs no map."""
        from rapidfuzz.distance import Prefix

        reader, text, offset, *_ = self._part
        changed: dict[int, str] = {}
        done = gap.start
        while (old := text[done : gap.stop]) != new:
            at = done + Prefix.similarity(old, new)
            number = bisect_right(self._starts, at + offset) - 1
            if number not in numbers:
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
