import dataclasses
import pickle
from random import Random

import jiwer
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from datasets import Dataset
from hypothesis import given

from tests.normalizers.test_scoring import EQUAL, PAIRS
from tests.support import ANY_TEXT
from tha_hf import Confusion, Normalizer, score, scoring_form
from tha_hf.scoring import tally

KHMER_WORDS = ["ខ្ញុំ", "ផ្សារ", "សត្វ", "ឆ្កែ", "កៅអី", "ខៀវ", "ឃើញ", "ហើយ"]
LATIN_WORDS = ["river", "stone", "green", "house", "under", "light"]


def row(reference, hypothesis, **options):
    return score([reference], [hypothesis], **options).rows[0]


def corpus(words, seed, count=200):
    random = Random(seed)
    references = [random.choices(words, k=random.randint(1, 12)) for _ in range(count)]
    heard = (
        [
            each
            for word in reference
            for each in random.choices([[word], [], random.sample(words, 2)], [8, 1, 1])[0]
        ]
        for reference in references
    )
    return list(map(" ".join, references)), list(map(" ".join, heard))


def counts(errors):
    return errors.substitutions, errors.deletions, errors.insertions


@pytest.mark.parametrize("words", [KHMER_WORDS, LATIN_WORDS], ids=["khmer", "latin"])
def test_text_that_needs_no_normalizing_scores_as_in_jiwer(words):
    references, hypotheses = corpus(words, 1)
    result = score(references, hypotheses)
    by_word = jiwer.process_words(references, hypotheses)
    by_letter = jiwer.process_characters(
        *([text.replace(" ", "") for text in side] for side in (references, hypotheses))
    )
    assert (result.wer, counts(result.words)) == (pytest.approx(by_word.wer), counts(by_word))
    assert result.cer == pytest.approx(by_letter.cer)
    assert counts(result.characters) == counts(by_letter)


@pytest.mark.parametrize(
    ("reference", "hypothesis"),
    [
        ("ដប់ពាន់", "ដប់ពាន"),
        ("មាន 10,000 នាក់", "មាន ដុប់ ពាន់ នាក់"),
        ("មានមួយម៉ឺននាក់", "មានដប់ពាត់នាក់"),
        ("មានដប់ពាន់នាក់", "មានមួយម៉ឺលនាក់"),
        ("10,000 នាក់", "10 ពាន នាក់"),
        ("ម៉ោងប្រាំបីកន្លះ", "ម៉ោងប្រាំបិកន្លះ"),
        ("ម៉ោង 8:30", "ម៉ោងប្រាំបីកន្លា"),
        ("ម៉ោង 14:30", "ម៉ោងពីរកន្លះរសៀន"),
        ("2.5 ម៉ោង", "ពីរម៉ោងកន្ល"),
        ("15,000 រៀល", "មួយម៉ឺនប្រាំរៀន"),
        ("16 នាក់", "ដប់ប្រាមួយនាក់"),
        ("250 នាក់", "ពីរយហាសិបនាក់"),
        ("5-10 នាក់", "ប្រាំទៅដបនាក់"),
        ("1 នាក់", "មួយនាក"),
        ("សម្រាប់គាត់", "សំរាបគាត់"),
        ("ថ្ងៃទី 11 ខែមិថុនា ឆ្នាំ 2012", "ថ្ងៃទីដប់មួយមិថុនាពីរទាន់ដប់ពីរ"),
        ("នៅថ្ងៃទី 3 ខែតុលា", "នៅថ្ងៃទិបីខែតុលា"),
        ("ប្រជាពលរដ្ឋខ្មែរ", "ប្រជាពុលរដ្ឋខ្មែរ"),
        ("the cat", "th cat"),
    ],
)
def test_a_slip_costs_one_letter_and_one_word(reference, hypothesis):
    figures = row(reference, hypothesis)
    assert (figures.character_errors, figures.word_errors) == (1, 1)


@pytest.mark.parametrize("written", ["10,000", "ម៉ោង 8:30", "$2.50", "1,500,000 រៀល", "2024"])
def test_every_reading_is_right_and_any_slip_in_it_is_counted(written):
    reference = f"គាត់ថា {written} ហើយ"
    for reading in Normalizer(separator="").readings(reference, 8):
        assert row(reference, reading).cer == 0
        slips = [
            reading[:at] + "ឆ" + reading[at + 1 :] for at, it in enumerate(reading) if it in "បពមសន"
        ]
        rows = score([reference] * len(slips), slips).rows
        assert {each.character_errors for each in rows} <= {1, 2}, reading


