import pickle
import re
import sys
import unicodedata
from string import ascii_letters

import datasets
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tests.support import ROOT, run_python
from tests.tn.latin.support import is_well_formed
from tha_hf.tn.latin.model import SoundModel

READER = tha_hf.Normalizer(latin="read")
PIECES = [
    *["BBC", "Facebook", "Phnom Penh", "PassApp", "Zorvath", "Nguyễn", "𝐌𝐒𝐈", "U.S.", "O'Brien"],
    *["a@b.com", "www.zorvath.org/x1", "5 km", "MH370", "2-1", "12", "ៗ", "ក្មេង", "ម៉ារែត ("],
    *[" ", " ", "-", "(", ")", ".", "'", "’s", "&", "\u200b", "\u00ad", "\u0301", "\n", "x", "É"],
]
LINES = st.lists(st.sampled_from(PIECES) | st.text(ascii_letters, max_size=9), max_size=8).map(
    "".join
)


def latin_in(text):
    return [each for each in text if "LATIN " in unicodedata.name(each, "") and each.isalpha()]


def said(text, reference=None, **options):
    (result, _, _), raised = tha_hf.Normalizer(latin="read", **options).flagged_row(text, reference)
    return result, raised


def test_tokens_have_kinds_and_exact_offsets():
    found = READER.analyze("ខ្មែរ\u200b\u200b𝐌𝐒𝐈 នៅ Siem Reap")
    assert [(each.kind, each.source, each.output, each.start) for each in found.tokens] == [
        ("letters", "𝐌𝐒𝐈", "អឹម▁អេស▁អាយ", 7),
        ("word", "Siem Reap", "សៀមរាប", 14),
    ]
    assert tha_hf.parse_tagged(found.tagged)[-1] == ("word", (("value", "សៀមរាប"),))


@given(LINES, st.sampled_from(["keep", "remove"]))
def test_no_latin_is_left_and_offsets_hold(line, punctuation):
    normalizer = tha_hf.Normalizer(latin="read", punctuation=punctuation)
    found = normalizer.analyze(line)
    assert not latin_in(found.text)
    done = 0
    for token in found.tokens:
        assert done <= token.start < token.end and line[token.start : token.end] == token.source
        assert found.text[token.output_start : token.output_end] == token.output
        done = token.end
    assert "latin" not in normalizer.flagged_row(line)[1]


@given(LINES)
def test_every_reading_is_free_of_latin_and_the_default_is_first(line):
    first, *others = READER.readings(line, 6)
    assert first == READER.normalize(line) == READER.normalize(line, reference=first)
    assert not latin_in("".join(others))


@given(st.text(ascii_letters + "éñøß", min_size=1, max_size=14))
def test_words_are_clean_and_guesses_well_formed(word):
    result, raised = said(word, separator=" ")
    assert re.fullmatch("[ក-៓]+(?: [ក-៓]+)*", result)
    assert tha_hf.clean_text(result) == result
    if raised and word.islower():
        assert all(map(is_well_formed, result.split()))


def test_every_latin_letter_of_unicode_is_read():
    letters = latin_in(map(chr, range(sys.maxunicode + 1)))
    assert len(letters) > 1000
    for text in (" ".join(letters), " ".join(f"ba{each}a" for each in letters)):
        assert latin_in(READER.normalize(text)) == []


@pytest.mark.parametrize(
    "styled", ["𝐂𝐚𝐦𝐛𝐨𝐝𝐢𝐚", "𝒞𝒶𝓂𝒷ℴ𝒹𝒾𝒶", "Ｃａｍｂｏｄｉａ", "ᴄᴀᴍʙᴏᴅɪᴀ", "ⓒⓐⓜⓑⓞⓓⓘⓐ"]
)
def test_styled_letters(styled):
    assert said(styled) == said("Cambodia") == ("ខេមបូឌា", [])


def test_accents_may_be_composed_or_not():
    assert said("Kratie\u0301 Cam\u00adbodia") == said("Kratié Cambodia") == ("ក្រចេះ ខេមបូឌា", [])


@pytest.mark.parametrize(
    ("text", "raised"),
    [
        ("Facebook", []),
        ("BBC", []),
        ("Cromwell", []),
        ("Sarasota", ["guessed"]),
        ("SmartSarasota", ["guessed"]),
        ("dara@gmail.com", []),
        ("sarasota@gmail.com", ["guessed"]),
        ("បណ្តេjសាលា", ["unparsed"]),
        ("ចុច Likeំ", ["unparsed", "malformed"]),
        ("វីតាមីនCមាន", []),
    ],
)
def test_flags(text, raised):
    assert said(text)[1] == said(text, reference="")[1] == raised


def test_a_word_made_of_known_ones_is_said_as_they_are():
    assert said("freshmarket startups") == ("ហ្វ្រេសម៉ាឃីដ ស្តាតអាប់", ["guessed"])


def test_a_very_long_word_is_spelled_out_without_the_model(monkeypatch):
    monkeypatch.delattr(SoundModel, "guesses")
    assert said("ab" * 5000, separator="") == ("អេប៊ី" * 5000, ["guessed"])
    assert len(READER.readings("ab" * 5000)) == 1


