"""`tha-hf split`: a row for each utterance."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from typing import Any, BinaryIO, cast

from tha_hf.cli import inputs, job, outputs
from tha_hf.files import new_rows, saved_dataset, saved_folder
from tha_hf.files.documents import Page, Pages, is_page
from tha_hf.files.formats import format_of
from tha_hf.files.markup import Markup
from tha_hf.files.parquet import Parquet
from tha_hf.files.source import Reader, Record
from tha_hf.transforms.normalizing import TNTransform
from tha_hf.transforms.splitting import Splitting, as_cells, refuse_audio, split_utterances

_ANY = ("text", "jsonl", "csv", "tsv", "parquet")
# What each layout can be written as, and first what it is by default. The values of JSON and
# Parquet have types that the others would lose.
_OUTPUTS = {
    "page": _ANY,
    "text": _ANY,
    "csv": ("csv", *_ANY),
    "tsv": ("tsv", *_ANY),
    "jsonl": ("jsonl",),
    "json": ("jsonl",),
    "parquet": ("parquet",),
}

# A text's record, and the rows of its utterances: each its source and the added cells.
_Split = tuple[Record, list[tuple[Any, ...]]]


def split(arguments: Namespace) -> None:
    inputs.check_arguments(arguments)
    outputs.check(arguments)
    summary = job.Summary()
    if inputs.is_saved_dataset(arguments):
        _split_saved_dataset(arguments)
        return
    with _opened(arguments) as (layout, reader):
        if layout == "page" and not arguments.markup:
            arguments.markup = "remove"
        splitting = Splitting(_transform(arguments), arguments.max_chars)
        written = _output_format(arguments, layout, reader)
        texts = _texts(arguments, reader, splitting, summary)
        with outputs.opened(arguments, written) as output:
            if isinstance(reader, Parquet):
                _write_batches(reader, texts, splitting, output)
            else:
                _write_rows(_rows(reader, texts, splitting), written, splitting, output)
    summary.show(reader.notes)


def _transform(arguments: Namespace) -> TNTransform:
    return cast(TNTransform, inputs.transform(arguments))


def _split_saved_dataset(arguments: Namespace) -> None:
    if not arguments.output:
        raise ValueError("a folder cannot go to standard output; name a new folder with -o")
    dataset = inputs.loaded_dataset(arguments)
    saved_folder.replaced_files(dataset, arguments.output)  # refuses before the work, not after
    num_proc = arguments.num_proc if arguments.num_proc > 1 else None
    result = split_utterances(
        dataset, _transform(arguments), max_chars=arguments.max_chars, num_proc=num_proc
    )
    saved_folder.save(result, arguments.output)
    count = sum(map(len, saved_dataset.splits(result)))
    print(f"tha-hf: {count:,} utterances", file=sys.stderr)


@contextmanager
def _opened(arguments: Namespace) -> Iterator[tuple[str, Reader]]:
    path = Path(arguments.input)
    if arguments.input != "-" and path.is_dir():
        yield "page", Pages(path, inputs.settings(arguments))
        return
    if is_page(path) and not arguments.format:
        arguments.format = "markup"
    with inputs.opened(arguments) as (layout, reader):
        if isinstance(reader, Markup):
            yield "page", Page(reader.text, reader.settings)
        else:
            yield layout, reader


def _output_format(arguments: Namespace, layout: str, reader: Reader) -> str:
    if layout not in _OUTPUTS:
        raise ValueError(
            f"{reader.settings.name} is {reader.description}, whose audio would not match the "
            "pieces of its text. Use tha-hf tn, or read every line as prose with --format text."
        )
    possible = [each for each in _OUTPUTS[layout] if each != "text" or not arguments.flags]
    named = format_of(arguments.output) if arguments.output else None
    if named and named not in possible:
        raise ValueError(
            f"the utterances of {reader.description} are written as {possible[0]}, so the output "
            f"cannot be named {arguments.output}"
        )
    return named or possible[0]


class _Job:
    """What a worker does with a text."""

    def __init__(self, splitting: Splitting) -> None:
        self._splitting = splitting
        self.on_error, self.column_types = splitting.transform.on_error, splitting.column_types

    def cells(self, *values: Any) -> tuple[Any, ...]:
        """The summary counts the third cell's tokens."""
        rows = self._splitting.rows(*values)
        return rows, None, [token for _, _, _, tokens, *_ in rows for token in tokens]


def _texts(
    arguments: Namespace, reader: Reader, splitting: Splitting, summary: job.Summary
) -> Iterator[_Split]:
    records = inputs.records(reader, shares_terminal=not arguments.output and sys.stdout.isatty())
    results = job.results(reader, records, cast(Any, _Job(splitting)), arguments.num_proc, summary)
    count = 0
    for number, (record, (rows, *_)) in enumerate(result for result in results if result[1]):
        count += len(rows or ())
        yield record, splitting.numbered(number, record.values[0], rows)
    reader.notes.append(f"{count:,} utterances")


def _rows(reader: Reader, texts: Iterator[_Split], splitting: Splitting) -> Iterator[new_rows.Row]:
    for record, rows in texts:
        others, source = reader.cells(record), reader.column or "text"
        refuse_audio(others)
        if source in splitting.column_types:
            raise ValueError("the output would overwrite the source column; pass another --prefix")
        for row in map(as_cells, rows):
            yield {**others, **dict(zip([source, *splitting.column_types], row, strict=True))}


def _write_rows(
    rows: Iterator[new_rows.Row], written: str, splitting: Splitting, output: BinaryIO
) -> None:
    kinds = splitting.column_types
    if written == "text":
        new_rows.write_lines(rows, next(iter(kinds)), output)
    elif written == "jsonl":
        new_rows.write_json_lines(rows, output)
    elif written == "parquet":
        new_rows.write_parquet(rows, kinds, output)
    else:
        new_rows.write_table(rows, kinds, written, output)


def _write_batches(
    reader: Parquet, texts: Iterator[_Split], splitting: Splitting, output: BinaryIO
) -> None:
    import pyarrow as pa
    from datasets import Features

    refuse_audio(Features.from_arrow_schema(reader.schema))
    source = reader.column or ""

    def tables() -> Iterator[Any]:
        for _, group in groupby(texts, key=lambda text: id(text[0].original.batch)):
            batch = list(group)
            found = [(record.original.offset, row) for record, rows in batch for row in rows]
            yield splitting.joined(
                pa.Table.from_batches([batch[0][0].original.batch]), source, found
            )

    schema = splitting.joined(reader.schema.empty_table(), source, []).schema
    new_rows.write_tables(tables(), schema, output)
