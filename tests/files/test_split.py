"""`tha-hf split`, and `--markup remove` on files that are written back."""

import csv
import gzip
import io
import json
from xml.etree import ElementTree

import datasets
import pytest

import tha_hf

PAGE = "# ថ្លៃ\r\n\r\n```\r\nx = 1\r\n```\r\n\r\n- **$2** លាន។ លោក Smith មក។\r\n"
HTML = "<html><body>\n<h1>ថ្លៃ</h1>\n<p><b>$2</b>\nលាន។ លោក Smith មក។</p></body></html>"
SAID = ["ថ្លៃ", "ពីរ▁លាន▁ដុល្លារ។", "លោក Smith មក។"]
ROWS = {"id": [7, 8], "text": ["មាន 5។ ទៅ", ""]}


def split(run, name, content, *flags):
    return run.output(name, content, *flags, command="split")


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.md", PAGE), ("a.html", HTML), ("-", HTML), ("a.md.gz", gzip.compress(PAGE.encode()))],
    ids=["markdown", "html", "piped", "compressed"],
)
def test_a_page_is_one_document_without_its_markup(run, name, content):
    assert split(run, name, content).splitlines() == SAID


def test_flags_and_places_come_as_json_lines(run):
    rows = list(map(json.loads, split(run, "a.md", PAGE, "--flags").splitlines()))
    assert [row["tn_flags"] for row in rows] == [[], [], ["latin"]]
    assert all(PAGE[row["tn_start"] : row["tn_end"]] == row["text"] for row in rows)


def test_a_folder_of_pages(run, tmp_path):
    (tmp_path / "pages").mkdir()
    for name, content in {"a.md": PAGE, "b.html": HTML, "c.png": ""}.items():
        (tmp_path / "pages" / name).write_bytes(content.encode())
    for name, loader, options in [("o.parquet", "parquet", {}), ("o.tsv", "csv", {"sep": "\t"})]:
        assert run("split", "pages", "-o", name, "--num-proc", 2).status == 0
        rows = datasets.load_dataset(loader, data_files=name, split="train", **options)
        assert list(rows["tn_text"]) == SAID * 2
        assert list(rows["file"]) == ["a.md"] * 3 + ["b.html"] * 3


def test_a_table_repeats_its_other_columns(run):
    output = split(run, "a.csv", 'id,text\n"a,b","មាន 5។\nទៅ"\n', "--flags")
    assert list(csv.reader(io.StringIO(output))) == [
        ["id", "text", "tn_text", "tn_flags", "tn_start", "tn_end", "tn_row"],
        ["a,b", "មាន 5។", "មាន ប្រាំ។", "", "0", "6", "0"],
        ["a,b", "ទៅ", "ទៅ", "", "7", "9", "0"],
    ]


def test_typed_layouts_give_the_rows_of_the_library(run):
    data = datasets.Dataset.from_dict(ROWS)
    expected = tha_hf.split_utterances(data).to_list()
    data.to_parquet("a.parquet")
    data.to_json("a.jsonl")
    data.save_to_disk("a")
    for suffix in (".parquet", ".jsonl", ""):
        assert run("split", f"a{suffix}", "-o", f"b{suffix}").status == 0
    assert datasets.Dataset.from_parquet("b.parquet").to_list() == expected
    assert datasets.Dataset.from_json("b.jsonl").to_list() == expected
    assert datasets.load_from_disk("b").to_list() == expected


@pytest.mark.parametrize(
    ("name", "content", "flags", "message"),
    [
        ("a.jsonl", '{"audio_filepath": "a.wav", "text": "ក"}', [], "audio of column"),
        ("a.csv", "audio_file,text\na.wav,ក\n", [], "audio of column"),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\nក\n", [], "audio would not match"),
        ("a.md", PAGE, ["--max-length", "10"], "raise --max-length"),
        ("a.md", "> " * 100 + "ក", [], "nested more than"),
    ],
)
def test_what_cannot_be_split_is_refused(run, name, content, flags, message):
    assert message in run.error(name, content, *flags, command="split")


def test_the_alphabet_is_not_overwritten(run, tmp_path):
    (tmp_path / "tokens.txt").write_text("ក 0\n", encoding="utf-8")
    outcome = run.on("a.txt", "ក", "--alphabet", "tokens.txt", "-o", "tokens.txt")
    assert outcome.status == 1 and "would overwrite" in outcome.messages


@pytest.mark.parametrize(
    ("name", "frame"),
    [
        ("a.ssml", "<speak>\n<p>{}</p>\n</speak>\n"),
        ("a.vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\n{}\n"),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\n{}\n"),
    ],
)
def test_a_files_own_markup_stays(run, name, frame):
    content = frame.format("<i>ក &amp; &lt;b&gt;</i> **$2** លាន🙏")
    expected = frame.format("<i>ក &amp; &lt;b&gt;</i> ពីរ▁លាន▁ដុល្លារ")
    assert run.output(name, content, "--markup", "remove") == expected
    assert "<i>ក</i>" in run.output(name, frame.format("![<i>](u) ក</i>"), "--markup", "remove")


def test_markdown_takes_none_of_a_files_tags_away(run):
    hidden = "<speak>![<break/>](u) ក</speak>"
    assert "the file's own '<break/>'" in run.error("a.ssml", hidden, "--markup", "remove")


def test_ssml_is_honoured_and_stays_well_formed(run):
    tag = '<say-as interpret-as="digits">'
    content = f"<speak>\n{tag}12</say-as>\n{tag}\n3</say-as>\n</speak>\n"
    root = ElementTree.fromstring(run.output("a.ssml", content, "--markup", "remove"))
    assert root.text.strip() == "មួយ▁ពីរ"


def test_a_break_adds_no_line(run):
    assert run.output("a.txt", "ក 5<br>ខ\nគ\n", "--markup", "remove") == "ក ប្រាំ ខ\nគ\n"
