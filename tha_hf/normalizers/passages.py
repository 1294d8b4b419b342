"""Pieces of text that are read together, and whose results go back each to its place.

The pieces are timed words, or the lines of subtitles. They lie in one line, with or without
gaps between them.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from tha_grammars import flags
from tha_grammars.alphabet import KHMER_LETTERS, REPEAT_MARK, ZERO_WIDTH_SPACE, fold
from tha_grammars.wordlists import number_spellings
from tha_hf.engine.offsets import Traced
from tha_hf.khmer.words import Words
from tha_hf.normalizers.analysis import AnalysisRow, TokenRow
from tha_hf.normalizers.base import BaseNormalizer

# A line that is longer than this is cut at the next place that no token can cross, and at the
# latest when it is several times as long.
LONG_LINE = 10_000
LONGEST_LINE = 5 * LONG_LINE
# No token reaches further than this from its nearest number word, digit or Latin letter.
REACH = 30
_KHMER = re.compile(f"[{KHMER_LETTERS}]{{2}}").fullmatch
_NEEDS_READING = re.compile(rf"[\dA-Za-z{REPEAT_MARK}]")


class Pieces:
    """Where the pieces lie in their line."""

    # The numbers of the pieces before which the line is cut, so that no token crosses there.
    breaks: Sequence[int] = ()
    # Whether the spaces were put between the words to make a line of them.
    is_word_spaced = False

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


class Passage(NamedTuple):
    row: AnalysisRow
    flags: list[str]
    # All the stretches of each piece that changed, in order.
    stretches: list[Stretch]


@cache
def _number_words() -> Words:
    return Words(number_spellings())


def has_number_word(text: str) -> bool:
    return _number_words().occurs_in(fold(text))


def can_cut(before: str, after: str) -> bool:
    """Whether no token could have a part in both texts."""
    near = before[-REACH:] + after[:REACH]
    return not _NEEDS_READING.search(near) and not has_number_word(near)


def wrapped_at(before: str, after: str) -> str | None:
    """What a line break stands for; None if it parts two numbers. Khmer wraps without a space."""
    if before[-1:].isdigit() and after[:1].isdigit() and after[0] not in "0០":
        return None
    if before[-1:].isspace() or after[:1].isspace():
        return ""
    return ZERO_WIDTH_SPACE if _KHMER(before[-1:] + after[:1]) else " "


@lru_cache(8)
def _for_spaced_words(normalizer: BaseNormalizer[Any]) -> BaseNormalizer[Any]:
    """A line of two or three words does not show that it is word-spaced, but here it is known."""
    if getattr(normalizer.options, "segmented", True) is not None:
        return normalizer
    kind: Any = type(normalizer)
    spaced: BaseNormalizer[Any] = kind(**normalizer.changed_options(), segmented=True)
    return spaced


def _reader(normalizer: BaseNormalizer[Any], pieces: Pieces) -> BaseNormalizer[Any]:
    return _for_spaced_words(normalizer) if pieces.is_word_spaced else normalizer


def parts_of(normalizer: BaseNormalizer[Any], line: str, pieces: Pieces) -> list[Part]:
    reader = _reader(normalizer, pieces)
    if not pieces.breaks:
        return [Part(reader, line, 0)]
    cuts = [0, *(pieces.starts[number] for number in pieces.breaks), len(line)]
    numbers = pairwise([0, *pieces.breaks, len(pieces.starts)])
    return [
        Part(reader, line[start:end], start, range(*its_numbers))
        for (start, end), its_numbers in zip(pairwise(cuts), numbers, strict=True)
    ]


def stretches_of(normalizer: BaseNormalizer[Any], line: str, pieces: Pieces) -> list[Stretch]:
    """Those of `read_together`. Most lines have no break and no change, and need no more."""
    if pieces.breaks:
        return read_together(normalizer, line, pieces).stretches
    reader = _reader(normalizer, pieces)
    row = reader.analysis_row(line)
    if not row[2] and row[0] == line:
        return []
    return _Sharing(Part(reader, line, 0), pieces, row, None).stretches()


def read_together(
    normalizer: BaseNormalizer[Any],
    line: str,
    pieces: Pieces,
    reference: str | None = None,
    *,
    is_flagged: bool = False,
) -> Passage:
    rows: list[tuple[int, AnalysisRow]] = []
    raised: list[str] = []
    stretches: list[Stretch] = []
    for part in parts_of(normalizer, line, pieces):
        if is_flagged or reference is not None:
            row, names = part.reader.flagged_row(part.text, reference)
            raised = sorted({*raised, *names}, key=flags.ALL.index)
        else:
            row = part.reader.analysis_row(part.text)
        if rows and part.numbers and rows[-1][1][0][-1:].isdigit() and row[0][:1].isdigit():
            rows.append((part.offset, (" ", "", [])))  # two numbers never become one
            stretches.append(Stretch(" ", part.numbers[0], part.numbers[0]))
        rows.append((part.offset, row))
        if row[2] or row[0] != part.text:
            stretches += _Sharing(part, pieces, row, reference).stretches()
    return Passage(row if len(rows) == 1 else _joined(rows), raised, stretches)


def _joined(rows: list[tuple[int, AnalysisRow]]) -> AnalysisRow:
    tokens: list[TokenRow] = []
    length = 0
    for offset, (result, _, its_tokens) in rows:
        tokens += [
            (kind, source, output, start + offset, end + offset, first + length, last + length)
            for kind, source, output, start, end, first, last in its_tokens
        ]
        length += len(result)
    texts, tags, _ = zip(*(row for _, row in rows), strict=True)
    return "".join(texts), " ".join(filter(None, tags)), tokens


class _Sharing:
    """Shares a part's result among its pieces."""

    def __init__(self, part: Part, pieces: Pieces, row: AnalysisRow, reference: str | None) -> None:
        self._part, self._reference = part, reference
        self._starts, self._ends = pieces.starts, pieces.ends
        self._numbers = part.numbers or range(len(pieces.starts))
        self._result, _, self._tokens = row

    def stretches(self) -> list[Stretch]:
        _, text, offset, _ = self._part
        result, starts, ends = self._result, self._starts, self._ends
        lowest, beyond = self._numbers.start, self._numbers.stop
        found: list[Stretch] = []
        last, done, output_done = lowest - 1, 0, 0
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
            found += self._same_gap(last, beyond, done + offset, len(text) + offset)
        else:
            found += self._gap(
                last, beyond, slice(done, len(text)), slice(output_done, len(result))
            )
        return found

    def _same_gap(self, last: int, first: int, start: int, end: int) -> list[Stretch]:
        """Where it has not changed, only the pieces of the two tokens matter."""
        found, (_, text, offset, _) = [], self._part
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

        reader, text, offset, _ = self._part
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
