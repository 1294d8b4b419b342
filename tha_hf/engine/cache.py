"""Keeps tables on disk, so that they are unpacked or compiled once for all processes.

A file is written under a lock that any user may take, and published by rename. Its name has a
digest of the grammars, the word lists, the compiler and the format. A damaged one is made again.
"""

import contextlib
import mmap
import os
import re
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from tha_hf.engine import shipped
from tha_hf.engine.compiling import compiled
from tha_hf.tables.digests import tables_digest
from tha_hf.tables.format import DamagedTablesError, Tables, decode, encode

# Several installed versions may share the folder, so a few of each grammar's files are kept.
KEPT_VERSIONS = 4
# Taking a lock needs write access to its file, which may be another user's. It holds no data.
_OPEN_TO_ALL_USERS = 0o666


def cache_folder() -> Path:
    """Raises `OSError` where the folder lies in a home that this user does not have."""
    with contextlib.suppress(RuntimeError):  # for a ~ that cannot be expanded
        if chosen := os.environ.get("THA_HF_CACHE"):
            return Path(chosen).expanduser()
        from platformdirs import user_cache_path

        # Older versions of platformdirs leave the ~ in.
        if (folder := user_cache_path("tha_hf", appauthor=False)).is_absolute():
            return folder
    raise OSError("there is no home folder, and THA_HF_CACHE names no other")


def table_path(name: str) -> Path:
    return cache_folder() / _file_name(name)


def _file_name(name: str) -> str:
    return f"{name}.{tables_digest()}.tables"


def load_tables(name: str) -> Tables:
    """The tables of a grammar: from the cache, else those shipped, else compiled now."""
    made = path = None
    try:
        path = table_path(name)
        if tables := _read(path):
            return tables
        from filelock import FileLock

        path.parent.mkdir(parents=True, exist_ok=True)
        # The system releases the lock of a process that is killed.
        with FileLock(path.with_name(f"{name}.lock"), mode=_OPEN_TO_ALL_USERS):
            if tables := _read(path):
                return tables
            made = _make(name, f"once, into {path.parent}")
            _publish(name, path, made.data)
        if tables := _read(path):
            return tables
    except OSError as error:
        made = made or _make(name, "in memory")
        # Unpacking in every process is too quick to be worth a warning.
        if made.is_compiled:
            where = f" in {path.parent}" if path else ""
            warnings.warn(
                f"tha_hf cannot write to its cache{where} ({error}), so every process will "
                "compile the grammars in memory. Set THA_HF_CACHE to a writable folder.",
                RuntimeWarning,
                stacklevel=2,
            )
    return decode(memoryview(made.data), _file_name(name))


def _read(path: Path) -> Tables | None:
    try:
        with path.open("rb") as file:
            mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        tables = decode(memoryview(mapped), path.name)
    except (OSError, ValueError, DamagedTablesError):  # mmap raises ValueError on an empty file
        return None
    with contextlib.suppress(OSError):
        os.utime(path)  # the files least recently used are the ones pruned
    return tables


class _Made(NamedTuple):
    data: bytes
    is_compiled: bool


def _make(name: str, where: str) -> _Made:
    try:
        return _Made(encode(shipped.unpack(name), _file_name(name)), is_compiled=False)
    except shipped.UnusableTablesError as error:
        reason = str(error)
    return _Made(encode(compiled(name, reason, where), _file_name(name)), is_compiled=True)


def _publish(name: str, path: Path, data: bytes) -> None:
    # The lock is held, so these are from killed writers.
    _remove(_own_files(path.parent, name, "partial"))
    partial = path.with_name(f"{name}.{os.urandom(4).hex()}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    others = [other for other in _own_files(path.parent, name, "tables") if other != path]
    others.sort(key=lambda other: other.stat().st_mtime, reverse=True)
    _remove(others[KEPT_VERSIONS - 1 :])


def _own_files(folder: Path, name: str, suffix: str) -> list[Path]:
    """THA_HF_CACHE may name a folder in which the user keeps other things."""
    pattern = re.compile(rf"{re.escape(name)}\.([0-9a-f]{{8,}}\.)?{suffix}")
    return [path for path in folder.iterdir() if pattern.fullmatch(path.name)]


def _remove(paths: Iterable[Path]) -> None:
    """Leaves what is another user's, and on Windows what a process has mapped."""
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()
