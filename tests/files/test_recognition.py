import io
import re

import pytest

from tests.files.layouts import AWKWARD, FIRST, SECOND
from tha_hf import normalize_text
from tha_hf.files.opening import open_source
from tha_hf.files.source import Settings


def recognized(lines, name="a.txt", **settings):
    """In `lines`, ◌ stands for a sentence and ¶ for a line's end."""
    texts = iter([FIRST, SECOND] * 20)
    content = re.sub("◌", lambda _: next(texts), lines).replace("¶", "\n") + "\n"
    layout, source = open_source(io.BytesIO(content.encode()), Settings(name, **settings))
    list(source.checked_records())
    return " ".join(filter(None, (layout, source.column, source.warning)))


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
        "user_1@example.com ◌",
        "◌ | RFA¶◌ | VOA",
        "◌ | TV5",
        "| a | b |¶|---|---|¶| ◌ | 5 |",
        "<|0.00|>◌<|2.00|>¶<|2.00|>◌<|4.00|>",
        "<s> ◌ </s>¶<s> x<y ◌ </s>",
        "<p>◌</p>¶<a href=",
        "◌ (2020)¶◌ (2021)",
        "{5} ◌",
        "Hello, world¶yes, 5",
        "1,500 ◌¶2,500 ◌",
        "text¶◌",
        "1.1 ◌¶1.2 ◌¶2.1 ◌",
        "1.9 ◌¶1.10 ◌¶1.11 ◌",
        "(1.1) ◌¶(1.2) ◌",
        "1.1¶◌¶1.2¶◌",
        "8:00 ◌¶9:30 ◌¶11:00 ◌",
        "7:12 ◌¶7:48 ◌¶8:03 ◌",
        "08:00:00 ◌¶09:15:00 ◌",
        "1.25¶2.37¶3.19",
        "7:31¶8:47",
        "0-5 ◌¶6-10 ◌¶11-15 ◌",
        "[1][2] ◌¶[3][4] ◌",
        "តម្លៃ 1.25¶តម្លៃ 2.37¶តម្លៃ 3.19",
        "$0.52 ◌¶$1.37 ◌",
        "0.52% ◌¶1.37% ◌",
        "1.5 2.5 គីឡូក្រាម",
        "0 5000 រៀល",
        "សុខា 1:23.45",
        "(3:16) ◌",
        "◌ (3.0-7.2)",
        "◌ [3.0-7.2]¶◌",
        "![◌](images/part_1.png)¶◌",
        "យ៉ូហាន (3:16) ◌¶យ៉ូហាន (4:24) ◌",
        "2019 15000 ◌¶2020 16000 ◌",
        "101 15010 ◌¶102 16020 ◌¶103 17030 ◌",
        "ចន្លោះពី 1.25-2.37 ◌¶ចន្លោះពី 2.48-3.11 ◌",
    ],
)
def test_prose_stays_prose(lines):
    assert recognized(lines) == "text"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("utt1", "utt2"),
        ("u1", "u2"),
        ("A1001", "A1002"),
        ("clip1", "clip2"),
        ("sokha-17", "sokha-18"),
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
        ("a.txt", "news A 12.10 0.28 ក¶news A 12.38 0.31 ខ", "ctm"),
        ("a.srt", "By Sokha¶2024¶¶1¶00:00:01,000 --> 00:00:02,000¶◌", "srt"),
    ],
)
def test_layouts(name, lines, expected):
    assert recognized(lines, name) == expected


