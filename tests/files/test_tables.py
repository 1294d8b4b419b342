import csv

import datasets
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from tests.files.layouts import AWKWARD


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('"clip\nname",text\n1,5\n', '"clip\nname",text,tn_text\n1,5,ប្រាំ\n'),
        ('text;"a\n\nb"\n5;1\n', 'text,"a\n\nb",tn_text\n5,1,ប្រាំ\n'),
        ('"Title\nid,text\n1,5\n', "id,text,tn_text\n1,5,ប្រាំ\n"),
        ('n,text\r\n"a\r\nb\rc",5\r\n', 'n,text,tn_text\n"a\r\nb\rc",5,ប្រាំ\n'),
        ('n,text\n"a\rb",5\n', 'n,text,tn_text\n"a\rb",5,ប្រាំ\n'),
    ],
)
def test_line_breaks_inside_quotes_are_kept(run, content, expected):
    assert run.output("a.csv", content) == expected


@pytest.mark.parametrize(
    ("content", "flags", "expected"),
    [
        ("id,text\n1,$5\n", ["--separator", ","], 'id,text\n1,"ប្រាំ,ដុល្លារ"\n'),
        ("id;text\n1;$5\n", ["--separator", '"'], 'id;text\n1;"ប្រាំ""ដុល្លារ"\n'),
        ('Title\nid, text, n\n"a,", "5", 6\n', [], 'Title\nid, text, n\n"a,", "ប្រាំ", 6\n'),
        ('n,text,\n"a\r\n",5,\n', [], 'n,text,\n"a\r\n",ប្រាំ,\n'),
        ("text\n!\n", ["--punctuation", "remove"], 'text\n""\n'),
        ("7;5\n", ["--no-header", "--column", "2"], "7;ប្រាំ\n"),
        ("text,tn_text\n1,5\n", ["--column", "tn_text"], "text,tn_text\n1,ប្រាំ\n"),
    ],
)
def test_replace_keeps_the_files_own_form(run, content, flags, expected):
    assert run.output("a.csv", content, "--replace", *flags) == expected


@pytest.mark.parametrize(
    ("name", "content", "flags", "holder"),
    [
        ("a.tsv", "a\t\tក 5\nb\t\tខ\n", ["--no-header", "--column", "2"], "3"),
        ("a.txt", "a||ក 5\nb||ខ\n", ["--column", "2"], "3"),
        ("a.csv", "text,words\n ,ក\n", [], "words"),
        ("a.jsonl", '{"text": null, "sentence": "5"}\n', [], "sentence"),
        ("a.json", '{"a": [{"text": "", "raw": "ក"}]}', [], "a.raw"),
    ],
)
def test_a_column_that_is_always_empty_is_pointed_out(run, name, content, flags, holder):
    outcome = run.on(name, content, *flags)
    assert (outcome.status, bool(outcome.output)) == (0, True)
    assert f"empty in every row; if the text is in column {holder}," in outcome.messages


def test_a_column_with_no_khmer_beside_one_with_khmer_is_pointed_out(run):
    assert "--column km reads it" in run.on("a.csv", "text,km\nI have 5,មាន 5\n").messages
    assert "--column" not in run.on("a.csv", "text,tn_text\n5,ប្រាំ\n").messages


def test_a_file_with_no_text_anywhere_is_only_remarked_on(run):
    outcome = run.on("a.csv", "id,text\n1,\n")
    assert outcome.output == "id,text,tn_text\n1,,\n"
    assert "column text is empty in every row" in outcome.messages


def test_a_column_that_is_filled_late_is_not_empty(run):
    assert run.output("a.csv", "n,text\n" + "ក,\n" * 700 + "ក,5\n").endswith("ក,5,ប្រាំ\n")


def test_an_empty_column_of_parquet_or_a_saved_dataset(run):
    table = pa.table({"text": ["", None], "words": ["ក", "ខ"]})
    pq.write_table(table, "a.parquet")
    datasets.Dataset(table).save_to_disk("saved")
    for name in ("a.parquet", "saved"):
        assert "the text is in column words" in run("tn", name, "-o", f"out-{name}").messages


def test_replace_in_a_saved_dataset(run):
    train = datasets.Dataset.from_dict({"sentence": ["5"], "n": [1]})
    datasets.DatasetDict(train=train).save_to_disk("in")
    assert run("tn", "in", "-o", "out", "--replace").status == 0
    written = datasets.load_from_disk("out")["train"]
    assert list(written[0].items()) == [("sentence", "ប្រាំ"), ("n", 1)]


@pytest.mark.parametrize(
    "content",
    [
        (AWKWARD / "quotation_over_rows.csv").read_text(encoding="utf-8"),
        'path,text\nsokha_1.wav,"ក 3, ខ\ndara-2b.wav,គ 5"\n',
        'id,text,n\n17,"ក 3,4\n204,គ 5",6\n',
        'text;path\n"ក 3;a1.wav\nគ 5";a2.wav\n',
        'speaker|text\nសុខា|"ក 3\nដារ៉ា|គ 5"\n',
    ],
)
def test_a_quotation_swallows_no_rows(run, content):
    assert "line 2: a quote opens here and runs on to line" in run.error("a.csv", content)


def test_the_two_ways_to_settle_a_quotation_over_rows(run):
    content = 'id|text\n1|"ក 3\n2|ខ"\n'
    as_rows = run.output("a.csv", content, "--format", "tsv", "--delimiter", "|", "--replace")
    assert as_rows == content.replace("3", "បី")
    as_cell = run.output("a.csv", content, "--format", "csv", "--replace")
    assert as_cell == content.replace("3", "បី").replace("2", "ពីរ")
    paths = 'id|text\na.wav|"ក\nb.wav|ខ"\n'
    assert "rows of their own" in run.error("a.csv", paths, "--format", "csv")


@pytest.mark.parametrize(
    "cell", ["ក\nខ, គ", "ក,\nខ,\nគ", "ក\nU19, ខ", "ក\n5 ខ, គ", "ក, 5, 6\nខ, គ, ង"]
)
def test_lines_of_a_cell_may_have_commas(run, cell):
    for row in (f'1,"{cell}",a_1.wav', f'"{cell}",ក,1'):
        assert row in run.output("a.csv", f"id,text,n\n{row}\n")


@pytest.mark.parametrize("flags", [[], ["--replace"]])
def test_a_row_of_one_empty_cell_is_a_row(run, flags):
    written = run.output("a.csv", 'text\nក\n""\n\n" "\nខ\n', *flags)
    assert [row[0] for row in csv.reader(written.splitlines())] == ["text", "ក", "", " ", "ខ"]
    assert run.output("a.csv", written, *flags) == written


def test_a_long_cell_leaves_the_limit_of_the_csv_module_alone(run):
    cell = "a" * 200_000
    assert run.output("a.csv", f"text\n{cell}\n", "--replace") == f"text\n{cell}\n"
    assert csv.field_size_limit() < len(cell)