def test_what_scoring_form_equates_has_no_error():
    pairs = [(one, other) for group in EQUAL for one in group for other in group]
    pairs += [(one, other) for one, other, same in PAIRS if same == "1"]
    result = score(*zip(*pairs, strict=True))
    assert (result.cer, result.wer, result.number_accuracy) == (0, 0, 1)


@pytest.mark.parametrize(
    "values",
    [
        [f"{price}{unit}" for price in (2005, 2050, 2500, 10005, 10500, 15000) for unit in "៛$"],
        [f"{price} រៀល" for price in (1000005, 1500000, 150000, 100005, 15, 105, 150)],
        ["ម៉ោង 15", "ម៉ោង 10:05", "ម៉ោង 15:02", "ម៉ោង 10:07", "ម៉ោង 10:30", "ម៉ោង 10:03"],
        ["8:30 AM", "8:30 PM"],
        ["5", "-5", "6", "25", "20", "1.5", "1.05", "1/5"],
        ["5 km", "5 kg", "5%"],
        ["$2", "$2.50", "$2.05", "$250", "$0.02", "$50", "$0.50"],
        ["5 យ៉េន", "5 យ័ន", "25 វ៉ុន", "25 វ៉ុល", "25 បាត", "25 សាតាំង"],
        [f"លេខកូដ {code}" for code in (5123, 623, 5606, 55106, 57051, 55206)],
        ["0516", "066", "05151", "0651"],
        ["20 នាក់", "21 នាក់", "1 នាក់", "6 នាក់"],
        ["02/01/2014", "01/02/2014", "02/03/2014"],
        ["ដប់ពាន់", "ដប់ម៉ឺន", "មួយពាន់", "ពីរម៉ោងកន្លះ", "ម្ភៃម៉ោង"],
    ],
)
def test_another_value_is_never_forgiven(values):
    pairs = [(f"គឺ {a} ហើយ", f"គឺ {b} ហើយ") for a in values for b in values if a != b]
    rows = score(*zip(*pairs, strict=True)).rows
    assert [pairs[each.index] for each in rows if not (each.cer and each.wer)] == []
    assert [pairs[each.index] for each in rows if not each.wrong_numbers] == []


@pytest.mark.parametrize(("code", "other"), [("5123", "623"), ("2545", "295"), ("0516", "066")])
def test_digits_that_sound_alike_are_right_in_words_that_leave_it_open(code, other):
    written, other = f"លេខកូដ {code}", f"លេខកូដ {other}"
    said = Normalizer(separator=" ").normalize(written)
    pairs = [(written, said), (said, written), (other, said), (said, other), (written, written)]
    assert score(*zip(*pairs, strict=True)).cer == 0


def test_a_code_is_not_the_number_that_its_digits_run_together_into():
    assert row("លេខកូដ 5123", "លេខកូដប្រាំមួយរយម្ភៃបី").wrong_numbers == ("5123",)
    assert row("លេខកូដ 5123", "លេខកូដប្រាំពាន់មួយរយម្ភៃបី").cer == 0


@pytest.mark.parametrize(
    ("reference", "hypothesis"),
    [
        ("10 នាក់", "ដប់ពីនាក់"),
        ("40 ឆ្នាំ", "សែសិបប្លាំឆ្នាំ"),
        ("5 នាក់", "ម្ពៃប្រាំនាក់"),
        ("200 នាក់", "ពីររយហានាក់"),
        ("2 ម៉ែត្រ", "ពីរម៉ែត្រហុក"),
    ],
)
def test_a_misspelled_or_clipped_number_word_that_is_added_makes_another_value(
    reference, hypothesis
):
    assert row(f"មាន {reference}", f"មាន{hypothesis}").wrong_numbers
    assert not row(f"មាន{hypothesis}", f"មាត{hypothesis}").wrong_numbers


