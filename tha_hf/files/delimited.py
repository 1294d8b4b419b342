"""Tables of delimited cells, with or without a header. Every cell is text."""

import codecs
import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any, BinaryIO, ClassVar, NamedTuple

from tha_hf.files import headers
from tha_hf.files.source import Place, Record, Result, Settings, TextSource
from tha_hf.text_input import TextInput

# What a spreadsheet would run as a formula, or change by taking it for a number.
_NOT_KEPT_AS_TEXT = re.compile(
    r"""[\s"]*[=+\-@＝＋－＠]|[\t\r]|0\d+$|\d{12,}$|\d+[-/:eE][-\d/:]+$"""
)
_LINE_BREAK = re.compile("\r\n?|\n")


class Row(NamedTuple):
    line: int
    cells: list[str]
    # As it stands in the file, without its line end.
    raw: str


class Delimited(TextSource):
    takes = ("column", "reference", "delimiter", "has_header", "for_spreadsheet")
    delimiters: ClassVar[str]

    def __init__(self, text: TextInput, settings: Settings) -> None:
        super().__init__(text, settings)
        self._titles: list[str] = []
        self._header: Row | None = None
        self._sources: list[int] = []

    @staticmethod
    @abstractmethod
    def first_rows(lines: Sequence[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
        """The rows as far as they can be made out, each after the number of lines above it."""

    @classmethod
    def dialect(cls, settings: Settings) -> headers.Dialect:
        return headers.Dialect(settings.delimiter or cls.delimiters, cls.first_rows)

    @abstractmethod
    def rows(self, lines: Iterable[str]) -> Iterator[Row]: ...

    @abstractmethod
    def joined(self, cells: list[str]) -> str: ...

    @abstractmethod
    def replaced(self, row: Row, index: int, result: str) -> str:
        """The row's own text, with one cell written over."""

    def is_blank(self, row: Row) -> bool:
        return not any(map(str.strip, row.cells))

    def records(self) -> Iterator[Record]:
        settings, lines = self.settings, self.lines()
        if not self.text.first_rows:
            if settings.has_header or any(map(str.strip, lines)):
                raise ValueError(
                    f"{self.place(1)}: the file is empty or begins with blank lines only"
                )
            return
        find = headers.find_header if settings.has_header else headers.find_delimiter
        start = self._start = find(self.text.head, self.dialect(settings), settings)
        above = islice(lines, start.skipped)
        self._titles = [line for line in above if line.strip(" \r\n" + start.delimiter)]
        if self._titles and not settings.replace:
            self.notes.append(f"left out {len(self._titles)} line(s) above the header")
        if start.delimiter == "|" and self.description == "CSV" and not settings.replace:
            self.notes.append("the output has commas; for a trainer that needs '|', pass --replace")
        width = 0
        for row in self.rows(lines):
            cells = row.cells
            if self.is_blank(row):
                continue
            if not self._sources:
                width, self._sources = len(cells), self._source_numbers(row)
                self.column = self._names(width)[self._sources[0]]
                if settings.has_header:
                    continue
            if not any(map(str.strip, cells)) and len(cells) != width:
                continue
            if len(cells) < width or any(map(str.strip, cells[width:])):
                raise ValueError(
                    f"{self.place(row.line)}: found {len(cells)} cells, "
                    f"but the first row has {width}. "
                    f"Is there a stray {start.delimiter!r}, quote or line break?"
                )
            del cells[width:]
            breaks = len(_LINE_BREAK.findall(" ".join(cells[: self._sources[0]])))
            values = tuple(cells[source] for source in self._sources)
            yield Record(self.place(row.line + breaks), values, row)

    def _names(self, width: int) -> list[str]:
        if self._header:
            return [cell.strip() for cell in self._header.cells]
        return [str(number + 1) for number in range(width)]

    def cells(self, record: Record) -> Mapping[str, Any]:
        cells = record.original.cells
        return dict(zip(self._names(len(cells)), cells, strict=True))

    def _source_numbers(self, first: Row) -> list[int]:
        settings, place, width = self.settings, self.place(first.line), len(first.cells)
        asked = {"--column": settings.text_columns} | (
            {"--reference": (settings.reference,)} if settings.reference else {}
        )
        if settings.has_header:
            self._header = first
            return [
                headers.column_number(self._names(width), names, place, settings, flag)
                for flag, names in asked.items()
            ]
        for flag, (number, *_) in asked.items():
            if not number.isdecimal() or not 1 <= int(number) <= width:
                raise ValueError(
                    f"{place}: with --no-header, {flag} must be a number from 1 to {width}"
                )
        return [int(number) - 1 for number, *_ in asked.values()]

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        results = chain(list(islice(results, 1)), results)  # reading a row finds the header
        if self.settings.replace:
            self._write_replaced(results, output)
        else:
            self._write_extended(results, columns, output)

    def _write_replaced(self, results: Iterator[Result], output: BinaryIO) -> None:
        for line in [*self._titles, *([self._header.raw] if self._header else [])]:
            output.write(line.rstrip("\r\n").encode() + b"\n")
        for record, (result, *_) in results:
            try:
                line = self.replaced(record.original, self._sources[0], result or "")
            except ValueError as error:
                raise ValueError(f"{record.place}: {error}") from error
            output.write(line.encode() + b"\n")

    def _write_extended(
        self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO
    ) -> None:
        added = {
            index: name
            for index, (name, kind) in enumerate(columns.items())
            if kind in ("text", "flags", "cer")
        }
        names = self._names(0)
        earlier = {number for number, name in enumerate(names) if name in added.values()}
        if not earlier.isdisjoint(self._sources):
            raise ValueError(
                f"{self.settings.name}: the output would overwrite the source column; "
                "pass another --prefix"
            )

        def write_row(old: list[str], new: Iterable[str], place: Place) -> None:
            cells = [*(cell for number, cell in enumerate(old) if number not in earlier), *new]
            if self.settings.for_spreadsheet:
                cells = ["'" + cell if _NOT_KEPT_AS_TEXT.match(cell) else cell for cell in cells]
            try:
                output.write(self.joined(cells).encode() + b"\n")
            except ValueError as error:
                raise ValueError(f"{place}: {error}") from error

        if self.settings.for_spreadsheet:
            output.write(codecs.BOM_UTF8)
        if self._header:
            write_row(names, added.values(), self.place(self._header.line))
        for record, cells in results:
            write_row(record.original.cells, (_as_text(cells[at]) for at in added), record.place)


def _as_text(cell: str | list[str] | float | None) -> str:
    return " ".join(cell) if isinstance(cell, list) else "" if cell is None else str(cell)
