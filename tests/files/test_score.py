import json
import sys
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from datasets import Dataset, DatasetDict

from tha_hf import score

IDS = ["utt_01", "utt_02", "utt_03"]
SAID = ["មាន 10000 នាក់", "គាត់ទៅផ្សារ", "ថ្លៃ $5 ទេ"]
HEARD = ["មាន ដប់ ពាន នាក់", "គាត់ ទៅ សាលា", "ថ្លៃ ប្រាំ ដុល្លារ ទេ"]
EXPECTED = score(SAID, HEARD)


def lines(pattern, head=""):
    def write(path, rows):
        Path(path).write_text(head + "".join(pattern.format(*row) + "\n" for row in rows), "utf-8")

    return write


def ctm(path, rows):
    words = [(at, name, word) for name, text in rows for at, word in enumerate(text.split())]
    lines("{1} 1 {0}.00 0.50 {2}")(path, sorted(words, key=lambda word: word[0]))


def folder(path, rows):
    Path(path).mkdir()
    for name, text in rows:
        Path(path, f"{name}.txt").write_text(text.replace(" ", "\n", 1), "utf-8")


def records(rows):
    return [{"id": name, "text": text} for name, text in rows]


WITH_IDS = {
    "kaldi.txt": lines("{} {} [noise] !SIL"),
    "a.trn": lines("{1} ({0})"),
    "festival.data": lines('( {} "{}" )'),
    "list.txt": lines("{}|{}"),
    "a.csv": lines("{},{}", "ID,text\n"),
    "a.tsv": lines("{1}\t{0}", "sentence\tpath\n"),
    "a.jsonl": lines('{{"audio_filepath": "{}", "text": "{}"}}'),
    "cuts.jsonl": lines('{{"supervisions": [{{"id": "{}", "text": "{}"}}]}}'),
    "a.json": lambda path, rows: Path(path).write_text(json.dumps(records(rows), indent=1)),
    "a.parquet": lambda path, rows: pq.write_table(pa.Table.from_pylist(records(rows)), path),
    "saved": lambda path, rows: Dataset.from_list(records(rows)).save_to_disk(path),
    "a.ctm": ctm,
    "folder": folder,
}
kaldi, plain = lines("{} {}"), lines("{1}")


@pytest.fixture
def scored(run):
    def figures(*arguments):
        outcome = run("score", *arguments, "--json")
        assert outcome.status == 0, outcome.messages
        return json.loads(outcome.output)

    return figures


@pytest.fixture
def refusal(run):
    def message(*arguments):
        outcome = run("score", *arguments)
        assert (outcome.status, outcome.output) == (1, "")
        return outcome.messages

    return message


def rates(figures):
    return figures["cer"], figures["wer"], figures["number_accuracy"]


RATES = EXPECTED.cer, EXPECTED.wer, EXPECTED.number_accuracy


def rows(texts):
    return list(zip(IDS, texts, strict=True))


@pytest.mark.parametrize("name", WITH_IDS)
def test_rows_are_matched_by_id_in_any_order(scored, name):
    kaldi("text", rows(SAID))
    WITH_IDS[name](name, rows(HEARD)[::-1])
    figures = scored("text", name, "--rows")
    assert rates(figures) == RATES
    assert [(row["id"], row["cer"]) for row in figures["rows"]] == rows(
        row.cer for row in EXPECTED.rows
    )


def test_rows_without_ids_are_matched_by_order_and_a_blank_line_is_a_row(scored):
    WITH_IDS["a.csv"]("a.csv", rows(SAID))
    plain("heard.txt", rows([HEARD[0], "", HEARD[2]]))
    figures = scored("a.csv", "heard.txt")
    assert figures["cer"] == score(SAID, [HEARD[0], None, HEARD[2]]).cer
    assert "rows" not in figures


def test_order_and_the_column_of_ids_can_be_chosen(scored, refusal):
    lines("x,{},{}", "id,clip,text\n")("a.csv", rows(SAID))
    lines("x,{},{}", "id,clip,text\n")("b.csv", rows(HEARD))
    assert "line 3: the row 'x' has the same id as a.csv, line 2" in refusal("a.csv", "b.csv")
    assert rates(scored("a.csv", "b.csv", "--id", "clip")) == RATES
    assert rates(scored("a.csv", "b.csv", "--match", "order")) == RATES
    assert "Name it with --id" in refusal("a.csv", "b.csv", "--id", "name")


@pytest.mark.parametrize(
    ("name", "write", "flags"),
    [
        ("a.csv", lines("{},{}", "text,asr\n"), ["--hypothesis", "asr"]),
        ("a.tsv", lines("{1}\t{0}", "b\ta\n"), ["--reference", "a", "--hypothesis", "b"]),
        ("a.jsonl", lines('{{"text": "{}", "pred_text": "{}"}}'), ["--hypothesis", "pred_text"]),
        ("a.txt", lines("a.wav|{}|{}"), ["--reference", "2", "--hypothesis", "3"]),
    ],
)
def test_one_file_with_two_columns(scored, name, write, flags):
    write(name, zip(SAID, HEARD, strict=True))
    assert rates(scored(name, *flags)) == RATES


def test_subtitles_are_scored_whole(scored, refusal):
    cue = "00:00:0{0},000 --> 00:00:0{0},900\n<i>{1}</i>\n"
    lines("{0}\n" + cue)("a.srt", enumerate(" ".join(HEARD).split()[:9], 1))
    plain("said.txt", rows(SAID))
    figures = scored("said.txt", "a.srt")
    whole = score([" ".join(SAID)], [" ".join(" ".join(HEARD).split()[:9])])
    assert (figures["row_count"], figures["cer"]) == (1, whole.cer)
    kaldi("text", rows(SAID))
    assert "scored whole" in refusal("text", "a.srt")


