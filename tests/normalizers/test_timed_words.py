import copy
import re
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.support import case_rows
from tha_hf import inverse_normalize_words, normalize_words
from tha_hf.khmer.segmenter import split_words
from tha_hf.khmer.syllables import split_syllables
from tha_hf.normalizers import timed_words

FUNCTIONS = {"tn": normalize_words, "itn": inverse_normalize_words}
PRICE = ["តម្លៃ", "ពីរ", "រយ", "ហាសិប", "ដុល្លារ", "ទេ"]


def timed(texts, **others):
    return [
        {"word": text, "start": number / 2, "end": (number + 1) / 2, **others}
        for number, text in enumerate(texts)
    ]


def texts(words):
    return [word["word"] for word in words]


def test_a_tokens_words_become_one_with_the_lowest_confidence():
    words = [word | {"score": 0.9 - (word["word"] == "រយ") / 2, "n": 1} for word in timed(PRICE)]
    before = copy.deepcopy(words)
    result = inverse_normalize_words(words)
    price = {"word": "$250", "start": 0.5, "end": 2.5, "score": 0.4, "n": 1}
    assert result == [words[0], price, words[-1]]
    assert words == before and result[0] is not words[0]


def test_a_tokens_time_is_shared_by_syllables():
    assert normalize_words([{"word": "$5", "start": 1, "end": 4, "probability": 0.5}]) == [
        {"word": "ប្រាំ", "start": 1, "end": 2, "probability": 0.5},
        {"word": "ដុល្លារ", "start": 2, "end": 4, "probability": 0.5},
    ]


@pytest.mark.parametrize("pair", [tuple, list])
def test_the_pipelines_chunks_keep_their_shape(pair):
    def chunks(*rows):
        return [{"text": text, "timestamp": pair(times)} for text, *times in rows]

    spoken = chunks((" ប្រាំ", 0, 1), (" ដុល្លារ", 1, 3))
    assert inverse_normalize_words(spoken) == chunks((" $5", 0, 3))
    assert normalize_words(chunks((" $5", 0, 3))) == spoken
    assert normalize_words(chunks((" $5", 0, None))) == chunks(
        (" ប្រាំ", 0, None), (" ដុល្លារ", None, None)
    )


@pytest.mark.parametrize(
    ("spoken", "written"),
    [
        ("ម្ភៃ|ប្រាំ", "25"),
        ("ចំណាយពីរ|រយ|ដុល្លារហើយ", "ចំណាយ$200ហើយ"),
        (" តម្លៃ|ពីរ|រយ| ទេ", " តម្លៃ|200| ទេ"),
        ("ពីរ |រយ |ទេ", "200 |ទេ"),
        ("▁ទៅ|▁ទៅ", "▁ទៅ|▁ទៅ"),
        ("▁មាន|▁ពី|រ|រយ|▁|ហា|សិប|▁ដុ|ល្លារ", "▁មាន|▁$250"),
        ("▁|ដប់|ពីរ", "▁|12"),
        ("ក្មេង▁ក្មេង|មក", "ក្មេងៗ|មក"),
        ("ពី|រ|រយ|ដុល្លា|រ", "$200"),
        ("ពី|រយៈ|ពេល", "ពី|រយៈ|ពេល"),
        ("|".join("មានដប់ពីរ"), "ម|ា|ន|12"),
        ("|".join("ដប់ ម្ភៃ"), "10| |20"),
    ],
)
def test_ways_to_mark_a_words_start(spoken, written):
    assert texts(inverse_normalize_words(timed(spoken.split("|")))) == written.split("|")


@pytest.mark.parametrize(
    ("written", "spoken", "options"),
    [
        ("$2|លាន", "ពីរ|លាន|ដុល្លារ", {}),
        ("(៥នាក់)។", "(ប្រាំ|នាក់)។", {}),
        (" 20|24| ក", " ពីរពាន់| ម្ភៃបួន| ក", {}),
        ("▁$|5", "▁ប្រាំ|▁ដុល្លារ", {}),
        ("ផ្សេង|ៗ", "ផ្សេង|ផ្សេង", {}),
        (" ផ្សេង|ៗ", " ផ្សេង| ផ្សេង", {}),
        (" តម្លៃ $5 ទេ| ក", " តម្លៃ ប្រាំ▁ដុល្លារ ទេ| ក", {}),
        ("$5", "ប្រាំ|ដុល្លារ", {"separator": "_"}),
        ("$5", "ប្រាំដុល្លារ", {"separator": ""}),
        ("ដុំ|$5", "ដុំ|ប្រាំ|ដុល្លារ", {"alphabet": "ប្រាំដុល|"}),
        ("<b>|5|</b>", "<b>|ប្រាំ|</b>", {}),
        ("«|ក,|5|»", "ក|ប្រាំ", {"punctuation": "remove"}),
        (" ក| «|ខ|»", " ក| ខ", {"punctuation": "remove"}),
        (" ម្ភៃ|,|ប្រាំ", " ម្ភៃ| ប្រាំ", {"punctuation": "remove"}),
        ("។", "", {"punctuation": "remove"}),
    ],
)
def test_spoken_words(written, spoken, options):
    result = normalize_words(timed(written.split("|")), **options)
    assert texts(result) == (spoken.split("|") if spoken else [])


