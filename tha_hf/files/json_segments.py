"""Segments in JSON that adjoin in time, such as Whisper's and Lhotse's.

Each stays a record of its own, with its own columns. A token that runs over two is settled for
both before they are read.
"""

import re
from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any, NamedTuple

from tha_hf.files import seams
from tha_hf.files.crossing_tokens import CrossingTokens, Text
from tha_hf.files.json_words import CHUNKS
from tha_hf.files.json_writing import Held, WordsAlone
from tha_hf.files.source import Record, Settings
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.passages import LONGEST_LINE
from tha_hf.normalizers.pieces import Pieces, Settled
from tha_hf.normalizers.timed_entries import breaks_in, times_of

# The keys that tell one recording or voice from another.
_VOICE_KEY = re.compile("recording|audio|video|wav|file|path|url|source|channel|speaker").search
_BETWEEN_SIBLINGS = re.compile(r"[\s,]*").fullmatch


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


class Segments:
    def __init__(
        self, normalizer: BaseNormalizer[Any], settings: Settings, notes: list[str]
    ) -> None:
        self._settings, self._seams = (
            settings,
            CrossingTokens(normalizer, settings.separator, notes),
        )

    def settled(self, records: Iterable[Record]) -> Iterator[Record]:
        """The same records. Segments wait here for as long as a token could run on."""
        group: list[_Segment] = []
        words, length = None, 0
        for record in map(self._with_chunks, records):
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
        texts = [Text(record.values[0], record.pieces) for record in records]
        return list(map(_with_settled, records, self._seams.settled(texts)))

    def _with_chunks(self, record: Record) -> Record:
        """A pipeline's chunks lie in one text, where the space before one may part a number."""
        held, pieces = record.original, record.pieces
        if not (pieces and isinstance(held, Held) and held.words):
            return record
        if held.words.path != (CHUNKS,) or self._settings.separator is not None:
            return record
        return _with_settled(record, self._seams.parted_by_spaces(record.values[0], pieces))


def _with_settled(record: Record, settled: list[Settled]) -> Record:
    if not settled:
        return record
    pieces = copy(record.pieces) or Pieces((), (), ())
    pieces.settled = [*pieces.settled, *settled]
    return record._replace(pieces=pieces)
