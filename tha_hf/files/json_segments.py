"""Segments in JSON that adjoin in time, such as Whisper's and Lhotse's.

Each stays a record of its own, with its own columns. A token that runs over two is found here, and
settled for both before they are read.
"""

import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from operator import itemgetter
from typing import Any, NamedTuple

from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf.files import seams
from tha_hf.files.json_writing import Held, WordsAlone
from tha_hf.files.source import Record, Settings
from tha_hf.normalizers.analysis import AnalysisRow
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.passages import LONGEST_LINE, parts_of, with_options, wrapped_at
from tha_hf.normalizers.pieces import Pieces, Settled
from tha_hf.normalizers.tagged import parse_tagged, tag_token
from tha_hf.normalizers.timed_entries import breaks_in, times_of

# The keys that tell one recording or voice from another.
_VOICE_KEY = re.compile("recording|audio|video|wav|file|path|url|source|channel|speaker").search
_BETWEEN_SIBLINGS = re.compile(r"[\s,]*").fullmatch
_LETTERS = re.compile(f"[{KHMER_LETTERS}]").findall
_MOST_NOTES = 20


class _Segment(NamedTuple):
    """Its records. Words that do not say what its text says have one of their own."""

    text: Record
    words: Record | None

    @property
    def held(self) -> Held:
        held: Held = self.text.original
        return held

    @property
    def times(self) -> tuple[Any, Any]:
        row = self.held.row
        try:
            start, end = times_of(row)
            return start, start + row["duration"] if end is None and "duration" in row else end
        except (TypeError, ValueError):
            return None, None


def _is_segment(record: Record) -> bool:
    held = record.original
    return (
        isinstance(held, Held)
        and ("start" in held.row or "timestamp" in held.row or held.words is not None)
        and held.source is not None
        and bool(record.values)
        and isinstance(record.values[0], str)
    )


class _Span(NamedTuple):
    """A token's part in one record's text."""

    record: int
    start: int
    end: int
    text: str
    is_all: bool


class _Line:
    """The texts of records as one, joined as the lines of cues are."""

    def __init__(self, records: Sequence[Record]) -> None:
        self.text = ""
        # Of each record: the offset of its text, and where that begins and ends without spaces.
        self._places: list[tuple[int, int, int]] = []
        cuts = []
        for record in records:
            own, pieces = record.values[0], record.pieces
            joiner = wrapped_at(self.text, own.strip()) if self.text else ""
            self.text += " " if joiner is None else joiner
            start = len(self.text)
            self.text += own.strip()
            offset = start - (len(own) - len(own.lstrip()))
            self._places.append((offset, start, len(self.text)))
            cuts += [start] * (joiner is None)
            cuts += [offset + pieces.starts[each] for each in pieces.breaks] if pieces else []
        self.pieces = Pieces([0, *cuts], [*cuts, len(self.text)], range(1, len(cuts) + 1))
        self.pieces.is_word_spaced = any(
            each.pieces and each.pieces.is_word_spaced for each in records
        )

    def spans_of(self, start: int, end: int) -> list[_Span]:
        spans = []
        first = bisect_right(self._places, start, key=itemgetter(2))
        for number in range(first, bisect_left(self._places, end, key=itemgetter(1))):
            offset, begins, ends = self._places[number]
            since, until = max(start, begins), min(end, ends)
            is_all = (since, until) == (begins, ends)
            spans.append(
                _Span(number, since - offset, until - offset, self.text[since:until], is_all)
            )
        return spans


