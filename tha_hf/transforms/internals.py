"""Every use of what `datasets` keeps private, its call stack included.

Each function says why no public means will do. Where a name is not found, the transforms still
give the right values: `datasets` then infers their types as for any function, or copies more.
"""

import sys
from collections.abc import Iterator, Mapping
from types import FrameType, SimpleNamespace
from typing import Any
from weakref import WeakSet

NAMES = SimpleNamespace(
    # Modules, classes and functions.
    formatting="datasets.formatting.formatting",
    writing="datasets.arrow_writer",
    lazy_row="LazyRow",
    lazy_batch="LazyBatch",
    map_shard="_map_single",
    write_rows="write_examples_on_file",
    write_batch="write_batch",
    apply="apply_function",
    # Their variables.
    inputs="inputs",
    arrow_inputs="pa_inputs",
    shard="shard",
    row_number="indices",
    writer="writer",
    column="col",
    # Attributes.
    unread="keys_to_format",
    arrow_table="pa_table",
    formatter="formatter",
    file_writer="pa_writer",
    buffer="current_examples",
    indices="_indices",
    fingerprint="_fingerprint",
    stream_format="_formatting",
    blocks="blocks",
)
_maps_with_types: WeakSet[Any] = WeakSet()


# Who is calling


def _module(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


def _home(public_class: str) -> str | None:
    """The module that defines a class of `datasets`, if that has been imported."""
    return getattr(getattr(sys.modules.get("datasets"), public_class, None), "__module__", None)


def _caller() -> FrameType:
    frame = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    return frame


def outside_frames() -> Iterator[FrameType]:
    frame: FrameType | None = _caller()
    while frame:
        yield frame
        frame = frame.f_back


def _variables_of(function: str, module: str | None) -> Mapping[str, Any]:
    for frame in outside_frames():
        if frame.f_code.co_name == function and _module(frame) == module:
            return frame.f_locals
    return {}


def _variables_of_map() -> Mapping[str, Any]:
    return _variables_of(NAMES.map_shard, _home("Dataset"))


def is_called_by(public_class: str) -> bool:
    """`Dataset.map` passes a transform the same row as it passes a user's function. Only when the
    answer goes straight back may its cells be bare Arrow values, as a first row of nulls needs."""
    return _module(_caller()) == _home(public_class)


def is_with_transform() -> bool:
    """`with_transform` shows only what is returned, so it must get the input columns back. A
    stream's `map` passes the same plain batch, and would then ignore its `remove_columns`."""
    return bool(_module(_caller()) == NAMES.formatting)


def is_being_stored() -> bool:
    """Whether `Dataset.map` or a builder, as in `from_generator`, waits for the answer. Only they
    need cells that carry a type, and a user's function between may pass any kind of row."""
    if (dataset := _home("Dataset")) is None:
        return False
    modules = {frame.f_globals.get("__name__") for frame in outside_frames()}
    if _home("DatasetBuilder") in modules:
        return True
    return dataset in modules and (NAMES.formatting not in modules or bool(_variables_of_map()))


# What `Dataset.map` passes


def is_lazy(data: Any, *, batched: bool) -> bool:
    """Whether this is the mapping that decodes a cell, audio too, only when it is looked up."""
    name = NAMES.lazy_batch if batched else NAMES.lazy_row
    # For an abstract class, `isinstance` is several times as slow.
    return getattr(sys.modules.get(NAMES.formatting), name, None) in type(data).__mro__


def unread_column(lazy: Any, name: str) -> Any:
    """The Arrow data of a column that nobody has looked up, or `None`. A look-up is slow, and has
    the column written back from Python values."""
    table = getattr(lazy, NAMES.arrow_table, None)
    if table is None or name not in getattr(lazy, NAMES.unread, ()):
        return None
    return table.column(name)


def map_of(row: Any) -> Any:
    """An object that all lazy rows of one `map` share, and those of no other: their formatter."""
    return getattr(row, NAMES.formatter, None)


def rows_to_come(names: list[str], count: int) -> Any:
    """These columns from the row being mapped on, if `map` will pass each to the transform itself,
    and they lie in that order."""
    if not is_called_by("Dataset") or (caller := _caller()).f_code.co_name != NAMES.apply:
        return None
    shard, first = _variables_of_map().get(NAMES.shard), caller.f_locals.get(NAMES.row_number)
    if type(first) is not int or shard is None or getattr(shard, NAMES.indices, True) is not None:
        return None
    return shard.data.table.select(names).slice(first, count)


def table_being_mapped() -> Any:
    """The Arrow table behind a frame or column that `Dataset.map` passes in a table format.

    It stores the answer alone, and a frame has lost the types: back from pandas or Polars, a
    string is a large_string. A frame that a user passes looks the same, and must get a frame.
    """
    variables = _caller().f_locals if is_called_by("Dataset") else {}
    is_merged = isinstance(variables.get(NAMES.inputs, {}), Mapping)
    return None if is_merged else variables.get(NAMES.arrow_inputs)


def schema_being_mapped() -> Any:
    """Of the dataset in the enclosing `Dataset.map`. A row's empty list does not show its type."""
    return getattr(getattr(_variables_of_map().get(NAMES.shard), "data", None), "schema", None)


def argument_of_map(name: str) -> Any:
    """What was passed to the enclosing `Dataset.map`, which does not tell the function."""
    return _variables_of_map().get(name)


# The row writer, which fixes each column's type from the first rows


class FirstRows:
    """The rows that a writer holds before it fixes the schema. Each is paired with a key."""

    def __init__(self, writer: Any) -> None:
        self._writer = writer

    @classmethod
    def of(cls, writer: Any) -> "FirstRows | None":
        is_new = getattr(writer, NAMES.file_writer, True) is None and hasattr(writer, NAMES.buffer)
        return cls(writer) if is_new else None

    @property
    def buffer(self) -> Any:
        return getattr(self._writer, NAMES.buffer)

    @buffer.setter
    def buffer(self, entries: list[Any]) -> None:
        setattr(self._writer, NAMES.buffer, entries)


def first_rows_of_map() -> FirstRows | None:
    """`None` cannot carry a type, and a user's function stands between transform and writer."""
    return FirstRows.of(_variables_of_map().get(NAMES.writer))


def is_first_row_of_map() -> bool:
    """The writer is made only once the first row has been answered."""
    return _variables_of_map().get(NAMES.writer, True) is None


def takes_plain_cells(row: Any) -> bool:
    """Whether this lazy row's `map` has fixed its types, and so gives them to plain values.
    Finding its writer is slow, so that is remembered."""
    if (run := map_of(row)) is None:
        return False
    if run in _maps_with_types:
        return True
    if getattr(_variables_of_map().get(NAMES.writer), NAMES.file_writer, None) is not None:
        _maps_with_types.add(run)
    return False


def first_rows_being_written() -> tuple[FirstRows | None, Any]:
    """Those of the writer that asks a cell for its value, and the column that it is at. It does
    not say what the other cells are, and Arrow refuses a mix of kinds."""
    variables = _variables_of(NAMES.write_rows, NAMES.writing)
    name = variables.get(NAMES.column)
    return None if name is None else FirstRows.of(variables.get("self")), name


def is_row_writer(frame: FrameType) -> bool:
    """A cell shows its Arrow type to the row writer alone. Others, `write_batch` among them, ask
    with the same `isinstance`, and would take the cell for a whole Arrow column."""
    return _module(frame) == NAMES.writing and not frame.f_code.co_name.endswith(NAMES.write_batch)


# For `add_columns`, as the public ways copy or convert the other columns


def stream_format(stream: Any) -> str | None:
    return getattr(getattr(stream, NAMES.stream_format, None), "format_type", None)


def can_join(dataset: Any) -> bool:
    """Whether `indices_of`, `fingerprint_of` and `blocks_of` have what they need."""
    from datasets.table import ConcatenationTable

    joined = ConcatenationTable.from_tables([dataset.data.slice(0, 1)])
    has_state = hasattr(dataset, NAMES.indices) and hasattr(dataset, NAMES.fingerprint)
    return has_state and hasattr(joined, NAMES.blocks)


def indices_of(dataset: Any) -> Any:
    """The stored rows that a shuffle or filter has chosen, or `None` for all in their order."""
    indices = getattr(dataset, NAMES.indices)
    return None if indices is None else indices.column(0).to_numpy().astype(int)


def fingerprint_of(dataset: Any) -> str:
    return str(getattr(dataset, NAMES.fingerprint))


def blocks_of(joined: Any) -> Any:
    """A `ConcatenationTable` is rows of blocks, which are what a worker is sent."""
    return getattr(joined, NAMES.blocks)
