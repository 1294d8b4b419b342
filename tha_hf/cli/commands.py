"""What each command does."""

import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from tha_hf.cli import inputs, job, kept_layout, outputs
from tha_hf.cli.arguments import TABLES
from tha_hf.cli.flag_list import list_flags, with_flags_listed
from tha_hf.engine.cache import load_tables, table_path
from tha_hf.files import saved_dataset, saved_folder
from tha_hf.files.folder import Folder
from tha_hf.files.source import Source


def normalize(arguments: Namespace) -> None:
    inputs.check_arguments(arguments)
    outputs.check(arguments)
    summary = job.Summary()
    if Path(arguments.input).is_dir() and not arguments.output:
        raise ValueError("a folder cannot go to standard output; name a new folder with -o")
    if inputs.is_saved_dataset(arguments):
        _normalize_saved_dataset(arguments, summary)
        return
    with inputs.opened(arguments) as (format_name, reader):
        removes_markup = getattr(arguments, "markup", None) == "remove"
        protected = kept_layout.own_markup(reader) if removes_markup else reader.protected
        transform = inputs.transform(arguments, protected)
        records = inputs.records(
            reader, shares_terminal=not arguments.output and sys.stdout.isatty()
        )
        results = job.results(reader, records, transform, arguments.num_proc, summary)
        if removes_markup:
            results = kept_layout.within_layout(reader, results)
        if transform.flags and (arguments.replace or not reader.gains_columns):
            results = with_flags_listed(results, transform, reader.protected)
        if isinstance(reader, Folder):
            reader.check_replaceable(arguments.output)
            reader.write(results, arguments.output)
        elif isinstance(reader, Source):
            with outputs.opened(arguments, format_name) as output:
                reader.write(results, transform.column_types, output)
    summary.show(reader.notes)


def _normalize_saved_dataset(arguments: Namespace, summary: job.Summary) -> None:
    transform, settings = inputs.transform(arguments), inputs.settings(arguments)
    dataset = inputs.loaded_dataset(arguments)
    saved_folder.replaced_files(dataset, arguments.output)  # refuses before the work, not after
    result = saved_dataset.extended(dataset, transform, settings, arguments.num_proc)
    for split in saved_dataset.splits(result):
        for chunk in split.data.column(f"{transform.prefix}_tokens").chunks:
            for tokens in chunk.value_lengths().to_pylist():
                summary.count(tokens or 0)
    if settings.replace:
        for record, cells in saved_dataset.flagged_rows(result, transform, settings):
            list_flags(record, cells, transform)
        result = saved_dataset.replaced(result, transform, settings)
    saved_folder.save(result, arguments.output)
    summary.show(saved_dataset.column_notes(dataset, settings))


def split(arguments: Namespace) -> None:
    from tha_hf.cli import splitting

    splitting.split(arguments)


def report(arguments: Namespace) -> None:
    # The other commands start sooner without the page's modules.
    from tha_hf.cli import review

    review.report(arguments)


def score(arguments: Namespace) -> None:
    from tha_hf.cli import scoring

    scoring.score(arguments)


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
    "split": split,
    "report": report,
    "score": score,
    "compile": compile_tables,
}
