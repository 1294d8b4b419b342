"""The check can fail: tried on a made-up release."""

import shutil
from pathlib import Path

import pytest

from tests.released.releases import LEFT_OUT, left_out
from tests.support import run_python

RELEASED = """
import pytest
from tha_hf import normalize_text, gone
from tha_hf.cli import main
from tha_hf.tables.digests import output_digest

def test_public():
    assert normalize_text("5") == "ប្រាំ" and callable(main)

def test_private():
    assert output_digest()

@pytest.mark.parametrize("text", ["5", "a"])
def test_wrong(text):
    assert normalize_text(text) == text
"""
PRIVATE = "private: the digest\n57e93a5 test_old.py::test_private\n"
CORRECTED = "corrected: a digit was left\n57e93a5 test_old.py::test_wrong[5]\n"


@pytest.mark.parametrize(
    ("listed", "passes", "message"),
    [
        (PRIVATE + CORRECTED, True, "2 passed, 2 deselected"),
        (PRIVATE, False, "FAILED tests/test_old.py::test_wrong[5]"),
        (CORRECTED, False, "tha_hf.tables.digests.output_digest is private"),
        (PRIVATE + CORRECTED + "57e93a5 *::test_pub", False, "line 5: *::test_pub matches no test"),
    ],
    ids=["all listed", "a break", "private code", "a stale entry"],
)
def test_a_release(tmp_path, listed, passes, message):
    plugin = shutil.copytree(Path(__file__).parent, tmp_path / "released")
    (plugin / LEFT_OUT.name).write_text(listed, encoding="utf-8")
    (tmp_path / "tests").mkdir()
    (tmp_path / "tests" / "__init__.py").touch()
    (tmp_path / "tests" / "test_old.py").write_text(RELEASED, encoding="utf-8")
    options = ["-p", "released.plugin", "--release=57e93a5", "tests"]
    finished = run_python("-m", "pytest", *options, cwd=tmp_path, check=False)
    assert (finished.returncode == 0) == passes
    assert message in finished.stdout + finished.stderr


@pytest.mark.parametrize(
    "listed",
    ["57e93a5 a.py", "private:\n57e93a5 a.py", "private: x\n\n57e93a5 a.py", "slow: x", "abc a.py"],
)
def test_an_entry_needs_a_release_and_a_reason(listed):
    with pytest.raises(ValueError, match="expected a reason"):
        left_out(listed)