def test_separator_and_punctuation():
    assert said("BBC, (iPhone15) a@b.com", separator="_", punctuation="remove")[0] == (
        "ប៊ី_ប៊ី_ស៊ី អាយហ្វូន_ដប់ប្រាំ អេ_អ៊ែត_ប៊ី_ដត់_ខម"
    )
    assert said("Facebook/Google", punctuation="remove")[0] == "ហ្វេសប៊ុក ហ្គូហ្គល"
    assert said("BBC", separator="x")[0] == "ប៊ីxប៊ីxស៊ី"


def test_the_users_own_text_stays():
    own = {"whitelist": {"ABA": "Ay Bee Ay"}, "protect": r"\{\w+\}"}
    assert said("ABAៗ {name} <i>ABC</i>", **own)[0] == "Ay Bee Ay▁Ay Bee Ay {name} <i>អេ▁ប៊ី▁ស៊ី</i>"


@pytest.mark.parametrize(
    ("text", "other"),
    [
        ("FIFA", "អេហ្វ▁អាយ▁អេហ្វ▁អេ"),
        ("WHO", "ហ៊ូ"),
        ("វីតាមីន C", "វីតាមីន សេ"),
        ("YouTube", "យូធ្យូប"),
        ("Rama VI", "រ៉ាម៉ា ប្រាំមួយ"),
        ("a@b.com", "អេ▁អ៊ែត▁ប៊ី▁ចុច▁ខម"),
        ("សណ្ឋាគារ (Marriott) នៅ", "សណ្ឋាគារ នៅ"),
        ("ម៉ារែត (Marriott) នៅ", "ម៉ារែត (ម៉ារីយ៉ុត) នៅ"),
        ("ដូណាល់ ត្រាំ(Donald Trump)។", "ដូណាល់ ត្រាំ(ដូណាល់▁ត្រាំ)។"),
        ("លោក Tea", "លោក ធី"),
        ("១៥ (ដប់ប្រាំ) ឆ្នាំ", "ដប់ប្រាំ (ដប់ប្រាំ) ឆ្នាំ"),
        ("សាមសិប (៣០) ថ្ងៃ", "សាមសិប (សាមសិប) ថ្ងៃ"),
    ],
)
def test_other_readings_are_listed_and_can_be_chosen(text, other):
    assert other in READER.readings(text, 20)[1:]
    assert said(text, reference=other) == (other, [])


def test_only_an_original_after_khmer_may_be_silent():
    for text in ("(Marriott)", "Hotel (Marriott)", "សណ្ឋាគារ Marriott"):
        assert all(
            len(each) > len(text.partition("Marriott")[0]) + 4 for each in READER.readings(text)
        )


def test_a_reference_chooses_among_guesses_and_clears_the_flag():
    text = "លោកស្រី Pelosi បានថ្លែង"
    for reading in READER.readings(text, 3):
        assert said(text, reference=reading.replace("ថ្លែង", "ថ្លេង")) == (reading, [])


@pytest.mark.parametrize(
    ("name", "heard"), [("Pelosi", "Pelosi"), ("Pelosi", "ចាន់ថាវរៈ"), ("Vo", "ឆាំ")]
)
def test_a_reference_that_does_not_say_the_name_leaves_the_flag(name, heard):
    line = "នៅថ្ងៃនេះលោកស្រី {} បានថ្លែងទៅកាន់អ្នកសារព័ត៌មាន"
    result, raised = said(line.format(name), reference=line.format(heard))
    assert result == READER.normalize(line.format(name))
    assert "guessed" in raised


def test_the_transform_in_workers():
    transform = pickle.loads(pickle.dumps(tha_hf.TNTransform(latin="read", flags=True)))
    mapped = datasets.Dataset.from_dict({"text": ["BBC", "Sarasota"]}).map(transform, num_proc=2)
    assert list(mapped["tn_text"]) == ["ប៊ី▁ប៊ី▁ស៊ី", "សារ៉ាសូតា"]
    assert list(mapped["tn_flags"]) == [[], ["guessed"]]


def test_the_command_line():
    shown = run_python("-m", "tha_hf", "tn", "--latin", "read", input="វិទ្យុ BBC\n").stdout
    assert shown == "វិទ្យុ ប៊ី▁ប៊ី▁ស៊ី\n"


def test_the_default_loads_none_of_it():
    program = (
        "import sys, tha_hf; tha_hf.Normalizer().readings('BBC a@b.com');"
        "print([name for name in sys.modules if 'tn.latin' in name])"
    )
    assert run_python("-c", program).stdout.strip() == "[]"


def test_the_examples_of_the_page_are_real():
    page = (ROOT / "docs" / "latin.md").read_text(encoding="utf-8")
    examples = re.findall("`([^`]*)` → `([^`]*)`", page)
    assert len(examples) > 10
    assert [(text, READER.normalize(text)) for text, _ in examples] == examples
