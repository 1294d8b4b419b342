"""Where the result goes."""

import os
import stat
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from tha_hf.files.atomic import atomic_file, status_of
from tha_hf.files.compression import compressing
from tha_hf.files.formats import check_output_name
from tha_hf.normalizers.vocabularies import alphabet_file


@contextmanager
def opened(arguments: Namespace, format_name: str) -> Iterator[BinaryIO]:
    if path := arguments.output:
        check_output_name(path, format_name, Path(arguments.input))
        with atomic_file(path) as file, compressing(file, path) as output:
            yield output
        return
    if format_name == "parquet" and sys.stdout.isatty():
        raise ValueError("Parquet cannot be shown on a terminal; name a file with -o")
    yield sys.stdout.buffer
    sys.stdout.buffer.flush()


def check(arguments: Namespace) -> None:
    """Refuse an output that is closed, or that is, holds or lies in anything that is being read."""
    output: Path | None = arguments.output
    if output:
        status_of(output)  # names a loop of links
    elif sys.stdout is None:
        raise OSError("standard output is closed; name a file with -o")
    written = _regular_file(output or sys.stdout)
    alphabet = alphabet_file(getattr(arguments, "alphabet", None))
    for name in filter(None, (arguments.input, arguments.whitelist, alphabet)):
        read = _regular_file(sys.stdin if name == "-" else Path(name))
        is_same = read and written and os.path.samestat(read, written)
        if is_same or (output and name != "-" and _are_nested(Path(name), output)):
            shown = "standard input" if name == "-" else f"the input {name}"
            raise ValueError(f"the output would overwrite {shown}; choose another name")


def _regular_file(file: Path | TextIO) -> os.stat_result | None:
    try:
        status = file.stat() if isinstance(file, Path) else os.fstat(file.fileno())
    except (OSError, ValueError):
        return None
    return status if stat.S_ISREG(status.st_mode) else None


def _are_nested(source: Path, output: Path) -> bool:
    if not source.is_dir():
        return False
    source, output = source.resolve(), output.resolve()
    return source.is_relative_to(output) or output.is_relative_to(source)
