import io
import re

import pytest

from tests.files.layouts import FIRST, SECOND
from tha_hf.files.opening import open_source
from tha_hf.files.source import Settings


def recognized(lines, name="a.txt", **settings):
    """In `lines`, ◌ stands for a sentence and ¶ for a line's end."""
    texts = iter([FIRST, SECOND] * 20)
    content = re.sub("◌", lambda _: next(texts), lines).replace("¶", "\n") + "\n"
    layout, source = open_source(io.BytesIO(content.encode()), Settings(name, **settings))
    list(source.checked_records())
    return f"{layout} {source.column}" if source.column else layout


@pytest.mark.parametrize(
    "lines",
    [
        *(
            f"{a}{space}◌¶{b}{space}◌"
            for a, b in [("1.", "2."), ("១)", "២)"), "••"]
            for space in " \t"
        ),
        "1 ◌¶2 ◌",
        "01 ◌¶02 ◌",
        "[1] ◌¶[2] ◌",
        "\t◌¶\t◌",
        "U19 ◌",
        "U19 ◌¶◌",
        "U19 ◌¶U19 ◌",
        "U19 ◌¶COVID-19 ◌¶5G ◌",
        "MH370 ◌",
        "មាត្រា១ ◌¶មាត្រា២ ◌",
        "ថ្ងៃទី០១ ◌¶ថ្ងៃទី០២ ◌",
        "កូវីដ-១៩ ◌¶កូវីដ-១៩ ◌",
        "2019 ◌¶2020 ◌",
        "2019-2020 ◌¶2020-2021 ◌",
        "2020-01-02 ◌¶2020-01-03 ◌",
        "012345678 ◌¶098765432 ◌",
        "7:30 ◌¶8:30 ◌",
        "7:30 --> 8:30¶◌",
        "user_1@example.com ◌",
        "◌ | RFA¶◌ | VOA",
        "◌ | TV5",
        "| a | b |¶|---|---|¶| ◌ | 5 |",
        "<|0.00|>◌<|2.00|>¶<|2.00|>◌<|4.00|>",
        "<speak>◌</speak>",
        "◌ (2020)¶◌ (2021)",
        "{5} ◌",
        "Hello, world¶yes, 5",
        "1,500 ◌¶2,500 ◌",
        "text¶◌",
    ],
)
def test_prose_stays_prose(lines):
    assert recognized(lines) == "text"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("utt1", "utt2"),
        ("u1", "u2"),
        ("A001", "A002"),
        ("000001", "000002"),
        ("103-1240-0000", "103-1240-0001"),
        ("BAC009S0002W0122", "BAC009S0002W0123"),
        ("សុខា_001", "ដារ៉ា_002"),
        ("សុខា-001", "ដារ៉ា-002"),
        ("សុខា-utt01", "ដារ៉ា-utt02"),
        ("សុខា០០១", "សុខា០០២"),
        ("sokha-1", "dara-2"),
        ("rec1-12.5-14.0", "rec1-14.0-20.0"),
        ("5f3a9c1e", "9b2d7e44"),
        ("wavs/1.wav", "wavs/2.wav"),
    ],
)
def test_ids_of_many_kinds(first, second):
    assert recognized(f"{first} ◌¶{second} ◌") == "kaldi"
    assert recognized(f"{first}|◌¶{second}|◌") == "list 2"
    assert recognized(f"◌\t{first}¶◌\t{second}") == "list 1"


