"""Files of words with times: the words of a number are read together."""

import io
import json
from pathlib import Path

import pytest
import webvtt
from praatio import textgrid

from tha_hf.files import word_runs

TIMED = Path(__file__).parent / "timed"
SAID = ["ខ្ញុំ", "បាន", "ចំណាយ", "$250", "នៅ", "8:30"]


def timed(name):
    return (TIMED / name).read_text(encoding="utf-8")


def cues(*texts, gap=0):
    times = ((2 + gap) * number for number in range(len(texts)))
    return "\n".join(
        f"{at + 1}\n00:00:{at:02},000 --> 00:00:{at + 2:02},000\n{text}\n"
        for at, text in zip(times, texts, strict=True)
    )


def contents(written):
    return [cue.raw_text for cue in webvtt.from_buffer(io.StringIO(written), format="srt")]


def test_a_cues_lines_are_one_text(run):
    assert contents(run.output("a.srt", timed("wrapped_spoken.srt"), command="itn")) == [
        "ផ្ទះនេះតម្លៃ$25000",
        "គាត់មកនៅឆ្នាំ2024",
        "កើន3.5%",
    ]
    assert contents(run.output("a.srt", timed("wrapped_written.srt"), "--separator", "_")) == [
        "ជួបគ្នានៅម៉ោង_ប្រាំពីរ_សាមសិប_នាទី\nព្រឹក",
        "គម្រោងនេះតម្លៃ ពីរ_លាន_ដុល្លារ",
        "មានផ្លែឈើផ្សេង\nផ្សេង ច្រើន",
        "-ប្រាំ ដុល្លារទេ?\n-ដប់ ដុល្លារ",
        "-ថ្លៃប៉ុន្មាន?\n-ម្ភៃដុល្លារ",
    ]


@pytest.mark.parametrize(
    ("command", "given", "expected"),
    [
        ("itn", ["<i>មានពីររយ\nហាសិប</i>"], ["<i>មាន250</i>"]),
        ("itn", ["<i>ពីររយ</i>\n<i>ហាសិបនាក់</i>"], ["<i>250</i>\n<i>នាក់</i>"]),
        ("itn", ["ពីររយ\\Nហាសិបនាក់"], ["250\\Nនាក់"]),
        ("itn", ["ពីររយ<UNK>ហាសិប"], ["200<UNK>50"]),
        ("itn", ["-ពីររយ\n-ហាសិប"], ["-200\n-50"]),
        ("itn", ["[A]: ពីររយ\n[B]: ហាសិប"], ["[A]: 200\n[B]: 50"]),
        ("itn", ["[A]: មានពីររយ", "[B]: ហាសិប"], ["[A]: មាន200", "[B]: 50"]),
        ("itn", ["[A]: មានពីររយ", "[A]: ហាសិប"], ["[A]: មានពីររយ", "[A]: ហាសិប"]),
        ("itn", ["អស់ពីររយ", "ដុល្លារហើយ"], ["អស់$200", "ហើយ"]),
        ("itn", ["អស់ពីររយ", "ដុល្លារ"], ["អស់", "$200"]),
        ("itn", ["ពីររយ", "ដុល្លារ"], ["ពីររយ", "ដុល្លារ"]),
        ("itn", ["អស់ពីររយ។", "ហាសិបនាក់"], ["អស់200។", "50នាក់"]),
        ("itn", ["ក\nពីររយ", "ពីររយ\nខ"], ["ក\n200", "200\nខ"]),
        ("tn", ["អស់ $2", "លាន ទៀត"], ["អស់ ពីរ▁លាន▁ដុល្លារ", "ទៀត"]),
        ("tn", ["$2", "លាន"], ["ពីរ▁លាន", "ដុល្លារ"]),
        ("tn", ["លេខ 5\n100 នាក់"], ["លេខ ប្រាំ\nមួយរយ នាក់"]),
        ("tn", ["លេខ 5", "100 នាក់"], ["លេខ ប្រាំ", "មួយរយ នាក់"]),
        ("tn", ["មាន 5\n000 នាក់"], ["មាន ប្រាំពាន់\nនាក់"]),
        ("tn", ["ត្រជាក់\n-5 អង្សា"], ["ត្រជាក់\nដក▁ប្រាំ អង្សា"]),
        ("tn", ["ប៉ុន្មាន?\n-5 នាក់"], ["ប៉ុន្មាន?\n-ប្រាំ នាក់"]),
    ],
)
def test_what_a_token_may_cross(run, command, given, expected):
    assert contents(run.output("a.srt", cues(*given), command=command)) == expected


