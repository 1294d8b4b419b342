"""python -m tests.released [RELEASE ...] [pytest's options]

Each release's tree comes out of git, with today's packages in place of its own.
"""

import io
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.released.releases import PUBLIC_TESTS

ROOT = Path(__file__).parents[2]


def lay_out(release, tree):
    archive = subprocess.run(
        ["git", "archive", "--format=zip", release, "tests", "examples", "pyproject.toml"],
        cwd=ROOT,
        stdout=subprocess.PIPE,
    )
    if archive.returncode:
        raise SystemExit(f"git cannot give {release}. In a shallow clone: git fetch --unshallow")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(tree)
    # Copies, as some tests find the packages by their place in the tree.
    for folder in ("tha_hf", "grammars/tha_grammars"):
        shutil.copytree(ROOT / folder, tree / folder)
    shutil.copytree(Path(__file__).parent, tree / "released")


def passes(release, options):
    with tempfile.TemporaryDirectory(prefix=f"{release}-", ignore_cleanup_errors=True) as folder:
        tree = Path(folder)
        lay_out(release, tree)
        tests = [f"tests/{name}" for name in PUBLIC_TESTS[release]]
        command = ["-m", "pytest", "-p", "released.plugin", f"--release={release}", "--quiet"]
        tables = {"THA_HF_CACHE": str(ROOT / ".pytest_cache" / "tables")}
        path = {"PYTHONPATH": os.pathsep.join(map(str, (tree, tree / "grammars")))}
        finished = subprocess.run(
            [sys.executable, *command, "--tb=short", *options, *tests],
            cwd=tree,
            env=tables | os.environ | path,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
    sys.stdout.buffer.write(f"== The tests of {release}\n".encode() + finished.stdout)
    sys.stdout.flush()
    return finished.returncode == 0


def main(arguments):
    releases = [each for each in arguments if each in PUBLIC_TESTS] or PUBLIC_TESTS
    options = [each for each in arguments if each not in PUBLIC_TESTS]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda release: passes(release, options), releases))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
