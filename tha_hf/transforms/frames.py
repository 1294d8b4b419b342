"""Answers for pandas and Polars. Neither is imported unless the caller has passed its data."""

import sys
from collections.abc import Callable, Collection, Iterator
from typing import Any

from tha_hf.transforms import internals
from tha_hf.transforms.inputs import is_instance
from tha_hf.transforms.typed_values import TypedColumn, with_columns


def with_pandas(frame: Any, columns: dict[str, TypedColumn]) -> Any:
    if (table := internals.table_being_mapped()) is not None:
        return with_columns(table, columns)
    return frame.assign(
        **{name: pandas_array(column.__arrow_array__()) for name, column in columns.items()}
    )


def pandas_array(array: Any) -> Any:
    """An Arrow array as the values of a pandas column."""
    import pandas as pd
    import pyarrow as pa

    from tha_hf.transforms.pandas_lists import _ListArray

    return (_ListArray if pa.types.is_list(array.type) else pd.arrays.ArrowExtensionArray)(array)


def with_polars(frame: Any, columns: dict[str, TypedColumn]) -> Any:
    if (table := internals.table_being_mapped()) is not None:
        return with_columns(table, columns)
    series = sys.modules["polars"].Series
    return frame.with_columns(
        series(name, column.__arrow_array__()) for name, column in columns.items()
    )


def deferred(transform: Callable[[Any], Any], lazy_frame: Any) -> Any:
    """A Polars `LazyFrame` that runs the transform when it is collected."""
    return lazy_frame.map_batches(
        transform,
        schema=transform(lazy_frame.clear().collect()).schema,
        predicate_pushdown=False,
        projection_pushdown=False,
    )


def is_row(series: Any, source_columns: Callable[[Collection[str]], list[str]]) -> bool:
    """pandas passes a row as a Series too: one that is labelled by the columns' names.

    A column can have text labels as well. So a Series with no text column among its labels is a
    column, unless `apply(axis=1)` has passed it: that row is refused for the lack of one.
    """
    labels = [label for label in series.index if isinstance(label, str)]
    if not labels:
        return False
    try:
        return bool(source_columns(labels))
    except ValueError:
        return any(series.index.equals(frame.columns) for frame in _frames_applied_by_row())


def _frames_applied_by_row() -> Iterator[Any]:
    for call in internals.outside_frames():
        arguments = call.f_locals if call.f_code.co_name == "apply" else {}
        frame = arguments.get("self")
        if is_instance(frame, "pandas", "DataFrame") and arguments.get("axis") in (1, "columns"):
            yield frame


def row_like(series: Any, cells: dict[str, Any]) -> Any:
    """As a Series, so that `apply(transform, axis=1)` gives a frame."""
    return sys.modules["pandas"].Series(dict(cells), name=series.name, dtype=object)