@pytest.mark.parametrize(("pause", "expected"), [(20, ["250"]), (1200, ["200", "50"])])
def test_times_in_milliseconds_are_known_as_such(pause, expected):
    words = [
        {"word": "ពីររយ", "start": 0, "end": 480},
        {"word": "ហាសិប", "start": 480 + pause, "end": 1000 + pause},
    ]
    assert texts(inverse_normalize_words(words)) == expected


def test_a_word_that_is_stretched_over_silence_is_still_in_seconds():
    words = [{"word": "ដប់", "start": 0, "end": 40}, {"word": "ពាន់", "start": 43, "end": 43.4}]
    assert texts(inverse_normalize_words(words))[0] == "10"


def test_no_token_crosses_a_long_pause():
    words = timed(["ពីរ", "រយ", "ហាសិប"])
    words[2] |= {"start": 2.5, "end": 3}
    assert texts(inverse_normalize_words(words)) == ["200", "50"]
    assert texts(inverse_normalize_words(words, max_pause=1.5)) == ["250"]
    words[0]["word"] = " ពីរ"
    assert "".join(texts(inverse_normalize_words(words))) == " 200 50"
    words[2]["word"] = "50"
    assert texts(inverse_normalize_words(words)) == [" 200", " 50"]


@pytest.mark.parametrize(
    ("speakers", "expected"), [("AAB", ["200", "50"]), ("A B", ["200", "50"]), ("A A", ["250"])]
)
def test_no_token_crosses_a_change_of_speaker(speakers, expected):
    words = timed(["ពីរ", "រយ", "ហាសិប"])
    words = [
        each | {"speaker": name.strip() or None} for each, name in zip(words, speakers, strict=True)
    ]
    assert texts(inverse_normalize_words(words)) == expected


def test_a_missing_time_stays_missing():
    assert normalize_words([{"word": "$5"}]) == [{"word": "ប្រាំ"}, {"word": "ដុល្លារ"}]
    assert normalize_words([{"word": "$2"}, {"word": "លាន", "start": 1, "end": 2}]) == [
        {"word": "ពីរ"},
        {"word": "លាន"},
        {"word": "ដុល្លារ", "end": 2},
    ]
    nulls = {"start": None, "end": None}
    assert normalize_words([{"word": "5", **nulls}]) == [{"word": "ប្រាំ", **nulls}]


@pytest.mark.parametrize(
    ("second", "error", "message"),
    [
        ({"start": 1, "end": 2}, ValueError, "has no text"),
        ({"word": None}, ValueError, "has no text"),
        ({"word": ""}, ValueError, "has no text"),
        ({"word": 5}, ValueError, "has no text"),
        ({"word": "ខ", "start": 3, "end": 2}, ValueError, "ខ.*run backwards"),
        ({"word": "ខ", "start": 0.5, "end": 3}, ValueError, "ខ.*run backwards"),
        ({"word": "ខ", "end": 0.5}, ValueError, "ខ.*run backwards"),
        ({"word": "ខ", "start": "2"}, ValueError, "no numbers for times"),
        ({"text": "ខ", "timestamp": [2]}, ValueError, "no numbers for times"),
        ("ខ", TypeError, "not a mapping"),
    ],
)
def test_a_bad_word_is_named(direction, second, error, message):
    with pytest.raises(error, match=f"word 1 .*{message}"):
        FUNCTIONS[direction.name]([{"word": "ក", "start": 1, "end": 2}, second])


def test_bad_arguments(direction):
    function = FUNCTIONS[direction.name]
    assert function([]) == []
    with pytest.raises(TypeError, match="list of mappings"):
        function("ក")
    with pytest.raises(ValueError, match="max_pause"):
        function([], max_pause=-1)


def test_a_long_recording_is_cut_where_no_token_is(monkeypatch):
    monkeypatch.setattr(timed_words, "LONG_LINE", 70)
    words = timed([*PRICE, *["ខ្ញុំទៅផ្សារ"] * 7] * 20)
    assert texts(inverse_normalize_words(words, max_length=400)).count("$250") == 20


