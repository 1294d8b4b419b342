"""Files with a gap for each text, so that a test can fill them before and after."""

import json
from pathlib import Path
from typing import NamedTuple

AWKWARD = Path(__file__).parent / "awkward"

FIRST, SECOND = "ខ្ញុំទិញសៀវភៅ 3 ក្បាល តម្លៃ $12។", "ក្មេងៗមករៀននៅម៉ោង 7:30 ព្រឹក។"


def in_json(text):
    return json.dumps(text, ensure_ascii=False)[1:-1]


def doubled_quotes(text):
    return text.replace('"', '""')


def backslashed(text):
    return text.replace("\\", "\\\\").replace('"', '\\"')


class Layout(NamedTuple):
    name: str
    # Each ◌ is a text.
    template: str
    flags: tuple = ()
    escape: object = str

    def filled(self, texts):
        first, *pieces = self.template.split("◌")
        return first + "".join(
            self.escape(text) + piece for text, piece in zip(texts, pieces, strict=True)
        )

    @property
    def text_lines(self):
        return [
            number
            for number, line in enumerate(self.template.split("\n"), 1)
            for _ in range(line.count("◌"))
        ]


SRT = """1
00:00:01,000 --> 00:00:03,500 X1:40 X2:600
{\\an8}<font color=#ff0000>◌</font>

22
00:00:04,000 --> 00:00:06,000
◌
"""
VTT = """WEBVTT - part 2
X-TIMESTAMP-MAP=MPEGTS:900000,LOCAL:00:00:00.000

STYLE
::cue(.c1) { font-size: 120% }

NOTE កែ 3 ដង
in 2024

ឈុត 1
00:01.000 --> 00:03.500 line:0 position:20%
<v.loud សុខា 2><c.c1>◌</c><00:02.000>&#8206;

NOTE 5

00:04.000 --> 00:06.000
◌
"""
TEXTGRID = """File type = "ooTextFile"
Object class = "TextGrid"

xmin = 0 
xmax = 2.5 
tiers? <exists> 
size = 3 
item []: 
    item [1]:
        class = "IntervalTier" 
        name = "សុខា 1" 
        intervals: size = 2 
        intervals [1]:
            xmin = 0 
            xmax = 1.25 
            text = "◌" 
    item [2]:
        class = "IntervalTier" 
        name = "សុខា 1 - phones" 
        intervals [1]:
            text = "AH0" 
    item [3]:
        class = "TextTier" 
        name = "notes 2" 
        points [1]:
            number = 0.9 
            mark = "◌" 
"""  # noqa: W291
HTML = """<!DOCTYPE html>
<html><style>p { margin: 10px }</style><!-- 5
6 --><script>if (a<5) b = "</p>7";</script>
<p data-x class="c1" title="2 > 1">◌</p><br>&hellip;<img
  alt='8'>◌
</html>
"""
SSML = """<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE speak [<!ENTITY a1 "5">]>
<speak version="1.1"
  xml:lang="km-KH"><break
 time="500ms"/>◌<s>&a1;</s>
<![CDATA[◌]]></speak>
"""
TTML = """<tt xmlns="http://www.w3.org/ns/ttml"><head>
<metadata><start>10:00:00:00</start></metadata><style xml:id="s1"/></head>
<body><p begin="00:00:01.000"
 end="2.5s">◌</p>
<p begin="3s" dur="2s">◌</p></body></tt>
"""
DOCUMENT = """{
\t"version": 1.10, "note": "ឆ្នាំ 2024 \\u1780",
\t"data": [
\t\t{"clips": [{"n": 1e400, "text" : "◌"}, null, {"start": 2}]},
\t\t{"clips": {"text":"◌","x":["}", "\\""]}}
\t]
}"""
REPLACE = ("--replace",)

LAYOUTS = {
    "prose": Layout("a.txt", "◌\n◌\n"),
    "vits": Layout("train.txt", "wavs/01.wav|12|◌\nwavs/02.wav|7|◌\n"),
    "styletts": Layout("train.txt", "01.wav|◌|0\n02.wav|◌|1"),
    "piper": Layout("metadata.csv", "km_1|spk1|◌\nkm_2|spk2|◌\n"),
    "khmer speakers": Layout("a.list", "សំឡេង ១.wav|សុខា|km|◌\nសំឡេង ២.wav|ដារ៉ា|km|◌\n"),
    "text first": Layout("a.txt", "◌\tC:\\clips 1\\a.flac\t3.5\n◌\tC:\\clips 1\\b.flac\t4\n"),
    "openslr": Layout("line_index.tsv", "khm_01_01\t\t◌\nkhm_01_02\t\t◌\n"),
    "audacity": Layout("labels.txt", "0.000000\t2.500000\t◌\n2.500000\t4.000000\t◌\n"),
    "by number": Layout("metadata.csv", "a|3|◌|ខ្ញុំ 5\nb|3|◌|ខ្ញុំ 6\n", ("--column", "3")),
    "quoted": Layout("a.tsv", '"u_1"\t3\t"◌"\n"u_2"\t4\t"◌"\n', (), doubled_quotes),
    "kaldi": Layout("text", "103-1240-0000 [noise2] ◌\n103-1240-0001\t◌\n"),
    "trn": Layout("ref.trn", "◌ (spk1_001)\n◌ (spk1_002)\n"),
    "festival": Layout("txt.done.data", '; 2\n( km_1 "◌" )\n(km_2 "◌")\n', (), backslashed),
    "srt": Layout("a.srt", SRT),
    "vtt": Layout("a.vtt", VTT),
    "html": Layout("a.html", HTML),
    "ssml": Layout("a.ssml", SSML),
    "ttml": Layout("a.txt", TTML),
    "textgrid": Layout("a.TextGrid", TEXTGRID, (), doubled_quotes),
    "csv": Layout("a.csv", '"id";text;n\n"0;1";"◌";007\n"""";"◌";""\n', REPLACE, doubled_quotes),
    "f5": Layout("metadata.csv", 'audio_file|text\na"1.wav|◌\n2.wav|◌\n', REPLACE),
    "tsv": Layout("a.tsv", 'id\t sentence \tn\n"1\t◌\t2\n3\t◌\t\n', REPLACE),
    "jsonl": Layout("a.jsonl", '{"d":1.10,"text":"◌"}\n{"text": "◌", "n": 5}\n', REPLACE, in_json),
    "lhotse": Layout(
        "cuts.jsonl",
        '{"id": 1}\n{"supervisions": [{"text": "◌"}, {"id": 2}, {"text": "◌"}], "d": 1.10}\n',
        (*REPLACE, "--column", "supervisions.text"),
        in_json,
    ),
    "array": Layout("a.json", '[{"text": "◌"},\n {"n": 1.0, "text": "◌"}]\n', REPLACE, in_json),
    "document": Layout("a.json", DOCUMENT, REPLACE, in_json),
    "keyed by ids": Layout(
        "a.json",
        '{\n"u1": {"wrd": "◌"},\n"u2": {"wrd": "◌"}\n}\n',
        (*REPLACE, "--column", "*.wrd"),
        in_json,
    ),
}
