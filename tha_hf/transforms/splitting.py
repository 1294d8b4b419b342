"""`split_utterances`: from a row for each document to a row for each utterance."""

import re
from collections.abc import Mapping
from typing import Any

from tha_hf.transforms import internals
from tha_hf.transforms.collector import collector_paused
from tha_hf.transforms.corpus import formatted_like
from tha_hf.transforms.normalizing import TNTransform, tn_transform
from tha_hf.transforms.schema import arrow_type, token_cells
from tha_hf.transforms.typed_values import TypedColumn, with_columns

# An utterance's source, and its added cells.
Row = tuple[Any, ...]

# A document is long, and each of its utterances repeats the other columns.
_BATCH_ROWS = 500
# Where the features do not show audio, as in a manifest.
_AUDIO_NAME = re.compile(r"(.+\.)?((audio|wav)(_?file)?(_?path|_?name)?|recording_id)").fullmatch


def split_utterances(
    dataset: Any,
    transform: TNTransform = tn_transform,
    *,
    max_chars: int = 200,
    num_proc: int | None = None,
) -> Any:
    """A row for each utterance. The text column has its source, which `tn_row`, `tn_start` and
    `tn_end` place in the dataset; the transform's columns are added, and the others repeated.

    `num_proc` does not apply to a streaming dataset.
    """
    import datasets

    splitting = Splitting(transform, max_chars)
    if isinstance(dataset, datasets.DatasetDict | datasets.IterableDatasetDict):
        return type(dataset)(
            {
                name: split_utterances(split, transform, max_chars=max_chars, num_proc=num_proc)
                for name, split in dataset.items()
            }
        )
    if isinstance(dataset, datasets.IterableDataset):
        return _streamed(dataset, splitting)
    if not isinstance(dataset, datasets.Dataset):
        raise TypeError(
            "dataset must be a Dataset, a DatasetDict or a streaming dataset, "
            f"not {type(dataset).__name__}"
        )
    features = splitting.features(dataset.features)
    if not len(dataset):
        empty = {name: [] for name in features}  # type: ignore[var-annotated]
        return datasets.Dataset.from_dict(empty, features, split=dataset.split)
    split = dataset.with_format("arrow").map(
        splitting.table,
        batched=True,
        batch_size=_BATCH_ROWS,
        with_indices=True,
        num_proc=num_proc,
        features=features,
        desc="Splitting",
    )
    return formatted_like(dataset, split)


def _streamed(stream: Any, splitting: "Splitting") -> Any:
    plain, features = stream.with_format(None), stream.info.features
    # Without features, a batch would give each row the keys of its neighbours.
    split = plain.map(
        splitting.batch,
        batched=True,
        batch_size=_BATCH_ROWS if features else 1,
        with_indices=True,
        features=features and splitting.features(features),
    )
    format_type = internals.stream_format(stream)
    return split.with_format(format_type) if format_type else split


class Splitting:
    def __init__(self, transform: TNTransform, max_chars: int) -> None:
        if not isinstance(transform, TNTransform):
            raise TypeError(
                f"transform must be a TNTransform, not {transform!r}; map any other afterwards"
            )
        if transform.words is not None:
            raise ValueError("timed words would not match the pieces of their text; drop words=")
        if transform.max_cer is not None:
            raise ValueError("max_cer measures whole rows; map it over them before they are split")
        transform.normalizer.utterances("", max_chars)  # refuses a bad limit
        self.transform, self.max_chars = transform, max_chars
        kinds = ("text", "tagged", "tokens", *["flags"] * transform.flags, "start", "end", "row")
        self.column_types = {f"{transform.prefix}_{kind}": kind for kind in kinds}

    def features(self, features: Any) -> Any:
        import pyarrow as pa
        from datasets import Features, Value

        refuse_audio(features)
        text = self.transform.source_columns(features)[0]
        added = pa.schema((name, arrow_type(kind)) for name, kind in self.column_types.items())
        return Features({**features, text: Value("string"), **Features.from_arrow_schema(added)})

    def rows(self, text: Any, reference: Any = None) -> list[Row]:
        """With tuples for tokens, and no document's number. Raises, whatever `on_error` is."""
        if text is None:
            return []
        flagged = self.transform.flags
        found = self.transform.normalizer.utterance_rows(text, reference, self.max_chars, flagged)
        return [
            (text[slice(*span)], said, tagged, tokens, *[names] * flagged, *span)
            for (said, tagged, tokens), names, span in found
        ]

    def numbered(self, number: int, text: Any, rows: list[Row] | None) -> list[Row]:
        """A text that was refused has None for rows. It gets one of nulls, so as not to be lost."""
        if rows is None:
            nulls = [None] * (len(self.column_types) - 1)
            rows = [(text if isinstance(text, str) else None, *nulls)]
        return [(*row, number) for row in rows]

    def _found(self, sources: Mapping[str, list[Any]], numbers: list[int]) -> list[tuple[int, Row]]:
        """Each row, after its document's place in the batch."""
        found = []
        for place, (number, *values) in enumerate(zip(numbers, *sources.values(), strict=True)):
            try:
                rows = self.rows(*values)
            except (TypeError, ValueError) as error:
                self.transform.refused(sources, error)
                rows = None
            found += [(place, row) for row in self.numbered(number, values[0], rows)]
        return found

    def _columns(self, source: str, found: list[tuple[int, Row]]) -> dict[str, TypedColumn]:
        kinds = {source: "text", **self.column_types}
        return {
            name: TypedColumn((row[at] for _, row in found), kind)
            for at, (name, kind) in enumerate(kinds.items())
        }

    @collector_paused()
    def table(self, table: Any, numbers: list[int]) -> Any:
        names = self.transform.source_columns(table.column_names)
        found = self._found({name: table[name].to_pylist() for name in names}, numbers)
        return self.joined(table, names[0], found)

    def joined(self, table: Any, source: str, found: list[tuple[int, Row]]) -> Any:
        """The rows, beside the table's other columns. The documents themselves are not repeated."""
        import pyarrow as pa

        others = table.set_column(table.column_names.index(source), source, pa.nulls(len(table)))
        repeated = others.take(pa.array([place for place, _ in found], pa.int64()))
        return with_columns(repeated, self._columns(source, found))

    def batch(self, batch: Mapping[str, list[Any]], numbers: list[int]) -> dict[str, list[Any]]:
        refuse_audio(batch)
        names = self.transform.source_columns(batch)
        found = self._found({name: batch[name] for name in names}, numbers)
        repeated = {name: [batch[name][place] for place, _ in found] for name in batch}
        return repeated | self._columns(names[0], [(at, as_cells(row)) for at, row in found])


def as_cells(row: Row) -> Row:
    """With its tokens as users see them. Arrow takes the tuples as they are."""
    source, text, tagged, tokens, *more = row
    return (source, text, tagged, tokens and token_cells(tokens), *more)


def refuse_audio(columns: Mapping[str, Any]) -> None:
    """`columns` has each column's feature or values."""
    for name, value in columns.items():
        if _AUDIO_NAME(name) or _has_audio(value):
            raise ValueError(
                f"the audio of column {name!r} would not match the pieces of its text; "
                "remove that column first, or normalize the rows without splitting them"
            )


def _has_audio(feature: Any) -> bool:
    if isinstance(feature, Mapping):
        return any(map(_has_audio, feature.values()))
    if isinstance(feature, list):
        return any(map(_has_audio, feature[:1]))
    if type(feature).__name__ in ("Audio", "AudioDecoder"):
        return True
    return hasattr(feature, "feature") and _has_audio(feature.feature)
