"""Digests of the code and word lists, which key the table cache and the `datasets` fingerprint."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import tha_grammars

_RUNTIME = Path(__file__).parent
_LATIN_DATA = _RUNTIME / "tn" / "latin" / "data"
_GRAMMARS = Path(tha_grammars.__file__).parent


def _digest(root: Path, files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in sorted(files):
        digest.update(path.relative_to(root).as_posix().encode() + b"\0")
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]


@cache
def tables_digest() -> str:
    """Changes with the grammars, the word lists, the compiler and the table format."""
    grammars = _digest(_GRAMMARS, [*_GRAMMARS.rglob("*.py"), *_GRAMMARS.rglob("*.tsv")])
    compiler = [*(_RUNTIME / "compiler").glob("*.py"), _RUNTIME / "tables.py"]
    return grammars + _digest(_RUNTIME, compiler)


@cache
def output_digest() -> str:
    """Changes with anything installed that decides the output."""
    from importlib.metadata import version

    latin = [*_LATIN_DATA.glob("*.tsv"), *_LATIN_DATA.glob("*.json.gz")]
    runtime = _digest(_RUNTIME, [*_RUNTIME.rglob("*.py"), *latin])
    return f"{tables_digest()}{runtime}-{version('khmercut')}"
