"""A column of timed words: its cells in every library's form, and its type."""

from collections.abc import Mapping
from typing import Any

from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.timed_entries import TEXT_KEYS, checked_texts, times_of, with_times
from tha_hf.normalizers.timed_words import rewritten_words
from tha_hf.normalizers.word_lines import WordLine
from tha_hf.transforms import internals
from tha_hf.transforms.inputs import is_column, is_instance


def _entries(cell: Any) -> Any:
    """`datasets` before 4.0 stores a `Sequence` of dicts as a dict of lists."""
    if isinstance(cell, Mapping) and all(map(is_column, cell.values())):
        return [dict(zip(cell, row, strict=True)) for row in zip(*cell.values(), strict=True)]
    if hasattr(cell, "to_pylist") and not isinstance(cell, list):
        return cell.to_pylist()
    return list(cell) if is_column(cell) else cell


def is_one_cell(value: Any) -> bool:
    """Whether this is one row's words, and no column of them."""
    if not is_column(value) or not len(value):
        return not hasattr(value, "type")
    first = next(iter(value))
    return isinstance(first, Mapping) and any(isinstance(first.get(key), str) for key in TEXT_KEYS)


def line_in(cell: Any) -> str:
    entries = _entries(cell)
    return WordLine(checked_texts(entries)).text if len(entries) else ""


def rewritten_cell(normalizer: BaseNormalizer[Any], cell: Any, max_pause: float) -> Any:
    entries = _entries(cell)
    words = rewritten_words(normalizer, entries, max_pause)
    if _has_whole_times(entries):  # the column can hold no others
        for word in words:
            with_times(word, *(None if time is None else round(time) for time in times_of(word)))
    if isinstance(cell, Mapping):
        return {key: [word.get(key) for word in words] for key in cell}
    return words


def _has_whole_times(entries: list[Any]) -> bool:
    return not any(isinstance(time, float) for entry in entries for time in times_of(entry))


def type_of(name: str, column: Any) -> Any:
    """The Arrow type of the column, even where its first cells are null or empty."""
    import pyarrow as pa

    if is_instance(column, "pyarrow", "ChunkedArray") or is_instance(column, "pyarrow", "Array"):
        return column.type
    if (schema := internals.schema_being_mapped()) is not None and name in schema.names:
        stored = schema.field(name).type
        if all(cell is None or holds(stored, cell) for cell in column):
            return stored
    return (column.to_arrow() if hasattr(column, "to_arrow") else pa.array(column)).type


def holds(kind: Any, cell: Any) -> bool:
    """Arrow would drop a key that the type lacks, as a user's function may have added."""
    fields = getattr(kind, "value_type", kind)
    names = {fields.field(index).name for index in range(fields.num_fields)}
    return all(isinstance(word, Mapping) and word.keys() <= names for word in _entries(cell))