def test_a_number_over_two_cues_is_never_two_numbers(run):
    written = contents(run.output("a.srt", timed("across_cues.srt"), command="itn"))
    assert written == [*contents(timed("across_cues.srt"))[:2], "នៅឆ្នាំ2024"]
    apart = cues("ពីររយ", "ហាសិប", gap=2)
    assert contents(run.output("a.srt", apart, command="itn")) == ["200", "50"]
    assert run.output("a.srt", apart, "--max-pause", "2", command="itn") == apart


def test_the_users_protection_may_take_in_tags(run):
    written = run.output("a.srt", cues("<i>5</i> ក 6"), "--protect", "<i>.*?</i>")
    assert contents(written) == ["<i>5</i> ក ប្រាំមួយ"]


def test_webvtts_word_times_are_read_through(run):
    (cue,) = webvtt.from_string(run.output("a.vtt", timed("word_times.vtt"), command="itn"))
    assert cue.raw_text == "ចំណាយ<00:00.500><c>$250</c>"
    bare = "WEBVTT\n\n00:00.000 --> 00:03.000\nពីរ<00:00.500>រយ<00:01.000>នាក់<00:02.000>\n"
    assert run.output("a.vtt", bare, command="itn").endswith("\n200<00:01.000>នាក់<00:02.000>\n")


def test_flags_are_listed_by_line(run):
    outcome = run.on("a.srt", cues("ក 5", "ក 6\nABC <i>ខ</i>"), "--flags")
    assert [line for line in outcome.messages.splitlines() if ", line" in line] == [
        "tha-hf: a.srt, line 8: latin 'ABC'"
    ]
    assert "line 2: ambiguous '-'" in run.on("a.txt", "ក\nគឺ 2-1\n", "--flags").messages


@pytest.mark.parametrize("name", ["words.ctm", "-"])
@pytest.mark.parametrize("num_proc", [1, 2])
def test_ctm(run, name, num_proc):
    content = timed("words.ctm").replace("រយ 0.90", "រយ 0.5")
    written = run.output(name, content, "--num-proc", num_proc, command="itn")
    assert [row.split()[4] for row in written.splitlines()] == SAID
    assert "utt1 1 0.90 1.18 $250 0.5\n" in written
    assert "utt1 1 0.90 0.393 ពីររយ 0.5\nutt1 1 1.293 0.394 ហាសិប 0.5\n" in run.output(name, written)


def test_ctm_is_read_by_recording_and_channel(run):
    rows = ["a A 0.0 0.2 ពីរ", "a B 0.1 0.2 ដប់", ";; 5", "a A 0.2 0.2 រយ", "b A 0.4 0.2 ហាសិប"]
    assert run.output("a.ctm", "\n".join(rows), command="itn").splitlines() == [
        "a A 0.0 0.4 200",
        "a B 0.1 0.2 10",
        ";; 5",
        "b A 0.4 0.2 50",
    ]


def test_a_row_of_ctm_holds_one_word(run):
    rows = "a\t1\t0.0\t0.5\tសែសិប\tNA\tlex\ts1\na\t1\t0.5\t0.5\tគីឡូម៉ែត្រ\tNA\tlex\ts1\n"
    written = run.output("a.ctm", rows, command="itn")
    assert written == rows.replace("សែសិប", "40").replace("គីឡូម៉ែត្រ", "km")
    assert "line 2: expected recording" in run.error("a.ctm", "a 1 0.0 0.5 ក\na 1 0.5 ខ\n")


