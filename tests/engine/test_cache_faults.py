import os
import stat
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from tests.engine import tiny_grammar
from tests.support import ROOT, run_python
from tha_hf.engine.cache import KEPT_VERSIONS, table_path

pytestmark = pytest.mark.compiles

NOBODY = 65534


def start(compile_seconds):
    return subprocess.Popen(
        [sys.executable, tiny_grammar.__file__],
        env=os.environ | {"TINY_COMPILE_SECONDS": str(compile_seconds)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
    )


def test_eight_processes_race_and_one_compiles():
    outputs = [process.communicate(timeout=120) for process in [start(1) for _ in range(8)]]
    assert [out for out, _ in outputs] == ["one\n"] * 8
    assert sum("compiling" in err for _, err in outputs) == 1


def test_a_waiting_process_takes_over_from_a_killed_one(cache):
    doomed = start(600)
    assert "compiling" in doomed.stderr.readline()
    (cache / "tiny.partial").write_bytes(b"half a file")
    waiting = start(0)
    doomed.kill()
    doomed.communicate()
    assert waiting.communicate(timeout=120)[0] == "one\n"
    assert table_path("tiny").exists() and not (cache / "tiny.partial").exists()


def _flipped(at):
    return lambda data: data[:at] + bytes([data[at] ^ 4]) + data[at:][1:]


@pytest.mark.parametrize(
    "damage",
    [
        lambda _: b"",
        lambda data: data[:9],
        lambda data: data[:-4],
        *map(_flipped, (0, 9, 12, 40, -1)),
    ],
)
def test_a_damaged_file_is_rebuilt(damage, capsys):
    tiny_grammar.read()
    path = table_path("tiny")
    sound = path.read_bytes()
    path.write_bytes(damage(sound))
    assert tiny_grammar.read() == "one"
    assert path.read_bytes() == sound
    assert capsys.readouterr().err.count("compiling") == 2


def test_another_versions_file_under_this_name_is_not_used(monkeypatch, capsys):
    with monkeypatch.context() as patch:
        patch.setattr("tha_hf.engine.cache.tables_digest", lambda: "older")
        tiny_grammar.read()
        older = table_path("tiny")
    older.rename(table_path("tiny"))
    assert tiny_grammar.read() == "one"
    assert capsys.readouterr().err.count("compiling") == 2


def test_an_unwritable_folder_means_compiling_in_memory(cache):
    cache.write_text("a file, so that not even root can make the folder")
    with pytest.warns(RuntimeWarning, match="THA_HF_CACHE"):
        assert tiny_grammar.read() == "one"


@pytest.mark.posix
def test_a_full_disk_leaves_no_half_file(cache):
    import resource

    finished = run_python(
        "-B",
        tiny_grammar.__file__,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert finished.stdout == "one\n"
    assert "cannot write" in finished.stderr and finished.stderr.count("compiling the") == 1
    assert [path for path in cache.iterdir() if path.suffix != ".lock"] == []


def test_the_least_recently_used_tables_are_removed(cache):
    cache.mkdir()
    for age in range(10):
        (old := cache / f"tiny.{age:016x}.tables").touch()
        os.utime(old, (1000 - age, 1000 - age))
    (other := cache / "tn.0.tables").touch()
    tiny_grammar.read()
    kept = {cache / f"tiny.{age:016x}.tables" for age in range(KEPT_VERSIONS - 1)}
    assert set(cache.glob("*.tables")) == {table_path("tiny"), other, *kept}


def without_locks(code):
    return f"""
import errno, fcntl
def refuse(*_):
    raise OSError(errno.{code}, "no locks")
fcntl.flock = refuse
from tests.engine import tiny_grammar
print(tiny_grammar.read())
"""


@pytest.mark.posix
@pytest.mark.parametrize("code", ["ENOSYS", "ENOLCK", "EOPNOTSUPP"])
def test_a_file_system_without_locks(code):
    assert run_python("-c", without_locks(code), cwd=ROOT).stdout == "one\n"


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="only root can be two users")
@pytest.mark.parametrize("mode", [0o777, 0o1777])
def test_a_second_user_takes_the_lock_and_publishes(mode, monkeypatch):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(mode)
        monkeypatch.setenv("THA_HF_CACHE", folder)
        tiny_grammar.read()
        table_path("tiny").rename(Path(folder, "tiny.partial"))
        os.seteuid(NOBODY)
        try:
            assert tiny_grammar.read() == "one"
        finally:
            os.seteuid(0)
        assert table_path("tiny").stat().st_uid == NOBODY


@pytest.mark.posix
def test_the_lock_is_open_to_all_users(cache, monkeypatch):
    modes = []
    grammar = tiny_grammar.grammar

    def while_locked():
        modes.append(stat.S_IMODE((cache / "tiny.lock").stat().st_mode))
        return grammar()

    monkeypatch.setattr(tiny_grammar, "grammar", while_locked)
    tiny_grammar.read()
    assert set(modes) == {0o666}


@pytest.mark.posix
@pytest.mark.parametrize("chosen", ["", "~/tables"])
def test_no_home_folder_means_compiling_in_memory(chosen, monkeypatch, tmp_path):
    def unknown_user(uid):
        raise KeyError(uid)

    monkeypatch.setenv("THA_HF_CACHE", chosen)
    monkeypatch.delenv("HOME", raising=False)
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.setattr("pwd.getpwuid", unknown_user)
    monkeypatch.chdir(tmp_path)
    with pytest.warns(RuntimeWarning, match="no home folder.*Set THA_HF_CACHE"):
        assert tiny_grammar.read() == "one"
    assert list(tmp_path.iterdir()) == []


def test_pruning_leaves_a_strangers_files(cache):
    cache.mkdir(exist_ok=True)
    theirs = [cache / f"tiny.{name}" for name in ("notes.partial", "2024.tables", "my.tables")]
    for path in [*theirs, *(cache / f"tiny.{age:016x}.tables" for age in range(KEPT_VERSIONS))]:
        path.touch()
    tiny_grammar.read()
    assert all(path.exists() for path in theirs)
