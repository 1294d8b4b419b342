"""How CSV and TSV spell their rows. A TSV has no quoting."""

import re
from collections.abc import Iterable, Iterator, Sequence
from importlib.util import find_spec, module_from_spec
from typing import Any

from tha_hf.files.delimited import Delimited, Row
from tha_hf.files.identifiers import is_code, is_id, shape
from tha_hf.files.lists import without_delimiter

_NEEDS_QUOTES = re.compile('[,"\r\n]')
# The most that the csv module takes on every system.
_LONGEST_CELL = 2**31 - 1


def _own_csv() -> Any:
    """A second instance of the csv module's parser, whose limit on a cell is not the process's."""
    spec = find_spec("_csv")
    assert spec and spec.loader
    spec.loader.exec_module(parser := module_from_spec(spec))
    parser.field_size_limit(_LONGEST_CELL)
    return parser


csv = _own_csv()


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'


def _are_keys(own: str, other: str, delimiter: str) -> bool:
    """Text has commas, but seldom a bar or a tab, so beside those a speaker's name will do."""
    is_key = delimiter in "|\t" or is_code(other) or other.isdecimal()
    return is_key and shape(own) == shape(other)


class Csv(Delimited):
    description = "CSV"
    delimiters = ",;\t|"

    @staticmethod
    def first_rows(lines: Sequence[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
        style: dict[str, Any] = {"delimiter": delimiter, "skipinitialspace": True}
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
                if len(taken) > 1:
                    self._check_swallows_no_rows(taken, cells, number)
                yield Row(number, cells, "".join(taken).rstrip("\r\n"))
                number += len(taken)
                taken.clear()
        except csv.Error as error:
            raise ValueError(
                f"{self.place(number)}: a quote in this row is not closed properly ({error}). "
                'Inside a quoted cell, write a quote as "".'
            ) from error

    def _check_swallows_no_rows(self, lines: list[str], cells: list[str], number: int) -> None:
        """A quotation may open in one clip's text and close in a later one's, which reads as one
        cell. Its lines then begin or end with a key, as the row itself does."""
        delimiter, is_declared = self._start.delimiter, self.settings.format == "csv"
        rows = [line.rstrip("\r\n").split(delimiter) for line in lines]
        end, own = (-1, len(rows) - 1) if re.search("[\r\n]", cells[0]) else (0, 0)
        if len(rows[own]) < len(cells) or len(cells) == 1:
            return
        for index, row in enumerate(rows):
            if index == own or len(row) < len(cells):
                continue
            key = row[end].strip()
            if is_id(key) or (not is_declared and _are_keys(cells[end], row[end], delimiter)):
                raise ValueError(
                    f"{self.place(number)}: a quote opens here and runs on to line "
                    f"{number + len(rows) - 1}, over lines that look like rows of their own. If "
                    f"quotes are plain text here, pass --format tsv --delimiter {delimiter!r}"
                    + ("." if is_id(key) else "; if they are one cell, --format csv.")
                )

    def joined(self, cells: list[str]) -> str:
        if not any(map(str.strip, cells)):  # without quotes, it would be no row
            return ",".join(map(_quoted, cells))
        return ",".join(_quoted(cell) if _NEEDS_QUOTES.search(cell) else cell for cell in cells)

    def is_blank(self, row: Row) -> bool:
        """Writers put "" for a row whose only cell is empty."""
        return super().is_blank(row) and not (self.column and '"' in row.raw)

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
        is_lone_and_empty = not result.strip() and len(row.cells) == 1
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
