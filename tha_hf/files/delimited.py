"""CSV and TSV. Every cell is text, and a TSV has no quoting."""

import codecs
import csv
import io
import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import BinaryIO, ClassVar

from tha_hf.decoding import text_lines
from tha_hf.files import headers
from tha_hf.files.source import Layout, Record, Result, Source

_LINES_SEARCHED = 50
# Far above any real cell, so that an unclosed quote cannot swallow all memory.
_LONGEST_CELL = 2**25
# What a spreadsheet would run as a formula, or change by taking it for a number.
_NOT_KEPT_AS_TEXT = re.compile(
    r"""[\s"]*[=+\-@＝＋－＠]|[\t\r]|0\d+$|\d{12,}$|\d+[-/:eE][-\d/:]+$"""
)


class Delimited(Source):
    delimiters: ClassVar[str]
    split_line: ClassVar[headers.Splitter]

    def __init__(self, file: BinaryIO, layout: Layout) -> None:
        super().__init__(file, layout)
        self._header: list[str] | None = None
        self._sources: list[int] = []

    @abstractmethod
    def rows(self, lines: Iterable[str], start: headers.Start) -> Iterator[tuple[int, list[str]]]:
        """Each row, with the number of the line on which it begins."""

    @abstractmethod
    def line(self, cells: list[str]) -> str: ...

    def records(self) -> Iterator[Record]:
        layout = self.layout
        lines = text_lines(self.file, layout.name)
        first_lines = list(islice(lines, _LINES_SEARCHED))
        if not any(map(str.strip, first_lines)):
            if layout.has_header or any(map(str.strip, lines)):
                raise ValueError(
                    f"{layout.name}, line 1: the file is empty or begins with blank lines only"
                )
            return
        find = headers.find_header if layout.has_header else headers.find_delimiter
        start = find(
            first_lines, layout.delimiter or self.delimiters, type(self).split_line, layout
        )
        if titles := sum(
            bool(line.strip(" \r\n" + start.delimiter)) for line in first_lines[: start.skipped]
        ):
            self.notes.append(f"left out {titles} line(s) above the header")
        rows = self.rows(chain(first_lines[start.skipped :], lines), start)
        width = 0
        for number, cells in rows:
            place = f"line {number}"
            if not any(map(str.strip, cells)):
                continue
            if not self._sources:
                width, self._sources = len(cells), self._source_numbers(cells, place)
                if layout.has_header:
                    continue
            if len(cells) < width or any(map(str.strip, cells[width:])):
                raise ValueError(
                    f"{layout.name}, {place}: found {len(cells)} cells, "
                    f"but the first row has {width}. "
                    f"Is there a stray {start.delimiter!r}, quote or line break?"
                )
            yield Record(place, tuple(cells[source] for source in self._sources), cells[:width])

    def _source_numbers(self, cells: list[str], place: str) -> list[int]:
        layout = self.layout
        asked = {"--column": layout.text_columns} | (
            {"--reference": (layout.reference,)} if layout.reference else {}
        )
        if layout.has_header:
            header = self._header = [cell.strip() for cell in cells]
            return [
                headers.column_number(header, names, place, layout, flag)
                for flag, names in asked.items()
            ]
        for flag, (number, *_) in asked.items():
            if not number.isdecimal() or not 1 <= int(number) <= len(cells):
                raise ValueError(
                    f"{layout.name}, {place}: with --no-header, "
                    f"{flag} must be a number from 1 to {len(cells)}"
                )
        return [int(number) - 1 for number, *_ in asked.values()]

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        added = {
            index: name
            for index, (name, kind) in enumerate(columns.items())
            if kind in ("text", "flags")
        }
        first = list(islice(results, 1))  # reading the first row finds the header
        earlier = {
            number for number, name in enumerate(self._header or ()) if name in added.values()
        }

        if not earlier.isdisjoint(self._sources):
            raise ValueError(
                f"{self.layout.name}: the output would overwrite the source column; "
                "pass another --prefix"
            )

        def write_row(old: list[str], new: Iterable[str], place: str) -> None:
            cells = [*(cell for number, cell in enumerate(old) if number not in earlier), *new]
            if self.layout.for_spreadsheet:
                cells = ["'" + cell if _NOT_KEPT_AS_TEXT.match(cell) else cell for cell in cells]
            try:
                output.write(self.line(cells).encode())
            except ValueError as error:
                raise ValueError(f"{self.layout.name}, {place}: {error}") from error

        if self.layout.for_spreadsheet:
            output.write(codecs.BOM_UTF8)
        if self._header is not None:
            write_row(self._header, added.values(), "header")
        for record, cells in chain(first, results):
            new = (cells[index] or "" for index in added)
            write_row(
                record.original,
                (cell if isinstance(cell, str) else " ".join(cell) for cell in new),
                record.place,
            )


class Csv(Delimited):
    delimiters = ",;\t|"
    split_line = headers.split_csv_line

    def rows(self, lines: Iterable[str], start: headers.Start) -> Iterator[tuple[int, list[str]]]:
        csv.field_size_limit(_LONGEST_CELL)
        reader = csv.reader(
            lines, delimiter=start.delimiter, skipinitialspace=start.is_spaced, strict=True
        )
        number = start.skipped + 1
        try:
            for cells in reader:
                yield number, [re.sub("\r\n?", "\n", cell) for cell in cells]
                number = start.skipped + reader.line_num + 1
        except csv.Error as error:
            raise ValueError(
                f"{self.layout.name}, line {number}: "
                f"a quote in this row is not closed properly ({error}). "
                'Inside a quoted cell, write a quote as "".'
            ) from error

    def line(self, cells: list[str]) -> str:
        buffer = io.StringIO()
        csv.writer(buffer, lineterminator="\n").writerow(cells)
        return buffer.getvalue()


class Tsv(Delimited):
    delimiters = "\t"
    split_line = headers.split_tsv_line

    def rows(self, lines: Iterable[str], start: headers.Start) -> Iterator[tuple[int, list[str]]]:
        return enumerate(
            (headers.split_tsv_line(line, start.delimiter) for line in lines), start.skipped + 1
        )

    def line(self, cells: list[str]) -> str:
        if any("\t" in cell or "\n" in cell for cell in cells):
            raise ValueError("the result has a tab or line break, which a TSV cannot hold")
        return "\t".join(cells) + "\n"
