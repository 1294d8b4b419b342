"""The command replaces only what it would write itself."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import datasets
import pytest

from tests.files.test_folder import write_tree

STRANGERS = {"README.md": "mine", ".git/HEAD": "ref", "wavs/1.wav": "RIFF", "train/notes.txt": "a"}


def tree(root):
    return {path: path.is_file() and path.read_bytes() for path in Path(root).rglob("*")}


def saved(path, *splits, text="5", **options):
    rows = datasets.Dataset.from_dict({"text": [text] * 4})
    whole = datasets.DatasetDict(dict.fromkeys(splits, rows)) if splits else rows
    whole.save_to_disk(path, **options)


@pytest.mark.parametrize("splits", [(), ("train", "test")])
def test_a_second_run_keeps_what_was_added_to_the_first(run, tmp_path, splits):
    saved("in", *splits)
    assert run("tn", "in", "-o", "out").status == 0
    write_tree(tmp_path / "out", STRANGERS)
    (tmp_path / "out" / "empty").mkdir()
    names = set(tree("out"))
    saved("in", *splits, text="6")
    assert run("tn", "in", "-o", "out").status == 0
    assert set(tree("out")) == names
    assert {name: Path("out", name).read_text() for name in STRANGERS} == STRANGERS
    result = datasets.load_from_disk("out")
    assert (result["test"] if splits else result)[0]["tn_text"] == "ប្រាំមួយ"


def test_the_shards_of_an_earlier_result_do_not_outlive_it(run):
    saved("in")
    saved("out", num_shards=2)
    Path("out/cache-12.arrow").touch()
    assert run("tn", "in", "-o", "out").status == 0
    assert sorted(path.name for path in Path("out").glob("*.arrow")) == [
        "cache-12.arrow",
        "data-00000-of-00001.arrow",
    ]


@pytest.mark.parametrize(
    ("new", "old", "others"),
    [
        ((), None, {"state.json": '{"step": 5}', "model.bin": "", "wavs/1.wav": ""}),
        ((), None, {"state.json": "[", "model.bin": ""}),
        ((), None, {"dataset_dict.json": "{}", "model.bin": ""}),
        ((), (), {"data-00000-of-00009.arrow": "not listed"}),
        ((), ("train",), {}),
        (("train",), (), {}),
        (("train",), ("train", "test"), {}),
        (("train", "test"), ("train",), {"test/state.json": "{}"}),
        (("train", "test"), ("train",), {"test": "a file"}),
    ],
)
def test_a_folder_that_would_be_harmed_is_refused(run, tmp_path, new, old, others):
    saved("in", *new)
    if old is not None:
        saved("out", *old)
    write_tree(tmp_path / "out", others)
    before = tree(".")
    outcome = run("tn", "in", "-o", "out")
    assert (outcome.status, "not replaced" in outcome.messages) == (1, True)
    assert tree(".") == before


def test_a_state_file_cannot_condemn_other_files(run, tmp_path):
    saved("in")
    state = '{"_data_files": [{"filename": "model.bin"}, {"filename": "../mine.txt"}]}'
    write_tree(tmp_path, {"out/state.json": state, "out/model.bin": "a", "mine.txt": "b"})
    assert run("tn", "in", "-o", "out").status == 0
    assert Path("out/model.bin").read_text() + Path("mine.txt").read_text() == "ab"


@pytest.mark.posix
def test_nothing_is_written_through_a_linked_split(run):
    saved("in", "train")
    Path("out").mkdir()
    Path("out/dataset_dict.json").write_text('{"splits": ["train"]}')
    Path("out/train").symlink_to("../in/train")
    before = tree("in")
    assert "stands where the output would go" in run("tn", "in", "-o", "out").messages
    assert tree("in") == before


def test_transcripts_leave_an_empty_folder_alone(run, tmp_path):
    write_tree(tmp_path, {"in/1.txt": "5", "out/1.txt": "old"})
    Path("out/wavs").mkdir()
    assert run("tn", "in", "-o", "out").status == 0
    assert tree("out") == {Path("out/1.txt"): "ប្រាំ".encode(), Path("out/wavs"): False}


@pytest.mark.parametrize("moves", range(4))
def test_an_interrupted_replacement_is_undone(run, tmp_path, monkeypatch, moves):
    write_tree(tmp_path, {"in/1.txt": "5", "in/2.txt": "6", "out/1.txt": "a", "out/2.txt": "b"})
    run("tn", "in/1.txt")  # fills the cache, which also moves a file
    before, replace, allowed = tree("."), Path.replace, iter(range(moves))

    def interrupted(source, target):
        replace(source, target)
        if next(allowed, None) is None:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    assert run("tn", "in", "-o", "out").status == 130
    assert tree(".") == before


def shell(script):
    command = f'tha_hf() {{ "{sys.executable}" -m tha_hf "$@"; }}; {script}'
    return subprocess.run(["sh", "-c", command], capture_output=True, text=True, timeout=120)


@pytest.mark.posix
@pytest.mark.parametrize(
    "script",
    [
        "echo a > all; tha_hf tn a.txt -o /dev/stdout >> all; echo b >> all",
        "{ echo a; tha_hf tn a.txt -o /dev/stdout; echo b; } > all",
        "echo a > all; tha_hf tn a.txt -o /dev/fd/3 3>> all; echo b >> all",
        "ln -s /dev/stdout link; { echo a; tha_hf tn a.txt -o link; echo b; } > all",
        "mkfifo pipe; tha_hf tn a.txt -o pipe & { echo a; cat pipe; echo b; } > all",
    ],
)
def test_descriptors_and_pipes_are_written_through(run, script):
    Path("a.txt").write_text("5")
    shell(script)
    assert Path("all").read_text(encoding="utf-8") == "a\nប្រាំ\nb\n"


@pytest.mark.posix
@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("ln -s loop loop; tha_hf tn a.txt -o loop", "loop: Too many levels"),
        ("ln -s loop loop; tha_hf tn a.txt -o loop/b.txt", "Too many levels"),
        ("ln -s loop loop; tha_hf report a.txt -o loop", "loop: Too many levels"),
        ("ln -s loop loop; tha_hf tn loop -o b.txt", "loop: Too many levels"),
        ("tha_hf tn a.txt >&-", "standard output is closed"),
        ("tha_hf tn a.txt -o /dev/fd/9", "it is closed"),
        ("tha_hf tn a.txt 1< /dev/null", "Bad file descriptor"),
        ("tha_hf tn <&-", "standard input is closed"),
    ],
)
def test_an_end_that_cannot_be_used_gets_one_line(run, script, message):
    Path("a.txt").write_text("5")
    finished = shell(script)
    assert (finished.returncode, finished.stderr.count("\n")) == (1, 1), finished.stderr
    assert message in finished.stderr


@pytest.mark.posix
@pytest.mark.parametrize(
    "script", ["tha_hf tn a.txt 2>&-", "tha_hf tn a.txt -o b <&- >&- && cat b"]
)
def test_a_closed_stream_that_is_not_needed_does_no_harm(run, script):
    Path("a.txt").write_text("5")
    assert shell(script).stdout == "ប្រាំ\n"


@pytest.mark.posix
@pytest.mark.parametrize("source", ["a.txt", "saved"])
def test_workers_end_when_the_main_process_is_killed(run, source):
    Path("a.txt").write_text("5\n")
    saved("saved")
    # Each worker holds standard output, which therefore ends only when the last of them does.
    script = f"""
import os, signal, time, tha_hf.cli
main = os.getpid()
def kill_main(*_):
    if os.getppid() == main:
        os.kill(main, signal.SIGKILL)
    time.sleep(300)
tha_hf.Normalizer.prepare = kill_main
import multiprocessing; multiprocessing.set_start_method("fork")
tha_hf.cli.main(["tn", {source!r}, "-o", "out", "--num-proc", "2"])
"""
    command = [sys.executable, "-c", script]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as process:
        try:
            process.communicate(timeout=120)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    assert process.returncode == -signal.SIGKILL