@pytest.mark.parametrize(
    ("name", "lines", "remedy"),
    [
        ("a.txt", "# part 1¶u_1 ◌¶u_2 ◌", "--format kaldi"),
        ("a.txt", "u_1 spk1 ◌¶u_2 spk2 ◌", "--format kaldi"),
        ("a.yaml", "- id: 1¶  text: ◌", "not supported"),
        ("a.ctm", "u_1 1 0.00 0.35 ◌", "line 1: expected recording"),
        ("a.txt", "LJ1|◌|◌¶LJ2|◌|◌", "--format ljspeech"),
        ("a.txt", "a.wav|សុខា|បាទ¶b.wav|ដារ៉ា|ចាស", "field 2 or 3 could be"),
        ("a.txt", "a.wav|ព្រះរាជាណាចក្រកម្ពុជា|លេខ5", "field 2 or 3 could be"),
        ("a.txt", "a.wav|5¶b.wav|6", "--column NUMBER"),
        ("a.txt", "a.wav|◌¶b.wav|◌|x¶c.wav|◌", "line 2: found 3 fields"),
        ("a.txt", "◌¶◌¶a.wav|◌", "only some lines"),
        ("a.txt", "a.wav,◌¶b.wav,◌", "--format csv --no-header"),
        ("a.txt", "audio|words¶a.wav|◌", "Name it with --column"),
        ("a.tsv", "លេខ\tអត្ថបទ¶1\t◌¶2\t◌", "Name it with --column"),
        ("a.txt", "By Sokha¶1¶00:00:01,000 --> 00:00:02,000¶◌", "--format srt"),
        ("a.lrc", "[00:12.00]◌", "--format text"),
        ("a.txt", "00:00.000 --> 00:03.000 ◌", "--format text"),
        ("a.lab", "0 3500000 ◌", "--format text"),
        ("a.txt", "◌ u_1¶◌ u_2", "--format text"),
        ("a.ass", "[Script Info]¶Title: ◌", "ASS subtitles"),
        ("a.eaf", '<?xml version="1.0"?>¶<a>◌</a>', "an XML document"),
        ("a.txt", 'File type = "ooTextFile"¶Object class = "TextGrid"¶¶0¶2.5', "long form"),
    ],
)
def test_what_is_surely_no_prose_stops_and_names_the_remedy(name, lines, remedy):
    with pytest.raises(ValueError, match=remedy):
        recognized(lines, name)
    assert recognized(lines, name, format="text") == "text"


@pytest.mark.parametrize(
    ("name", "lines", "remedy"),
    [
        ("a.txt", "U19 ◌¶U23 ◌", "--format kaldi"),
        ("a.txt", "1001-1 ◌¶1001-2 ◌", "--format kaldi"),
        ("a.txt", "¶".join(f"{n}QwXc{n}Z ◌" for n in range(9)), "--format kaldi"),
        ("a.txt", "sokha_a ◌¶dara_b ◌", "--format kaldi"),
        ("a.txt", "សុខា-1 ◌¶សុខា-2 ◌", "--format kaldi"),
        ("text", "1 ◌¶2 ◌", "--format kaldi"),
        ("a.txt", "◌\t◌¶◌\t◌", "--column NUMBER"),
        ("a.txt", "1,◌¶2,◌", "--format csv --no-header"),
        ("a.srt", "◌", "--format text"),
        ("a.txt", "iphone14 ◌¶iphone15 ◌", "--format kaldi"),
        ("a.txt", "nokia3310 ◌¶nokia1100 ◌", "--format kaldi"),
        ("a.txt", "FY2023 ◌¶FY2024 ◌", "--format kaldi"),
        ("a.txt", "h5n1 ◌¶h7n9 ◌", "--format kaldi"),
        ("a.txt", "covid-19 ◌¶f-16 ◌", "--format kaldi"),
        ("a.txt", "U19 | ◌¶U23 | ◌", "could be ids"),
        ("a.txt", "2019\t◌¶2020\t◌", "--format list"),
        ("a.txt", "2019\t◌\t◌¶2020\t◌\t◌", "--column NUMBER"),
        ("a.txt", "name,age¶សុខា,5", "--column NAME"),
        ("a.txt", "◌¶◌¶◌ (IMG_2020)", "--format trn"),
        ("a.txt", "◌¶◌¶◌¶a.wav|◌", "--format list"),
        ("a.txt", "7:30 --> 8:30¶◌", "--format srt"),
        ("a.txt", "8:00-9:00 ◌¶9:00-10:30 ◌", "recording's times"),
        ("a.txt", "8:00¶◌¶9:30¶◌", "recording's times"),
        ("a.txt", "1.50 ◌¶2.75 ◌¶4.00 ◌", "recording's times"),
        ("a.txt", "0.25 លីត្រ¶0.33 លីត្រ¶0.75 លីត្រ", "recording's times"),
        ("a.txt", "1.234 នាក់¶2.346 នាក់¶3.457 នាក់", "recording's times"),
    ],
)
def test_a_mere_doubt_is_read_as_prose_with_a_warning(name, lines, remedy):
    found = recognized(lines, name)
    assert found.startswith(f"text reading {name} as prose, though") and remedy in found
    assert recognized(lines, name, format="text") == "text"


