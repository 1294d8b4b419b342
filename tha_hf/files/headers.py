"""Finds the delimiter and the header of a CSV or TSV file in its first lines."""

import csv
from collections.abc import Callable, Sequence
from typing import NamedTuple

from tha_hf.files.source import Layout

Splitter = Callable[[str, str], list[str]]


class Start(NamedTuple):
    delimiter: str
    # How many lines stand above the header.
    skipped: int
    # Whether a space follows each delimiter, as in: 1, "a, b"
    is_spaced: bool = False


def header_key(name: str) -> str:
    return name.strip().strip('"\ufeff\u200b ').casefold()


def split_csv_line(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def split_tsv_line(line: str, delimiter: str) -> list[str]:
    return line.rstrip("\r\n").split(delimiter)


def _filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def find_header(lines: Sequence[str], delimiters: str, split: Splitter, layout: Layout) -> Start:
    """The first line that names the text column and has only titles above it."""
    wanted = set(map(header_key, layout.text_columns))
    candidates = []
    for delimiter in delimiters:
        widest_title = 0
        for number, cells in enumerate(split(line, delimiter) for line in lines):
            # A row that is as wide as the header is data or another header, not a title.
            if not wanted.isdisjoint(map(header_key, cells)) and widest_title < max(
                _filled(cells), 2
            ):
                candidates.append((_filled(cells) == 1, number, -len(cells), delimiter))
            widest_title = max(widest_title, _filled(cells))
    if candidates:
        _, number, _, delimiter = min(candidates, key=lambda candidate: candidate[:3])
        spaced = f"{delimiter} "
        is_spaced = spaced in lines[number] and any(f'{spaced}"' in line for line in lines)
        return Start(delimiter, number, is_spaced)
    number, line = next((number, line) for number, line in enumerate(lines, 1) if line.strip())
    names = max((split(line, delimiter) for delimiter in delimiters), key=len)
    error = layout.missing_column(f", line {number}", layout.text_columns, names)
    raise ValueError(
        f"{error} If the file has no header, pass --no-header --column NUMBER; "
        "if it is another kind of file, --format."
    )


def find_delimiter(lines: Sequence[str], delimiters: str, split: Splitter, layout: Layout) -> Start:
    """Without a header: the one delimiter that every line has equally often."""
    rows = [line for line in lines if line.strip()]
    widths = {delimiter: {len(split(line, delimiter)) for line in rows} for delimiter in delimiters}
    steady = [delimiter for delimiter, found in widths.items() if len(found) == 1 and found != {1}]
    if len(steady) > 1:
        raise ValueError(
            f"{layout.name}, line 1: the cells could be parted by "
            f"{' or '.join(map(repr, steady))}. Say which with --delimiter."
        )
    return Start(
        steady[0] if steady else max(delimiters, key=lambda each: len(split(rows[0], each))), 0
    )


def column_number(
    header: list[str], wanted: Sequence[str], place: str, layout: Layout, flag: str
) -> int:
    for name in wanted:
        exact = [number for number, cell in enumerate(header) if cell == name]
        found = exact or [
            number for number, cell in enumerate(header) if header_key(cell) == header_key(name)
        ]
        if len(found) > 1:
            raise ValueError(
                f"{layout.name}, {place}: {len(found)} columns are named {name!r}. "
                "Rename all but one."
            )
        if found:
            return found[0]
    raise layout.missing_column(f", {place}", wanted, header, flag)
