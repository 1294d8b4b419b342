"""Which files of a folder `save_to_disk` wrote. Only those may be replaced."""

import json
import re
from pathlib import Path
from typing import Any

from tha_hf.files.atomic import atomic_folder, check_in_place

_STATE, _INFO, _SPLITS = "state.json", "dataset_info.json", "dataset_dict.json"
_SHARD = re.compile(r"data-\d{5,}-of-\d{5,}\.arrow|dataset\.arrow")


def _listed(path: Path, key: str) -> list[Any] | None:
    """Other programs write files of the same names, which lack this list."""
    try:
        found = json.loads(path.read_bytes())[key]
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return found if isinstance(found, list) else None


def is_saved_dataset(path: Path) -> bool:
    return (path / _STATE).is_file() or (path / _SPLITS).is_file()


def _saved_files(root: Path) -> set[Path]:
    """The files that a saved dataset in this folder names as its own, relative to the folder."""
    splits = _listed(root / _SPLITS, "splits")
    found = set() if splits is None else {Path(_SPLITS)}
    for split in map(Path, ["", *map(str, splits or ())]):
        if (shards := _listed(root / split / _STATE, "_data_files")) is not None:
            names = (str(shard.get("filename")) for shard in shards if isinstance(shard, dict))
            found |= {split / name for name in (_STATE, _INFO, *filter(_SHARD.fullmatch, names))}
    return found


def replaced_files(dataset: Any, root: Path) -> set[Path]:
    """The files of an earlier result that `dataset` takes the place of. Raises if saving it would
    harm anything else."""
    earlier = _saved_files(root)
    if root.exists() and not earlier and (not root.is_dir() or any(root.iterdir())):
        raise ValueError(
            f"{root} exists and is not a saved dataset, so it is not replaced; "
            "choose another output"
        )
    has_splits = isinstance(dataset, dict)
    splits = [Path(name) for name in dataset] if has_splits else [Path()]
    written = {split / name for split in splits for name in (_STATE, _INFO)}
    written |= {Path(_SPLITS)} if has_splits else set()
    check_in_place(root, written)
    present = {path.relative_to(root) for split in splits for path in (root / split).glob("*")}
    strangers = {name for name in present if name in written or _SHARD.fullmatch(name.name)}
    other_splits = {name for name in earlier - written if not _SHARD.fullmatch(name.name)}
    if harmed := (strangers - earlier) | other_splits:
        raise ValueError(
            f"{root / min(harmed)} is not from an earlier run on these splits, so {root} is not "
            "replaced; choose another output"
        )
    return earlier


def save(dataset: Any, root: Path) -> None:
    with atomic_folder(root, replaced_files(dataset, root)) as partial:
        dataset.save_to_disk(str(partial))