@pytest.mark.parametrize(
    ("reference", "hypothesis"),
    [
        ("25 kWh", "ម្ភៃប្រាំគីឡូវ៉ាត់ម៉ង"),
        ("25 m²", "ម្ភៃប្រាំម៉ែត្រការ៉ា"),
        ("25 km/h", "ម្ភៃប្រាំគីឡូម៉ែត្រក្រុងមួយម៉ោង"),
        ("$1.50", "មួយដុល្លិរហាសិបសេន"),
        ("តម្លៃ $1", "តម្រៃមួយដុល្លារ"),
    ],
)
def test_a_slip_beside_a_value_leaves_it_right(reference, hypothesis):
    figures = row(reference, hypothesis)
    assert (figures.character_errors, figures.wrong_numbers) == (1, ())


def test_two_numbers_are_not_their_sum():
    assert row("25", "20 5").wrong_numbers == ("25",)
    assert row("20 5", "25").wrong_numbers == ("20", "5")


def test_a_digit_is_not_hidden_by_the_number_word_after_it():
    assert row("600,000 សែន", "ប្រាំមួយសែនបីសែន").wrong_numbers


def test_the_length_depends_on_the_reference_alone():
    reference = "មាន 10,000 នាក់ ម៉ោង 8:30"
    heard = [reference, "មានដប់ពាននាក់ម៉ោងប្រាំបីកន្លះ", "ផ្សេង", None]
    rows = score([reference] * 4, heard).rows
    assert len({(each.characters, each.words) for each in rows}) == 1
    assert rows[0].characters == len(scoring_form(reference))


def test_a_number_that_is_left_out_costs_its_standard_wording():
    assert row("ជួបម៉ោង 8:30 ហើយ", "ជួបហើយ").character_errors == len(scoring_form("ម៉ោង 8:30"))


@pytest.mark.parametrize("nothing", [None, "", " ។", "<|nospeech|>", float("nan")])
def test_no_hypothesis_is_all_deletions(nothing):
    result = score(["ជួបម៉ោង 8:30"], [nothing])
    assert (result.cer, result.wer, result.number_accuracy) == (1, 1, 0)
    assert counts(result.characters) == (0, result.characters.length, 0)


@pytest.mark.parametrize("nothing", ["", None])
def test_an_empty_reference_adds_insertions_and_divides_nothing(nothing):
    result = score(["ផ្សារ", nothing], ["ផ្សារ", "ទៅ"])
    assert (result.cer, counts(result.characters)) == (2 / 5, (0, 0, 2))
    assert result.rows[1].cer == 2


def test_a_row_scores_the_same_in_any_batch(monkeypatch):
    references, hypotheses = corpus([*KHMER_WORDS, "25", "ដប់ពាន់"], 3, 50)
    together = score(references, hypotheses)
    monkeypatch.setattr("tha_hf.transforms.scoring._BATCH_CHARACTERS", 100)
    assert score(references, hypotheses) == together


def test_no_rows():
    result = score([], [])
    assert (result.cer, result.number_accuracy, result.rows) == (0, None, ())


def test_numbers_by_kind_and_invented():
    result = score(
        ["ថ្លៃ $5 និង 50%", "មានប្រាំនាក់ អាយុ 20 ឆ្នាំ", "គាត់ទៅផ្សារ", "ទិញ 7 ហើយលក់ 30"],
        ["ថ្លៃប្រាំដុល្លិរ និងហាសិបភាករយ", "មានបីនាក់ អាយុម្ភៃឆ្នាំ", "គាត់ទៅផ្សារ 30 ដង", "ទិញ 30 ហើយលក់ 7"],
    )
    kinds = [(each.kind, each.right, each.total) for each in result.numbers_by_kind]
    assert kinds == [("cardinal", 1, 4), ("measure", 1, 1), ("money", 1, 1)]
    assert (result.number_accuracy, result.numbers, result.invented_numbers) == (0.5, 6, 1)
    assert [each.wrong_numbers for each in result.rows] == [(), ("5",), (), ("7", "30")]
    assert result.rows[2].invented_numbers == ("30",)


def test_the_article_is_no_number():
    assert score(["គាត់មានផ្ទះមួយ"], ["គាត់មានផ្ទះ"]).number_accuracy is None


