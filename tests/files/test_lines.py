import pytest

from tests.files.layouts import FIRST, LAYOUTS, SECOND
from tha_hf import normalize_text

TIMES = "00:00:01,000 --> 00:00:02,000"


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], "ពីរ"),
        (["--protect", "2"], "2"),
        (["--protect", r"(?x) (2) \1?  # twos"], "2"),
        (["--protect", "x*"], "ពីរ"),
    ],
)
def test_kaldi_protects_its_noises_beside_the_users_own(run, flags, expected):
    noises = "u_1 [noise1] <SPOKEN_NOISE> !SIL"
    assert run.output("text", f"{noises} 1 ក 2\n", *flags) == f"{noises} មួយ ក {expected}\n"
    bare = run.output("text", f"{noises} ក!\n", "--punctuation", "remove", *flags)
    assert bare == f"{noises} ក\n"


@pytest.mark.parametrize(
    "content",
    [
        f"a.wav|spk1|{FIRST}\n",
        f"a.wav|12|{FIRST}\nb.wav|7|{SECOND}\n",
        f"a.wav|សុខា|{FIRST}\n",
        f"a.wav||{FIRST}\n",
        f"a.wav|{FIRST}|0\n",
        f"a.wav|{FIRST}|សុខា\nb.wav|{SECOND}|ដារ៉ា\n",
        f"{FIRST}|a.wav\n",
        f"a.wav|{FIRST}|sok dara\nb.wav|{SECOND}|sokha\n",
    ],
)
def test_ljspeech_refuses_to_write_over_another_field(run, content):
    assert "--format list" in run.error("a.csv", content, "--format", "ljspeech")


@pytest.mark.parametrize("raw", [FIRST, "1500", "$5", "ក"])
def test_ljspeech_writes_its_own_output_again(run, raw):
    line = f"LJ1|{raw}|{normalize_text(raw)}\n"
    assert run.output("a.csv", line, "--format", "ljspeech") == line


def test_ljspeech_with_replace_adds_no_field(run):
    assert run.output("a.csv", "LJ1|5\n", "--format", "ljspeech", "--replace") == "LJ1|ប្រាំ\n"


@pytest.mark.parametrize(
    ("layout", "separator"),
    [
        ("vits", "|"),
        ("f5", "|"),
        ("openslr", "\t"),
        ("tsv", "\t"),
        *((name, end) for name in ("prose", "kaldi", "festival", "srt", "tsv") for end in "\r\n"),
    ],
)
def test_a_result_that_the_layout_cannot_hold_is_refused(run, layout, separator):
    layout = LAYOUTS[layout]
    flags = [*layout.flags, "--separator", separator]
    message = run.error(layout.name, layout.filled([FIRST, SECOND]), *flags)
    assert f"line {layout.text_lines[0]}: the result has" in message


def test_a_row_of_delimiters_is_a_blank_row(run):
    assert run.output("a.txt", "a.wav|ក 5|0\n||\n||\n") == "a.wav|ក ប្រាំ|0\n"


def test_a_list_takes_a_reference_and_a_delimiter(run):
    flags = ["--delimiter", ";", "--column", "2", "--reference", "3"]
    assert run.output("a.txt", "a;10000;ដប់ពាន់\n", *flags) == "a;ដប់ពាន់;ដប់ពាន់\n"


@pytest.mark.parametrize(
    ("cues", "expected"),
    [
        ("1\nT\n5\n\n2\nT\n6\n", "1\nT\nប្រាំ\n\n2\nT\nប្រាំមួយ\n"),
        ("1\nT\n5\n2\nT\n6\n", "1\nT\nប្រាំ\n2\nT\nប្រាំមួយ\n"),
        ("T\n5\n\nT\n6\n", "T\nប្រាំ\n\nT\nប្រាំមួយ\n"),
        ("1\nT\n\n2\nT\nក\n\n6\n", "1\nT\n\n2\nT\nក\n\nប្រាំមួយ\n"),
        ("1\nT\n5\n\n\ufeff1\nT\n", "1\nT\nប្រាំ\n\n\ufeff1\nT\n"),
        ("1\nT\n\n2\n00:00:03,000 -> 00:00:04,000\n", "1\nT\n\n2\n00:00:03,000 -> 00:00:04,000\n"),
    ],
)
def test_a_cues_number_is_told_from_a_number_in_its_text(run, cues, expected):
    assert run.output("a.srt", cues.replace("T", TIMES)) == expected.replace("T", TIMES)


