"""The compiled tables that travel with the package, and whether they still fit its grammars.

`manifest.json` has, for each grammar, the digest of its compressed file and of every source file
and class of words that compiling it read. `grammars/build_tables.py` writes them all.
"""

import hashlib
import json
from pathlib import Path
from typing import Any

from tha_hf.tables.digests import class_sources, table_sources
from tha_hf.tables.format import Tables, decode

FOLDER = Path(__file__).parent / "compiled"
MANIFEST = "manifest.json"
_MOST_NAMED_FILES = 5


class UnusableTablesError(Exception):
    """Says why the shipped tables cannot be used."""


def packed_path(name: str) -> Path:
    return FOLDER / f"{name}.tables.xz"


def manifest() -> dict[str, Any]:
    entries: dict[str, Any] = json.loads((FOLDER / MANIFEST).read_bytes())
    return entries


def changed_files(name: str) -> list[str]:
    """The sources of a grammar that were edited or removed since its tables were made."""
    present = table_sources() | class_sources()
    recorded = manifest()[name]["sources"]
    return [file for file, digest in recorded.items() if present.get(file) != digest]


def unpack(name: str) -> Tables:
    try:
        changed, packed = changed_files(name), packed_path(name).read_bytes()
        is_whole = hashlib.sha256(packed).hexdigest() == manifest()[name]["sha256"]
    except (OSError, KeyError, ValueError) as error:
        raise UnusableTablesError(f"they are missing from {FOLDER}, or unreadable") from error
    if changed:
        raise UnusableTablesError(f"{_listed(changed)} changed since they were made")
    if not is_whole:
        raise UnusableTablesError(f"{packed_path(name)} is damaged")
    try:
        import lzma
    except ImportError as error:
        raise UnusableTablesError("this Python was built without the lzma module") from error
    return decode(memoryview(lzma.decompress(packed)), name)


def _listed(files: list[str]) -> str:
    unnamed = len(files) - _MOST_NAMED_FILES
    return ", ".join(files[:_MOST_NAMED_FILES]) + (f" and {unnamed} more" if unnamed > 0 else "")
