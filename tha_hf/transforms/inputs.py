"""Plain Python values out of the cells and columns of other libraries."""

import sys
from typing import Any


def is_instance(value: object, module: str, name: str) -> bool:
    """`isinstance`, without importing a library that the caller does not use."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_column(value: Any) -> bool:
    return (
        isinstance(value, list | tuple)
        or hasattr(value, "to_pylist")
        or hasattr(value, "to_list")
        or getattr(value, "ndim", 0) > 0
    )


def lazy_value(data: Any, name: str, *, row: bool) -> Any:
    """Of a `LazyRow` or `LazyBatch`, without looking the column up: one that nobody looked up is
    written back as the Arrow data that it is."""
    if name not in data.keys_to_format:
        return data[name]
    column = data.pa_table.column(name)
    return column[0].as_py() if row else column


def plain_cell(value: Any) -> Any:
    """A NumPy or Arrow scalar as a Python value, and pandas' marks for missing text as `None`."""
    if type(value) is str or value is None:
        return value
    if hasattr(value, "as_py"):
        return value.as_py()
    if getattr(value, "ndim", None) == 0:
        value = value.item()
    is_nan = isinstance(value, float) and value != value
    return None if is_nan or value is getattr(sys.modules.get("pandas"), "NA", None) else value


def plain_column(column: Any) -> list[Any]:
    if hasattr(column, "to_pylist") and not isinstance(column, list):
        values: list[Any] = column.to_pylist()
        return values
    return list(map(plain_cell, column.tolist() if hasattr(column, "tolist") else column))
