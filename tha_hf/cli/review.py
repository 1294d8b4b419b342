"""The `report` command."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from tha_hf.cli import inputs, job, outputs
from tha_hf.cli.arguments import given_options
from tha_hf.files import saved_dataset
from tha_hf.files.source import Reader, Record
from tha_hf.report.page import write_page, write_report
from tha_hf.report.rows import Mapped
from tha_hf.report.run import Run
from tha_hf.transforms.normalizing import NormalizingTransform

_SHOWN = ("text", "tokens", "flags")


def report(arguments: Namespace) -> None:
    """A file that was normalized before is shown as it is, unless options ask for a new run."""
    inputs.check_arguments(arguments)
    outputs.check(arguments)
    if inputs.is_saved_dataset(arguments):
        _report_dataset(arguments)
    else:
        with inputs.opened(arguments) as (_, reader):
            _report_file(arguments, reader)
        for note in reader.notes:
            print(f"tha-hf: {note}", file=sys.stderr)
    print(f"tha-hf: wrote {arguments.output}", file=sys.stderr)


def _flagging(arguments: Namespace, markup: str | None = None) -> NormalizingTransform:
    return inputs.transform(Namespace(**vars(arguments) | {"flags": True}), markup)


def _report_dataset(arguments: Namespace) -> None:
    transform, dataset = _flagging(arguments), inputs.loaded_dataset(arguments)
    is_stored = not given_options(arguments) and all(
        f"{transform.prefix}_tokens" in split.column_names
        for split in saved_dataset.splits(dataset)
    )
    if not is_stored:
        settings = inputs.settings(arguments)
        for note in saved_dataset.column_notes(dataset, settings):
            print(f"tha-hf: {note}", file=sys.stderr)
        dataset = saved_dataset.extended(dataset, transform, settings, arguments.num_proc)
    write_report(
        dataset,
        arguments.output,
        prefix=transform.prefix,
        direction=arguments.direction,
        transform=None if is_stored else transform,
        name=arguments.input,
    )


def _report_file(arguments: Namespace, reader: Reader) -> None:
    transform = _flagging(arguments, reader.protected)
    names = [f"{transform.prefix}_{name}" for name in _SHOWN]
    records: Iterator[Record] = (
        record for record in inputs.records(reader, shares_terminal=False) if record.values
    )
    first = list(islice(records, 1))
    records = chain(first, records)
    is_stored = first and reader.stored(first[0], f"{transform.prefix}_tokens") is not None
    if is_stored and not given_options(arguments):
        run = Run(arguments.direction)
        rows = (_mapped(each, [reader.stored(each, name) for name in names]) for each in records)
    else:
        run = Run(arguments.direction, transform.normalizer)
        places = [list(transform.column_types).index(name) for name in names]
        results = job.results(reader, records, transform, arguments.num_proc, job.Summary())
        rows = (_mapped(each, [cells[at] for at in places]) for each, cells in results)
    write_page(
        rows,
        arguments.output,
        run,
        reader.settings.name,
        counts_line_breaks=not reader.escapes_line_breaks,
    )


def _mapped(record: Record, cells: list[Any]) -> Mapped:
    return Mapped(record.place, *cells, *record.values)
