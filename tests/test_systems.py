"""What differs on Windows and macOS, as far as any one system can show it."""

import shutil
from pathlib import Path

import khmercut

from tests.support import run_python
from tha_hf.tables.digests import output_digest, tables_digest

DIGESTS = "from tha_hf.tables.digests import *; print(tables_digest(), output_digest())"


def test_windows_line_ends_give_the_same_digests(package_copy):
    for path in [*package_copy.rglob("*.py"), *package_copy.rglob("*.tsv")]:
        path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    found = run_python("-c", DIGESTS, cwd=package_copy).stdout.split()
    assert found == [tables_digest(), output_digest()]


def test_the_literal_reference_is_no_source_of_the_tables(package_copy):
    (package_copy / "tha_hf" / "compiler" / "literal.py").write_bytes(b"")
    tables, output = run_python("-c", DIGESTS, cwd=package_copy).stdout.split()
    assert tables == tables_digest() and output != output_digest()


def test_the_package_imports_without_what_only_posix_has():
    program = (
        "import os, sys; vars(os).pop('fork', None); vars(os).pop('register_at_fork', None);"
        "sys.modules.update(dict.fromkeys(['fcntl', 'pty', 'pwd', 'resource', 'termios']));"
        "import tha_hf.cli; print(tha_hf.clean_text('a'))"
    )
    assert run_python("-c", program).stdout == "a\n"


def test_the_segmenter_loads_from_a_folder_with_a_khmer_name(tmp_path):
    folder = tmp_path / "សុខា"
    shutil.copytree(Path(khmercut.__file__).parent, folder / "khmercut")
    program = (
        "import gc, khmercut; from tha_hf.khmer.segmenter import split_words;"
        "split_words('ក'); gc.collect();"
        "print(khmercut.model_path.isascii(), *split_words('ខ្ញុំទៅសាលា'))"
    )
    assert run_python("-c", program, cwd=folder).stdout == "False ខ្ញុំ ទៅ សាលា\n"