def test_confusions():
    result = score(["ទិញត្រី", "ទិញផ្ទះ ថ្មី"], ["ទាញត្រី", "ទាញផ្ទះ"])
    assert result.words.confusions == (Confusion("ទិញ", "ទាញ", 2), Confusion("ថ្មី", "", 1))
    assert result.characters.confusions[0] == Confusion("ិ", "ា", 2)


def test_the_commonest_confusion_outlasts_the_forgetting_of_rare_ones(monkeypatch):
    monkeypatch.setattr(tally, "_CONFUSIONS_KEPT", 6)
    heard = ["stone"] * 3 + [f"o{letter}" for letter in "abcdefghijklmnop"]
    confusions = score(["river"] * len(heard), heard).words.confusions
    assert confusions[0] == Confusion("river", "stone", 3)
    assert len(confusions) <= 6


def test_the_interval_is_that_of_a_plain_bootstrap_whatever_the_order():
    references, hypotheses = corpus(KHMER_WORDS, 2)
    result, random = score(references, hypotheses), Random(0)
    samples = (random.choices(result.rows, k=len(references)) for _ in range(2000))
    rates = sorted(
        sum(each.character_errors for each in rows) / sum(each.characters for each in rows)
        for rows in samples
    )
    assert result.characters.interval == pytest.approx((rates[50], rates[-50]), abs=0.006)
    assert score(references[::-1], hypotheses[::-1]).characters == result.characters


def test_what_is_not_speech_counts_on_neither_side():
    assert row("<b>មាន</b> [noise] 5 នាក់", "<|km|><|0.00|>មានប្រាំនាក់[BLANK_AUDIO]").cer == 0
    assert row("មាន (សើច) នាក់", "(ក្អក 5) មាននាក់", protect=r"\(.*?\)").cer == 0


def test_the_whitelist_applies_to_both_sides():
    texts = ["ធនាគារ Wing", "ធនាគារវីង"]
    assert (
        score(texts, texts[::-1], whitelist={"Wing": "វីង"}).cer == 0 < score(texts, texts[::-1]).cer
    )
    assert row("[laugh] ទៅ", "ហាហាទៅ", whitelist={"[laugh]": "ហាហា"}).cer == 0


def test_latin_words_may_be_read():
    assert (
        row("តាម Facebook", Normalizer(latin="read").normalize("តាម Facebook"), latin="read").cer
        == 0
    )


@pytest.mark.parametrize(
    "column",
    [tuple, iter, pd.Series, pl.Series, pa.array, lambda it: Dataset.from_dict({"a": it})["a"]],
)
def test_columns(column):
    references, hypotheses = ["មាន 5 នាក់", "ទៅ"], ["មានបីនាក់", None]
    assert score(column(references), column(hypotheses)) == score(references, hypotheses)


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        ((["ក"], []), {}, ValueError, "1 references but 0 hypotheses"),
        (("ក", "ក"), {}, TypeError, "put a single text in a list"),
        ((["ក"], {"a": "ក"}), {}, TypeError, "hypotheses must be a list"),
        ((pd.DataFrame({"a": ["ក"]}), ["ក"]), {}, TypeError, "not DataFrame"),
        ((["ក", "ក"], ["ក", 5]), {}, TypeError, "row 1"),
        ((["កក"], ["ក"]), {"max_length": 1}, ValueError, "row 0.*over the limit"),
        (([], []), {"spelling": "standard"}, TypeError, "unknown option 'spelling'"),
        (([], []), {"protect": "("}, ValueError, "not a regular expression"),
    ],
)
def test_bad_arguments(arguments, options, error, message):
    with pytest.raises(error, match=message):
        score(*arguments, **options)


def test_the_result_is_frozen_and_pickles_under_the_package():
    result = score(["មាន 5 នាក់"], ["មានបីនាក់"])
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.cer = 0
    assert hash(pickle.loads(stored := pickle.dumps(result))) == hash(result)
    assert b"tha_hf." not in stored


@given(ANY_TEXT, ANY_TEXT)
def test_any_two_texts(first, second):
    same, other, with_both = score([first] * 3, [first, second, first + " " + second]).rows
    assert (same.cer, same.wer, same.wrong_numbers, same.invented_numbers) == (0, 0, (), ())
    assert same.characters == other.characters == with_both.characters
    assert other.word_errors or not other.character_errors
