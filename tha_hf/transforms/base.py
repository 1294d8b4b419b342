"""Takes a row or batch in any form that `datasets`, Ray, pandas and Polars pass, and answers in
the same form."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from tha_hf.transforms import frames, internals
from tha_hf.transforms.inputs import (
    is_column,
    is_instance,
    lazy_cell,
    lazy_column,
    plain_cell,
    plain_column,
)
from tha_hf.transforms.schema import arrow_type
from tha_hf.transforms.typed_rows import typed_row
from tha_hf.transforms.typed_values import TypedColumn, with_columns

Columns = dict[str, list[Any]]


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

    def compute_for_arrow(self, sources: Columns) -> Columns:
        """Like `compute`, for when no user's code sees the cells: in any form that Arrow takes."""
        return self.compute(sources)

    def compute_row(self, sources: dict[str, Any]) -> Sequence[Any]:
        """The added cells of one row."""
        return [
            column[0]
            for column in self.compute({name: [cell] for name, cell in sources.items()}).values()
        ]

    def features(self, input_features: Mapping[str, Any]) -> Any:
        """The `datasets.Features` of the result."""
        from datasets import Features

        if not isinstance(input_features, Mapping):
            raise TypeError(f"pass the dataset's features, not {input_features!r}")
        self.source_columns(input_features)
        return Features({**input_features, **self.added_features()})

    def added_features(self) -> dict[str, Any]:
        import pyarrow as pa
        from datasets import Features

        added = pa.schema((name, arrow_type(kind)) for name, kind in self.column_types.items())
        return dict(Features.from_arrow_schema(added))

    def __call__(self, data: Any, *extra: Any) -> Any:
        """`extra` takes the indices and rank of `with_indices` and `with_rank`."""
        if internals.is_lazy(data, batched=False):
            names = self.source_columns(data.keys())
            cells = self.compute_row({name: lazy_cell(data, name) for name in names})
            return typed_row(cells, self.column_types)
        if isinstance(data, Mapping):
            return self._for_mapping(data)
        if is_instance(data, "pyarrow", "Table"):
            return with_columns(data, self._added_to(data, data.column_names))
        if is_instance(data, "pandas", "DataFrame"):
            return frames.with_pandas(data, self._added_to(data, data.columns))
        if is_instance(data, "polars", "DataFrame"):
            return frames.with_polars(data, self._added_to(data, data.columns))
        if is_instance(data, "polars", "LazyFrame"):
            return frames.deferred(self, data)
        if is_instance(data, "pandas", "Series") and frames.is_row(data, self.source_columns):
            return frames.row_like(data, self._for_row(self._sources(data, data.index)))
        # With `input_columns`, the values come bare and in order.
        sources = self.bare_sources([data, *extra])
        if not is_column(data):
            return self._for_row(sources)
        if (table := internals.table_being_mapped()) is None:
            return self._for_batch(sources)
        # In a table format, `map` stores the answer alone and removes nothing from it.
        removed = internals.argument_of_map("remove_columns") or ()
        kept = [name for name in table.column_names if name not in removed]
        return with_columns(table.select(kept), self._typed_columns(sources))

    def bare_sources(self, values: list[Any]) -> dict[str, Any]:
        return {"text": values[0]}

    def _sources(self, data: Any, available: Any) -> dict[str, Any]:
        return {name: data[name] for name in self.source_columns(list(available))}

    def _added_to(self, table: Any, available: Any) -> dict[str, TypedColumn]:
        return self._typed_columns(self._sources(table, available))

    def _for_mapping(self, data: Any) -> dict[str, Any]:
        if internals.is_lazy(data, batched=True):
            names = self.source_columns(data.keys())
            sources = {name: lazy_column(data, name) for name in names}
            return self._typed_columns(sources, is_for_arrow=internals.is_called_by("Dataset"))
        sources = self._sources(data, data)
        if not all(map(is_column, sources.values())) or any(
            isinstance(value, str | int | float | None) for value in data.values()
        ):
            return self._for_row(sources)
        added = self._for_batch(sources)
        return {**data, **added} if internals.is_with_transform() else added

    def _for_row(self, sources: dict[str, Any]) -> dict[str, Any]:
        cells = self.compute_row({name: plain_cell(cell) for name, cell in sources.items()})
        if internals.is_being_stored():
            return typed_row(cells, self.column_types)
        return dict(zip(self.column_types, cells, strict=True))

    def _for_batch(self, sources: dict[str, Any]) -> dict[str, Any]:
        if internals.is_being_stored():
            return self._typed_columns(sources)
        return self.compute({name: plain_column(column) for name, column in sources.items()})

    def _typed_columns(
        self, sources: dict[str, Any], *, is_for_arrow: bool = False
    ) -> dict[str, TypedColumn]:
        compute = self.compute_for_arrow if is_for_arrow else self.compute
        added = compute({name: plain_column(column) for name, column in sources.items()})
        return {name: TypedColumn(added[name], kind) for name, kind in self.column_types.items()}
