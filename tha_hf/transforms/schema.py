"""The Arrow types of the output columns. Stored datasets depend on them: never change one."""

from dataclasses import fields
from functools import cache
from typing import Any

from tha_hf.normalizers.analysis import Token

TOKEN_FIELDS = tuple(field.name for field in fields(Token))


@cache
def arrow_type(name: str) -> Any:
    """The type of a column, by its name without the prefix."""
    import pyarrow as pa

    token = pa.struct(
        (field.name, pa.string() if field.type is str else pa.int32()) for field in fields(Token)
    )
    return {
        "text": pa.string(),
        "tagged": pa.string(),
        "tokens": pa.list_(token),
        "flags": pa.list_(pa.string()),
        "input_ids": pa.list_(pa.int32()),
        "attention_mask": pa.list_(pa.int8()),
        "offset_mapping": pa.list_(pa.list_(pa.int32())),
    }[name]
