"""A stream of files whose features are unknown, with the columns that its first rows show.

`datasets` imposes a stream's features on every row, and a guess would turn a later 6.7 into 6.
So this stream shows its guess to users, and to `datasets` it still has no features.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import pyarrow as pa
from datasets import Features, IterableDataset

from tha_hf.transforms import internals

_ROWS_READ = 100


def described(stream: Any, added: dict[str, Any]) -> Any:
    """`stream` is a new one, and `added` has the features that need no guess."""
    stream.__class__ = _DescribedStream
    stream.added_features = added
    return stream


def _keeping_description(method: Callable[..., Any]) -> Callable[..., Any]:
    def call(self: Any, *arguments: Any, **options: Any) -> Any:
        return described(method(self, *arguments, **options), self.added_features)

    return call


def _cast_cell(column: str, features: Any, row: dict[str, Any]) -> Any:
    return features.decode_example(features.encode_example({column: row[column]}))


class _DescribedStream(IterableDataset):  # type: ignore[misc]
    added_features: dict[str, Any]

    @property
    def features(self) -> Any:
        if self.info.features is not None or internals.is_called_by("IterableDataset"):
            return self.info.features
        return self._guess

    @property
    def column_names(self) -> list[str] | None:
        return None if (features := self.features) is None else list(features)

    @cached_property
    def _guess(self) -> Any:
        rows = list(IterableDataset.with_format(self, None).take(_ROWS_READ))
        names = dict.fromkeys(name for row in rows for name in row)
        try:
            table = pa.table({name: [row.get(name) for row in rows] for name in names})
        except (pa.ArrowException, OverflowError):  # values of mixed kinds, or Python objects
            return None
        guessed = Features.from_arrow_schema(table.schema)
        known = {name: self.added_features[name] for name in names if name in self.added_features}
        return Features({**guessed, **known}) if rows else None

    def decode(self, enable: bool = True, num_threads: int | None = None) -> Any:
        """Only features can say that a column holds audio, so there is nothing to decode."""
        return self

    def cast_column(self, column: str, feature: Any) -> Any:
        """`datasets` would need the features of all columns, and impose them."""
        return self.map(partial(_cast_cell, column, Features({column: feature})))

    def __reduce_ex__(self, protocol: Any) -> Any:
        """A copy or pickle is an ordinary stream."""
        return object.__new__, (IterableDataset,), vars(self)

    filter = _keeping_description(IterableDataset.filter)
    remove_columns = _keeping_description(IterableDataset.remove_columns)
    rename_columns = _keeping_description(IterableDataset.rename_columns)
    select_columns = _keeping_description(IterableDataset.select_columns)
    shuffle = _keeping_description(IterableDataset.shuffle)
    skip = _keeping_description(IterableDataset.skip)
    take = _keeping_description(IterableDataset.take)
    with_format = _keeping_description(IterableDataset.with_format)
