"""Prints the oldest and the newest supported Python on this machine, one path a line."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST, NEWEST = (3, 10), (3, 13)
# Importing ensurepip shows that it can make an environment; Debian's cannot without a package.
_ASK = "import ensurepip, sys; print(*sys.version_info[:2], sys.executable)"


def output_of(*command: str) -> str:
    finished = subprocess.run(command, capture_output=True, text=True)
    return "" if finished.returncode else finished.stdout.strip()


def candidates() -> list[Path]:
    folders = [Path(folder) for folder in os.get_exec_path()]
    # pyenv's shims run only the versions that are selected.
    if shutil.which("pyenv") and (root := output_of("pyenv", "root")):
        folders += Path(root).glob("versions/*/bin")
    found = [path for folder in folders for path in folder.glob("python3*")]
    named = [path for path in found if re.fullmatch(r"python3(\.\d+)?", path.name)]
    return [path for path in [Path(sys.executable), *named] if os.access(path, os.X_OK)]


def supported() -> dict[tuple[int, int], str]:
    pythons: dict[tuple[int, int], str] = {}
    for candidate in candidates():
        if answer := output_of(str(candidate), "-c", _ASK):
            major, minor, path = answer.split(maxsplit=2)
            if OLDEST <= (version := (int(major), int(minor))) <= NEWEST:
                pythons.setdefault(version, path)
    return pythons


if __name__ == "__main__":
    if not (pythons := supported()):
        sys.exit(f"found no Python from {OLDEST} to {NEWEST} that can make an environment")
    print(pythons[min(pythons)], pythons[max(pythons)], sep="\n")
