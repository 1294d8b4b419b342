"""Python values that carry their Arrow type.

`datasets` fixes a column's type from the first rows that it writes. Plain values would let a
shard that begins with nulls or empty lists fix the wrong one.
"""

from collections.abc import Iterable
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


@cache
def _blank_cell(type_name: str, is_null: bool) -> Any:
    import pyarrow as pa

    return pa.array([None if is_null else []], arrow_type(type_name))


class TypedRow(dict[str, Any]):
    """Holds one-cell Arrow arrays for `datasets`, which copies a dict's storage directly, and
    shows plain values to whoever looks them up."""

    def __init__(self, row: dict[str, Any], type_names: dict[str, str]) -> None:
        import pyarrow as pa

        super().__init__(
            (
                name,
                _blank_cell(type_names[name], value is None)
                if value is None or value == []
                else pa.array([value], arrow_type(type_names[name])),
            )
            for name, value in row.items()
        )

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