def cut_into_words(line):
    return [word for phrase in line.split() for word in split_words(phrase) if word.strip("\u200b")]


SPOKEN = st.sampled_from([text for _, text, _, options in case_rows("itn-*.tsv") if not options])
WRITTEN = st.sampled_from([text for _, text, _, options in case_rows("tn-*.tsv") if not options])
OPTIONS = st.sampled_from([{}, {}, {"punctuation": "remove"}, {"zero_width": "remove"}])


def letters(text):
    return re.sub(r"[\s▁\u200b]", "", text)


def check_times(result, words):
    starts = [word["start"] for word in result]
    assert starts == sorted(starts) and all(word["start"] <= word["end"] for word in result)
    assert all(one["end"] <= other["start"] for one, other in pairwise(result))
    assert not result or (starts[0], result[-1]["end"]) == (words[0]["start"], words[-1]["end"])


@given(line=SPOKEN.filter(lambda line: "▁" not in line), options=OPTIONS)
def test_spoken_words_give_the_values_of_their_line(line, options):
    words = timed(cut_into_words(line))
    result = inverse_normalize_words(words, **options)
    whole = tha_hf.inverse_normalize_text(" ".join(texts(words)), segmented=True, **options)
    assert letters("".join(texts(result))) == letters(whole)
    check_times(result, words)


@given(line=WRITTEN, options=OPTIONS)
def test_written_words_say_what_their_line_says(line, options):
    words = timed(line.split())
    result = normalize_words(words, **options)
    whole = tha_hf.normalize_text(" ".join(line.split()), **options)
    assert letters("".join(texts(result))) == letters(whole)
    check_times(result, words)


@given(data=st.data(), options=OPTIONS, cut=st.sampled_from([list, split_syllables]))
def test_pieces_give_their_line_wherever_it_is_cut(direction, data, options, cut):
    line = " " + data.draw({"tn": WRITTEN, "itn": SPOKEN}[direction.name]).replace("▁", " ")
    words = timed(cut(line))
    result = FUNCTIONS[direction.name](words, **options)
    whole, joined = direction.function(line, **options), "".join(texts(result))
    assert letters(joined) == letters(whole)
    assert re.findall(r"\d+", joined) == re.findall(r"\d+", whole)
    check_times(result, words)


def test_a_word_with_no_times_hides_neither_a_pause_nor_an_overlap():
    def spoken(start):
        words = [{"word": "ម្ភៃ", "start": 0, "end": 1}, {"word": "ប្រាំ"}]
        return [*words, {"word": "ដុល្លារ", "start": start, "end": start + 1}]

    assert texts(inverse_normalize_words(spoken(3))) == ["$25"]
    assert texts(inverse_normalize_words(spoken(600))) == ["25", "ដុល្លារ"]
    written = [{"word": "$5", "start": 0, "end": 3}, {"word": "ក"}, {"word": "ខ", "start": 0.5}]
    assert [word.get("start") for word in normalize_words(written)] == [0, 0.5, None, 0.5]


@pytest.mark.parametrize("options", [{}, {"punctuation": "remove"}])
def test_each_cleaned_word_keeps_its_times(options):
    typed, cleaned = "ខ\u17bb\u17d2ញ\u17c6", "ខ្ញុំ"
    words = timed([typed, "ក", typed, typed, "ខ,", typed])
    expected = [cleaned, "ក", cleaned, cleaned, "ខ" if options else "ខ,", cleaned]
    assert normalize_words(words, **options) == timed(expected)


@pytest.mark.parametrize(
    "phrases",
    [
        ["គាត់នៅផ្ទះលេខម្ភៃ", "ប្រាំនាក់បានមកលេងគាត់"],
        ["គាត់នៅផ្ទះលេខម្ភៃ ប្រាំនាក់បានមកលេង", "ក", "ខ"],
    ],
)
def test_a_space_between_phrases_parts_numbers_as_in_their_line(phrases):
    result = " ".join(texts(inverse_normalize_words(timed(phrases))))
    assert result == tha_hf.inverse_normalize_text(" ".join(phrases)) and "20 " in result


@pytest.mark.parametrize("missing", [None, float("nan")])
@pytest.mark.parametrize("order", [1, -1])
def test_a_missing_confidence_is_not_the_lowest(missing, order):
    scores = [missing, 0.5, 0.3][::order]
    words = [word | {"score": each} for word, each in zip(timed(PRICE[1:4]), scores, strict=True)]
    assert [word["score"] for word in inverse_normalize_words(words)] == [0.3]
