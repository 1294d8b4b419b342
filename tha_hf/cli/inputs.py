"""From the arguments to an open input, and the transform for it."""

import re
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from itertools import chain, islice
from pathlib import Path
from typing import Any

from tha_hf.cli import job
from tha_hf.cli.arguments import TRANSFORMS, given_options
from tha_hf.cli.orphans import watch_workers_of_datasets
from tha_hf.files import saved_dataset, saved_folder
from tha_hf.files.folder import Folder
from tha_hf.files.lines import PlainText
from tha_hf.files.opening import open_source
from tha_hf.files.source import Reader, Record, Settings
from tha_hf.normalizers.timed_words import separator_of
from tha_hf.transforms.normalizing import NormalizingTransform

# With --replace the new columns are never written, and must not be taken for the file's own.
_UNWRITTEN_PREFIX = "_replacing"


def check_arguments(arguments: Namespace) -> None:
    """Refuse bad options before any input is waited for."""
    if arguments.input == "-" and sys.stdin is None:
        raise OSError("standard input is closed; name a file")
    options = transform(arguments).normalizer.changed_options()
    # The whitelist may come from a pipe, which can be read only once.
    arguments.entries = options.get("whitelist")
    arguments.characters = options.get("alphabet")
    if arguments.replace and arguments.for_spreadsheet:
        raise ValueError(
            "--replace changes nothing but the text, so it cannot go with --for-spreadsheet"
        )


def settings(arguments: Namespace) -> Settings:
    chosen = transform(arguments)
    return Settings(
        name="standard input" if arguments.input == "-" else arguments.input,
        format=arguments.format,
        column=arguments.column,
        reference=getattr(arguments, "reference", None),
        has_header=not arguments.no_header,
        delimiter=arguments.delimiter,
        replace=arguments.replace,
        for_spreadsheet=arguments.for_spreadsheet,
        max_length=arguments.max_length or Settings.max_length,
        skips_errors=arguments.on_error == "null",
        protect=chosen.normalizer.options.protect,
        reads_words=arguments.command != "split",
        max_pause=chosen.max_pause,
        separator=separator_of(chosen.normalizer),
        normalizer=chosen.normalizer,
    )


def transform(arguments: Namespace, markup: str | None = None) -> NormalizingTransform:
    """`markup` matches what the layout protects, beside what the user does."""
    options = given_options(arguments)
    if "entries" in arguments:
        options["whitelist"] = arguments.entries
        options |= {"alphabet": arguments.characters} if arguments.characters else {}
    if markup:
        options["protect"] = either(options.get("protect"), markup)
    prefix = arguments.direction if arguments.prefix is None else arguments.prefix
    return TRANSFORMS[arguments.direction](
        arguments.column,
        prefix=_UNWRITTEN_PREFIX if arguments.replace else prefix,
        on_error=arguments.on_error,
        **options,
    )


def either(own: str | None, markup: str) -> str:
    if not own:
        return markup
    # The user's comes first and bare, so that its flags and its groups' numbers hold.
    ends_comment = "\n" if re.compile(own).flags & re.VERBOSE else ""
    return f"{own}{ends_comment}|{markup}"


def is_saved_dataset(arguments: Namespace) -> bool:
    return arguments.input != "-" and saved_folder.is_saved_dataset(Path(arguments.input))


def loaded_dataset(arguments: Namespace) -> Any:
    if arguments.format or arguments.no_header or arguments.for_spreadsheet:
        raise ValueError(
            "--format, --no-header and --for-spreadsheet are for files, not for a saved dataset"
        )
    watch_workers_of_datasets()
    dataset = saved_dataset.load_saved(Path(arguments.input), progress=sys.stderr.isatty())
    for split in saved_dataset.splits(dataset)[:1]:
        column = saved_dataset.text_column(split, settings(arguments))
        _announce(arguments.input, "a saved dataset", column)
    return dataset


@contextmanager
def opened(arguments: Namespace) -> Iterator[tuple[str, Reader]]:
    """The name of the input's format, and its reader."""
    path, is_standard = Path(arguments.input), arguments.input == "-"
    if not is_standard and path.is_dir():
        yield "folder", Folder(path, settings(arguments))
        return
    with nullcontext(sys.stdin.buffer) if is_standard else path.open("rb") as file:
        yield open_source(file, settings(arguments))


def records(reader: Reader, *, shares_terminal: bool) -> Iterator[Record]:
    found = reader.checked_records()
    first = list(islice(found, 1))  # reading a record finds the column
    if not isinstance(reader, PlainText) and (reader.column or not reader.settings.format):
        _announce(reader.settings.name, reader.description, reader.column)
    if reader.warning:
        print(f"tha-hf: {reader.warning}", file=sys.stderr)
    found = chain(first, found)
    shows_progress = sys.stderr.isatty() and not shares_terminal and not reader.is_typed
    yield from job.with_progress(found) if shows_progress else found


def _announce(name: str, layout: str, column: str | None) -> None:
    field = "" if column is None else f", with the text in field {column}"
    print(f"tha-hf: reading {name} as {layout}{field}", file=sys.stderr)
