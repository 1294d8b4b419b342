"""Renews the compiled tables that ship with the package, or checks them against the grammars."""

import argparse
import hashlib
import json
import lzma
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from tha_grammars.word_classes import ASKED, classes
from tha_hf.cli.arguments import TABLES
from tha_hf.engine import shipped
from tha_hf.tables.digests import class_source, class_sources, table_sources
from tha_hf.tables.format import encode

_PACKAGES = ("tha_grammars", "tha_hf")
# The position bits tell xz that the data is made of four-byte numbers.
_FILTERS = [{"id": lzma.FILTER_LZMA2, "preset": 6 | lzma.PRESET_EXTREME, "lc": 2, "lp": 2, "pb": 2}]


class Build(NamedTuple):
    data: bytes
    sources: dict[str, str]


def build(name: str) -> Build:
    """Compiles a grammar, and watches which files and classes of words that reads. Needs a
    process of its own."""
    digests = table_sources() | class_sources()
    class_files = {each.named_in.path for each in classes().values()}
    folders = [Path(sys.modules[package].__path__[0]) for package in _PACKAGES]
    # Imported afresh, the modules have no word lists in their caches, and none of the runtime.
    for module in _own_modules():
        del sys.modules[module]
    opened, asked = [], set()
    sys.addaudithook(lambda event, given: event == "open" and opened.append(str(given[0])))
    sys.addaudithook(lambda event, given: event == ASKED and asked.add(given[0]))
    data = encode(import_module("tha_hf.compiler.builder").compile_tables(name), name)
    paths = [*opened, *(str(sys.modules[module].__file__) for module in _own_modules())]
    read = set(map(class_source, asked)) | {
        path.relative_to(folder.parent).as_posix()
        for path in set(map(Path, paths)) - class_files
        for folder in folders
        if path.is_relative_to(folder) and "__pycache__" not in path.parts
    }
    if unwatched := read - digests.keys():
        raise RuntimeError(f"compiling reads {sorted(unwatched)}; add them to table_sources")
    return Build(data, {file: digests[file] for file in sorted(read)})


def _own_modules() -> list[str]:
    return [name for name in sys.modules if name.startswith(("tha_grammars", "tha_hf."))]


def build_all() -> dict[str, Build]:
    pools = {name: ProcessPoolExecutor(1) for name in TABLES}
    try:
        futures = {name: pool.submit(build, name) for name, pool in pools.items()}
        return {name: future.result() for name, future in futures.items()}
    finally:
        for pool in pools.values():
            pool.shutdown()


def _is_shipped(name: str, data: bytes) -> bool:
    """Compares the content, since another version of xz may pack it differently."""
    try:
        return lzma.decompress(shipped.packed_path(name).read_bytes()) == data
    except (OSError, lzma.LZMAError):
        return False


def renew(builds: dict[str, Build], compiler: str) -> None:
    shipped.FOLDER.mkdir(exist_ok=True)
    manifest = {}
    for name, (data, sources) in builds.items():
        path = shipped.packed_path(name)
        if not _is_shipped(name, data):
            path.write_bytes(lzma.compress(data, filters=_FILTERS))
        digest = hashlib.sha256(path.read_bytes()).hexdigest()
        manifest[name] = {"pynini": compiler, "sha256": digest, "sources": sources}
        print(f"{name}: {len(data):,} bytes, {path.stat().st_size:,} packed")
    (shipped.FOLDER / shipped.MANIFEST).write_bytes(f"{json.dumps(manifest, indent=1)}\n".encode())


def fault(name: str, built: Build) -> str | None:
    """Why the shipped tables of a grammar are not what compiling gives."""
    try:
        shipped.unpack(name)
    except shipped.UnusableTablesError as error:
        return str(error)
    entry = shipped.manifest()[name]
    if entry["sources"] != built.sources:
        return "the manifest does not list the files that compiling reads"
    if not _is_shipped(name, built.data):
        return f"their content differs; they were made by pynini {entry['pynini']}"
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if they differ")
    only_checks = parser.parse_args().check
    compiler, builds = version("pynini"), build_all()
    if not only_checks:
        renew(builds, compiler)
    if faults := [f"{name}: {why}" for name in builds if (why := fault(name, builds[name]))]:
        sys.exit("\n".join([*faults, "Run `make tables`, and commit the result."]))
    print(f"The shipped tables are what pynini {compiler} makes of the grammars.")


if __name__ == "__main__":
    main()
