"""`write_report`: one self-contained HTML page for reviewing and correcting a corpus."""

import os
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tha_hf.files.atomic import atomic_file
from tha_hf.transforms.normalizing import TEXT_COLUMNS, NormalizingTransform

if TYPE_CHECKING:
    from tha_hf.report.rows import Mapped
    from tha_hf.report.run import Run


def write_report(
    dataset: Any,
    path: str | os.PathLike[str],
    *,
    prefix: str | None = None,
    direction: str | None = None,
    transform: NormalizingTransform | None = None,
    name: str | None = None,
) -> None:
    """Write the review page of a mapped `Dataset`, `DatasetDict`, streaming dataset or rows.

    `transform` is the one that mapped it, from which the page takes the whitelist and options.
    Without it, `prefix` names the columns to show, if there are several sets, and `direction` is
    "tn" or "itn"; by default it is "itn" for a prefix that begins so. `name` heads the page.
    """
    from tha_hf.report.run import Run

    if direction not in (None, "tn", "itn"):
        raise ValueError(f"direction must be 'tn' or 'itn', not {direction!r}")
    if transform is not None:
        _check_transform(transform, direction)
        prefix, direction = prefix or transform.prefix, transform.normalizer.direction
    name = _name_of(dataset) if name is None else name
    splits = dataset.items() if isinstance(dataset, Mapping) else [(name, dataset)]
    rows = (
        (str(split_name), number, row)
        for split_name, split in splits
        for number, row in enumerate(_rows(split, prefix, transform))
    )
    first = list(islice(rows, 1))
    prefix = _prefix(list(first[0][-1]), prefix) if first else prefix or "tn"
    run = Run(
        direction or ("itn" if prefix.startswith("itn") else "tn"),
        transform.normalizer if transform else None,
    )
    write_page(_mapped(chain(first, rows), prefix, transform), Path(path), run, name)


def write_page(
    rows: Iterable["Mapped"], path: Path, run: "Run", name: str, *, counts_line_breaks: bool = False
) -> None:
    from tempfile import TemporaryFile

    from tha_hf.report.digest import Digest
    from tha_hf.report.markup import render
    from tha_hf.report.spool import Spool

    with TemporaryFile() as scratch:
        digest = Digest(run, Spool(scratch), counts_line_breaks=counts_line_breaks)
        for row in rows:
            digest.add(row)
        page = render(digest, name)
    with atomic_file(path) as file:
        file.write(page.encode(errors="backslashreplace"))


def _check_transform(transform: object, direction: str | None) -> None:
    if not isinstance(transform, NormalizingTransform):
        raise TypeError(f"transform must be a TNTransform or an ITNTransform, not {transform!r}")
    if direction not in (None, transform.normalizer.direction):
        raise ValueError(f"direction is {direction!r}, but the transform is {transform!r}")


def _name_of(dataset: Any) -> str:
    return getattr(getattr(dataset, "info", None), "dataset_name", None) or ""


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


def _wanted(
    columns: Collection[str], prefix: str, transform: NormalizingTransform | None
) -> list[str | None]:
    """The columns for the fields of `Mapped` after its place."""
    source = getattr(transform, "column", None)
    source = source or next((name for name in TEXT_COLUMNS if name in columns), None)
    added = [f"{prefix}_{name}" for name in ("text", "tokens", "flags")]
    return [*added, source, getattr(transform, "reference", None)]


def _mapped(
    rows: Iterable[tuple[str, int, Any]], prefix: str, transform: NormalizingTransform | None
) -> Iterator["Mapped"]:
    from tha_hf.files.source import Place
    from tha_hf.report.rows import Mapped

    for split, number, row in rows:
        text, tokens, *others = _wanted(row, prefix, transform)
        yield Mapped(Place(split, row=number), row[text], row[tokens], *map(row.get, others))


def _rows(
    split: Any, prefix: str | None, transform: NormalizingTransform | None
) -> Iterator[Mapping[str, Any]]:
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
    wanted = _wanted(columns, _prefix(columns, prefix), transform)
    plain = split.decode(False) if hasattr(split, "decode") else split
    yield from plain.with_format(None).select_columns([name for name in columns if name in wanted])
