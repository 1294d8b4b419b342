"""Columns of Python values that carry their Arrow type.

`datasets` fixes a column's type from the first rows that it writes. Plain values would let a
shard that begins with nulls or empty lists fix the wrong one.
"""

from array import array
from collections.abc import Iterable
from contextlib import suppress
from itertools import accumulate
from typing import Any

from tha_hf.transforms.schema import arrow_type


class TypedColumn(list[Any]):
    def __init__(self, values: Iterable[Any] = (), type_name: str = "text") -> None:
        super().__init__(values)
        self.type_name = type_name

    def __arrow_array__(self, type: Any = None) -> Any:
        import pyarrow as pa

        kind = type or arrow_type(self.type_name)
        if kind == pa.string():
            with suppress(TypeError, OverflowError):  # a null, or over 2 GB
                return _text_array(self)
        return pa.array(list(self), kind)


def _text_array(texts: list[str]) -> Any:
    """`pa.array` keeps a UTF-8 copy in every string, and grows its buffer by doubling. Without
    those, a `map` is a twentieth faster."""
    import pyarrow as pa

    encoded = list(map(str.encode, texts))
    offsets = array("i", accumulate(map(len, encoded), initial=0))
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))]
    return pa.Array.from_buffers(pa.string(), len(texts), buffers)


def with_columns(table: Any, columns: dict[str, TypedColumn]) -> Any:
    """An Arrow table with these columns added, or replaced where it has them."""
    for name, column in columns.items():
        index, array = table.schema.get_field_index(name), column.__arrow_array__()
        table = (
            table.append_column(name, array) if index < 0 else table.set_column(index, name, array)
        )
    return table
