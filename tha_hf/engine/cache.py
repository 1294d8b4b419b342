"""Keeps compiled tables on disk, so that they are built once for all processes."""

import contextlib
import mmap
import os
import sys
import warnings
from pathlib import Path

from tha_hf.sources import tables_digest
from tha_hf.tables import DamagedTablesError, Tables, decode, encode

# Several installed versions may share the folder, so a few of each grammar's files are kept.
KEPT_VERSIONS = 4


def cache_folder() -> Path:
    if chosen := os.environ.get("THA_HF_CACHE"):
        return Path(chosen).expanduser()
    from platformdirs import user_cache_path

    return user_cache_path("tha_hf")


def table_path(name: str) -> Path:
    return cache_folder() / f"{name}.{tables_digest()}.tables"


def load_tables(name: str) -> Tables:
    """The tables of a grammar, compiled now if the cache has no sound copy."""
    path = table_path(name)
    if tables := _read(path):
        return tables
    from filelock import FileLock

    data = None
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        # The system releases the lock of a process that is killed.
        with FileLock(path.with_name(f"{name}.lock")):
            if tables := _read(path):
                return tables
            data = _compile(name, path)
            _publish(name, path, data)
    except OSError as error:
        warnings.warn(
            f"tha_hf cannot write to its cache in {path.parent} ({error}), so every process will "
            "compile the grammars in memory. Set THA_HF_CACHE to a writable folder.",
            RuntimeWarning,
            stacklevel=2,
        )
    return _read(path) or decode(memoryview(data or _compile(name, path)), path.name)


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


def _compile(name: str, path: Path) -> bytes:
    print(
        f"tha_hf: compiling the {name} grammars, once, into {path.parent}",
        file=sys.stderr,
        flush=True,
    )
    from tha_hf.compiler.builder import compile_tables

    return encode(compile_tables(name), path.name)


def _publish(name: str, path: Path, data: bytes) -> None:
    # One name for all attempts: the lock is held, and a killed writer's file gets replaced.
    partial = path.with_name(f"{name}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    others = [other for other in path.parent.glob(f"{name}.*.tables") if other != path]
    others.sort(key=lambda other: other.stat().st_mtime, reverse=True)
    for stale in others[KEPT_VERSIONS - 1 :]:
        with contextlib.suppress(OSError):
            stale.unlink()
