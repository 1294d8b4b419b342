"""What every file format offers."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, BinaryIO, ClassVar, NamedTuple

from tha_hf.transforms.normalizing import TEXT_COLUMNS


@dataclass(frozen=True)
class Layout:
    """What the user said about a file."""

    name: str
    column: str | None = None
    reference: str | None = None
    has_header: bool = True
    delimiter: str | None = None
    for_spreadsheet: bool = False

    @property
    def text_columns(self) -> tuple[str, ...]:
        return TEXT_COLUMNS if self.column is None else (self.column,)

    def missing_column(
        self, place: str, wanted: Sequence[str], available: Iterable[str], flag: str = "--column"
    ) -> ValueError:
        return ValueError(
            f"{self.name}{place}: found no column named {' or '.join(map(repr, wanted))}; "
            f"the columns are {list(available)!r:.400}. Name it with {flag}."
        )

    def source_names(self, place: str, available: Sequence[str]) -> list[str]:
        """The text column, then the reference column if one was asked for."""
        found = [name for name in self.text_columns if name in available][:1]
        if not found:
            raise self.missing_column(place, self.text_columns, available)
        if self.reference is None:
            return found
        if self.reference not in available:
            raise self.missing_column(place, [self.reference], available, "--reference")
        return [*found, self.reference]


class Record(NamedTuple):
    place: str
    # The text, then the reference if there is one; or an error, if the row has no text.
    values: tuple[Any, ...]
    # Whatever the format needs to write the row back.
    original: Any


# A record, and its new cells in the order of the transform's columns.
Result = tuple[Record, Sequence[Any]]


class Source(ABC):
    has_columns: ClassVar[bool] = True

    def __init__(self, file: BinaryIO, layout: Layout) -> None:
        self.file, self.layout = file, layout
        # Things left out of the output, for the closing summary.
        self.notes: list[str] = []

    @abstractmethod
    def records(self) -> Iterator[Record]: ...

    @abstractmethod
    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        """`columns` maps each new column's name to its type's name."""

    def stored(self, record: Record, name: str) -> Any:
        """The record's value in a column that an earlier run added, if the format keeps it
        whole."""
        return None
