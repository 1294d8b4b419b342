"""Python values that carry their Arrow type.

`datasets` fixes a column's type from the first rows that it writes. Plain values would let a
shard that begins with nulls or empty lists fix the wrong one.
"""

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


@cache
def _cell_maker(type_name: str) -> Callable[[Any], Any]:
    """Makes one-cell arrays of the values whose type could not be inferred. A string's can."""
    import pyarrow as pa

    kind = arrow_type(type_name)
    null = pa.nulls(1, kind)
    if kind == pa.string():
        return lambda value: null if value is None else value
    empty = pa.array([[]], kind)
    return lambda value: pa.array([value], kind) if value else null if value is None else empty


class TypedRow(dict[str, Any]):
    """Holds one-cell Arrow arrays for `datasets`, which copies a dict's storage directly, and
    shows plain values to whoever looks them up."""

    def __init__(self, cells: Iterable[Any], type_names: dict[str, str]) -> None:
        for (name, type_name), cell in zip(type_names.items(), cells, strict=True):
            self[name] = _cell_maker(type_name)(cell)

    def __getitem__(self, name: str) -> Any:
        return plain_cell(super().__getitem__(name))

    def get(self, name: str, default: Any = None) -> Any:
        return plain_cell(super().get(name, default))

    def pop(self, name: str, *default: Any) -> Any:
        return plain_cell(super().pop(name, *default))

    def copy(self) -> dict[str, Any]:
        return dict(self.items())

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


def plain_cell(value: Any) -> Any:
    """A cell as a Python value, out of a one-cell Arrow array or a NumPy scalar."""
    if hasattr(value, "to_pylist"):
        return value.to_pylist()[0]
    return value.item() if getattr(value, "ndim", None) == 0 else value
