"""Plain Python values out of the cells and columns of other libraries."""

import sys
from typing import Any

from tha_hf.transforms import internals
from tha_hf.transforms.schema import arrow_type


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


def lazy_column(batch: Any, name: str) -> Any:
    """Of the batch that `Dataset.map` passes."""
    column = internals.unread_column(batch, name)
    return batch[name] if column is None else column


def lazy_cell(row: Any, name: str) -> Any:
    """Of the row that `Dataset.map` passes."""
    if (column := internals.unread_column(row, name)) is None:
        return plain_cell(row[name])
    cell = column[0].as_py()
    # Strings are written faster than one-cell arrays. Other cells must stay Arrow, for their type.
    if cell is not None and column.type.equals(arrow_type("text")):
        row[name] = cell
    return cell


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
        # Older versions of pyarrow convert strings much faster by way of NumPy.
        is_text = str(column.type) in ("string", "large_string")
        values: list[Any] = (
            column.to_numpy(zero_copy_only=False).tolist() if is_text else column.to_pylist()
        )
        return values
    return list(map(plain_cell, column.tolist() if hasattr(column, "tolist") else column))
