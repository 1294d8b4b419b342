"""What every layout offers."""

import re
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, BinaryIO, ClassVar, NamedTuple

from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.options import Options
from tha_hf.normalizers.pieces import Pieces
from tha_hf.normalizers.timed_words import MAX_PAUSE
from tha_hf.text_input import LONGEST_LINE, TextInput
from tha_hf.transforms.normalizing import TEXT_COLUMNS

KHMER_LETTER = re.compile("[\u1780-\u17b3]")
# What an earlier run added, under any prefix.
RESULT_COLUMN = re.compile(r"(.+\.)?i?tn_text|.+_(tagged|tokens|flags)")
# A row may hold its text escaped, an earlier run's columns, and more besides.
_ROW_TO_TEXT = 32


@dataclass(frozen=True)
class Settings:
    """What the user said about a file."""

    name: str
    format: str | None = None
    column: str | None = None
    reference: str | None = None
    has_header: bool = True
    delimiter: str | None = None
    replace: bool = False
    for_spreadsheet: bool = False
    max_length: int = Options.max_length
    skips_errors: bool = False
    protect: str | None = None
    # Whether the timed words beside a text in JSON are read with it.
    reads_words: bool = True
    max_pause: float = MAX_PAUSE
    # What parts the spoken words of a token; None where the result is written text.
    separator: str | None = None
    # Finds the tokens that run over two segments, if those are looked for.
    normalizer: BaseNormalizer[Any] | None = None

    @property
    def text_columns(self) -> tuple[str, ...]:
        return TEXT_COLUMNS if self.column is None else (self.column,)

    @property
    def longest_row(self) -> int:
        return max(LONGEST_LINE, _ROW_TO_TEXT * self.max_length)

    def missing_column(
        self, place: object, wanted: Sequence[str], available: Iterable[str], flag: str = "--column"
    ) -> ValueError:
        return ValueError(
            f"{place}: found no column named {' or '.join(map(repr, wanted))}; "
            f"the columns are {list(available)!r:.400}. Name it with {flag}."
        )

    def source_names(self, available: Sequence[str]) -> list[str]:
        """The text column, then the reference column if one was asked for."""
        found = [name for name in self.text_columns if name in available][:1]
        if not found:
            raise self.missing_column(self.name, self.text_columns, available)
        if self.reference is None:
            return found
        if self.reference not in available:
            raise self.missing_column(self.name, [self.reference], available, "--reference")
        return [*found, self.reference]


class Place(NamedTuple):
    """Where a text begins. Both numbers count from 1, and `line` as an editor does."""

    name: str
    line: int | None = None
    # In a file that has no lines.
    row: int | None = None
    # Of a text that is made of pieces: where each begins in it, and the line that each is on.
    starts: Sequence[int] = ()
    lines: Sequence[int] = ()

    def of(self, offset: int) -> "Place":
        """The place of the piece that has this character of the text."""
        if not self.lines:
            return self
        return Place(self.name, self.lines[max(bisect_right(self.starts, offset) - 1, 0)])

    def __str__(self) -> str:
        return f"{self.name}, " + (f"line {self.line}" if self.line else f"row {self.row}")


class Record(NamedTuple):
    place: Place
    # The text, then the reference if there is one; or an error, if the row has no text.
    # Nothing, for a part of the file that is only copied.
    values: tuple[Any, ...]
    # Whatever the layout needs to write the row back.
    original: Any
    # Where the pieces lie, if the text is made of some. The last of the record's new cells is then
    # the stretches of its result.
    pieces: Pieces | None = None


# A record, and its new cells in the order of the transform's columns: none if it is only copied.
Result = tuple[Record, Sequence[Any]]


class ColumnCheck:
    """Looks through rows until the text column has some Khmer."""

    def __init__(self) -> None:
        self._has_rows = self._has_text = False
        self._holder: str | None = None

    def is_satisfied(self, text: object, row: Callable[[], Mapping[str, Any]]) -> bool:
        if isinstance(text, str) and KHMER_LETTER.search(text):
            return True
        self._has_rows = True
        self._has_text |= bool(text.strip()) if isinstance(text, str) else text is not None
        self._holder = self._holder or _text_holder(row(), needs_khmer=self._has_text)
        return False

    def notes(self, column: str) -> list[str]:
        holder = self._holder
        if not self._has_rows or (self._has_text and not holder):
            return []
        if self._has_text:
            return [f"column {column} has no Khmer, but {holder} has; --column {holder} reads it"]
        advice = f"; if the text is in column {holder}, pass --column {holder}" if holder else ""
        return [f"column {column} is empty in every row{advice}"]