@pytest.mark.parametrize(
    ("name", "warnings"), [("amounts.txt", 1), ("models.txt", 1), ("years.txt", 0)]
)
def test_prose_that_begins_with_numbers_is_read_whole(run, name, warnings):
    content = (AWKWARD / name).read_text(encoding="utf-8")
    outcome = run.on("-", content)
    assert outcome.output.splitlines() == list(map(normalize_text, content.splitlines()))
    assert outcome.messages.count("\n") == 1 + warnings


@pytest.mark.parametrize("numbers", [range(17, 26), range(100, 900, 37)])
def test_a_later_part_of_a_kaldi_file(numbers):
    assert recognized("¶".join(f"clip{number} ◌" for number in numbers)) == "kaldi"


@pytest.mark.parametrize(
    "lines",
    [
        *(
            (AWKWARD / name).read_text(encoding="utf-8")
            for name in ("stm", "printed_segments.txt", "video_transcript.txt", "phones.lab")
        ),
        "news A 2.00 4.00 ក¶news A 4.00 6.00 ខ",
        ";; note¶news 1 សុខា 2.00 4.00 <o,f0> ◌¶news 1 ដារ៉ា 4.00 6.00 <o,f0> ◌",
        "a1 1 s 0.00 2.00 ◌¶b7 1 s 0.00 3.10 ◌",
        "[10][25]◌¶[30][55]◌",
        "[10][25]◌",
        "{25}{75}◌",
        "0 3050 h#¶3050 4559 sh",
        "1230 3410 ◌¶3650 5020 ◌¶5210 7770 ◌",
        "00:00:01:12 00:00:03:05 ◌",
        "12:01¶◌¶12:07¶◌¶◌",
        "0:30¶◌¶1:00¶◌",
        "00:00:05 ◌¶00:00:09 ◌",
        "0:00 ◌¶0:45 ◌¶2:10 ◌",
        "(0:05) ◌¶(0:09) ◌",
        "Speaker 1  0:05¶◌¶Speaker 2  0:17¶◌¶Speaker 1  0:31¶◌",
        "សុខា (00:05): ◌¶ដារ៉ា (00:09): ◌",
        "1:05 - 1:09 ◌¶1:09 - 1:14 ◌",
        "0.52 ◌¶1.37 ◌",
        "12.34 ◌¶15.12 ◌¶19.08 ◌",
        "2.5s-4.0s ◌¶4.0s-6.5s ◌",
        "start=1.20, end=3.40 ◌¶start=3.40, end=5.10 ◌",
        "start=0.0s stop=1.5s speaker_0 ◌¶start=1.5s stop=3.0s speaker_1 ◌",
        "ក(0.00-0.50) ខ(0.50-1.20)¶គ(1.20-1.80) ឃ(1.80-2.40)",
        "◌ 0.00 1.25¶◌ 1.25 3.50",
        "◌ [00:01 - 00:04]¶◌ [00:04 - 00:09]",
    ],
)
def test_rising_times_are_never_spoken(lines):
    with pytest.raises(ValueError, match=r"times.*--format text"):
        recognized(lines, "-")


@pytest.mark.parametrize(
    ("lines", "line"),
    [
        ("◌ (spk1_001)¶◌ (spk1_002¶◌ (spk1_003)", 2),
        ("◌¶◌ (spk1_002)", 1),
        ('( km_1 "◌" )¶( km_2 "◌¶◌" )', 2),
        ('( km_1 "◌', 1),
        ('( a "◌" )¶b "◌" )', 2),
    ],
)
def test_a_damaged_row_makes_no_prose_of_its_file(lines, line):
    with pytest.raises(ValueError, match=f"line {line}: expected"):
        recognized(lines)


@pytest.mark.parametrize("space", ["\u00a0", "\u3000", "\u2009", "\u200b"])
def test_any_space_ends_a_kaldi_id(run, space):
    assert run.output("-", f"u_1{space}៥ ក\nu_2 ខ\n") == f"u_1{space}ប្រាំ ក\nu_2 ខ\n"
