import csv
import json
import os
import select
import signal
import struct
import subprocess
import sys
from dataclasses import fields

import datasets
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import tha_hf
from tests.support import run_python
from tha_hf.cli import main

CSV = 'id,text,note\n007,"តម្លៃ $5, ""ថោក""",NA\n1.10,២,+855\n'
CSV_RESULT = (
    'id,text,note,tn_text\n007,"តម្លៃ $5, ""ថោក""",NA,"តម្លៃ ប្រាំ▁ដុល្លារ, ""ថោក"""\n1.10,២,+855,ពីរ\n'
)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    handler = signal.getsignal(signal.SIGTERM)
    yield
    signal.signal(signal.SIGTERM, handler)
    datasets.enable_caching()


@pytest.fixture
def convert(tmp_path, capsys):
    """Run a command on a file's content; gives the output, or the message if it fails."""

    def run(name, content, *flags, command="tn", status=0):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        assert main([command, name, "-o", f"out-{name}", *flags]) == status
        if status:
            assert [path.name for path in tmp_path.iterdir()] == [name]
        return (
            capsys.readouterr().err if status else (tmp_path / f"out-{name}").read_bytes().decode()
        )

    return run


def test_a_pipe_imports_no_datasets(direction):
    direction.function(direction.text)
    finished = run_python(
        "-X", "importtime", "-m", "tha_hf", direction.name, input=f"{direction.text}\n\n"
    )
    assert finished.stdout == f"{direction.result}\n\n"
    assert "2 rows, 1 rewritten" in finished.stderr
    assert not any(name in finished.stderr for name in (" datasets", " pyarrow", " pynini"))


def test_help_has_every_option_and_examples(direction):
    shown = run_python("-m", "tha_hf", direction.name, "--help").stdout
    assert "examples:" in shown
    assert [
        each.name
        for each in fields(direction.normalizer().options)
        if f"--{each.name.replace('_', '-')}" not in shown
    ] == []
    assert run_python("-m", "tha_hf", "--version").stdout == f"tha-hf {tha_hf.__version__}\n"


@pytest.mark.parametrize(
    ("name", "content", "flags", "expected"),
    [
        (
            "a.txt",
            "1.500\n\n a\u2028b",
            ["--no-dot-thousands", "--separator", " "],
            "មួយ ចុច ប្រាំរយ\n\n a\u2028b\n",
        ),
        ("a.txt", "", [], ""),
        ("a.csv", CSV, [], CSV_RESULT),
        ("a.csv", CSV_RESULT.replace(",ពីរ", ",old"), [], CSV_RESULT),
        ("a.csv", 'id, text\n1, "5, a"\n', [], 'id,text,tn_text\n1,"5, a","ប្រាំ, a"\n'),
        ("a.csv", "id,text\n", [], "id,text,tn_text\n"),
        ("a.csv", 'text\n"1\n2"\n', [], 'text,tn_text\n"1\n2","មួយ\nពីរ"\n'),
        (
            "a.csv",
            "7;5\n8;1,5\n",
            ["--no-header", "--column", "2"],
            '7,5,ប្រាំ\n8,"1,5",មួយ▁ក្បៀស▁ប្រាំ\n',
        ),
        (
            "a.tsv",
            'id\ttext\n1\t"5\n2\t6"\n',
            [],
            'id\ttext\ttn_text\n1\t"5\t"ប្រាំ\n2\t6"\tប្រាំមួយ"\n',
        ),
        ("a.tsv", "u01\t5\n", ["--no-header", "--column", "2"], "u01\t5\tប្រាំ\n"),
        (
            "a.tsv",
            "text\theard\n10000 x\tដប់ពាន់\n",
            ["--reference", "heard", "--flags"],
            "text\theard\ttn_text\ttn_flags\n10000 x\tដប់ពាន់\tដប់ពាន់ x\tlatin\n",
        ),
        ("text", "u01 5 ក\nu02\n", ["--format", "kaldi"], "u01 ប្រាំ ក\nu02\n"),
        ("a.csv", 'LJ1|"5|old\nLJ2|6\n', ["--format", "ljspeech"], 'LJ1|"5|"ប្រាំ\nLJ2|6|ប្រាំមួយ\n'),
        ("a.txt", "5\nxxxx\n6\n", ["--max-length", "3", "--on-error", "null"], "ប្រាំ\n\nប្រាំមួយ\n"),
    ],
)
def test_formats(convert, name, content, flags, expected):
    assert convert(name, content, *flags) == expected