class Segments:
    def __init__(
        self, normalizer: BaseNormalizer[Any], settings: Settings, notes: list[str]
    ) -> None:
        # Each segment is held to the limit when it is read.
        self._reader = with_options(normalizer, max_length=sys.maxsize)
        self._settings, self._notes = settings, notes

    def settled(self, records: Iterable[Record]) -> Iterator[Record]:
        """The same records. Segments wait here for as long as a token could run on."""
        group: list[_Segment] = []
        words, length = None, 0
        for record in records:
            if isinstance(record.original, WordsAlone):
                words = record
                continue
            segment = _Segment(record, words) if _is_segment(record) else None
            if group and not (
                segment and length < LONGEST_LINE and self._goes_on(group[-1], segment)
            ):
                yield from self._records_of(group)
                group, length = [], 0
            if segment:
                group.append(segment)
                length += len(record.values[0])
            else:
                yield from (words, record) if words else (record,)
            words = None
        yield from self._records_of(group)

    def _goes_on(self, one: _Segment, other: _Segment) -> bool:
        return (
            self._adjoin(one, other)
            and self._have_one_voice(one.held, other.held)
            and seams.may_run_on(one.text.values[0].strip(), other.text.values[0].strip())
        )

    def _adjoin(self, one: _Segment, other: _Segment) -> bool:
        """Whisper's segments touch even where their words show a pause."""
        end, start, max_pause = one.times[1], other.times[0], self._settings.max_pause
        if (before := one.held.words) and (after := other.held.words):
            last, first = before.spoken[-1], after.spoken[0]
            if breaks_in([last, first], max_pause):
                return False
            if end is None or start is None:
                end, start = times_of(last)[1], times_of(first)[0]
        return end is not None and start is not None and seams.adjoin(end, start, max_pause)

    def _have_one_voice(self, one: Held, other: Held) -> bool:
        pairs = ((one.row[key], other.row.get(key)) for key in filter(_VOICE_KEY, one.row))
        return bool(_BETWEEN_SIBLINGS(other.before)) and all(
            own == others or None in (own, others) for own, others in pairs
        )

    def _records_of(self, group: list[_Segment]) -> Iterator[Record]:
        words = texts = self._with_seams([segment.text for segment in group])
        if any(segment.words for segment in group):
            words = self._with_seams([segment.words or segment.text for segment in group])
        for segment, of_words, of_text in zip(group, words, texts, strict=True):
            yield from (of_words, of_text) if segment.words else (of_text,)

    def _with_seams(self, records: list[Record]) -> list[Record]:
        if len(records) < 2:
            return records
        line = _Line(records)
        settled: list[list[Settled]] = [[] for _ in records]
        for part in parts_of(self._reader, line.text, line.pieces):
            try:
                row = part.reader.analysis_row(part.text)
            except ValueError:
                return records  # the segment that is at fault says so when it is read
            for number, (_, _, _, start, end, _, _) in enumerate(row[2]):
                spans = line.spans_of(start + part.offset, end + part.offset)
                if len(spans) > 1:
                    for span, own in zip(spans, self._rows(row, number, spans), strict=False):
                        settled[span.record].append(Settled(span.start, span.end, own))
        return list(map(_with_settled, records, settled))

    def _rows(
        self, row: AnalysisRow, number: int, spans: list[_Span]
    ) -> Sequence[AnalysisRow | None]:
        """What each segment gets of the row's token, unless they may as well be read apart."""
        kind, _, output, *_ = row[2][number]
        sources, separator = [span.text for span in spans], self._settings.separator
        # The words of a transcript must stay with their audio.
        needs = [span.is_all or separator is None for span in spans]
        if (shares := seams.shares(output, sources, needs, separator)) is None:
            self._note(sources)
            return [None] * len(spans)
        apart = "".join(self._reader.analysis_row(source)[0] for source in sources)
        if _LETTERS(apart) == _LETTERS(output):
            return []
        tokens = [token for token in parse_tagged(row[1]) if token[0] != "name"]
        tags = [tag_token(*tokens[number]), *[""] * len(spans)]
        return [
            (share, tag, [(kind, source, share, 0, len(source), 0, len(share))])
            for share, tag, source in zip(shares, tags, sources, strict=False)
        ]

    def _note(self, sources: list[str]) -> None:
        note = f"left {' | '.join(sources)!r:.80} in words, as it runs over segments"
        if len(self._notes) < _MOST_NOTES and note not in self._notes:
            self._notes.append(note)


def _with_settled(record: Record, settled: list[Settled]) -> Record:
    if not settled:
        return record
    pieces = copy(record.pieces) or Pieces((), (), ())
    pieces.settled = settled
    return record._replace(pieces=pieces)
