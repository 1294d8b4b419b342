"""The Arrow types of the output columns. Stored datasets depend on them: never change one."""

from dataclasses import fields
from functools import cache
from typing import Any

from tha_hf.normalizers.analysis import Token, TokenRow


def token_cells(tokens: list[TokenRow]) -> list[dict[str, Any]]:
    """The tokens as the column holds them. A literal is several times as fast as `dict(zip())`."""
    return [
        {
            "kind": kind,
            "source": source,
            "output": output,
            "start": start,
            "end": end,
            "output_start": output_start,
            "output_end": output_end,
        }
        for kind, source, output, start, end, output_start, output_end in tokens
    ]


@cache
def arrow_type(name: Any) -> Any:
    """The type of a column, by its name without the prefix. A type stands for itself."""
    import pyarrow as pa

    if not isinstance(name, str):
        return name

    token = pa.struct(
        (field.name, pa.string() if field.type is str else pa.int32()) for field in fields(Token)
    )
    return {
        "text": pa.string(),
        "tagged": pa.string(),
        "tokens": pa.list_(token),
        "flags": pa.list_(pa.string()),
        "cer": pa.float64(),
        "start": pa.int32(),
        "end": pa.int32(),
        "row": pa.int64(),
        "input_ids": pa.list_(pa.int32()),
        "attention_mask": pa.list_(pa.int8()),
        "offset_mapping": pa.list_(pa.list_(pa.int32())),
    }[name]
