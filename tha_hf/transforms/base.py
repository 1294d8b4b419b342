"""Takes a row or batch in any form that `datasets` and Ray pass, and answers in the same form."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import Any

from tha_hf.transforms.schema import arrow_type
from tha_hf.transforms.typed_values import TypedColumn, TypedRow

Columns = dict[str, list[Any]]

# `datasets` passes the same plain values from places that want different answers, so the
# caller's module tells them apart. Any other caller gets plain values.
_WRITES_TO_ARROW = "datasets.arrow_dataset"
_REPLACES_THE_ROW = "datasets.formatting.formatting"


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
        caller = sys._getframe(1).f_globals.get("__name__")
        if isinstance(data, Mapping):
            added = self._for_mapping(data, typed=caller == _WRITES_TO_ARROW)
            return {**data, **added} if caller == _REPLACES_THE_ROW else added
        if _is_instance(data, "pyarrow", "Table"):
            return self._for_table(data)
        if _is_instance(data, "pandas", "DataFrame"):
            return self._for_frame(data)
        # With `input_columns`, the values come bare and in order.
        sources = self.bare_sources([data, *extra])
        return (
            self._for_batch(sources)
            if _is_column(data)
            else self._for_row(sources, typed=caller == _WRITES_TO_ARROW)
        )

    def bare_sources(self, values: list[Any]) -> dict[str, Any]:
        return {"text": values[0]}

    def _for_mapping(self, data: Mapping[str, Any], *, typed: bool) -> dict[str, Any]:
        names = self.source_columns(data.keys())
        if _is_instance(data, _REPLACES_THE_ROW, "LazyRow"):
            return self._for_row(
                {name: _lazy_column(data, name, row=True) for name in names}, typed=True
            )
        if _is_instance(data, _REPLACES_THE_ROW, "LazyBatch"):
            return self._for_batch({name: _lazy_column(data, name, row=False) for name in names})
        sources = {name: data[name] for name in names}
        if all(map(_is_column, sources.values())) and not any(
            isinstance(value, str | int | float) for value in data.values()
        ):
            return self._for_batch(sources)
        return self._for_row(sources, typed=typed)

    def _for_row(self, sources: dict[str, Any], *, typed: bool) -> dict[str, Any]:
        added = self.compute({name: [_plain_cell(value)] for name, value in sources.items()})
        row = {name: column[0] for name, column in added.items()}
        return TypedRow(row, self.column_types) if typed else row

    def _for_batch(self, sources: dict[str, Any]) -> dict[str, TypedColumn]:
        added = self.compute({name: _as_list(column) for name, column in sources.items()})
        return {name: TypedColumn(added[name], kind) for name, kind in self.column_types.items()}

    def _for_table(self, table: Any) -> Any:
        sources = {name: table.column(name) for name in self.source_columns(table.column_names)}
        for name, column in self._for_batch(sources).items():
            index = table.schema.get_field_index(name)
            array = column.__arrow_array__()
            table = (
                table.append_column(name, array)
                if index < 0
                else table.set_column(index, name, array)
            )
        return table

    def _for_frame(self, frame: Any) -> Any:
        from pandas.arrays import ArrowExtensionArray

        added = self._for_batch(
            {name: frame[name] for name in self.source_columns(list(frame.columns))}
        )
        return frame.assign(
            **{
                name: ArrowExtensionArray(column.__arrow_array__())
                for name, column in added.items()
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


def _plain_cell(value: Any) -> Any:
    """NumPy's formats give a 0-dimensional array for a cell."""
    return value.item() if getattr(value, "ndim", None) == 0 else value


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
