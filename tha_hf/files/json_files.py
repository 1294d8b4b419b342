"""JSON Lines, such as NeMo and Lhotse manifests, and whole JSON documents, such as Whisper's."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, BinaryIO, NamedTuple

from tha_hf.files import json_spans
from tha_hf.files.json_fields import Fields, dotted
from tha_hf.files.source import RESULT_COLUMN, Place, Record, Result, TextSource
from tha_hf.text_input import BYTE_ORDER_MARK
from tha_hf.transforms.normalizing import TEXT_COLUMNS

LONGEST_DOCUMENT = 100_000_000
# How much of JSON Lines is searched for the text's field, in characters.
_SEARCHED = 2**18
_USUAL_KEY = re.compile(f'"(?:{"|".join(TEXT_COLUMNS)})"\\s*:')
_LHOTSE_EXTRAS = "custom"
_LHOTSE_REQUIRED = {"id", "recording_id", "start", "duration"}
_LHOTSE_FIELDS = {
    *_LHOTSE_REQUIRED,
    *("channel", "text", "language", "speaker", "gender", "alignment", _LHOTSE_EXTRAS),
}


class _Object(NamedTuple):
    """An object that holds a text. Without `found`, it is the whole of `source`."""

    row: Mapping[str, Any]
    source: str
    found: json_spans.Found | None = None
    # What is copied before it.
    before: str = ""


class _Json(TextSource):
    escapes_line_breaks = True

    def _choose_fields(self, fields: Fields, place: Place) -> None:
        path = self._path = fields.text_path(self.settings, place)
        reference = fields.reference_key(path, self.settings, place)
        self._keys = (path[-1],) if reference is None else (path[-1], reference)
        self.column = dotted(path)
        self._note_other_texts(fields)

    def _note_other_texts(self, fields: Fields) -> None:
        if others := fields.other_texts(self._path):
            self.notes.append(f"left {', '.join(others)} alone; --column reaches any one field")

    def _record(self, place: Place, held: _Object) -> Record:
        if self._keys[0] not in held.row:
            return Record(place, (ValueError(f"found no column named {self.column!r}"),), held)
        return Record(place, tuple(map(held.row.get, self._keys)), held)

    def _records_in(self, text: str, starts: Iterable[int], line: int) -> Iterator[Record]:
        """The texts in the values that begin at `starts`, and then what is left to copy."""
        done = counted = 0
        for start in starts:
            for found in json_spans.objects(text, start, self._path[:-1]):
                row = {member.key: member.value for member in found.members}
                if self._keys[0] not in row and len(self._path) > 1:
                    continue  # such as a supervision that has no transcript
                at = next(
                    (each.start for each in found.members if each.key == self._keys[0]), found.start
                )
                line, counted = line + text.count("\n", counted, at), at
                held = _Object(row, text, found, text[done : found.start])
                yield self._record(self.place(line), held)
                done = found.end
        yield Record(self.place(line), (), text[done:])

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        for record, cells in results:
            try:
                text = self._written(record.original, columns, cells) if cells else record.original
            except ValueError as error:
                raise ValueError(f"{record.place}: {error}") from error
            output.write(text.encode(errors="backslashreplace"))

    def _written(self, held: _Object, columns: dict[str, str], cells: Sequence[Any]) -> str:
        """The object's own text is kept, so that 1.10 stays 1.10."""
        added = dict(zip(columns, cells, strict=True))
        if self.settings.replace:
            added = {self._keys[0]: cells[0]} if self._keys[0] in held.row else {}
        elif not added.keys().isdisjoint(self._keys):
            raise ValueError("the output would overwrite the source column; pass another --prefix")
        is_within = not self.settings.replace and self._is_supervision(held.row)
        if not (held.found or is_within) and held.row and added.keys().isdisjoint(held.row):
            return f"{held.source[:-1].rstrip()}, {json.dumps(added, ensure_ascii=False)[1:]}\n"
        found = held.found or json_spans.object_at(held.source, 0)
        text = (
            json_spans.edited_within(held.source, found, _LHOTSE_EXTRAS, added)
            if is_within
            else json_spans.edited(held.source, found, added)
        )
        return held.before + text + ("" if held.found else "\n")

    def _is_supervision(self, row: Mapping[str, Any]) -> bool:
        """Lhotse passes a supervision's fields to a constructor, which refuses any new one."""
        if self._path[-2:-1] == ("supervisions",):
            return True
        return row.keys() >= _LHOTSE_REQUIRED and all(
            key in _LHOTSE_FIELDS or RESULT_COLUMN.fullmatch(key) for key in row
        )

    def cells(self, record: Record) -> Mapping[str, Any]:
        return {dotted((*self._path[:-1], key)): cell for key, cell in record.original.row.items()}

    def stored(self, record: Record, name: str) -> Any:
        row = record.original.row
        extras = row.get(_LHOTSE_EXTRAS)
        return (extras if isinstance(extras, dict) and name in extras else row).get(name)


class JsonLines(_Json):
    description = "JSON Lines"

    def records(self) -> Iterator[Record]:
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
            if not self.notes and len(_USUAL_KEY.findall(line)) > (self._keys[0] in row):
                self._note_other_texts(Fields([row]))
            if is_flat and not self.settings.replace:
                yield self._record(self.place(number), _Object(row, line))
            else:
                yield from self._records_in(line + "\n", [0], number)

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

    def records(self) -> Iterator[Record]:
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
        else:
            yield Record(self.place(1), (), text)


def _problem(error: Exception) -> str:
    if isinstance(error, json.JSONDecodeError):
        return f"{error.msg} at character {error.colno}"
    return str(error)
