"""Where the result goes."""

import os
import stat
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from tha_hf.files.atomic import atomic_file
from tha_hf.files.compression import compressing
from tha_hf.files.formats import check_output_name


@contextmanager
def opened(path: Path | None, format_name: str) -> Iterator[BinaryIO]:
    if path:
        check_output_name(path, format_name)
        with atomic_file(path) as file, compressing(file, path) as output:
            yield output
        return
    if format_name == "parquet" and sys.stdout.isatty():
        raise ValueError("Parquet cannot be shown on a terminal; name a file with -o")
    yield sys.stdout.buffer
    sys.stdout.buffer.flush()


def check_apart_from_inputs(arguments: Namespace) -> None:
    """Refuse to write over, or into, anything that is being read."""
    output: Path | None = arguments.output
    written = _regular_file(output or sys.stdout)
    for name in filter(None, (arguments.input, arguments.whitelist)):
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
    source, output = source.resolve(), output.resolve()
    return source.is_dir() and (source.is_relative_to(output) or output.is_relative_to(source))
