from pathlib import Path

import pytest

from tha_hf.files.folder import Folder
from tha_hf.files.source import Settings

CLIPS = {"1.txt": "5", "spk 1/០២.LAB": "U19 ក\n\n6\n", "spk 1/b/3.txt": "", "4.txt": "u_1 [a1] 5\n"}


def write_tree(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content.encode())


def read_tree(root):
    paths = filter(Path.is_file, root.rglob("*"))
    return {path.relative_to(root).as_posix(): path.read_bytes().decode() for path in paths}


@pytest.mark.parametrize("num_proc", [1, 2])
def test_the_same_tree_comes_out(run, tmp_path, num_proc):
    files = CLIPS | {"spk 1/០២.LAB": "ក\n\n6\n", "1.wav": "RIFF", "._1.txt": "\0"}
    write_tree(tmp_path / "in", files)
    for _ in range(2):
        outcome = run("tn", "in", "-o", "out", "--num-proc", num_proc)
        assert "did not copy 2 other file(s)" in outcome.messages
    assert read_tree(tmp_path / "in") == files
    assert read_tree(tmp_path / "out") == {
        "1.txt": "ប្រាំ",
        "spk 1/០២.LAB": "ក\n\nប្រាំមួយ\n",
        "spk 1/b/3.txt": "",
        "4.txt": "u_1 [a1] ប្រាំ\n",
    }
    assert run("report", "in", "-o", "a.html").status == 0
    assert "ប្រាំមួយ" in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_each_text_knows_its_own_file(tmp_path):
    write_tree(tmp_path, CLIPS)
    records = Folder(tmp_path, Settings(str(tmp_path))).records()
    places = {each.values: each.place for each in records}
    assert (places["6",].name, places["6",].line) == (str(tmp_path / "spk 1" / "០២.LAB"), 3)


@pytest.mark.parametrize(
    ("files", "output", "message"),
    [
        ({"in/1.wav": ""}, "out", "no .txt or .lab files"),
        ({"in/1.txt": "5", "in/2.lab": "0 3500000 ក"}, "out", "2.lab: the lines begin with times"),
        ({"in/1.txt": "id,text\n1,5\n"}, "out", "1.txt is CSV"),
        ({"in/1.txt": "5", "out/mine.txt": ""}, "out", "holds other things"),
        ({"in/1.txt": "5", "out": ""}, "out", "holds other things"),
        ({"in/1.txt": "5"}, "in/out", "would overwrite the input"),
        ({"in/1.txt": "5"}, ".", "would overwrite the input"),
    ],
)
def test_a_refusal_leaves_everything_as_it_was(run, tmp_path, files, output, message):
    write_tree(tmp_path, files)
    assert message in run("tn", "in", "-o", output).messages
    assert read_tree(tmp_path) == files


def test_a_transcript_may_be_ssml(run, tmp_path):
    write_tree(tmp_path / "in", {"1.txt": "<speak\n a='1'>5</speak>", "2.txt": "<speak>6 &x"})
    assert run("tn", "in", "-o", "out", "--protect", "&x").status == 0
    assert read_tree(tmp_path / "out") == {
        "1.txt": "<speak\n a='1'>ប្រាំ</speak>",
        "2.txt": "<speak>ប្រាំមួយ &x",
    }
