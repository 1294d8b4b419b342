"""Every look at the call stack. Each function says why its arguments cannot tell it the same.

All of them only recognize `datasets`. Where they find nothing, the transform still gives the
right values, and `datasets` infers their types as it does for any function.
"""

import sys
from collections.abc import Iterator, Mapping
from types import FrameType
from typing import Any

FORMATTING = "datasets.formatting.formatting"
_MAPPING = "datasets.arrow_dataset"
_WRITING = "datasets.arrow_writer"


def _module(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


def _caller() -> FrameType:
    frame = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    return frame


def _outside_frames() -> Iterator[FrameType]:
    frame: FrameType | None = _caller()
    while frame:
        yield frame
        frame = frame.f_back


def is_with_transform() -> bool:
    """`with_transform` shows only what is returned, so it must get the input columns back. A
    stream's `map` passes the same plain batch, and would then ignore its `remove_columns`."""
    return _module(_caller()) == FORMATTING


def is_map() -> bool:
    """Whether the answer goes straight to `Dataset.map`, which passes the same row to a user's
    function. Only then may cells be bare Arrow values, as a first row of nulls needs."""
    return _module(_caller()) == _MAPPING


def table_being_mapped() -> Any:
    """The Arrow table behind a frame or column that `Dataset.map` passes in a table format.

    It stores the answer alone, and a frame has lost the types: back from pandas or Polars, a
    string is a large_string. A frame that a user passes looks the same, and must get a frame.
    """
    caller = _caller()
    names = caller.f_locals if _module(caller) == _MAPPING else {}
    return None if isinstance(names.get("inputs"), Mapping) else names.get("pa_inputs")


def is_row_writer(frame: FrameType) -> bool:
    """A cell shows its Arrow type to the row writer alone. Others, `write_batch` among them, ask
    with the same `isinstance`, and would take the cell for a whole Arrow column."""
    return _module(frame) == _WRITING and not frame.f_code.co_name.endswith("write_batch")


def writer_of_map() -> Any:
    """The row writer of an enclosing `Dataset.map`, if it is yet to fix the schema.

    `None` cannot carry a type, and a user's function stands between the transform and the writer.
    """
    for frame in _outside_frames():
        if frame.f_code.co_name == "_map_single" and _module(frame) == _MAPPING:
            return _without_schema(frame.f_locals.get("writer"))
    return None


def calling_writer() -> tuple[Any, Any]:
    """The row writer that asks a cell for its value, if it is yet to fix the schema, and the column
    that it is at. It does not say what the other cells are, and Arrow refuses a mix of kinds."""
    for frame in _outside_frames():
        if frame.f_code.co_name == "write_examples_on_file" and _module(frame) == _WRITING:
            name = frame.f_locals.get("col")
            return _without_schema(None if name is None else frame.f_locals.get("self")), name
    return None, None


def _without_schema(writer: Any) -> Any:
    is_new = getattr(writer, "pa_writer", True) is None and hasattr(writer, "current_examples")
    return writer if is_new else None
