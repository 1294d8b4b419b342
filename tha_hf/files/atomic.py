"""Output that appears whole or not at all, and takes nothing else with it."""

import os
import re
import shutil
import stat
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

# Where a process's open files have names. /dev/stdout is a link into one of these.
_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d+)")


def status_of(path: Path) -> os.stat_result | None:
    """None if nothing is there. Any other failure, such as a loop of links, is raised."""
    with suppress(FileNotFoundError):
        return path.stat()
    return None


def files_below(root: Path) -> Iterator[Path]:
    """The files below a folder, in order and relative to it. A link to a folder counts as one."""
    for folder, folders, names in os.walk(root, onerror=_refuse):
        folders.sort()
        names += [name for name in folders if Path(folder, name).is_symlink()]
        inner = Path(folder).relative_to(root)
        yield from (inner / name for name in sorted(names))


def _refuse(error: OSError) -> None:
    raise error


@contextmanager
def _staged(path: Path) -> Iterator[Path]:
    """A place beside `path`, on the same file system, that is removed afterwards."""
    if not path.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: there is no folder {path.parent}")
    with tempfile.TemporaryDirectory(prefix=".tha-hf-", dir=path.parent) as folder:
        yield Path(folder, "new")


def _opened_stream(path: Path) -> BinaryIO | None:
    """A device, a pipe or a file that the shell has opened, which must be written through."""
    status = status_of(path)
    if status and stat.S_ISDIR(status.st_mode):
        raise IsADirectoryError(f"cannot write {path}: it is a folder")
    link = path.parent.resolve() / path.name
    while not (named := _DESCRIPTOR.fullmatch(link.as_posix())) and link.is_symlink():
        target = link.parent / link.readlink()
        link = target.parent.resolve() / target.name
    if not named:
        return path.open("wb") if status and not stat.S_ISREG(status.st_mode) else None
    if not status:
        raise OSError(f"cannot write {path}: it is closed")
    if named["process"] in (None, Path("/proc/self").resolve().name):
        # Opening it anew would lose its position, and the shell's choice of > or >>.
        return os.fdopen(os.dup(int(named["number"])), "wb")
    return path.open("ab")


@contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    if stream := _opened_stream(path):
        with stream:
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
        _move(partial, path)


@contextmanager
def atomic_folder(path: Path, outdated: Iterable[Path] = ()) -> Iterator[Path]:
    """The new files go into `path`, over those of their names, and the `outdated` ones leave it.
    All else there stays."""
    path = path.resolve()
    with _staged(path) as partial:
        yield partial
        if not path.exists():
            partial.rename(path)
            return
        new = list(files_below(partial))
        old = [name for name in dict.fromkeys([*outdated, *new]) if os.path.lexists(path / name)]
        check_in_place(path, new)
        previous = partial.with_name("previous")
        _move_all(
            [(path / name, previous / name) for name in old]
            + [(partial / name, path / name) for name in new]
        )


def check_in_place(root: Path, names: Iterable[Path]) -> None:
    """Refuse to put a file where a folder is, or to reach out of `root` through a link."""
    for name in names:
        folders = (root / parent for parent in name.parents[:-1])
        blocked = [each for each in folders if each.is_symlink() or each.is_file()]
        if blocked or (root / name).is_dir():
            raise ValueError(
                f"{[*blocked, root / name][0]} stands where the output would go, and is not "
                "replaced; move it, or choose another output"
            )


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """All of them or, after an error or Ctrl-C, none."""
    begun = 0
    try:
        for source, target in moves:
            begun += 1
            target.parent.mkdir(parents=True, exist_ok=True)
            _move(source, target)
    except BaseException:
        for source, target in reversed(moves[:begun]):
            if not os.path.lexists(source):
                target.rename(source)
        raise


def _move(source: Path, target: Path) -> None:
    try:
        source.replace(target)
    except PermissionError as error:  # on Windows, whenever the file is open
        raise PermissionError(
            f"cannot move {source} to {target} ({error.strerror}); is it open in another program?"
        ) from error