def test_a_line_of_which_nothing_is_left_does_not_end_its_cue(run):
    written = run.output("a.srt", f"1\n{TIMES}\n...\nក\n", "--punctuation", "remove")
    assert written == f"1\n{TIMES}\nក\n"


def test_webvtt_escapes_what_a_whitelist_brings(run, tmp_path):
    (tmp_path / "w.tsv").write_text("<R&D>\tស្រាវជ្រាវ\n", encoding="utf-8")
    start = "WEBVTT\n\n00:01.000 --> 00:02.000\n"
    written = run.output(
        "a.vtt", f"{start}<i>ស្រាវជ្រាវ &amp;\n", "--whitelist", "w.tsv", command="itn"
    )
    assert written == f"{start}<i>&lt;R&amp;D&gt; &amp;\n"


def test_a_label_may_run_over_lines(run):
    grid = LAYOUTS["textgrid"]
    written = run.output(grid.name, grid.filled(['5 "ក"\ntext = ក\n\n6', ""]))
    assert written == grid.filled([normalize_text('5 "ក"\ntext = ក\n\n6'), ""])


def test_a_tier_can_be_chosen(run):
    grid = LAYOUTS["textgrid"]
    content = grid.filled(["5", "5"])
    assert run.output(grid.name, content, "--column", "notes 2") == grid.filled(["5", "ប្រាំ"])
    assert "'notes 2'" in run.error(grid.name, content, "--column", "words")
    assert "left the tier 'សុខា 1 - phones' alone" in run.on(grid.name, content).messages


@pytest.mark.parametrize(
    ("name", "content", "flags", "message"),
    [
        ("a.data", '( a "5" )\n( b "6\n', [], "line 2: expected one ( id"),
        ("a.data", '( a "5" ) ( b "6" )\n', [], "line 1: expected one ( id"),
        ("a.txt", "5\n", ["--format", "srt"], "found no cue"),
        ("a.TextGrid", LAYOUTS["textgrid"].template.replace('"◌"', '"5'), [], "line 16"),
        ("a.srt", f"1\n{TIMES}\n", ["--column", "2"], "leave out --column"),
        ("a.txt", "a.wav|ក\n", ["--column", "3"], "from 1 to 2"),
        ("a.txt", "a.wav|ក\n", ["--flags"], "--flags adds a column"),
        ("a.csv", "text\n5\n", ["--replace", "--flags"], "cannot go with --flags"),
    ],
)
def test_a_broken_file_is_explained(run, name, content, flags, message):
    assert message in run.error(name, content, *flags)


@pytest.mark.parametrize(
    "rows",
    [
        [("ខ្ញុំមាន 5 នាក់", "khnhom mean 5 neak"), ("តម្លៃ $2", "tamlai $2")],
        [("ខ្ញុំ", "khnhom"), ("ផ្ទះ", "phteah")],
        [(FIRST, "kɲom tɨɲ siəv pʰɨv 3")],
    ],
)
def test_ljspeech_writes_over_a_romanized_field_with_a_warning(run, rows):
    content = "".join(f"LJ1|{raw}|{third}\n" for raw, third in rows)
    outcome = run.on("a.csv", content, "--format", "ljspeech")
    assert outcome.output == "".join(f"LJ1|{raw}|{normalize_text(raw)}\n" for raw, _ in rows)
    assert "field 3 of a.csv is not Khmer" in outcome.messages