@pytest.mark.parametrize(
    ("name", "lines", "expected"),
    [
        ("text", "abc ◌¶def ◌", "kaldi"),
        ("text", "សុខា-1 ◌¶សុខា-2 ◌", "kaldi"),
        ("text", "1001 ◌¶1002 ◌", "kaldi"),
        ("text", "u_1\t◌¶u_2\t◌", "kaldi"),
        ("text", "U19 ◌", "text"),
        ("text", "1. ◌¶2. ◌", "text"),
        ("a.txt", "u_1 ◌|◌¶u_2 ◌|◌", "kaldi"),
        ("a.txt", "1|◌", "list 2"),
        ("a.txt", "1\t◌¶2\t◌", "list 2"),
        ("a.txt", "a.wav|<|0.00|>◌<|2.00|>¶b.wav|◌", "list 2"),
        ("a.txt", "a.wav|◌|សុខ សុខា¶b.wav|◌|ដារ៉ា", "list 2"),
        ("a.txt", "a.wav|សុខា|តម្លៃ $5¶b.wav|ដារ៉ា|5 នាក់", "list 3"),
        ("a.txt", "a.wav|អ្នកនិយាយ ១|◌¶b.wav|អ្នកនិយាយ ២|◌", "list 3"),
        ("a.txt", "audio|text¶a.wav|◌", "csv text"),
        ("a.txt", "My corpus¶id\tSentence¶1\t◌", "tsv Sentence"),
        ("a.tsv", "abc\t◌¶def\t◌", "list 2"),
        ("a.txt", '{¶"text": "◌"}¶{¶"text": "◌"}', "json text"),
        ("a.jsonl", '[{"sentence": "◌"}]', "json sentence"),
        ("a.txt", "00:00:01 --> 00:00:02¶◌", "srt"),
        ("a.srt", "By Sokha¶2024¶¶1¶00:00:01,000 --> 00:00:02,000¶◌", "srt"),
    ],
)
def test_layouts(name, lines, expected):
    assert recognized(lines, name) == expected


@pytest.mark.parametrize(
    ("name", "lines", "remedy"),
    [
        ("a.txt", "U19 ◌¶U23 ◌", "--format kaldi"),
        ("a.txt", "1001-1 ◌¶1001-2 ◌", "--format kaldi"),
        ("a.txt", "¶".join(f"{n}QwXc{n}Z ◌" for n in range(9)), "--format kaldi"),
        ("a.txt", "# part 1¶u_1 ◌¶u_2 ◌", "--format kaldi"),
        ("a.txt", "u_1 spk1 ◌¶u_2 spk2 ◌", "--format kaldi"),
        ("a.txt", "sokha_a ◌¶dara_b ◌", "--format kaldi"),
        ("a.txt", "សុខា-1 ◌¶សុខា-2 ◌", "--format kaldi"),
        ("a.yaml", "- id: 1¶  text: ◌", "not supported"),
        ("a.ctm", "u_1 1 0.00 0.35 ◌", "--format kaldi"),
        ("text", "1 ◌¶2 ◌", "--format kaldi"),
        ("a.txt", "◌\t◌¶◌\t◌", "--column NUMBER"),
        ("a.txt", "LJ1|◌|◌¶LJ2|◌|◌", "--format ljspeech"),
        ("a.txt", "a.wav|សុខា|បាទ¶b.wav|ដារ៉ា|ចាស", "field 2 or 3 could be"),
        ("a.txt", "a.wav|ព្រះរាជាណាចក្រកម្ពុជា|លេខ5", "field 2 or 3 could be"),
        ("a.txt", "a.wav|5¶b.wav|6", "--column NUMBER"),
        ("a.txt", "a.wav|◌¶b.wav|◌|x¶c.wav|◌", "line 2: found 3 fields"),
        ("a.txt", "◌¶◌¶a.wav|◌", "only some lines"),
        ("a.txt", "a.wav,◌¶b.wav,◌", "--format csv --no-header"),
        ("a.txt", "1,◌¶2,◌", "--format csv --no-header"),
        ("a.txt", "audio|words¶a.wav|◌", "Name it with --column"),
        ("a.tsv", "លេខ\tអត្ថបទ¶1\t◌¶2\t◌", "Name it with --column"),
        ("a.txt", "By Sokha¶1¶00:00:01,000 --> 00:00:02,000¶◌", "--format srt"),
        ("a.lrc", "[00:12.00]◌", "--format text"),
        ("a.txt", "00:00.000 --> 00:03.000 ◌", "--format text"),
        ("a.lab", "0 3500000 ◌", "--format text"),
        ("a.txt", "◌ u_1¶◌ u_2", "--format text"),
        ("a.ass", "[Script Info]¶Title: ◌", "ASS subtitles"),
        ("a.eaf", '<?xml version="1.0"?>¶<a>◌</a>', "an XML document"),
        ("a.srt", "◌", "--format text"),
        ("a.txt", 'File type = "ooTextFile"¶Object class = "TextGrid"¶¶0¶2.5', "long form"),
    ],
)
def test_doubt_stops_and_names_the_remedy(name, lines, remedy):
    with pytest.raises(ValueError, match=remedy):
        recognized(lines, name)
    assert recognized(lines, name, format="text") == "text"
