"""Python values that carry their Arrow type.

`datasets` fixes a column's type from the first rows that it writes. Plain values would let a
shard that begins with nulls or empty lists fix the wrong one.
"""

import struct
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from tha_hf.transforms.schema import arrow_type


class TypedColumn(list[Any]):
    def __init__(self, values: Iterable[Any] = (), type_name: str = "text") -> None:
        super().__init__(values)
        self.type_name = type_name

    def __arrow_array__(self, type: Any = None) -> Any:
        import pyarrow as pa

        return pa.array(list(self), type or arrow_type(self.type_name))


def with_columns(table: Any, columns: dict[str, TypedColumn]) -> Any:
    """An Arrow table with these columns added, or replaced where it has them."""
    for name, column in columns.items():
        index, array = table.schema.get_field_index(name), column.__arrow_array__()
        table = (
            table.append_column(name, array) if index < 0 else table.set_column(index, name, array)
        )
    return table


_OFFSETS = struct.Struct("ii")


@cache
def _cell_maker(type_name: str) -> Callable[[Any], Any]:
    """Makes one-cell arrays. It runs for every row, so the common cases avoid `pa.array`."""
    import pyarrow as pa

    kind = arrow_type(type_name)
    null = pa.nulls(1, kind)
    if kind != pa.string():
        empty = pa.array([[]], kind)
        return lambda value: pa.array([value], kind) if value else null if value is None else empty

    def string_cell(value: str | None) -> Any:
        if value is None:
            return null
        data = value.encode()
        return pa.Array.from_buffers(
            kind, 1, [None, pa.py_buffer(_OFFSETS.pack(0, len(data))), pa.py_buffer(data)]
        )

    return string_cell


class TypedRow(dict[str, Any]):
    """Holds one-cell Arrow arrays for `datasets`, which copies a dict's storage directly, and
    shows plain values to whoever looks them up."""

    def __init__(self, cells: Iterable[Any], type_names: dict[str, str]) -> None:
        for (name, type_name), cell in zip(type_names.items(), cells, strict=True):
            self[name] = _cell_maker(type_name)(cell)

    def __getitem__(self, name: str) -> Any:
        return _plain(super().__getitem__(name))

    def get(self, name: str, default: Any = None) -> Any:
        return _plain(super().get(name, default))

    def pop(self, name: str, *default: Any) -> Any:
        return _plain(super().pop(name, *default))

    def items(self) -> Any:
        return {name: self[name] for name in self}.items()

    def values(self) -> Any:
        return dict(self.items()).values()

    def __eq__(self, other: object) -> bool:
        return dict(self.items()) == (dict(other.items()) if isinstance(other, TypedRow) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return repr(dict(self.items()))


def _plain(value: Any) -> Any:
    return value.to_pylist()[0] if hasattr(value, "to_pylist") else value
