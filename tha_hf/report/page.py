"""`write_report`: one self-contained HTML page about a normalized corpus."""

import os
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from pathlib import Path
from typing import Any

from tha_hf.files.atomic import atomic_file


def write_report(
    dataset: Any,
    path: str | os.PathLike[str],
    *,
    prefix: str | None = None,
    direction: str | None = None,
) -> None:
    """Write the review page of a mapped `Dataset`, `DatasetDict`, streaming dataset or rows.

    `prefix` names the columns to show, if there are several sets. `direction` is "tn" or "itn";
    by default it is "itn" for a prefix that begins so.
    """
    from tha_hf.report.digest import Digest
    from tha_hf.report.markup import render

    if direction not in (None, "tn", "itn"):
        raise ValueError(f"direction must be 'tn' or 'itn', not {direction!r}")
    splits = dataset.values() if isinstance(dataset, Mapping) else [dataset]
    rows = chain.from_iterable(_rows(split, prefix) for split in splits)
    first = list(islice(rows, 1))
    prefix = _prefix(list(first[0]), prefix) if first else prefix or "tn"
    digest = Digest(spoken=direction == "tn" if direction else not prefix.startswith("itn"))
    for row in chain(first, rows):
        digest.add(row[f"{prefix}_text"], row[f"{prefix}_tokens"], row.get(f"{prefix}_flags"))
    with atomic_file(Path(path)) as file:
        file.write(render(digest).encode(errors="backslashreplace"))


def _prefix(columns: list[str], wanted: str | None) -> str:
    found = [name.removesuffix("_tokens") for name in columns if name.endswith("_tokens")]
    found = [prefix for prefix in found if f"{prefix}_text" in columns and wanted in (None, prefix)]
    if not found:
        name = wanted or "tn"
        raise ValueError(
            f"there are no columns {name}_text and {name}_tokens in {columns}; "
            "map the dataset with a transform first"
        )
    return "tn" if "tn" in found else found[0]


def _rows(split: Any, prefix: str | None) -> Iterator[Mapping[str, Any]]:
    """Of a dataset, only the columns that the page needs are read, so no audio is decoded."""
    if hasattr(split, "iloc"):
        raise TypeError(
            "write_report takes a dataset or rows; for a DataFrame, pass .to_dict('records')"
        )
    if getattr(split, "num_rows", None) == 0:  # `map` adds no columns to it
        return
    if not (columns := getattr(split, "column_names", None)):
        yield from split
        return
    prefix = _prefix(columns, prefix)
    needed = [
        name
        for name in columns
        if name in (f"{prefix}_text", f"{prefix}_tokens", f"{prefix}_flags")
    ]
    plain = split.decode(False) if hasattr(split, "decode") else split
    yield from plain.with_format(None).select_columns(needed)