def test_a_long_ctm_is_cut_between_numbers(run, monkeypatch):
    monkeypatch.setattr(word_runs, "LONG_LINE", 150)
    words = ["ពីរ", "រយ", "ហាសិប", *["ខ្ញុំទៅផ្សារ"] * 8] * 50
    content = "".join(f"a 1 {at / 2} 0.5 {word}\n" for at, word in enumerate(words))
    outcome = run.on("a.ctm", content, "--max-length", "600", command="itn")
    assert (outcome.output.count(" 1.5 250\n"), outcome.output.count("\n")) == (50, 450)


def tier(run, content, command):
    Path("b.TextGrid").write_text(run.output("a.TextGrid", content, command=command), "utf-8")
    grid = textgrid.openTextgrid("b.TextGrid", includeEmptyIntervals=True, reportingMode="error")
    return [tuple(interval) for interval in grid.getTier("words").entries]


def grid_of(*intervals):
    grid = textgrid.Textgrid()
    for name, entries in [("words", intervals), ("notes", [(0, 1, "ក")])]:
        grid.addTier(textgrid.IntervalTier(name, entries, 0, 9))
    grid.save("given.TextGrid", "long_textgrid", includeBlankSpaces=True)
    return Path("given.TextGrid").read_text(encoding="utf-8")


def test_a_word_tier_merges_and_parts_and_stays_covered(run):
    assert tier(run, timed("word_tier.TextGrid"), "itn") == [(0, 4, "$250")]
    spoken = grid_of((1, 2, "ពីរ"), (2, 2.2, "sp"), (2.5, 3, "រយ"), (5, 6, "ហាសិប"))
    assert tier(run, spoken, "itn") == [
        (0, 1, ""),
        (1, 3, "200"),
        (3, 5, ""),
        (5, 6, "50"),
        (6, 9, ""),
    ]
    assert tier(run, grid_of((0, 3, "$5"), (3, 3.001, "$6")), "tn") == [
        (0, 1, "ប្រាំ"),
        (1, 3, "ដុល្លារ"),
        (3, 3.001, "ប្រាំមួយ ដុល្លារ"),
        (3.001, 9, ""),
    ]
    written = Path("b.TextGrid").read_text(encoding="utf-8")
    assert "intervals: size = 4" in written and "intervals [4]:" in written


def as_json(run, content, *flags, command="itn"):
    content = content if isinstance(content, str) else json.dumps(content, indent=1)
    return json.loads(run.output("a.json", content, *flags, command=command))


def test_the_chunks_of_a_pipeline(run):
    given = json.loads(timed("pipeline_chunks.json"))
    replaced = as_json(run, given, "--replace")
    assert replaced["text"].split() == [chunk["text"][1:] for chunk in replaced["chunks"]] == SAID
    assert replaced["chunks"][3] == {"text": " $250", "timestamp": [0.9, 2.08]}
    beside = as_json(run, given)
    assert (beside["chunks"], beside["itn_words"]) == (given["chunks"], replaced["chunks"])
    assert beside["itn_text"] == replaced["text"]
    assert as_json(run, beside) == beside
    assert "alone" not in run.on("a.json", json.dumps(beside), command="itn").messages
    assert (
        "each timed word alone"
        in run.on("a.json", json.dumps(given), "--column", "chunks.text").messages
    )


@pytest.mark.parametrize("has_text", [False, True])
def test_whisper_and_whisperx(run, has_text):
    given = json.loads(timed("whisper_words.json"))
    (segment,) = given["segments"]
    given |= {"word_segments": segment["words"]} | ({"text": segment["text"]} if has_text else {})
    words = [segment["words"][0], {"word": "$250", "start": 0.5, "end": 2.4}]
    assert as_json(run, given, "--replace") == {
        "segments": [segment | {"text": "តម្លៃ $250", "words": words}],
        "word_segments": words,
    } | ({"text": "តម្លៃ $250"} if has_text else {})
    beside = as_json(run, given)
    assert beside["segments"][0]["itn_words"] == beside["itn_word_segments"] == words
    assert beside["segments"][0].items() >= segment.items()
    assert "alone" not in run.on("a.json", json.dumps(given), command="itn").messages


