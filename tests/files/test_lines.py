import re

import pytest

from tests.files.layouts import AWKWARD, FIRST, LAYOUTS, SECOND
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


def awkward(name):
    return (AWKWARD / name).read_text(encoding="utf-8")


def with_text_read(content):
    return re.sub("(?m)[ក-អ].*", lambda text: normalize_text(text[0]), content)


@pytest.mark.parametrize("name", ["damaged_times.srt", "speakers.srt"])
@pytest.mark.parametrize("is_named", [False, True])
def test_damaged_times_and_speakers_are_kept(run, name, is_named):
    assert run.output(name if is_named else "-", awkward(name)) == with_text_read(awkward(name))


@pytest.mark.parametrize(
    "times",
    [
        "00:00:03,000 00:00:04,000",
        "00：00：03,000 ——> 00：00：04,000",
        "០០:០០:០៣,០០០ --> ០០:០០:០៤,០០០",
        "00.00.03.000 - 00.00.04.000",
        "00:00:03,000 -->",
        "00:00:03,000",
        "0O:00:03,000 --> 00:00:04,000",
        "00:03 - 00:04",
        "[00:00:03 > 00:00:04]",
    ],
)
def test_times_are_kept_whatever_their_damage(run, times):
    content = f"1\n{TIMES}\nក 5\n\n2\n{times}\nខ 6\n"
    assert run.output("a.srt", content) == with_text_read(content)


@pytest.mark.parametrize("text", ["7:30 - 8:30", "1:23:45", "1.500.000", "[5] 6", "{5}", "5: 6"])
def test_text_that_is_only_like_times_or_data_is_read(run, text):
    start = f"1\n{TIMES}\n"
    assert run.output("a.srt", f"{start}{text}\n") == f"{start}{normalize_text(text)}\n"


def test_text_on_the_line_of_its_times_is_read(run):
    assert run.output("a.srt", f"{TIMES}\nក\n\n{TIMES} ខ 5\n").endswith(f"{TIMES} ខ ប្រាំ\n")


@pytest.mark.parametrize("label", ["SPEAKER_00:", "[Speaker 2]", "- [spk1]:", "<i>[អ្នកទី១]:"])
def test_a_speakers_label_is_not_spoken(run, label):
    written = run.output("a.srt", f"1\n{TIMES}\n{label} ក 5\n", "--latin", "read")
    assert written.endswith(f"{label} ក ប្រាំ\n")


def test_a_line_of_spaces_ends_no_webvtt_cue(run):
    content = awkward("blank_line_in_cue.vtt")
    assert run.output("a.vtt", content) == content.replace("2024", normalize_text("2024"))
    sloppy = "WEBVTT\n\n00:01.000 --> 00:02.000\nក\n \nscene 2\n00:02.000 --> 00:03.000\nខ\n"
    assert run.output("a.vtt", sloppy) == sloppy


@pytest.mark.parametrize(
    "data", [None, '{"id": 12}', '[{"id": 12}]', "[1.5, 2]", "sprite1.jpg#xywh=0,0,160,90"]
)
def test_cues_of_data_are_left_alone(run, data):
    start = f"WEBVTT\n\n00:01.000 --> 00:02.000\n{data}\n" if data else awkward("metadata.vtt")
    content = f"{start}\n00:08.000 --> 00:09.000\nក 5\n"
    outcome = run.on("a.vtt", content)
    assert outcome.output == with_text_read(content)
    assert "hold data" in outcome.messages


def test_an_entity_splits_no_amount(run):
    *_, escaped_price, price, escaped_sum, plain_sum = run.output(
        "a.vtt", awkward("entities.vtt")
    ).splitlines()
    assert (escaped_price, escaped_sum) == (price, plain_sum)


def test_srt_refuses_a_result_that_would_be_markup(run):
    message = run.error("a.srt", f"1\n{TIMES}\nក <\u200bb> ខ\n", "--zero-width", "remove")
    assert "line 3: the result has '<b>'" in message
