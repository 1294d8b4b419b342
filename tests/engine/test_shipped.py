import pickle
import sys
import warnings

import pytest

from grammars import build_tables
from tests.engine.tiny_tables import LIST, TABLES, built, plain
from tests.support import run_python
from tha_hf.engine import shipped
from tha_hf.engine.cache import load_tables, table_path
from tha_hf.engine.compiling import NoCompilerError, how_to_get_pynini
from tha_hf.tables.digests import table_sources
from tha_hf.tables.format import Tables, decode, encode


@pytest.fixture
def no_pynini(monkeypatch):
    monkeypatch.setitem(sys.modules, "pynini", None)
    monkeypatch.delitem(sys.modules, "tha_hf.compiler.builder", raising=False)


def test_they_are_unpacked_once_without_pynini(package, no_pynini, capsys):
    assert plain(load_tables("small")) == TABLES
    assert table_path("small").is_file()
    shipped.packed_path("small").unlink()
    assert plain(load_tables("small")) == TABLES
    assert capsys.readouterr().err == ""


def test_an_unwritable_cache_means_unpacking_in_memory(package, no_pynini, cache):
    cache.touch()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert plain(load_tables("small")) == TABLES


def test_a_damaged_cache_is_unpacked_again(package, no_pynini, cache):
    cache.mkdir()
    table_path("small").write_bytes(b"not tables, though long enough to be mapped")
    assert plain(load_tables("small")) == TABLES
    assert table_path("small").read_bytes() == encode(TABLES, table_path("small").name)


def test_a_file_that_cannot_be_replaced_is_left(package, cache, monkeypatch):
    def mapped_elsewhere(*_):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr("pathlib.Path.replace", mapped_elsewhere)
    assert plain(load_tables("small")) == TABLES
    assert [path for path in cache.iterdir() if path.suffix != ".lock"] == []


def test_a_list_that_compiling_did_not_read_may_change(package, no_pynini, monkeypatch):
    monkeypatch.setitem(table_sources(), "tha_grammars/data/swallowing.tsv", "edited")
    assert plain(shipped.unpack("small")) == TABLES


@pytest.mark.parametrize(("word_class", "is_usable"), [("sport", True), ("score_lead", False)])
def test_only_a_class_that_a_grammar_reads_needs_compiling(word_class, is_usable, package_copy):
    with (package_copy / "tha_grammars/data/cues/sport.tsv").open("ab") as file:
        file.write(f"ប្រដាល់\t{word_class}\n".encode())
    program = "from tha_hf.engine import shipped; print(shipped.changed_files('tn'))"
    changed = [] if is_usable else [f"tha_grammars/data/cues/sport.tsv ({word_class})"]
    assert run_python("-c", program, cwd=package_copy).stdout.strip() == str(changed)


FAULTS = {
    "edited": (lambda patch, _: patch.setitem(table_sources(), LIST, "x"), f"{LIST} changed"),
    "removed": (lambda patch, _: patch.delitem(table_sources(), LIST), f"{LIST} changed"),
    "damaged": (lambda *_: shipped.packed_path("small").write_bytes(b"x"), "xz is damaged"),
    "missing": (lambda *_: shipped.packed_path("small").unlink(), "missing from"),
    "conflict": (lambda _, folder: (folder / shipped.MANIFEST).write_bytes(b"<<<"), "unreadable"),
    "no lzma": (lambda patch, _: patch.setitem(sys.modules, "lzma", None), "the lzma module"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_unusable_tables_are_refused_with_the_cause(fault, package, no_pynini, monkeypatch):
    path = table_path("small")
    harm, cause = FAULTS[fault]
    harm(monkeypatch, package)
    with pytest.raises(NoCompilerError, match=f"{cause}.*pip install pynini") as refusal:
        load_tables("small")
    assert not path.exists()
    # An error that a worker cannot send back hangs `map`.
    assert pickle.loads(pickle.dumps(refusal.value)).args == refusal.value.args


@pytest.mark.parametrize(
    ("system", "machine", "way"),
    [
        ("linux", "x86_64", "with `pip install"),
        ("linux", "aarch64", "aarch64, get it with `conda"),
        ("darwin", "arm64", "macOS, get it with `conda"),
        ("win32", "AMD64", "WSL"),
    ],
)
def test_each_system_is_told_its_own_way_to_pynini(system, machine, way):
    assert way in how_to_get_pynini(system, machine)


def test_a_stale_package_stops_a_job_that_skips_bad_rows(package_copy):
    with (package_copy / LIST).open("ab") as file:
        file.write(b"# edited\n")
    (package_copy / "pynini.py").write_bytes(b"raise ImportError('not here', name='pynini')")
    command = ["-m", "tha_hf", "tn", "--on-error", "null", "--num-proc", "2"]
    finished = run_python(*command, input="5\n", cwd=package_copy, check=False)
    assert (finished.returncode, finished.stdout) == (1, "")
    assert finished.stderr.startswith("tha-hf: error: the tn tables that came with tha_hf")


def test_the_check_compares_content_and_sources(package):
    assert build_tables.fault("small", built()) is None
    other = built(Tables(TABLES.header, {"first": [1, -1, 0], "none": []}))
    assert "content differs" in build_tables.fault("small", other)
    assert "does not list" in build_tables.fault("small", built()._replace(sources={}))


@pytest.mark.compiles
def test_a_build_records_what_it_reads(package_copy):
    (package_copy / "tha_grammars" / "small.py").write_bytes(
        b"from tha_grammars import fst, rules, wordlists\n"
        b"def grammar():\n"
        b"    only = rules.rule(fst.field('value', fst.rewrite(wordlists.pairs('spellings'))))\n"
        b"    word = rules.TokenClass('word', 0.5, [only], fst.keep('value'))\n"
        b"    return rules.Grammar([word], joiners='_')\n"
    )
    program = (
        "import runpy, sys; from tha_grammars import wordlists; wordlists.pairs('spellings');"
        "print(*runpy.run_path(sys.argv[1])['build']('small').sources)"
    )
    read = set(run_python("-c", program, build_tables.__file__, cwd=package_copy).stdout.split())
    assert {"tha_grammars/small.py", "tha_hf/compiler/starts.py", "tha_hf/tables/format.py"} < read
    assert {file for file in read if file.endswith(".tsv")} == {"tha_grammars/data/spellings.tsv"}


def test_the_format_is_little_endian(monkeypatch):
    data = encode(TABLES, "small")
    assert data.endswith(b"\1\0\0\0" + b"\xff\xff\xff\xff" + b"\xff\xff\xff\x7f")
    # Told the wrong byte order, both halves turn the numbers round.
    monkeypatch.setattr(sys, "byteorder", "big" if sys.byteorder == "little" else "little")
    turned = encode(TABLES, "small")
    assert turned.endswith(b"\0\0\0\1" + b"\xff\xff\xff\xff" + b"\x7f\xff\xff\xff")
    assert plain(decode(memoryview(turned), "small")) == TABLES
