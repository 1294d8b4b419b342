"""How CSV and TSV spell their rows. A TSV has no quoting."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from tha_hf.files.delimited import Delimited, Row
from tha_hf.files.lists import without_delimiter

_NEEDS_QUOTES = re.compile('[,"\r\n]')
# The most that the csv module takes on every system.
_LONGEST_CELL = 2**31 - 1


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'


class Csv(Delimited):
    description = "CSV"
    delimiters = ",;\t|"

    @staticmethod
    def first_rows(lines: Sequence[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
        style: dict[str, Any] = {"delimiter": delimiter, "skipinitialspace": True}
        csv.field_size_limit(_LONGEST_CELL)
        number = 0
        while number < len(lines):
            reader = csv.reader(lines[number:], strict=True, **style)
            try:
                cells, length = next(reader), reader.line_num
            except csv.Error:  # a title may have a stray quote
                cells, length = next(csv.reader([lines[number].replace("\0", "")], **style)), 1
            yield number, cells
            number += length

    def rows(self, lines: Iterable[str]) -> Iterator[Row]:
        start, limit = self._start, self.settings.longest_row
        number = start.skipped + 1
        taken: list[str] = []

        def taking() -> Iterator[str]:
            length = 0
            for line in lines:
                # An unclosed quote must not swallow all memory.
                if (length := len(line) + (length if taken else 0)) > limit:
                    raise csv.Error(f"the row is over {limit:,} characters")
                taken.append(line)
                yield line

        try:
            for cells in csv.reader(
                taking(), delimiter=start.delimiter, skipinitialspace=start.is_spaced, strict=True
            ):
                yield Row(number, cells, "".join(taken).rstrip("\r\n"))
                number += len(taken)
                taken.clear()
        except csv.Error as error:
            raise ValueError(
                f"{self.place(number)}: a quote in this row is not closed properly ({error}). "
                'Inside a quoted cell, write a quote as "".'
            ) from error

    def joined(self, cells: list[str]) -> str:
        return ",".join(_quoted(cell) if _NEEDS_QUOTES.search(cell) else cell for cell in cells)

    def replaced(self, row: Row, index: int, result: str) -> str:
        raw, delimiter = row.raw, self._start.delimiter
        start, end, was_quoted = 0, -1, False
        for cell in row.cells[: index + 1]:
            start = end + 1
            while self._start.is_spaced and raw.startswith(" ", start):
                start += 1
            was_quoted = raw.startswith('"', start)
            end = start + len(_quoted(cell) if was_quoted else cell)
        if not was_quoted and delimiter in "|\t":
            # Trainers split such lists without heeding quotes.
            without_delimiter(result, delimiter)
        is_lone_and_empty = not result and len(row.cells) == 1
        needs_quotes = re.search(f'^ *"|[\r\n{re.escape(delimiter)}]', result) or is_lone_and_empty
        has_new_quote = delimiter not in "|\t" and '"' in result and '"' not in row.cells[index]
        is_quoted = was_quoted or (result != row.cells[index] and (needs_quotes or has_new_quote))
        return raw[:start] + (_quoted(result) if is_quoted else result) + raw[end:]


class Tsv(Delimited):
    description = "TSV"
    delimiters = "\t"

    @staticmethod
    def first_rows(lines: Sequence[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
        return enumerate(line.rstrip("\r\n").split(delimiter) for line in lines)

    def rows(self, lines: Iterable[str]) -> Iterator[Row]:
        for number, line in enumerate(lines, self._start.skipped + 1):
            raw = line.rstrip("\r\n")
            yield Row(number, raw.split(self._start.delimiter), raw)

    def joined(self, cells: list[str]) -> str:
        return "\t".join(map(self._checked, cells))

    def replaced(self, row: Row, index: int, result: str) -> str:
        delimiter = self._start.delimiter
        cells = row.raw.split(delimiter)
        cells[index] = without_delimiter(self._checked(result), delimiter)
        return delimiter.join(cells)

    def _checked(self, cell: str) -> str:
        if "\t" in cell or "\n" in cell or "\r" in cell:
            raise ValueError("the result has a tab or line break, which a TSV cannot hold")
        return cell
