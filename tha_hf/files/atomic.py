"""Output that appears whole or not at all."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def _staged(path: Path) -> Iterator[Path]:
    """A place beside `path`, on the same file system, that is removed afterwards."""
    if not path.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: there is no folder {path.parent}")
    with tempfile.TemporaryDirectory(prefix=".tha-hf-", dir=path.parent) as folder:
        yield Path(folder, "new")


@contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    if path.is_dir():
        raise IsADirectoryError(f"cannot write {path}: it is a folder")
    if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
        with path.open("wb") as stream:
            yield stream
        return
    path = path.resolve()
    with _staged(path) as partial:
        with partial.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, partial)
        try:
            partial.replace(path)
        except PermissionError as error:  # on Windows, whenever the file is open
            raise PermissionError(
                f"cannot replace {path} ({error.strerror}); is it open in another program?"
            ) from error


@contextmanager
def atomic_folder(path: Path) -> Iterator[Path]:
    path = path.resolve()
    with _staged(path) as partial:
        yield partial
        previous = partial.with_name("previous")
        try:
            if path.exists():
                path.rename(previous)
            partial.rename(path)
        finally:
            if not path.exists() and previous.exists():
                previous.rename(path)
