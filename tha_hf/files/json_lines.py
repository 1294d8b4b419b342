"""JSON Lines, such as NeMo manifests."""

import json
from collections.abc import Iterator
from typing import Any, BinaryIO

from tha_hf.decoding import text_lines
from tha_hf.files.source import Record, Result, Source


class JsonLines(Source):
    def records(self) -> Iterator[Record]:
        names = None
        for number, line in enumerate(text_lines(self.file, self.layout.name), 1):
            # Files that were joined with cat may have a byte-order mark on any line.
            if not (line := line.strip().removeprefix("\ufeff")):
                continue
            place = f"line {number}"
            row = self._parsed(line, place)
            names = names or self.layout.source_names(f", {place}", list(row))
            values = tuple(map(row.get, names))
            if names[0] not in row:
                values = (ValueError(f"found no column named {names[0]!r}"),)
            yield Record(place, values, (line, row))

    def _parsed(self, line: str, place: str) -> dict[str, Any]:
        try:
            row = json.loads(line)
        except (ValueError, RecursionError) as error:
            problem = (
                f"{error.msg} at character {error.colno}"
                if isinstance(error, json.JSONDecodeError)
                else error
            )
            raise ValueError(
                f"{self.layout.name}, {place}: not JSON ({problem}). "
                "Each line must be one JSON object."
            ) from error
        if not isinstance(row, dict):
            raise ValueError(
                f"{self.layout.name}, {place}: each line must be one JSON object, not {line!r:.40}"
            )
        return row

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        for record, cells in results:
            line, row = record.original
            added = dict(zip(columns, cells, strict=True))
            if row.keys().isdisjoint(added):
                # The line's own text is kept, so that 1.10 stays 1.10.
                line = f"{line[:-1].rstrip()}, {json.dumps(added, ensure_ascii=False)[1:]}"
            else:
                line = json.dumps(row | added, ensure_ascii=False)
            output.write(line.encode(errors="backslashreplace") + b"\n")

    def stored(self, record: Record, name: str) -> Any:
        return record.original[1].get(name)
