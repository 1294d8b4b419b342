"""JSON Lines, such as NeMo and Lhotse manifests, and whole JSON documents, such as Whisper's."""

import json
import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, BinaryIO

from tha_hf.files import json_spans
from tha_hf.files.json_fields import Fields, dotted
from tha_hf.files.json_segments import Segments
from tha_hf.files.json_words import WordList, may_have_words
from tha_hf.files.json_writing import ALL_WORDS, LHOTSE_EXTRAS, Held, Mark, WordsAlone, Writer
from tha_hf.files.source import Place, Record, Result, TextSource
from tha_hf.text_input import BYTE_ORDER_MARK
from tha_hf.transforms.normalizing import TEXT_COLUMNS

LONGEST_DOCUMENT = 100_000_000
# How much of JSON Lines is searched for the text's field, in characters.
_SEARCHED = 2**18
_USUAL_KEY = re.compile(f'"(?:{"|".join(TEXT_COLUMNS)})"\\s*:')
_SEGMENTS = "segments"


class _Json(TextSource):
    escapes_line_breaks = True
    _path: tuple[str, ...] = ()
    _keys: tuple[str, ...] = ()
    _has_unread_words = False

    def records(self) -> Iterator[Record]:
        settings = self.settings
        if not (settings.reads_words and settings.normalizer):
            return self._records()
        return Segments(settings.normalizer, settings, self.notes).settled(self._records())

    @abstractmethod
    def _records(self) -> Iterator[Record]: ...

    def _choose_fields(self, fields: Fields, place: Place) -> None:
        path = self._path = fields.text_path(self.settings, place)
        reference = fields.reference_key(path, self.settings, place)
        self._keys = (path[-1],) if reference is None else (path[-1], reference)
        self.column = dotted(path)
        if fields.is_timed_word(path):
            self.warning = (
                f"{self.column} reads each timed word alone, and never joins those of a number. "
                "Name the text that the words stand beside, or leave out --column."
            )
        # The other fields that could be the text, and those of them that were read too.
        self._others, self._read_too = fields.other_texts(path), set[str]()

    def _note_other_texts(self) -> None:
        if others := [name for name in self._others if name not in self._read_too]:
            self.notes.append(f"left {', '.join(others)} alone; --column reaches any one field")

    def _records_of(self, line: int, held: Held, *, needs_text: bool = True) -> Iterator[Record]:
        """Words are read in their text if they say the same, or else as a line of their own."""
        place, row = self.place(line), held.row
        values = tuple(map(row.get, self._keys))
        words = self._words_of(row) if may_have_words(row) else None
        pieces = None
        if words and isinstance(values[0], str) and words.timed.lie_in(values[0]):
            pieces = words.timed.pieces
        elif words:
            yield Record(place, (words.timed.text,), WordsAlone(row), words.timed.pieces)
        if self._keys[0] not in row:
            missing = ValueError(f"found no column named {self.column!r}")
            values = (missing,) if needs_text else ()
        yield Record(place, values, held._replace(words=words) if words else held, pieces)

    def _words_of(self, row: Mapping[str, Any]) -> WordList | None:
        try:
            return WordList.of(row, self.settings)
        except ValueError as error:
            if not self._has_unread_words:
                self.notes.append(f"left some timed words alone: {error}")
            self._has_unread_words = True
            return None

    def _is_transcript(self, found: json_spans.Found) -> bool:
        """Whisper's whole text stands above segments, which are read too if they have words."""
        segments = found.as_row().get(_SEGMENTS)
        is_chosen = self._path == (_SEGMENTS, "text") or (
            self._path == ("text",) and not self.settings.column
        )
        return (
            is_chosen
            and isinstance(segments, list)
            and any(
                words.timed.lie_in(str(segment.get("text")))
                for segment in segments
                if isinstance(segment, dict) and (words := self._words_of(segment))
            )
        )

    def _records_in(self, text: str, starts: Iterable[int], line: int) -> Iterator[Record]:
        """The texts in the values that begin at `starts`, and then what is left to copy."""
        cursor = _Cursor(text, line)
        may_be_timed = f'"{_SEGMENTS}"' in text and '"words"' in text
        for start in starts:
            root = (
                json_spans.object_at(text, start) if may_be_timed and text[start] == "{" else None
            )
            if root and self._is_transcript(root):
                yield from self._transcript_records(cursor, root)
            else:
                yield from self._object_records(cursor, start, self._path[:-1])
        yield Record(self.place(cursor.line), (), cursor.up_to(len(text)))

    def _object_records(
        self, cursor: "_Cursor", start: int, keys: Sequence[str]
    ) -> Iterator[Record]:
        for found in json_spans.objects(cursor.text, start, keys):
            row = found.as_row()
            if self._keys[0] not in row and keys and not may_have_words(row):
                continue  # such as a supervision that has no transcript
            at = next(
                (each.start for each in found.members if each.key == self._keys[0]), found.start
            )
            before = cursor.up_to(found.start)
            line = cursor.line + cursor.text.count("\n", found.start, at)
            yield from self._records_of(
                line, Held(row, cursor.up_to(found.end), before), needs_text=not keys
            )

    def _transcript_records(self, cursor: "_Cursor", root: json_spans.Found) -> Iterator[Record]:
        yield Record(self.place(cursor.line), (), cursor.up_to(root.start))
        line, row = cursor.line, root.as_row()
        yield Record(self.place(line), (), Mark.TRANSCRIPT_BEGINS)
        yield from self._object_records(cursor, root.start, [_SEGMENTS])
        yield Record(self.place(line), (), cursor.up_to(root.end))
        self._read_too.add(f"{_SEGMENTS}.text")
        own = row if self._path == ("text",) else {ALL_WORDS: row.get(ALL_WORDS)}
        yield from self._records_of(line, Held(own, None), needs_text=False)

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        writer = None
        for record, cells in results:
            # The path is known once a record has been read.
            writer = writer or self._writer(columns, output)
            try:
                writer.write(record, cells)
            except ValueError as error:
                raise ValueError(f"{record.place}: {error}") from error

    def _writer(self, columns: dict[str, str], output: BinaryIO) -> Writer:
        if not columns.keys().isdisjoint(self._keys):
            raise ValueError(
                f"{self.settings.name}: the output would overwrite the source column; "
                "pass another --prefix"
            )
        return Writer(output, columns, self.settings, self._path)

    def cells(self, record: Record) -> Mapping[str, Any]:
        return {dotted((*self._path[:-1], key)): cell for key, cell in record.original.row.items()}

    def stored(self, record: Record, name: str) -> Any:
        row = record.original.row
        extras = row.get(LHOTSE_EXTRAS)
        return (extras if isinstance(extras, dict) and name in extras else row).get(name)