@pytest.mark.parametrize(
    "content",
    [
        *(CSV.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be")),
        *(CSV.replace("\n", end) for end in ("\r\n", "\r", "\n\n", "\n,,\n")),
        'id;text;note\n007;"តម្លៃ $5, ""ថោក""";NA\n1.10;២;+855\n',
        CSV.replace("id,text,note", " id , text ,note"),
        *(title + CSV for title in ("My corpus\n\n", "Transcript\n", "My corpus,,\n", "sep=,\n")),
    ],
)
def test_files_as_people_save_them(convert, content):
    assert convert("a.csv", content) == CSV_RESULT


def test_a_header_in_another_letter_case(convert):
    assert convert("a.csv", "ID,Text\n1,5\n") == "ID,Text,tn_text\n1,5,ប្រាំ\n"


@pytest.mark.parametrize(
    ("name", "content", "flags", "message"),
    [
        ("a.csv", 'id,text\n1,a\n2,"b\n3,c\n', [], "line 3: a quote"),
        ("a.csv", "id,text\n1,a\n2,b,c\n", [], "line 3: found 3 cells"),
        ("a.tsv", "id\ttext\n1\n", [], "line 2: found 1 cells"),
        ("a.csv", "id,words\n1,text\n", [], "line 1: found no column named 'text'"),
        ("a.csv", "Text,TEXT\na,b\n", [], "line 1: 2 columns are named"),
        ("a.csv", "a,b;c\n", ["--no-header", "--column", "1"], "--delimiter"),
        ("a.tsv", "a\tb\n", ["--no-header", "--column", "3"], "from 1 to 2"),
        ("a.txt", b"a\ncaf\xe9\n", [], "line 2: these bytes are not UTF-8"),
        (
            "a.txt",
            "a\nxxxx\n",
            ["--max-length", "3", "--num-proc", "2"],
            "line 2: a text of 4 characters",
        ),
        ("a.txt", "a\n", ["--whitelist", "none.tsv"], "none.tsv: cannot read the whitelist"),
        ("a.jsonl", '{"text": "a"}\n{"text": \n', [], "line 2: not JSON"),
        ("a.jsonl", '{"text": "a"}\n{"text": 5}\n', [], "line 2: text must be a str"),
        ("a.jsonl", '{"text": "a"}\n{"txet": "a"}\n', [], "line 2: found no column"),
        ("a.csv", "a|b|c|d\n", ["--format", "ljspeech"], "line 1: expected id|raw"),
        ("a.parquet", "text\n", [], "not a readable Parquet file"),
        ("a.csv", "id,tn_text\n1,5\n", ["--column", "TN_TEXT"], "overwrite the source"),
        ("a.xlsx", "PK", [], ".xlsx files are not supported"),
    ],
)
def test_a_broken_file_is_explained_and_leaves_nothing(convert, name, content, flags, message):
    assert message in convert(name, content, *flags, status=1)


def test_for_spreadsheet_keeps_cells_as_text(convert):
    written = convert("a.csv", "text,=h\n=A,+855\n@b,007\n", "--for-spreadsheet")
    assert written.startswith("\ufeff")
    assert list(csv.reader(written[1:].splitlines())) == [
        ["text", "'=h", "tn_text"],
        ["'=A", "'+855", "'=A"],
        ["'@b", "'007", "'@b"],
    ]


def test_json_lines_keep_their_own_text(convert, direction):
    line = f'{{"duration": 1.10, "text": "{direction.text}"}}'
    written = convert("a.json", f"{line}\n\n", command=direction.name)
    assert written.startswith(line[:-1])
    assert json.loads(written) == json.loads(line) | direction.expected_row(direction.text)
    assert json.loads(convert("b.json", written, command=direction.name)) == json.loads(written)


@pytest.mark.parametrize("rows", [0, 2500])
def test_parquet_in_order_on_workers(direction, rows):
    table = pa.table(
        {
            "id": pa.array(range(rows), pa.int16()),
            "text": pa.array([direction.text, None] * (rows // 2), pa.string()),
        }
    )
    pq.write_table(table, "a.parquet", row_group_size=700)
    assert main([direction.name, "a.parquet", "-o", "b.parquet", "--num-proc", "2"]) == 0
    assert pq.read_table("b.parquet").equals(direction.transform(table))


def test_a_saved_dataset_is_left_as_it_was(tmp_path):
    datasets.DatasetDict(train=datasets.Dataset.from_dict({"sentence": ["5"]})).save_to_disk("in")
    before = sorted((tmp_path / "in").rglob("*"))
    for separator in ("▁", " "):
        assert (
            "1 rows"
            in run_python("-m", "tha_hf", "tn", "in", "-o", "out", "--separator", separator).stderr
        )
    assert datasets.load_from_disk("out")["train"][0]["tn_text"] == "ប្រាំ"
    assert sorted((tmp_path / "in").rglob("*")) == before
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in", "out"]
    (tmp_path / "notes").mkdir()
    (tmp_path / "notes" / "mine.txt").touch()
    assert [main(["tn", "in", "-o", name]) for name in ("in", "in/train", ".", "notes")] == [1] * 4


@pytest.mark.parametrize("link", [os.link, pytest.param(os.symlink, marks=pytest.mark.posix)])
def test_the_input_is_never_overwritten(tmp_path, capsys, link):
    (tmp_path / "a.txt").write_text("5")
    link("a.txt", "link.txt")
    assert [main(["tn", "a.txt", "-o", name]) for name in ("a.txt", "./link.txt")] == [1, 1]
    assert "overwrite the input" in capsys.readouterr().err
    assert (tmp_path / "a.txt").read_text() == "5"


def test_an_output_that_is_open_elsewhere_is_named(convert, monkeypatch):
    def as_on_windows(*_):
        raise PermissionError(13, "Access is denied")

    tha_hf.normalize_text("5")
    monkeypatch.setattr("pathlib.Path.replace", as_on_windows)
    assert "out-a.txt (Access is denied); is it open" in convert("a.txt", "5", status=1)


@pytest.mark.posix
@pytest.mark.parametrize(("num_proc", "method"), [("1", "fork"), ("2", "fork"), ("2", "spawn")])
def test_ctrl_c_harms_no_existing_file(tmp_path, num_proc, method):
    (tmp_path / "out.txt").write_text("earlier")
    script = (
        f"import multiprocessing, tha_hf.cli; multiprocessing.set_start_method({method!r}); "
        "raise SystemExit(tha_hf.cli.main())"
    )
    command = [sys.executable, "-c", script, "tn", "-o", "out.txt", "--num-proc", num_proc]
    with subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        # More than a pipe holds, so the write returns only once the command is at work.
        process.stdin.write(b"25 abc\n" * 30_000)
        process.stdin.flush()
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(timeout=120) == 130
        assert b"Traceback" not in process.stderr.read()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [
        ("out.txt", "earlier")
    ]


@pytest.mark.posix
def test_a_terminal_gets_a_progress_bar(tmp_path):
    import fcntl
    import termios

    (tmp_path / "a.txt").write_text("5")
    screen, terminal = os.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    subprocess.run(
        [sys.executable, "-m", "tha_hf", "tn", "a.txt", "-o", "b.txt"],
        stderr=terminal,
        check=True,
        timeout=120,
    )
    assert b" rows/s" in os.read(screen, 10_000)
    os.close(screen)
    os.close(terminal)


@pytest.mark.posix
def test_typing_is_answered_line_by_line():
    keyboard, terminal = os.openpty()
    command = [sys.executable, "-m", "tha_hf", "tn"]
    with subprocess.Popen(command, stdin=terminal, stdout=subprocess.PIPE) as process:
        try:
            for typed, answer in [("5", "ប្រាំ"), ("6", "ប្រាំមួយ")]:
                os.write(keyboard, f"{typed}\n".encode())
                assert select.select([process.stdout], [], [], 120)[0]
                assert process.stdout.readline().decode() == f"{answer}\n"
            os.write(keyboard, b"\x04")
            assert process.wait(timeout=120) == 0
        finally:
            process.kill()
    os.close(keyboard)
    os.close(terminal)


def test_workers_that_are_spawned(tmp_path):
    (tmp_path / "text").write_text("u_1 [a1] 5\n", encoding="utf-8")
    script = (
        "import multiprocessing, tha_hf.cli; multiprocessing.set_start_method('spawn'); "
        "tha_hf.cli.main(['tn', 'text', '--num-proc', '2'])"
    )
    assert run_python("-c", script).stdout == "u_1 [a1] ប្រាំ\n"


def test_compile_fills_the_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("THA_HF_CACHE", str(tmp_path))
    assert main(["compile", "--only", "itn"]) == 0
    assert len(list(tmp_path.glob("itn.*.tables"))) == 1


def test_report_shows_stored_results_or_makes_new_ones(convert):
    stored = convert("a.jsonl", '{"text": "$5"}\n', "--separator", "_")
    assert "ប្រាំ_ដុល្លារ" in convert("b.jsonl", stored, command="report")
    assert "ប្រាំ+ដុល្លារ" in convert("b.jsonl", stored, "--separator", "+", command="report")
    assert ">$10<" in convert("c.txt", "ដប់ដុល្លារ", "--direction", "itn", command="report")


@pytest.mark.posix
def test_a_whitelist_may_come_from_a_pipe(convert):
    reading, writing = os.pipe()
    with os.fdopen(reading, "rb"):
        os.write(writing, "ABA\tអេប៊ីអេ\n".encode())
        os.close(writing)
        assert convert("a.txt", "ABA\n", "--whitelist", f"/dev/fd/{reading}") == "អេប៊ីអេ\n"


SUBTITLES = "1\n00:00:01,000 --> 00:00:02,000\n$5\n"


@pytest.mark.parametrize(
    ("name", "content", "output", "is_refused"),
    [
        ("a.srt", SUBTITLES, "b.vtt", True),
        ("a.srt", SUBTITLES, "b.VTT.gz", True),
        ("a.json", '[{"text": "$5"}]', "b.srt", True),
        ("a.csv", "id,text\n1,$5\n", "b.TextGrid", True),
        ("a.txt", SUBTITLES, "b.srt", False),
        ("a.srt", SUBTITLES, "b.txt", False),
        ("a.vtt", SUBTITLES, "b.vtt", False),
    ],
)
def test_an_output_is_not_named_as_another_layout(
    tmp_path, capsys, name, content, output, is_refused
):
    (tmp_path / name).write_text(content)
    assert main(["tn", name, "-o", output]) == is_refused
    assert ("cannot be named" in capsys.readouterr().err) == is_refused
    assert (tmp_path / output).exists() != is_refused


def test_a_package_that_a_layout_needs_is_named(tmp_path):
    pq.write_table(pa.table({"text": ["$5"]}), "a.parquet")
    program = (
        "import sys; sys.modules['pyarrow'] = None; from tha_hf.cli import main;"
        "sys.stderr = sys.stdout; print(main(['tn', 'a.parquet', '-o', 'b.parquet']))"
    )
    said = run_python("-c", program, cwd=tmp_path).stdout
    assert said.endswith("pip install pyarrow\n1\n")
