"""Puts results into the JSON objects that their texts came from. All else keeps its spelling."""

import json
from collections.abc import Mapping, Sequence
from enum import Enum
from typing import Any, BinaryIO, NamedTuple

from tha_hf.files import json_spans
from tha_hf.files.json_words import WordList
from tha_hf.files.source import RESULT_COLUMN, Record, Settings

LHOTSE_EXTRAS = "custom"
_LHOTSE_REQUIRED = {"id", "recording_id", "start", "duration"}
_LHOTSE_FIELDS = {
    *_LHOTSE_REQUIRED,
    *("channel", "text", "language", "speaker", "gender", "alignment", LHOTSE_EXTRAS),
}
# WhisperX lists the words of all its segments again.
ALL_WORDS = "word_segments"


class Held(NamedTuple):
    """An object that holds a text."""

    row: Mapping[str, Any]
    # Its own JSON. A transcript has none, as its segments are written into it first.
    source: str | None
    before: str = ""
    after: str = ""
    words: WordList | None = None


class Mark(Enum):
    TRANSCRIPT_BEGINS = 1


class WordsAlone(NamedTuple):
    """Words that do not say what the text of the object after them says."""

    row: Mapping[str, Any]


class Writer:
    def __init__(
        self, output: BinaryIO, columns: dict[str, str], settings: Settings, path: Sequence[str]
    ) -> None:
        self._output, self._columns, self._settings, self._path = output, columns, settings, path
        self._prefix = next(iter(columns)).removesuffix("_text")
        # A transcript so far, and its words as they were and as they are now.
        self._transcript: list[str] | None = None
        self._old_words: list[Any] = []
        self._new_words: list[str] = []
        self._stretches_of_words: Sequence[Any] | None = None

    def write(self, record: Record, cells: Sequence[Any]) -> None:
        held = record.original
        if held is Mark.TRANSCRIPT_BEGINS:
            self._transcript, self._old_words, self._new_words = [], [], []
        elif isinstance(held, WordsAlone):
            self._stretches_of_words = cells[-1] or ()
        elif isinstance(held, Held):
            self._put(held.before + self._written(held, cells) + held.after)
        else:
            self._put(held)

    def _put(self, text: str) -> None:
        if self._transcript is None:
            self._output.write(text.encode(errors="backslashreplace"))
        else:
            self._transcript.append(text)

    def _written(self, held: Held, cells: Sequence[Any]) -> str:
        text = self._ended_transcript(held.row) if held.source is None else held.source
        if held.words:
            stretches, self._stretches_of_words = self._stretches_of_words, None
            name = None if self._settings.replace else f"{self._prefix}_words"
            text, items = held.words.written(
                text, stretches if stretches is not None else cells[-1] or (), name
            )
            if self._transcript is not None:
                self._old_words += held.words.items
                self._new_words += items
        return self._with_cells(text, held.row, cells) if cells else text

    def _ended_transcript(self, row: Mapping[str, Any]) -> str:
        text, self._transcript = "".join(self._transcript or ()), None
        if row.get(ALL_WORDS) != self._old_words:
            return text
        found = json_spans.object_at(text, 0)
        words = json_spans.Array.of(text, found, ALL_WORDS).holding(self._new_words)
        name = ALL_WORDS if self._settings.replace else f"{self._prefix}_{ALL_WORDS}"
        return json_spans.edited(text, found, {name: words})

    def _with_cells(self, text: str, row: Mapping[str, Any], cells: Sequence[Any]) -> str:
        if self._settings.replace:
            replaced = {self._path[-1]: cells[0]} if self._path[-1] in row else {}
            return json_spans.edited(text, json_spans.object_at(text, 0), replaced)
        added = dict(zip(self._columns, cells, strict=False))
        if self._is_supervision(row):
            return json_spans.edited_within(text, LHOTSE_EXTRAS, added)
        if row and "\n" not in text and added.keys().isdisjoint(row):  # needs no second parsing
            return f"{text[:-1].rstrip()}, {json.dumps(added, ensure_ascii=False)[1:]}"
        return json_spans.edited(text, json_spans.object_at(text, 0), added)

    def _is_supervision(self, row: Mapping[str, Any]) -> bool:
        """Lhotse passes a supervision's fields to a constructor, which refuses any new one."""
        if list(self._path[-2:-1]) == ["supervisions"]:
            return True
        return row.keys() >= _LHOTSE_REQUIRED and all(
            key in _LHOTSE_FIELDS or RESULT_COLUMN.fullmatch(key) for key in row
        )
