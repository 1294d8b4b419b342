import gzip
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tha_hf import text_input
from tha_hf.files import json_files, source
from tha_hf.files.opening import open_source

MEGABYTE = 2**20


@pytest.mark.parametrize(
    ("name", "start", "filler", "message"),
    [
        ("a.txt", "", "a", "line 1: the line is over the limit of 10,000"),
        ("text", "u_1 a\nu_2 ", "a", "line 2: the line is over the limit"),
        ("a.jsonl", '{"text": "', "a", "line 1: the line is over the limit of 320,000"),
        ("a.tsv", "text\n", "a", "line 2: the line is over the limit"),
        ("a.csv", 'text\n"', "a\n", "line 2: a quote .* over 320,000"),
        ("a.json", "[", " \n", "over the limit of 50,000 characters"),
    ],
)
def test_reading_stops_at_the_limit(monkeypatch, name, start, filler, message):
    monkeypatch.setattr(source, "LONGEST_LINE", 0)
    monkeypatch.setattr(json_files, "LONGEST_DOCUMENT", 50_000)
    file = io.BytesIO((start + filler * 4 * MEGABYTE).encode())
    with pytest.raises(ValueError, match=message):
        list(open_source(file, source.Settings(name, max_length=10_000))[1].records())
    assert file.tell() < MEGABYTE


def test_a_documents_limit_counts_after_decompression(run, monkeypatch):
    monkeypatch.setattr(json_files, "LONGEST_DOCUMENT", 50_000)
    assert "over the limit" in run.error("a.json.gz", gzip.compress(b"[" + b" " * MEGABYTE + b"]"))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_long_line_can_be_passed_over(run, end):
    lines = ["u_1 5", "u_2 " + "a" * 200_000, "u_3 5", ""]
    outcome = run.on("text", end.join(lines), "--max-length", "9", "--on-error", "null")
    assert outcome.output == "u_1 ប្រាំ\nu_2 \nu_3 ប្រាំ\n"
    assert "line 2: the line is over the limit of 9" in outcome.messages


@given(text=st.text("ក\r\n", max_size=30), piece=st.integers(2, 5), limit=st.integers(1, 9))
def test_lines_are_the_same_wherever_their_pieces_end(monkeypatch, text, piece, limit):
    monkeypatch.setattr(text_input, "_PIECE", piece)
    found = text_input.TextInput(io.BytesIO(text.encode("utf-8-sig")), "a").lines(limit, cut=True)
    assert [None if isinstance(line, text_input.CutLine) else line for line in found] == [
        None if len(line.rstrip("\r\n")) > limit else line for line in text.splitlines(True)
    ]
