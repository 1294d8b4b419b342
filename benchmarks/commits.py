"""Runs Python on another commit of this repository, or on the working tree."""

import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
_EXPORTS = ROOT / ".cache" / "commits"


def exported(commit: str) -> Path:
    """A folder that holds the commit's two packages."""
    named = subprocess.run(
        ["git", "rev-parse", "--verify", "--quiet", f"{commit}^{{commit}}"],
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    if named.returncode:
        raise SystemExit(f"{commit!r} names no commit of this repository")
    folder = _EXPORTS / named.stdout.strip()
    if not folder.exists():
        _EXPORTS.mkdir(parents=True, exist_ok=True)
        partial = Path(tempfile.mkdtemp(dir=_EXPORTS))
        archive = subprocess.check_output(
            ["git", "archive", folder.name, "tha_hf", "grammars"], cwd=ROOT
        )
        subprocess.run(["tar", "-x", "-C", partial], input=archive, check=True)
        partial.rename(folder)
    return folder


def environment(tree: Path) -> dict[str, str]:
    """Makes Python import the packages of this tree. An exported one keeps its own tables."""
    path = {"PYTHONPATH": os.pathsep.join(map(str, (tree, tree / "grammars")))}
    cache = {} if tree == ROOT else {"THA_HF_CACHE": str(tree / "tables")}
    return os.environ | path | cache
