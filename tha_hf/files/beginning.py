"""What the rules of recognition ask about a file."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath

from tha_hf.decoding import TextInput
from tha_hf.files.compression import inner_name
from tha_hf.files.formats import format_of
from tha_hf.files.identifiers import are_ids, could_be_ids
from tha_hf.files.list_fields import DELIMITERS, Table, best_table
from tha_hf.files.source import Settings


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
        return [row.split(maxsplit=1)[0] for row in self.rows]

    @property
    def has_kaldi_name(self) -> bool:
        return self.path.name == "text" or self.path.name.endswith(".trans.txt")

    @property
    def begins_with_ids(self) -> bool:
        return are_ids(self.first_words) or (self.has_kaldi_name and could_be_ids(self.first_words))

    def mostly(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(row)) for row in self.rows) > len(self.rows)

    def doubt(self, reason: str) -> ValueError:
        return ValueError(
            f"{self.settings.name}: {reason}. "
            "To read every line as prose, numbers and all, pass --format text."
        )
