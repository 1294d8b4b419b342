"""Types for the nulls that a user's function hands on to `Dataset.map`.

The function must see `None`, which has no type. So a null is typed as it reaches the writer, by
its column's name. Under another name, it waits there for a row that shows the column's type.
"""

import sys
from functools import cache
from typing import Any

from tha_hf.transforms import internals
from tha_hf.transforms.schema import arrow_type

# Rows may hold audio. Past this many bytes of them, `datasets` is left to ask for `features=`.
_MOST_HELD = 256 * 2**20
_BYTES_OF_A_CELL = 200


@cache
def typed_null(type_name: str) -> Any:
    return sys.modules["pyarrow"].nulls(1, arrow_type(type_name))


def expect_nulls(type_names: dict[str, str]) -> None:
    """Says that the row being mapped gets nulls in these columns."""
    if (first_rows := internals.first_rows_of_map()) is not None:
        if not isinstance(first_rows.buffer, _NullTypingBuffer):
            first_rows.buffer = _NullTypingBuffer(first_rows.buffer, type_names)
        first_rows.buffer.expect(type_names)


class _NullTypingBuffer(list[Any]):
    """Stands in for the writer's buffer until the first rows are written."""

    def __init__(self, entries: list[Any], type_names: dict[str, str]) -> None:
        self._type_names = dict(type_names)
        self._all_null: set[str] | None = None
        self._expects_nulls = self._is_waiting = False
        self._bytes = 0
        for entry in entries:
            self.append(entry)

    def expect(self, type_names: dict[str, str]) -> None:
        if not type_names.keys() <= self._type_names.keys():
            self._type_names |= type_names
            self[:] = [(self._typed(row), key) for row, key in self]
        self._expects_nulls = True

    def _typed(self, row: dict[str, Any]) -> dict[str, Any]:
        known = self._type_names.keys() & row.keys()
        return row | {
            name: typed_null(self._type_names[name]) for name in known if row[name] is None
        }

    def append(self, entry: Any) -> None:
        row, key = entry
        row = self._typed(dict(row))
        super().append((row, key))
        nulls = {name for name, cell in row.items() if cell is None}
        self._all_null = nulls if self._all_null is None else self._all_null & nulls
        if self._all_null:
            self._bytes += _bytes_of(row)
        self._is_waiting = self._expects_nulls and bool(self._all_null) and self._bytes < _MOST_HELD
        self._expects_nulls = False

    def __len__(self) -> int:
        """The writer writes once this reaches its batch size, and after the last row."""
        return 1 if self._is_waiting else super().__len__()


def _bytes_of(value: Any) -> int:
    """Roughly: a list is judged by its first item."""
    if isinstance(value, dict):
        return sum(_BYTES_OF_A_CELL + _bytes_of(cell) for cell in value.values())
    if isinstance(value, list | tuple):
        return len(value) * _bytes_of(value[0]) if value else 0
    return int(getattr(value, "nbytes", 0)) or sys.getsizeof(value)
