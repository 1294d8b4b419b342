"""Takes a row or batch in any form that `datasets`, Ray, pandas and Polars pass, and answers in
the same form."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from copy import deepcopy
from itertools import islice
from typing import Any

from tha_hf.transforms import frames, internals, rows_ahead, word_columns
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

Columns = rows_ahead.Columns
WORDS = "words"


class ColumnTransform(ABC):
    """Adds columns that are computed from one or two text columns."""

    # The source column of timed words, if there is one.
    words: str | None = None
    # Whether a row's result is the same in any batch. A tokenizer may pad to the longest row.
    treats_rows_apart = False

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

    def _types_for(self, sources: Mapping[str, Any]) -> dict[str, Any]:
        """`column_types`, in which timed words have the Arrow type of their source column."""
        if self.words is None:
            return self.column_types
        kind = word_columns.type_of(self.words, sources[self.words])
        return {name: kind if own == WORDS else own for name, own in self.column_types.items()}

    def _is_batch(self, sources: Mapping[str, Any]) -> bool:
        if self.words is not None and list(sources) == [self.words]:
            return not word_columns.is_one_cell(sources[self.words])
        return all(map(is_column, sources.values()))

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
        added = self.added_features()
        own = {
            name: added.get(name) or deepcopy(input_features[self.words or ""])
            for name in self.column_types
        }
        return Features({**input_features, **own})

    def added_features(self) -> dict[str, Any]:
        """Those that are the same for every input."""
        import pyarrow as pa
        from datasets import Features

        kinds = self.column_types.items()
        added = pa.schema((name, arrow_type(kind)) for name, kind in kinds if kind != WORDS)
        return dict(Features.from_arrow_schema(added))

    def __call__(self, data: Any, *extra: Any) -> Any:
        """`extra` takes the indices and rank of `with_indices` and `with_rank`."""
        if internals.is_lazy(data, batched=False):
            return self._for_lazy_row(data)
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
        if not self._is_batch(dict(islice(sources.items(), 1))):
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

    def _for_lazy_row(self, row: Any) -> dict[str, Any]:
        sources = {name: lazy_cell(row, name) for name in self.source_columns(row)}
        # Timed words have the user's own type, to which Arrow may not cast plain values.
        if self.words is not None:
            return self._typed_row(sources)
        ahead = self.treats_rows_apart and rows_ahead.cells_for(row, sources, self.compute)
        cells = ahead or self.compute_row(sources)
        # An Arrow array for each cell takes a tenth of a row's time.
        if internals.takes_plain_cells(row):
            return dict(zip(self.column_types, cells, strict=True))
        return typed_row(cells, self.column_types)

    def _for_mapping(self, data: Any) -> dict[str, Any]:
        if internals.is_lazy(data, batched=True):
            names = self.source_columns(data.keys())
            sources = {name: lazy_column(data, name) for name in names}
            return self._typed_columns(sources, is_for_arrow=internals.is_called_by("Dataset"))
        sources = self._sources(data, data)
        if not self._is_batch(sources) or any(
            isinstance(value, str | int | float | None) for value in data.values()
        ):
            return self._for_row(sources)
        added = self._for_batch(sources)
        return {**data, **added} if internals.is_with_transform() else added

    def _for_row(self, sources: dict[str, Any]) -> dict[str, Any]:
        sources = {name: plain_cell(cell) for name, cell in sources.items()}
        if internals.is_being_stored():
            return self._typed_row(sources)
        return dict(zip(self.column_types, self.compute_row(sources), strict=True))

    def _typed_row(self, sources: dict[str, Any]) -> dict[str, Any]:
        columns = {} if self.words is None else {self.words: [sources[self.words]]}
        return typed_row(self.compute_row(sources), self._types_for(columns))

    def _for_batch(self, sources: dict[str, Any]) -> dict[str, Any]:
        if internals.is_being_stored():
            return self._typed_columns(sources)
        return self.compute({name: plain_column(column) for name, column in sources.items()})

    def _typed_columns(
        self, sources: dict[str, Any], *, is_for_arrow: bool = False
    ) -> dict[str, TypedColumn]:
        compute = self.compute_for_arrow if is_for_arrow else self.compute
        added = compute({name: plain_column(column) for name, column in sources.items()})
        types = self._types_for(sources)
        return {name: TypedColumn(added[name], kind) for name, kind in types.items()}
