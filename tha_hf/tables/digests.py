"""Digests of the code and word lists, which key the table cache and the `datasets` fingerprint."""

import hashlib
import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import tha_grammars
from tha_grammars.word_classes import classes

_RUNTIME = Path(__file__).parents[1]
_RUNTIME_SOURCES = ("*.py", "*.tsv", "*.json.gz", "*.tables")
_GRAMMARS = Path(tha_grammars.__file__).parent
# The reference that the decoder is tested against. It builds no tables.
_LITERAL = "literal.py"


def _file_digest(path: Path) -> str:
    # Git and editors on Windows change the line ends, which mean nothing to the readers.
    content = path.read_bytes()
    return _digest(content.replace(b"\r\n", b"\n") if path.suffix in (".py", ".tsv") else content)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _by_name(package: Path, files: Iterable[Path]) -> dict[str, str]:
    return {path.relative_to(package.parent).as_posix(): _file_digest(path) for path in files}


def _joint_digest(files: dict[str, str]) -> str:
    return _digest(json.dumps(files, sort_keys=True).encode())


@cache
def table_sources() -> dict[str, str]:
    """Each file that compiling may read, as `tha_grammars/data/units.tsv`, with its digest."""
    grammars = [*_GRAMMARS.rglob("*.py"), *_GRAMMARS.rglob("*.tsv")]
    compiler = [path for path in (_RUNTIME / "compiler").glob("*.py") if path.name != _LITERAL]
    shared = [_RUNTIME / "tables" / name for name in ("__init__.py", "format.py")]
    return _by_name(_GRAMMARS, grammars) | _by_name(_RUNTIME, [*compiler, *shared])


def class_source(name: str) -> str:
    """The name of a class of words as a source: `tha_grammars/data/cues/sport.tsv (score_lead)`."""
    return f"{classes()[name].named_in.path.relative_to(_GRAMMARS.parent).as_posix()} ({name})"


def class_sources() -> dict[str, str]:
    """Each class with the digest of its words. A grammar depends on the classes that it asks for
    and not on their files, so the other classes can be edited without compiling."""
    return {
        class_source(name): _digest("\n".join(each.words).encode())
        for name, each in classes().items()
    }


@cache
def tables_digest() -> str:
    """Changes with the grammars, the word lists, the compiler and the table format."""
    return _joint_digest(table_sources())


@cache
def output_digest() -> str:
    """Changes with anything installed that decides the output."""
    from importlib.metadata import version

    files = [path for pattern in _RUNTIME_SOURCES for path in _RUNTIME.rglob(pattern)]
    runtime = _joint_digest(_by_name(_RUNTIME, files))
    return f"{tables_digest()}{runtime}-{version('khmercut')}"