def _text_holder(cells: Mapping[str, Any], *, needs_khmer: bool) -> str | None:
    """The column of a row that has the most Khmer, or else a filled one with a usual name."""
    weights = {
        name: (len(KHMER_LETTER.findall(cell)), name in TEXT_COLUMNS and not needs_khmer)
        for name, cell in cells.items()
        if isinstance(cell, str) and cell.strip() and not RESULT_COLUMN.fullmatch(name)
    }
    return max(
        (name for name in weights if any(weights[name])), key=weights.__getitem__, default=None
    )


class Reader(ABC):
    """The texts of a file or a folder."""

    # For the user, after "read as".
    description: str
    # Whether the results can be added as columns.
    gains_columns: ClassVar[bool] = True
    # Whether a line break inside a text is stored as \n, and so begins no line of the file.
    escapes_line_breaks: ClassVar[bool] = False
    # A regular expression for the layout's own markup inside a text.
    protected: str | None = None
    # Whether someone is typing the input, and waits for each answer.
    is_typed = False

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        # The name or number of the text column, known once a record has been read.
        self.column: str | None = None
        # Things left out or left alone, for the closing summary.
        self.notes: list[str] = []
        # A doubt about the layout, shown before the work begins.
        self.warning: str | None = None

    @abstractmethod
    def records(self) -> Iterator[Record]: ...

    def cells(self, record: Record) -> Mapping[str, Any]:
        """The record's row, by what `--column` calls each cell."""
        return {}

    def stored(self, record: Record, name: str) -> Any:
        """The record's value in a column that an earlier run added, if the layout keeps it
        whole."""
        return None

    def checked_records(self) -> Iterator[Record]:
        """The records, and a note after them if another column looks more like the text."""
        records, check = self.records(), ColumnCheck()
        for record in records:
            yield record
            if record.values and check.is_satisfied(record.values[0], partial(self.cells, record)):
                yield from records
                return
        if self.column:
            self.notes += check.notes(self.column)


class Source(Reader):
    """One file, which can be written back."""

    # The `Settings` that only some layouts take, and this one does.
    takes: ClassVar[tuple[str, ...]] = ("column", "reference")

    @abstractmethod
    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        """`columns` maps each new column's name to its type's name."""


class TextSource(Source):
    def __init__(self, text: TextInput, settings: Settings) -> None:
        super().__init__(settings)
        self.text, self.is_typed = text, text.is_typed

    def lines(self) -> Iterator[str]:
        return self.text.lines(self.settings.longest_row)

    def place(self, line: int) -> Place:
        return Place(self.settings.name, line)

    def passage(self, text: str, pieces: Pieces, lines: Sequence[int], original: Any) -> Record:
        """The record of pieces that are read together."""
        place = Place(self.settings.name, lines[0], starts=pieces.starts, lines=lines)
        return Record(place, (text,), original, pieces)


class Overwritten(TextSource):
    """A layout with no room for columns: each result takes the place of its text."""

    gains_columns = False
    takes: ClassVar[tuple[str, ...]] = ()
    # Whether a last line that has no end is given one.
    ends_last_line = False


class InOrder(Overwritten):
    """Its records are the parts of the file, in their order."""

    @abstractmethod
    def rewritten(self, record: Record, cells: Sequence[Any]) -> str:
        """The record's part of the file. Raises a `ValueError` if the layout cannot hold it."""

    def written(self, record: Record, cells: Sequence[Any]) -> bytes:
        try:
            return self.rewritten(record, cells).encode()
        except ValueError as error:
            raise ValueError(f"{record.place}: {error}") from error

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        for record, cells in results:
            output.write(self.written(record, cells))
            if self.is_typed:
                output.flush()
