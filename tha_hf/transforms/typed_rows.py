"""Rows whose cells are lists and dicts to users, and typed Arrow values to `datasets`.

`datasets` fixes a column's type from the first rows that it writes, so rows with no tokens would
fix the wrong one. Its row writer keeps the type only of cells that pass for a `pa.ChunkedArray`:
it joins their `chunks` if all in a column do, and otherwise asks each for `to_pylist()`.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any

from tha_hf.transforms import internals
from tha_hf.transforms.schema import arrow_type
from tha_hf.transforms.typed_nulls import expect_nulls, typed_null
from tha_hf.transforms.word_columns import holds


class _TypedCell:
    __slots__ = ()
    _plain_type: type

    def _arrow_type(self) -> Any:
        raise NotImplementedError

    def _fits(self) -> bool:
        """False once a user has put in what the type cannot hold; Arrow would drop a new field."""
        raise NotImplementedError

    def _plain(self) -> Any:
        raise NotImplementedError

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        if internals.is_row_writer(sys._getframe(1)) and self._fits():
            return sys.modules["pyarrow"].ChunkedArray
        return self._plain_type

    def __reduce_ex__(self, protocol: Any) -> Any:
        """A copy or pickle is a plain value."""
        return self._plain_type, (self._plain(),)

    @property
    def chunks(self) -> list[Any]:
        return [sys.modules["pyarrow"].array([self._plain()], self._arrow_type())]

    def to_pylist(self) -> list[Any]:
        """Among nulls, Arrow scalars keep the type. It takes them only if no value is plain."""
        first_rows, name = internals.first_rows_being_written()
        rows = [] if first_rows is None else first_rows.buffer
        if not rows or not all(_is_typed_or_null(row[name]) for row, _ in rows):
            return [self._plain()]
        for index, (row, key) in enumerate(rows):
            if row[name] is not None:
                rows[index] = ({**row, name: row[name].chunks[0][0]}, key)
        return [self.chunks[0][0]]


def _is_typed_or_null(cell: Any) -> bool:
    return cell is None or (isinstance(cell, _TypedCell) and cell._fits())


class _TypedList(_TypedCell, list[Any]):
    __slots__ = ("type_name",)
    _plain_type = list
    type_name: str

    def _arrow_type(self) -> Any:
        return arrow_type(self.type_name)

    def _fits(self) -> bool:
        return hasattr(self, "type_name") and (not self or _check(self.type_name)(self))

    def _plain(self) -> list[Any]:
        return list(self)

    @property
    def chunks(self) -> list[Any]:
        return [_one_cell_array(self._plain(), self.type_name)]


class _TypedRow(_TypedCell, dict[str, Any]):
    """A cell too, when a user stores the whole result in one column."""

    __slots__ = ("type_names",)
    _plain_type = dict
    type_names: dict[str, str]

    def _arrow_type(self) -> Any:
        fields = [(name, arrow_type(self.type_names[name])) for name in self]
        return sys.modules["pyarrow"].struct(fields)

    def _fits(self) -> bool:
        known = getattr(self, "type_names", {})
        return bool(self) and all(
            name in known and (cell is None or _check(known[name])(cell))
            for name, cell in self.items()
        )

    def _plain(self) -> dict[str, Any]:
        return dict(self)


class _FirstNullRow(_TypedRow):
    """A row that is written before any later one could type its nulls. `map` alone sees types."""

    __slots__ = ()

    def __iter__(self) -> Iterator[str]:
        """With this, a dict is merged through `__getitem__`."""
        return super().__iter__()

    def __getitem__(self, name: str) -> Any:
        cell = super().__getitem__(name)
        if cell is None and name in self.type_names and internals.is_called_by("Dataset"):
            return typed_null(self.type_names[name])
        return cell


def _is_typed_by_first_row() -> bool:
    argument = internals.argument_of_map
    return argument("writer_batch_size") == 1 and argument("features") is None


def typed_row(cells: Sequence[Any], type_names: dict[str, str]) -> dict[str, Any]:
    """The added cells by their names. Wherever a user can see them, a null is `None`."""
    named = zip(type_names.items(), cells, strict=True)
    if internals.is_called_by("Dataset"):
        return {
            name: cell if type(cell) is str else _one_cell_array(cell, type_name)
            for (name, type_name), cell in named
        }
    row = _TypedRow()
    if None in cells:
        expect_nulls(type_names)
        if internals.is_first_row_of_map() and _is_typed_by_first_row():
            row = _FirstNullRow()
    row.type_names = type_names
    for (name, type_name), cell in named:
        if type(cell) is list:
            cell = _TypedList(cell)
            cell.type_name = type_name
        row[name] = cell
    return row


def _one_cell_array(cell: list[Any] | float | None, type_name: str) -> Any:
    if cell or type(cell) is float:
        return sys.modules["pyarrow"].array([cell], arrow_type(type_name))
    return typed_null(type_name) if cell is None else _empty_list(type_name)


@cache
def _empty_list(type_name: str) -> Any:
    return sys.modules["pyarrow"].array([[]], arrow_type(type_name))


@cache
def _check(type_name: str) -> Callable[[Any], bool]:
    if not isinstance(type_name, str):
        return partial(holds, type_name)
    return _check_of(arrow_type(type_name))


def _check_of(kind: Any) -> Callable[[Any], bool]:
    """A test of whether a Python value has this Arrow type's shape."""
    import pyarrow as pa

    if pa.types.is_list(kind):
        fits = _check_of(kind.value_type)
        return lambda value: isinstance(value, list) and all(map(fits, value))
    if pa.types.is_struct(kind):
        names = [field.name for field in kind]
        types = [str if field.type == pa.string() else int for field in kind]
        return lambda value: (
            type(value) is dict and [*value] == names and [*map(type, value.values())] == types
        )
    expected = {pa.string(): str, pa.float64(): float}.get(kind, int)
    return lambda value: type(value) is expected