def test_a_pause_parts_the_text_as_it_parts_the_words(run):
    words = [{"word": "ពីររយ", "start": 0, "end": 1}, {"word": "ហាសិប", "start": 5, "end": 6}]
    row = as_json(run, {"text": "ពីររយហាសិប", "words": words})
    assert [word["word"] for word in row["itn_words"]] == row["itn_text"].split() == ["200", "50"]
    for token in row["itn_tokens"]:
        assert row["text"][token["start"] : token["end"]] == token["source"]
        assert row["itn_text"][token["output_start"] : token["output_end"]] == token["output"]


def test_words_that_differ_from_their_text_are_a_line_of_their_own(run):
    words = [{"word": "$"}, {"word": "5", "start": 1.10}]
    row = as_json(run, {"text": "ក 6", "words": words}, "--replace", command="tn")
    assert (row["text"], [word["word"] for word in row["words"]]) == ("ក ប្រាំមួយ", ["ប្រាំ", "ដុល្លារ"])
    for others in (["ក", "5"], [{"n": 5}], [{"word": 5}], [{"word": "5", "start": "x"}], [], 5):
        row = as_json(run, {"text": "ក", "words": others}, command="tn")
        assert "tn_words" not in row and row["words"] == others


def test_words_that_stay_keep_their_spelling(run):
    content = '{"text": "ក 5", "words": [{"word":"ក","start":1.10},\t{"word":"5"}]}\n'
    written = run.output("a.jsonl", content, "--replace")
    assert written == content.replace(':"5"', ': "ប្រាំ"').replace(" 5", " ប្រាំ")


def test_a_lhotse_alignment(run):
    given = json.loads(timed("supervisions_aligned.jsonl"))
    old = given["supervisions"][0]["alignment"]["word"]
    old.insert(0, ["", 0.0, 0.0, None])
    (replaced,) = as_json(run, given, "--replace")["supervisions"]
    items = replaced["alignment"]["word"]
    assert [item[0] for item in items] == ["", *replaced["text"].split()] == ["", *SAID]
    assert items[4] == ["$250", 0.9, 1.18, None]
    (beside,) = as_json(run, given)["supervisions"]
    assert beside.keys() - replaced.keys() == {"custom"}
    assert beside["alignment"] == {"word": old, "itn_words": items}


@pytest.mark.parametrize("path", sorted(TIMED.iterdir()), ids=lambda path: path.name)
def test_the_review_page_takes_every_timed_file(run, path):
    direction = "tn" if "written" in path.name else "itn"
    assert run("report", path, "-o", "a.html", "--direction", direction).status == 0
    page = Path("a.html").read_text(encoding="utf-8")
    assert any(result in page for result in ("$250", "ពីរ▁លាន"))


def test_split_reads_the_text_alone(run):
    written = run.output("a.json", '{"text": "ក 5", "words": [{"word": "6"}]}', command="split")
    assert [json.loads(row)["tn_text"] for row in written.splitlines()] == ["ក ប្រាំ"]


def test_words_that_cannot_be_read_are_pointed_out(run):
    content = json.dumps({"text": "ក 5", "words": [{"word": "5", "start": "0.5s"}]})
    assert "left some timed words alone: word 0" in run.on("a.json", content).messages
    assert "alone" not in run.on("a.json", '{"text": "ក 5", "words": ["ក", "5"]}').messages


def test_a_segment_with_words_and_no_text(run):
    segments = [{"text": "ក"}, {"words": [{"word": "5"}]}, {"n": 5}]
    written = as_json(run, {"segments": segments}, "--replace", command="tn")
    assert written["segments"] == [segments[0], {"words": [{"word": "ប្រាំ"}]}, segments[2]]


def test_a_silence_inside_a_token_goes_with_it(run):
    rows = ["u 1 0.0 0.3 ម្ភៃ", "u 1 0.3 0.1 <eps>", "u 1 0.4 0.3 ប្រាំ", "u 1 0.7 0.1 <eps>"]
    assert run.output("a.ctm", "\n".join(rows), command="itn") == f"u 1 0.0 0.7 25\n{rows[3]}\n"


def test_a_short_segment_is_word_spaced_if_its_words_show_it(run):
    segment = {"text": " សាមសិប ប្រាំបួន", "words": [{"word": "សាមសិប"}, {"word": "ប្រាំបួន"}]}
    assert as_json(run, segment, "--replace") == {"text": " 39", "words": [{"word": "39"}]}
