"""What each command does."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO

from tha_hf.cli import job
from tha_hf.cli.arguments import TABLES, TRANSFORMS, given_options
from tha_hf.engine.cache import load_tables, table_path
from tha_hf.files import saved_dataset
from tha_hf.files.atomic import atomic_file
from tha_hf.files.delimited import Delimited
from tha_hf.files.formats import FORMATS, format_of
from tha_hf.files.source import Layout, Record, Source
from tha_hf.report.page import write_report
from tha_hf.transforms.normalizing import NormalizingTransform


def normalize(arguments: Namespace) -> None:
    transform, summary = _transform(arguments), job.Summary()
    _check_output(arguments)
    if Path(arguments.input).is_dir():
        _normalize_folder(arguments, transform, summary)
        return
    with _opened(arguments) as source, _output(arguments) as output:
        if getattr(arguments, "flags", None) and not source.has_columns:
            raise ValueError("--flags adds a column, so it needs CSV, TSV, JSON Lines or Parquet")
        records = _records(source, shares_terminal=not arguments.output and sys.stdout.isatty())
        source.write(
            job.results(source, records, transform, arguments.num_proc, summary),
            transform.column_types,
            output,
        )
        output.flush()
    summary.show(source.notes)


def _normalize_folder(
    arguments: Namespace, transform: NormalizingTransform, summary: job.Summary
) -> None:
    if not arguments.output:
        raise ValueError("a saved dataset cannot go to standard output; name a new folder with -o")
    if arguments.format or arguments.no_header or arguments.for_spreadsheet:
        raise ValueError(
            "--format, --no-header and --for-spreadsheet are for files, not for a saved dataset"
        )
    saved_dataset.check_replaceable(arguments.output)
    dataset = saved_dataset.load_saved(Path(arguments.input), progress=sys.stderr.isatty())
    result = saved_dataset.extended(dataset, transform, _layout(arguments), arguments.num_proc)
    saved_dataset.save(result, arguments.output)
    for split in saved_dataset.splits(result):
        for chunk in split.data.column(f"{transform.prefix}_tokens").chunks:
            for tokens in chunk.value_lengths().to_pylist():
                summary.count(tokens or 0)
    summary.show()


def report(arguments: Namespace) -> None:
    """A file that was normalized before is shown as it is, unless options ask for a new run."""
    transform = _transform(arguments)
    _check_output(arguments)
    use_stored = not given_options(arguments)
    tokens_column = f"{transform.prefix}_tokens"
    if Path(arguments.input).is_dir():
        dataset = saved_dataset.load_saved(Path(arguments.input), progress=sys.stderr.isatty())
        if not (
            use_stored
            and all(tokens_column in split.column_names for split in saved_dataset.splits(dataset))
        ):
            dataset = saved_dataset.extended(
                dataset, transform, _layout(arguments), arguments.num_proc
            )
        write_report(
            dataset, arguments.output, prefix=transform.prefix, direction=arguments.direction
        )
    else:
        with _opened(arguments) as source:
            records = _records(source, shares_terminal=False)
            first = list(islice(records, 1))
            records = chain(first, records)
            rows: Iterator[dict[str, Any]]
            if use_stored and first and source.stored(first[0], tokens_column) is not None:
                names = [f"{transform.prefix}_{name}" for name in ("text", "tokens", "flags")]
                rows = ({name: source.stored(record, name) for name in names} for record in records)
            else:
                results = job.results(source, records, transform, arguments.num_proc, job.Summary())
                rows = (
                    dict(zip(transform.column_types, cells, strict=True)) for _, cells in results
                )
            write_report(
                rows, arguments.output, prefix=transform.prefix, direction=arguments.direction
            )
    print(f"tha-hf: wrote {arguments.output}", file=sys.stderr)


def compile_tables(arguments: Namespace) -> None:
    for name in arguments.only or TABLES:
        load_tables(name)
        if not table_path(name).is_file():
            raise OSError(
                f"could not write to {table_path(name).parent}; "
                "set THA_HF_CACHE to a writable folder"
            )
        print(f"tha-hf: {name} is ready in {table_path(name)}", file=sys.stderr)


def _transform(arguments: Namespace) -> NormalizingTransform:
    kind = TRANSFORMS[arguments.direction]
    prefix = arguments.direction if arguments.prefix is None else arguments.prefix
    return kind(
        arguments.column, prefix=prefix, on_error=arguments.on_error, **given_options(arguments)
    )


def _layout(arguments: Namespace) -> Layout:
    return Layout(
        name="standard input" if arguments.input == "-" else arguments.input,
        column=arguments.column,
        reference=getattr(arguments, "reference", None),
        has_header=not arguments.no_header,
        delimiter=arguments.delimiter,
        for_spreadsheet=arguments.for_spreadsheet,
    )


def _format_name(arguments: Namespace) -> str:
    name: str = arguments.format or format_of(Path(arguments.input)) or "text"
    return name


@contextmanager
def _opened(arguments: Namespace) -> Iterator[Source]:
    name, layout = _format_name(arguments), _layout(arguments)
    kind = FORMATS[name]
    if not kind.has_columns and (layout.column or layout.reference):
        raise ValueError(
            f"{layout.name} is read as {name}, which has no columns; say what it is with --format"
        )
    if not issubclass(kind, Delimited) and (
        layout.for_spreadsheet or layout.delimiter or not layout.has_header
    ):
        raise ValueError(
            "--no-header, --delimiter and --for-spreadsheet are for CSV and TSV, "
            f"but {layout.name} is read as {name}"
        )
    with (
        nullcontext(sys.stdin.buffer)
        if arguments.input == "-"
        else Path(arguments.input).open("rb") as file
    ):
        yield kind(file, layout)


def _records(source: Source, *, shares_terminal: bool) -> Iterator[Record]:
    shows_progress = sys.stderr.isatty() and not shares_terminal and not source.file.isatty()
    return job.with_progress(source.records()) if shows_progress else source.records()


def _output(arguments: Namespace) -> AbstractContextManager[BinaryIO]:
    name = _format_name(arguments)
    if not arguments.output:
        if name == "parquet" and sys.stdout.isatty():
            raise ValueError("Parquet cannot be shown on a terminal; name a file with -o")
        return nullcontext(sys.stdout.buffer)
    # LJSpeech's files are named .csv, and Kaldi's anything.
    if name not in ("kaldi", "ljspeech") and format_of(arguments.output) not in (None, name):
        raise ValueError(
            f"the output keeps the input's format, {name}, so it cannot be named {arguments.output}"
        )
    return atomic_file(arguments.output)


def _check_output(arguments: Namespace) -> None:
    """Refuse to write over, or into, anything that is being read."""
    inputs = [
        Path(name) for name in (arguments.input, arguments.whitelist) if name not in (None, "-")
    ]
    output = arguments.output or Path("/dev/stdout")
    for path in [*inputs, *([Path("/dev/stdin")] if arguments.input == "-" else [])]:
        same_file = path.is_file() and output.is_file() and path.samefile(output)
        outer, inner = sorted((path.resolve(), output.resolve()), key=lambda each: len(each.parts))
        if same_file or (arguments.output and path.is_dir() and inner.is_relative_to(outer)):
            raise ValueError(f"the output would overwrite the input {path}; choose another name")


COMMANDS: dict[str, Callable[[Namespace], None]] = {
    "tn": normalize,
    "itn": normalize,
    "report": report,
    "compile": compile_tables,
}
