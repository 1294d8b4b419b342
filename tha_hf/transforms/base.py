"""Takes a row or batch in any form that `datasets` and Ray pass, and answers in the same form."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from tha_hf.transforms.schema import arrow_type
from tha_hf.transforms.typed_values import TypedColumn, TypedRow, plain_cell, with_columns

Columns = dict[str, list[Any]]

# `datasets` passes the same plain values from places that want different answers, so the
# caller's module tells them apart: `map` writes Arrow, and `with_transform` shows only what is
# returned. Any other caller gets the added columns as plain values.
_MAPPING = "datasets.arrow_dataset"
_FORMATTING = "datasets.formatting.formatting"


class ColumnTransform(ABC):
    """Adds columns that are computed from one or two text columns."""

    @abstractmethod
    def source_columns(self, available: Collection[str]) -> list[str]:
        """The columns to read, or an error that says what is missing."""

    @property
    @abstractmethod
    def column_types(self) -> dict[str, str]:
        """Each added column, with the name of its type in `schema`."""

    @abstractmethod
    def compute(self, sources: Columns) -> Columns:
        """The added columns for the source columns' values."""

    def compute_row(self, sources: dict[str, Any]) -> Sequence[Any]:
        """The added cells of one row."""
        return [
            column[0]
            for column in self.compute({name: [cell] for name, cell in sources.items()}).values()
        ]

    def features(self, input_features: Mapping[str, Any]) -> Any:
        """The `datasets.Features` of the result."""
        import pyarrow as pa
        from datasets import Features

        if not isinstance(input_features, Mapping):
            raise TypeError(f"pass the dataset's features, not {input_features!r}")
        self.source_columns(input_features)
        added = pa.schema((name, arrow_type(kind)) for name, kind in self.column_types.items())
        return Features({**input_features, **Features.from_arrow_schema(added)})

    def __call__(self, data: Any, *extra: Any) -> Any:
        """`extra` takes the indices and rank of `with_indices` and `with_rank`."""
        if type(data) is getattr(sys.modules.get(_FORMATTING), "LazyRow", None):
            names = self.source_columns(data.data)
            return self._for_row(
                {name: _lazy_column(data, name, row=True) for name in names}, typed=True
            )
        caller = sys._getframe(1).f_globals.get("__name__")
        if isinstance(data, Mapping):
            added = self._for_mapping(data, typed=caller == _MAPPING)
            return {**data, **added} if caller == _FORMATTING else added
        if _is_instance(data, "pyarrow", "Table"):
            return self._for_table(data)
        if _is_instance(data, "pandas", "DataFrame"):
            return self._for_frame(data, typed=caller == _MAPPING)
        # With `input_columns`, the values come bare and in order.
        sources = self.bare_sources([data, *extra])
        return (
            self._for_batch(sources)
            if _is_column(data)
            else self._for_row(_plain_cells(sources), typed=caller == _MAPPING)
        )

    def bare_sources(self, values: list[Any]) -> dict[str, Any]:
        return {"text": values[0]}

    def _for_mapping(self, data: Mapping[str, Any], *, typed: bool) -> dict[str, Any]:
        names = self.source_columns(data.keys())
        if _is_instance(data, _FORMATTING, "LazyBatch"):
            return self._for_batch({name: _lazy_column(data, name, row=False) for name in names})
        sources = {name: data[name] for name in names}
        if all(map(_is_column, sources.values())) and not any(
            isinstance(value, str | int | float | None) for value in data.values()
        ):
            return self._for_batch(sources)
        return self._for_row(_plain_cells(sources), typed=typed)

    def _for_row(self, sources: dict[str, Any], *, typed: bool) -> dict[str, Any]:
        cells = self.compute_row(sources)
        return (
            TypedRow(cells, self.column_types)
            if typed
            else dict(zip(self.column_types, cells, strict=True))
        )

    def _for_batch(self, sources: dict[str, Any]) -> dict[str, TypedColumn]:
        added = self.compute({name: _as_list(column) for name, column in sources.items()})
        return {name: TypedColumn(added[name], kind) for name, kind in self.column_types.items()}

    def _for_table(self, table: Any) -> Any:
        sources = {name: table.column(name) for name in self.source_columns(table.column_names)}
        return with_columns(table, self._for_batch(sources))

    def _for_frame(self, frame: Any, *, typed: bool) -> Any:
        from pandas.arrays import ArrowExtensionArray

        sources = {name: _as_list(frame[name]) for name in self.source_columns(list(frame.columns))}
        columns = self._for_batch(sources)
        if typed:
            # On its way back from pandas, a text column would become large_string, or null.
            columns |= {
                name: TypedColumn(values)
                for name, values in sources.items()
                if all(isinstance(value, str | None) for value in values)
            }
        return frame.assign(
            **{
                name: ArrowExtensionArray(column.__arrow_array__())
                for name, column in columns.items()
            }
        )


def _is_instance(value: object, module: str, name: str) -> bool:
    """`isinstance`, without importing a library that the caller does not use."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _is_column(value: Any) -> bool:
    return (
        isinstance(value, list | tuple)
        or hasattr(value, "to_pylist")
        or getattr(value, "ndim", 0) > 0
    )


def _lazy_column(data: Any, name: str, *, row: bool) -> Any:
    """A column that nobody looked up is written back as the Arrow data that it is."""
    if name not in getattr(data, "keys_to_format", ()):
        return data[name]
    column = data.pa_table.column(name)
    return column[0].as_py() if row else column


def _plain_cells(row: dict[str, Any]) -> dict[str, Any]:
    return {name: plain_cell(cell) for name, cell in row.items()}


def _as_list(column: Any) -> list[Any]:
    if hasattr(column, "to_pylist"):
        values: list[Any] = column.to_pylist()
        return values
    if hasattr(column, "isna"):
        return [
            None if is_missing else value
            for value, is_missing in zip(column, column.isna(), strict=True)
        ]
    return list(column.tolist() if hasattr(column, "tolist") else column)
