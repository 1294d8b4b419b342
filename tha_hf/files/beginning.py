"""What the rules of recognition ask about a file."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from tha_hf.files import headers
from tha_hf.files.compression import inner_name
from tha_hf.files.dialects import Csv, Tsv
from tha_hf.files.formats import format_of
from tha_hf.files.identifiers import are_ids, could_be_ids, is_id
from tha_hf.files.lines import Kaldi
from tha_hf.files.list_fields import DELIMITERS, Table, best_table
from tha_hf.files.source import Settings
from tha_hf.files.times import Timing, timing
from tha_hf.text_input import TextInput

_COLUMN_NAME = re.compile(r'"?[A-Za-z][A-Za-z_]+"?|')


class HeadedTable(NamedTuple):
    layout: str
    # Whether it names the text's column, or has ids that must not be spoken.
    is_sure: bool


@dataclass
class Beginning:
    """A file's name and first lines, and what the user said about it."""

    text: TextInput
    settings: Settings

    @property
    def rows(self) -> list[str]:
        return self.text.first_rows

    @cached_property
    def path(self) -> PurePath:
        return inner_name(PurePath(self.settings.name))

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower()

    @cached_property
    def named(self) -> str | None:
        """The format that the name shows."""
        return format_of(self.path)

    @cached_property
    def table(self) -> Table:
        return best_table(self.rows, self.settings.delimiter or DELIMITERS)

    @cached_property
    def first_words(self) -> list[str]:
        return self.found_ids(Kaldi.ID)

    @property
    def has_kaldi_name(self) -> bool:
        return self.path.name == "text" or self.path.name.endswith(".trans.txt")

    @property
    def begins_with_ids(self) -> bool:
        return are_ids(self.first_words) or (self.has_kaldi_name and could_be_ids(self.first_words))

    def mostly(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(row)) for row in self.rows) > len(self.rows)

    def found_ids(self, place: re.Pattern[str]) -> list[str]:
        """What the rows have where this pattern has its group `id`."""
        return [found["id"] for found in map(place.search, self.rows) if found]

    @property
    def has_spaced_fields(self) -> bool:
        """As a headline and its source have: … | RFA"""
        return all(f" {self.table.delimiter} " in row for row in self.rows)

    @cached_property
    def timing(self) -> Timing | None:
        return timing(self.rows)

    @property
    def has_times(self) -> bool:
        return bool(self.timing and self.timing.is_sure)

    @cached_property
    def headed_table(self) -> HeadedTable | None:
        """id,text above rows of as many cells."""
        settings = self.settings
        header = headers.header_start(self.text.head, Csv.dialect(settings), settings)
        if not settings.has_header or (header and (settings.column or "").isdecimal()):
            return None
        lines = self.text.head[header.skipped if header else 0 :]
        for delimiter in header.delimiter if header else settings.delimiter or Csv.delimiters:
            kind = Tsv if delimiter == "\t" else Csv
            names, *rows = [row for _, row in kind.first_rows(lines, delimiter) if any(row)] or [[]]
            fitting = sum(len(row) == len(names) for row in rows)
            is_spaced = f"{delimiter} " in self.rows[0]
            are_words = all(map(_COLUMN_NAME.fullmatch, names)) and not is_spaced
            if (header or are_words) and len(names) > 1 and fitting and 2 * fitting >= len(rows):
                is_sure = header or settings.column or any(map(is_id, rows[0]))
                return HeadedTable("tsv" if kind is Tsv else "csv", bool(is_sure))
        return None
