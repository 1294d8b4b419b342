"""Folders written by `save_to_disk`."""

from pathlib import Path
from typing import Any

from tha_hf.files.atomic import atomic_folder
from tha_hf.files.source import Layout
from tha_hf.transforms.corpus import add_columns
from tha_hf.transforms.normalizing import NormalizingTransform


def _is_saved_dataset(path: Path) -> bool:
    return (path / "state.json").is_file() or (path / "dataset_dict.json").is_file()


def load_saved(path: Path, *, progress: bool) -> Any:
    if not _is_saved_dataset(path):
        raise ValueError(
            f"{path} is a folder, but not one written by save_to_disk; name a file in it"
        )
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


def extended(dataset: Any, transform: NormalizingTransform, layout: Layout, num_proc: int) -> Any:
    for split in splits(dataset):
        layout.source_names("", split.column_names)
    return add_columns(dataset, transform, num_proc=num_proc if num_proc > 1 else None)


def check_replaceable(path: Path) -> None:
    if path.exists() and not _is_saved_dataset(path) and (path.is_file() or any(path.iterdir())):
        raise ValueError(
            f"{path} exists and is not a saved dataset, so it is not replaced; "
            "choose another output"
        )


def save(dataset: Any, path: Path) -> None:
    with atomic_folder(path) as partial:
        dataset.save_to_disk(str(partial))