class _Cursor:
    """How much of a text has been handed on, and the line that this ends in."""

    def __init__(self, text: str, line: int) -> None:
        self.text, self.line, self._done = text, line, 0

    def up_to(self, end: int) -> str:
        part, self._done = self.text[self._done : end], end
        self.line += part.count("\n")
        return part


class JsonLines(_Json):
    description = "JSON Lines"

    def _records(self) -> Iterator[Record]:
        rows = self._rows()
        first, length = [], 0
        for number, line, row in rows:
            first.append((number, line, row))
            length += len(line)
            if length > _SEARCHED or self._has_text(row):
                break
        if not first:
            return
        self._choose_fields(Fields(row for *_, row in first), self.place(first[0][0]))
        is_flat = len(self._path) == 1
        for number, line, row in chain(first, rows):
            if not self._others and len(_USUAL_KEY.findall(line)) > (self._keys[0] in row):
                self._others = Fields([row]).other_texts(self._path)
            if is_flat and _SEGMENTS not in row:
                yield from self._records_of(number, Held(row, line, after="\n"))
            else:
                yield from self._records_in(line + "\n", [0], number)
        self._note_other_texts()

    def _has_text(self, row: dict[str, Any]) -> bool:
        return any(name in row for name in self.settings.text_columns)

    def _rows(self) -> Iterator[tuple[int, str, dict[str, Any]]]:
        for number, line in enumerate(self.lines(), 1):
            # Files that were joined with cat may have a byte-order mark on any line.
            if not (line := line.strip().removeprefix(BYTE_ORDER_MARK)):
                continue
            try:
                row = json.loads(line)
            except (ValueError, RecursionError) as error:
                raise ValueError(
                    f"{self.place(number)}: not JSON ({_problem(error)}). "
                    "Each line must be one JSON object."
                ) from error
            if not isinstance(row, dict):
                raise ValueError(
                    f"{self.place(number)}: each line must be one JSON object, not {line!r:.40}"
                )
            yield number, line, row


class JsonDocument(_Json):
    description = "a JSON document"

    def _records(self) -> Iterator[Record]:
        if (text := self.text.whole(LONGEST_DOCUMENT)) is None:
            raise ValueError(
                f"{self.settings.name}: a JSON document is read whole, and this one is over the "
                f"limit of {LONGEST_DOCUMENT:,} characters. Save it as JSON Lines."
            )
        try:
            values = dict(json_spans.values(text))
            fields = Fields(values.values())
        except (ValueError, RecursionError) as error:
            place = self.place(getattr(error, "lineno", 1))
            raise ValueError(f"{place}: not JSON ({_problem(error)})") from error
        starts, has_content = list(values), any(values.values())
        del values
        if has_content:
            self._choose_fields(fields, self.place(1))
            yield from self._records_in(text, starts, 1)
            self._note_other_texts()
        else:
            yield Record(self.place(1), (), text)


def _problem(error: Exception) -> str:
    if isinstance(error, json.JSONDecodeError):
        return f"{error.msg} at character {error.colno}"
    return str(error)
