"""`add_columns`: a transform's columns for a whole dataset, without touching its audio."""

from typing import Any

from tha_hf.transforms import internals
from tha_hf.transforms.base import ColumnTransform
from tha_hf.transforms.joining import side_by_side
from tha_hf.transforms.normalizing import tn_transform


def add_columns(
    dataset: Any, transform: ColumnTransform = tn_transform, *, num_proc: int | None = None
) -> Any:
    """The dataset with the transform's columns. Audio is neither decoded nor copied.

    A streaming dataset comes back with decoding off; `num_proc` does not apply to it.
    """
    import datasets

    if not isinstance(transform, ColumnTransform):
        raise TypeError(
            f"transform must be one of tha_hf's transforms, such as tn_transform, not {transform!r}"
        )
    if isinstance(dataset, datasets.DatasetDict | datasets.IterableDatasetDict):
        return type(dataset)(
            {
                name: add_columns(split, transform, num_proc=num_proc)
                for name, split in dataset.items()
            }
        )
    if isinstance(dataset, datasets.IterableDataset):
        return _streamed(dataset, transform)
    if isinstance(dataset, datasets.Dataset):
        return formatted_like(dataset, _joined(dataset.with_format(None), transform, num_proc))
    raise TypeError(
        "dataset must be a Dataset, a DatasetDict or a streaming dataset, "
        f"not {type(dataset).__name__}"
    )


def _streamed(dataset: Any, transform: ColumnTransform) -> Any:
    # A format such as pandas or NumPy would convert the other columns on their way through.
    plain = dataset.with_format(None)
    if plain.info.features is None:
        mapped = _of_unknown_features(plain, transform)
    else:
        plain = plain.decode(False)
        mapped = plain.map(transform, batched=True, features=transform.features(plain.features))
    format_type = internals.stream_format(dataset)
    return mapped.with_format(format_type) if format_type else mapped


def _of_unknown_features(stream: Any, transform: ColumnTransform) -> Any:
    from tha_hf.transforms.described_stream import described

    # A batch would give each row the keys of its neighbours.
    mapped = stream.map(transform)
    # Files can be read twice to look at their first rows. A user's generator may not be.
    if stream.info.builder_name in (None, "generator"):
        return mapped
    return described(mapped, getattr(stream, "added_features", {}) | transform.added_features())


def _joined(dataset: Any, transform: ColumnTransform, num_proc: int | None) -> Any:
    """Map the text alone, and set the result beside the other columns where they lie on disk."""
    import datasets
    from datasets.fingerprint import Hasher

    features = transform.features(dataset.features)
    if not len(dataset):
        return datasets.Dataset.from_dict(
            {name: [] for name in features}, features, split=dataset.split
        )
    if not internals.can_join(dataset):
        return dataset.map(transform, batched=True, num_proc=num_proc, features=features)
    sources = transform.source_columns(dataset.column_names)
    # A shuffle or filter is a list of indices into the stored table. Joining columns would copy
    # the rows in that order, audio too; so join in the stored order and apply the list again.
    indices = internals.indices_of(dataset)
    stored = datasets.Dataset(
        dataset.data,
        dataset.info,
        dataset.split,
        fingerprint=Hasher.hash([internals.fingerprint_of(dataset), "stored"]),
    )
    added = stored.select_columns(sources).map(
        _OnSelectedRows(transform, indices, len(stored)),
        batched=True,
        with_indices=True,
        num_proc=num_proc,
        remove_columns=sources,
        features=datasets.Features({name: features[name] for name in transform.column_types}),
        desc="Normalizing",
    )
    info = dataset.info.copy()
    info.features = features
    kept = stored.data.select([name for name in features if name not in transform.column_types])
    joined = datasets.Dataset(
        side_by_side(kept, added.data, list(features)),
        info,
        dataset.split,
        fingerprint=Hasher.hash([internals.fingerprint_of(each) for each in (stored, added)]),
    )
    return joined if indices is None else joined.select(indices)


class _OnSelectedRows:
    """Rows that a filter dropped get nulls: they cost no time and can raise no error."""

    def __init__(self, transform: ColumnTransform, indices: Any, length: int) -> None:
        import numpy as np

        self._transform = transform
        self._is_selected = None if indices is None else np.bincount(indices, minlength=length) > 0

    def __call__(self, batch: Any, rows: list[int]) -> Any:
        if self._is_selected is not None:
            selected = self._is_selected[rows]
            batch = {
                name: [
                    value if is_selected else None
                    for value, is_selected in zip(batch[name], selected, strict=True)
                ]
                for name in batch
            }
        return self._transform(batch)


def formatted_like(original: Any, dataset: Any) -> Any:
    chosen = original.format
    added = [name for name in dataset.column_names if name not in original.column_names]
    shows_all = chosen["columns"] == original.column_names
    columns = None if shows_all else [*chosen["columns"], *added]
    return dataset.with_format(
        chosen["type"], columns, chosen["output_all_columns"], **chosen["format_kwargs"]
    )