def test_a_transcript_with_timed_words_is_one_row(scored):
    words = [{"word": " ប្រាំ", "start": 0.0, "end": 1.0}]
    whisper = {"text": " ប្រាំ", "segments": [{"id": 0, "text": " ប្រាំ", "words": words}]}
    Path("a.json").write_text(json.dumps(whisper, indent=1))
    Path("said.txt").write_text("5\n")
    figures = scored("said.txt", "a.json")
    assert (figures["row_count"], figures["cer"]) == (1, 0)


def test_empty_sides_are_counted_aloud(run):
    lines("{},{}", "text,heard\n")("a.csv", [("", "ទៅ"), ("", "មក"), ("ទៅ", "")])
    messages = run("score", "a.csv", "--hypothesis", "heard").messages
    assert "2 row(s) have no reference" in messages and "1 row(s) have no hypothesis" in messages


def test_a_row_with_no_partner_is_named(refusal):
    kaldi("text", rows(SAID))
    kaldi("fewer", rows(HEARD)[:2])
    plain("lines.txt", rows(HEARD)[:2])
    for files in (("text", "fewer"), ("fewer", "text")):
        assert "text, line 3: the row 'utt_03' has no partner in fewer" in refusal(*files)
    for files in (("text", "lines.txt"), ("lines.txt", "text")):
        assert "'utt_03' has no partner: lines.txt ends after 2 rows" in refusal(*files)


def test_an_id_is_never_scored_as_text(refusal):
    lines("{},{}", "id,text\n")("a.csv", zip("abc", SAID, strict=True))
    kaldi("b.txt", zip("abc", HEARD, strict=True))
    assert "begins with the id 'a'" in refusal("a.csv", "b.txt")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("a.csv", "name a second file"),
        ("a.csv --hypothesis asr", "Name it with --hypothesis"),
        ("a.csv --hypothesis text --reference said", "Name it with --reference"),
        ("a.csv --hypothesis text", "both sides are column text"),
        ("a.csv a.csv --hypothesis asr", "Name it with --hypothesis"),
        ("a.csv lines.txt --match id", "lines.txt has no ids"),
        ("a.ctm lines.txt", "matched by id"),
        ("a.html lines.txt", "no rows to score"),
        ("empty.txt empty.txt", "no rows to score"),
        ("a.jsonl --hypothesis asr", "a.jsonl, line 1: "),
        ("lines.txt a.jsonl", "has a column 'asr' beside its text"),
        ("splits a.csv", "name the folder of one"),
        ("a.TextGrid lines.txt", "name one with --reference"),
        ("- -", "only one"),
    ],
)
def test_refusals(refusal, arguments, message):
    for name in ("a.csv", "a.ctm"):
        WITH_IDS[name](name, rows(SAID))
    plain("lines.txt", rows(HEARD))
    plain("empty.txt", [])
    Path("a.html").write_text("<!DOCTYPE html>\n<html><p>5</p></html>\n")
    Path("a.jsonl").write_text('{"text": "5", "asr": 5}\n')
    Path("a.TextGrid").write_bytes(next(Path(__file__).parent.glob("*/*.TextGrid")).read_bytes())
    if "splits" in arguments:
        DatasetDict(dict.fromkeys("ab", Dataset.from_dict({"text": SAID}))).save_to_disk("splits")
    assert message in refusal(*arguments.split())


def test_the_table_and_the_options(run):
    Path("words.tsv").write_text("Wing\tវីង\n", "utf-8")
    content = "id,text,asr\nu1,Wing (សើច),វីង\nu2,មាន 5 នាក់,មានបីនាក់\n"
    flags = ("--hypothesis", "asr", "--whitelist", "words.tsv", "--protect", r"\(.*\)", "--rows")
    table = [
        line.split() for line in run.output("-", content, *flags, command="score").splitlines()
    ]
    assert ["CER", "26.67%", "0.00%", "to", "33.33%", "1", "3", "0", "15"] in table
    assert ["cardinal", "0.00%", "0", "1"] in table
    assert ["1", "ប្រាំ", "→", "បី"] in table
    assert table[-2:] == [["u2", "33.33%", "33.33%", "5"], ["u1", "0.00%", "0.00%"]]


def test_max_cer_in_tables_lists_and_timed_json(run):
    flags = ("--reference", "asr", "--max-cer", "0.3")
    table = run.output("a.csv", "text,asr\nទៅ,ទៅ\nទៅ,មក\n", *flags).splitlines()
    assert table == [
        "text,asr,tn_text,tn_flags,tn_cer",
        "ទៅ,ទៅ,ទៅ,,0.0",
        "ទៅ,មក,ទៅ,reference_mismatch,1.0",
    ]
    timed = {"text": "ទៅ", "asr": "មក", "words": [{"word": "ទៅ", "start": 0, "end": 1}]}
    assert json.loads(run.output("a.jsonl", json.dumps(timed), *flags))["tn_cer"] == 1
    listed = run.on("a.txt", "a.wav|ទៅ|មក\nb.wav|ទៅ|ទៅ\n", "--reference", "3", *flags[2:])
    assert listed.messages.count("reference_mismatch") == 1
    assert "line 1: reference_mismatch, with a CER of 1.00" in listed.messages
    replaced = run.on("a.csv", "text,asr\nទៅ,មក\n", *flags, "--replace")
    assert "line 2: reference_mismatch, with a CER of 1.00" in replaced.messages


def test_progress_is_shown_on_a_terminal_only(run, monkeypatch):
    plain("a.txt", rows(SAID))
    assert "Scoring" not in run("score", "a.txt", "a.txt").messages
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Scoring" in run("score", "a.txt", "a.txt").messages
