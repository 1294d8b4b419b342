"""Reads the word model's files."""

import gzip
import json
import mmap
import zlib
from pathlib import Path
from typing import Any

from tha_hf.khmer.syllables import fold_coeng
from tha_hf.tables.format import DamagedTablesError, Tables, decode

DATA = Path(__file__).with_name("data")


def data_rows(name: str) -> list[list[str]]:
    """The words on each line of a list, with coeng ត for coeng ដ."""
    lines = (DATA / f"{name}.tsv").read_text(encoding="utf-8-sig").splitlines()
    return [fold_coeng(line).split() for line in lines if line.strip() and line[0] != "#"]


def unpacked(path: Path) -> Any:
    try:
        return json.loads(gzip.decompress(path.read_bytes()))
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise _unreadable(path, error) from error


def read_tables(path: Path) -> Tables:
    """Mapped into memory, so that workers share them. Their key is the file's name."""
    try:
        with path.open("rb") as file:
            mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        return decode(memoryview(mapped), path.name)
    except (OSError, ValueError, DamagedTablesError) as error:
        raise _unreadable(path, error) from error


def _unreadable(path: Path, error: Exception) -> RuntimeError:
    # No ValueError, which on_error="null" would take for one row's fault.
    return RuntimeError(f"cannot read {path} ({error}); reinstall tha_hf")
