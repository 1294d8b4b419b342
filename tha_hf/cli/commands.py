"""What each command does."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

from tha_hf.cli import inputs, job, outputs
from tha_hf.cli.arguments import TABLES, given_options
from tha_hf.engine.cache import load_tables, table_path
from tha_hf.files import saved_dataset
from tha_hf.files.folder import Folder
from tha_hf.files.source import Reader, Record, Result, Source
from tha_hf.report.page import write_report


def normalize(arguments: Namespace) -> None:
    inputs.check_arguments(arguments)
    outputs.check_apart_from_inputs(arguments)
    summary = job.Summary()
    if Path(arguments.input).is_dir() and not arguments.output:
        raise ValueError("a folder cannot go to standard output; name a new folder with -o")
    if inputs.is_saved_dataset(arguments):
        _normalize_saved_dataset(arguments, summary)
        summary.show()
        return
    with inputs.opened(arguments) as (format_name, reader):
        if getattr(arguments, "flags", None) and not reader.gains_columns:
            raise ValueError("--flags adds a column, so it needs CSV, TSV, JSON or Parquet")
        transform = inputs.transform(arguments, reader.protected)
        records = inputs.records(
            reader, shares_terminal=not arguments.output and sys.stdout.isatty()
        )
        results = job.results(reader, records, transform, arguments.num_proc, summary)
        if isinstance(reader, Folder):
            reader.check_replaceable(arguments.output)
            reader.write(results, arguments.output)
        elif isinstance(reader, Source):
            with outputs.opened(arguments.output, format_name) as output:
                reader.write(results, transform.column_types, output)
    summary.show(reader.notes)


def _normalize_saved_dataset(arguments: Namespace, summary: job.Summary) -> None:
    transform, settings = inputs.transform(arguments), inputs.settings(arguments)
    saved_dataset.check_replaceable(arguments.output)
    dataset = inputs.loaded_dataset(arguments)
    result = saved_dataset.extended(dataset, transform, settings, arguments.num_proc)
    for split in saved_dataset.splits(result):
        for chunk in split.data.column(f"{transform.prefix}_tokens").chunks:
            for tokens in chunk.value_lengths().to_pylist():
                summary.count(tokens or 0)
    if settings.replace:
        result = saved_dataset.replaced(result, transform, settings)
    saved_dataset.save(result, arguments.output)


def report(arguments: Namespace) -> None:
    """A file that was normalized before is shown as it is, unless options ask for a new run."""
    inputs.check_arguments(arguments)
    outputs.check_apart_from_inputs(arguments)
    prefix = inputs.transform(arguments).prefix
    if inputs.is_saved_dataset(arguments):
        dataset = _reported_dataset(arguments)
        write_report(dataset, arguments.output, prefix=prefix, direction=arguments.direction)
    else:
        with inputs.opened(arguments) as (_, reader):
            rows = (row for _, row in _reported_rows(arguments, reader))
            write_report(rows, arguments.output, prefix=prefix, direction=arguments.direction)
        for note in reader.notes:
            print(f"tha-hf: {note}", file=sys.stderr)
    print(f"tha-hf: wrote {arguments.output}", file=sys.stderr)


def _reported_dataset(arguments: Namespace) -> Any:
    transform, dataset = inputs.transform(arguments), inputs.loaded_dataset(arguments)
    tokens_column = f"{transform.prefix}_tokens"
    if not given_options(arguments) and all(
        tokens_column in split.column_names for split in saved_dataset.splits(dataset)
    ):
        return dataset
    return saved_dataset.extended(
        dataset, transform, inputs.settings(arguments), arguments.num_proc
    )


def _reported_rows(arguments: Namespace, reader: Reader) -> Iterator[tuple[Record, dict[str, Any]]]:
    """Each text's record, whose `place` has its file and line, and its result's columns."""
    transform = inputs.transform(arguments, reader.protected)
    records: Iterator[Record] = (
        record for record in inputs.records(reader, shares_terminal=False) if record.values
    )
    first = list(islice(records, 1))
    records = chain(first, records)
    is_stored = first and reader.stored(first[0], f"{transform.prefix}_tokens") is not None
    results: Iterator[Result]
    if is_stored and not given_options(arguments):
        names = [f"{transform.prefix}_{name}" for name in ("text", "tokens", "flags")]
        results = ((record, [reader.stored(record, name) for name in names]) for record in records)
    else:
        names = list(transform.column_types)
        results = job.results(reader, records, transform, arguments.num_proc, job.Summary())
    return ((record, dict(zip(names, cells, strict=True))) for record, cells in results)


def compile_tables(arguments: Namespace) -> None:
    for name in arguments.only or TABLES:
        load_tables(name)
        if not table_path(name).is_file():
            raise OSError(
                f"could not write to {table_path(name).parent}; "
                "set THA_HF_CACHE to a writable folder"
            )
        print(f"tha-hf: {name} is ready in {table_path(name)}", file=sys.stderr)


COMMANDS: dict[str, Callable[[Namespace], None]] = {
    "tn": normalize,
    "itn": normalize,
    "report": report,
    "compile": compile_tables,
}
