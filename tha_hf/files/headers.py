"""Finds the delimiter and the header of a CSV or TSV file in its first lines."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from tha_hf.files.source import Place, Settings

_ROWS_SEARCHED = 50


class Dialect(NamedTuple):
    delimiters: str
    # From lines and a delimiter: each row's cells, after the number of lines above it.
    rows: Callable[[Sequence[str], str], Iterator[tuple[int, list[str]]]]


class Start(NamedTuple):
    delimiter: str
    # How many lines stand above the header.
    skipped: int
    # Whether a space follows each delimiter, as in: 1, "a, b"
    is_spaced: bool = False


def header_key(name: str) -> str:
    return name.strip().strip('"\ufeff\u200b ').casefold()


def _filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def header_start(lines: Sequence[str], dialect: Dialect, settings: Settings) -> Start | None:
    """The first row that names the text column and has only titles above it."""
    wanted = set(map(header_key, settings.text_columns))
    candidates = []
    for delimiter in dialect.delimiters:
        widest_title = 0
        for number, cells in islice(dialect.rows(lines, delimiter), _ROWS_SEARCHED):
            # A row that is as wide as the header is data or another header, not a title.
            if not wanted.isdisjoint(map(header_key, cells)) and widest_title < max(
                _filled(cells), 2
            ):
                candidates.append((_filled(cells) == 1, number, -len(cells), delimiter))
            widest_title = max(widest_title, _filled(cells))
    if not candidates:
        return None
    _, number, _, delimiter = min(candidates, key=lambda candidate: candidate[:3])
    spaced = f"{delimiter} "
    is_spaced = spaced in lines[number] and any(f'{spaced}"' in line for line in lines)
    return Start(delimiter, number, is_spaced)


def find_header(lines: Sequence[str], dialect: Dialect, settings: Settings) -> Start:
    if start := header_start(lines, dialect, settings):
        return start
    number = next(number for number, line in enumerate(lines) if line.strip())
    names = max(
        (next(dialect.rows(lines[number:], each))[1] for each in dialect.delimiters), key=len
    )
    error = settings.missing_column(Place(settings.name, number + 1), settings.text_columns, names)
    raise ValueError(
        f"{error} If the file has no header, pass --no-header --column NUMBER; "
        "if it is another kind of file, --format."
    )


def find_delimiter(lines: Sequence[str], dialect: Dialect, settings: Settings) -> Start:
    """Without a header: the one delimiter that every row has equally often."""
    widths = {
        delimiter: [
            len(cells)
            for number, cells in islice(dialect.rows(lines, delimiter), _ROWS_SEARCHED)
            if lines[number].strip()
        ]
        or [1]
        for delimiter in dialect.delimiters
    }
    steady = [delimiter for delimiter, found in widths.items() if min(found) == max(found) != 1]
    if len(steady) > 1:
        raise ValueError(
            f"{Place(settings.name, 1)}: the cells could be parted by "
            f"{' or '.join(map(repr, steady))}. Say which with --delimiter."
        )
    return Start(steady[0] if steady else max(widths, key=lambda each: widths[each][0]), 0)


def column_number(
    header: list[str], wanted: Sequence[str], place: Place, settings: Settings, flag: str
) -> int:
    for name in wanted:
        exact = [number for number, cell in enumerate(header) if cell == name]
        found = exact or [
            number for number, cell in enumerate(header) if header_key(cell) == header_key(name)
        ]
        if len(found) > 1:
            raise ValueError(
                f"{place}: {len(found)} columns are named {name!r}. Rename all but one."
            )
        if found:
            return found[0]
    raise settings.missing_column(place, wanted, header, flag)
