"""Folders written by `save_to_disk`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tha_hf.files.source import ColumnCheck, Place, Record, Result, Settings
from tha_hf.transforms.corpus import add_columns
from tha_hf.transforms.normalizing import NormalizingTransform

_BATCH_ROWS = 1000


def load_saved(path: Path, *, progress: bool) -> Any:
    import datasets

    # Otherwise `map` would leave its cache files in the input's folder.
    datasets.disable_caching()
    if not progress:
        datasets.disable_progress_bars()
    try:
        return datasets.load_from_disk(str(path))
    except (IndexError, KeyError, ValueError) as error:
        raise ValueError(
            f"datasets cannot load {path} ({error!r}); is a split empty or damaged?"
        ) from error


def splits(dataset: Any) -> list[Any]:
    return list(dataset.values()) if isinstance(dataset, dict) else [dataset]


def text_column(split: Any, settings: Settings) -> str:
    return settings.source_names(split.column_names)[0]


def column_notes(dataset: Any, settings: Settings) -> list[str]:
    """One split may lack transcripts, as a test set does, but not all."""
    check, name = ColumnCheck(), ""
    for split in splits(dataset):
        name = text_column(split, settings)
        texts = [field.name for field in split.data.schema if str(field.type).endswith("string")]
        for batch in split.data.table.select(list({name, *texts})).to_batches(_BATCH_ROWS):
            if any(check.is_satisfied(row[name], row.copy) for row in batch.to_pylist()):
                return []
    return check.notes(name)


def extended(
    dataset: Any, transform: NormalizingTransform, settings: Settings, num_proc: int
) -> Any:
    for split in splits(dataset):
        text_column(split, settings)
    return add_columns(dataset, transform, num_proc=num_proc if num_proc > 1 else None)


def flagged_rows(
    dataset: Any, transform: NormalizingTransform, settings: Settings
) -> Iterator[Result]:
    """Of an `extended` dataset."""
    if not transform.flags:
        return
    for name, split in dataset.items() if isinstance(dataset, dict) else [("", dataset)]:
        sources, added = settings.source_names(split.column_names), list(transform.column_types)
        batches = split.data.table.select(list({*sources, *added})).to_batches(_BATCH_ROWS)
        for number, row in enumerate((row for each in batches for row in each.to_pylist()), 1):
            if row[f"{transform.prefix}_flags"]:
                place = Place(str(Path(settings.name, name)), row=number)
                yield Record(place, tuple(map(row.get, sources)), None), list(map(row.get, added))


def replaced(dataset: Any, transform: NormalizingTransform, settings: Settings) -> Any:
    """An `extended` dataset with the result in its text column, and no new columns."""
    if isinstance(dataset, dict):
        return type(dataset)(
            {name: replaced(split, transform, settings) for name, split in dataset.items()}
        )
    column, result = text_column(dataset, settings), f"{transform.prefix}_text"
    kept = [name for name in dataset.column_names if name not in transform.column_types]
    chosen = dataset.select_columns([result if name == column else name for name in kept])
    return chosen.rename_column(result, column)
