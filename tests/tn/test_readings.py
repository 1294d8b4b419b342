from fractions import Fraction
from random import Random

import pytest
from datasets import Dataset

import tha_hf
from benchmarks import round_trips

GLUED = tha_hf.Normalizer(separator="")


@pytest.mark.parametrize(
    ("text", "alternatives"),
    [
        ("10,000", "ដប់ពាន់ មួយសូន្យសូន្យសូន្យសូន្យ"),
        ("100000", "មួយរយពាន់ ដប់ម៉ឺន"),
        ("2000000000", "ពីរពាន់លាន"),
        ("35", "សាមប្រាំ"),
        ("3.14", "បីក្បៀសដប់បួន បីចុចមួយបួន"),
        ("503.811", "ប្រាំរយបីចុចប្រាំបីរយដប់មួយ"),
        ("14:30", "ម៉ោងដប់បួននិងសាមសិបនាទី ម៉ោងដប់បួនសាមសិប ម៉ោងដប់បួនកន្លះ ម៉ោងពីរសាមសិបនាទីរសៀល"),
        ("$2.50", "ពីរដុល្លារកន្លះ ពីរចុចហាសិបដុល្លារ"),
        ("12m²", "ដប់ពីរម៉ែត្រក្រឡា"),
        ("5kg", "ប្រាំគីឡូ"),
        ("02/01/2000", "ថ្ងៃទីមួយខែកុម្ភៈឆ្នាំពីរពាន់ ថ្ងៃទីពីរខែមួយឆ្នាំពីរពាន់"),
        ("012 100 200", "សូន្យដប់ពីរមួយរយពីររយ សូន្យមួយពីរមួយសូន្យសូន្យពីរសូន្យសូន្យ"),
        ("2A-1234", "ពីរអេមួយពីរបីបួន"),
        ("MH370", "អឹមអេចបីប្រាំពីរសូន្យ"),
        ("2-1", "ពីរទល់មួយ ពីរដកមួយ ពីរមួយ"),
        ("2/5", "ថ្ងៃទីពីរខែឧសភា"),
        ("ដើរបន្តិចម្ដងៗ", "ដើរបន្តិចម្ដងម្ដង ដើរបន្តិចម្ដងដើរបន្តិចម្ដង"),
    ],
)
def test_alternatives_are_offered_and_can_be_chosen(text, alternatives):
    readings = GLUED.readings(text)
    assert readings[0] == GLUED.normalize(text)
    for spoken in alternatives.split():
        assert spoken in readings[1:]
        assert (
            GLUED.normalize(f"គាត់ថា {text} ពិតមែន", reference=f"គាត់ថា{spoken}ពិតមែន")
            == f"គាត់ថា {spoken} ពិតមែន"
        )


def _value(name, written):
    if name == "time":
        hours, minutes = "".join(each for each in written if each.isascii()).split(":")
        return int(hours) % 12, minutes
    if name in ("money", "decimal"):
        return Fraction(written.replace(",", ".").strip("$€៛")), written.strip("0123456789.,")
    return written


@pytest.mark.parametrize(
    "name", ["cardinal", "decimal", "money", "time", "telephone", "license plate"]
)
def test_every_alternative_says_the_same_value(name):
    normalizer = tha_hf.Normalizer()
    for written in round_trips.sample(round_trips.PAPER_CLASSES[name], 25, seed=2):
        for spoken in normalizer.readings(written, 20):
            assert _value(name, tha_hf.inverse_normalize_text(spoken)) == _value(name, written), (
                spoken
            )


def test_an_unambiguous_date_has_no_other_day():
    assert {tha_hf.inverse_normalize_text(each) for each in GLUED.readings("25/12/2020")} == {
        "25/12/2020"
    }


def test_limit():
    assert len(GLUED.readings("35 45 55 65 75")) == 10
    assert GLUED.readings("ក", limit=3) == ["ក"]
    with pytest.raises(ValueError, match="limit"):
        GLUED.readings("5", limit=0)


@pytest.mark.parametrize(
    "reference",
    [
        None,
        "",
        " ។",
        "ថ្ងៃនេះមេឃភ្លៀងខ្លាំង",
        "មាន 11000 នាក់",
        "មានដប់ពីរពាន់នាក់",
        "មានដប់ពាន់នាក់",
        "មានម្ភៃមួយពាន់នាក់",
    ],
)
def test_the_default_stays(reference):
    assert tha_hf.normalize_text("មាន 11,000 នាក់", reference=reference) == "មាន មួយម៉ឺន▁មួយពាន់ នាក់"


def test_a_rough_reference_chooses_but_is_not_copied():
    found = tha_hf.Normalizer().analyze("មាន 11,000 នាក់។", reference="មន ដប់ មួយ ពន់ នាក ហើយ")
    assert found.text == "មាន ដប់មួយពាន់ នាក់។"
    assert found.tokens == (tha_hf.Token("cardinal", "11,000", "ដប់មួយពាន់", 4, 10, 4, 14),)
    assert 'integer_part: "ដប់មួយពាន់"' in found.tagged


def test_each_of_thirty_numbers_is_chosen_by_itself():
    random = Random(0)
    numbers = [f"{random.randrange(11, 99)},000" for _ in range(30)]
    spoken = " និង ".join(random.choice(GLUED.readings(number, 2)) for number in numbers)
    assert GLUED.normalize(" និង ".join(numbers), reference=spoken) == spoken


@pytest.mark.parametrize(
    ("text", "heard", "flags"),
    [
        ("មាន 10,000 នាក់ «ក្មេងៗ», $2.50 ម៉ោង 8:30។", None, []),
        ("ចំនួន 503.811", None, ["ambiguous"]),
        ("ចំនួន 503.811", "ចំនួនប្រាំរយបីចុចប្រាំបីរយដប់មួយ", []),
        ("គឺ 2-1", None, ["ambiguous"]),
        ("គឺ 2-1", "គឺពីរទល់មួយ", []),
        ("ឈ្នះ 2-1 មាន 2-3 នាក់", None, []),
        ("នៅ 02/01/2014", None, ["ambiguous"]),
        ("នៅ 25/12/2020 និង 03/03/2020", None, []),
        ("មាន 3 នាក់", "មានបួននាក់", ["reference_mismatch"]),
        ("មាន 35 នាក់", "មានសែសិបប្រាំនាក់", ["reference_mismatch"]),
        ("មាន 35 នាក់", "មាន ៣៥ នាក់", []),
        ("តាម Telegram", None, ["latin"]),
        ("សួស្ដី 😀", None, ["unspeakable"]),
        ("ไทย é", None, ["latin", "unspeakable"]),
        (None, "ក", None),
    ],
)
@pytest.mark.parametrize("batched", [False, True])
def test_flags(text, heard, flags, batched):
    data = Dataset.from_dict({"text": [text], "heard": [heard]})
    assert (
        data.map(tha_hf.TNTransform(reference="heard", flags=True), batched=batched)[0]["tn_flags"]
        == flags
    )


def test_a_bad_reference_is_named():
    with pytest.raises(ValueError, match="no reference column 'heard'"):
        tha_hf.TNTransform(reference="heard")({"text": "5"})
    with pytest.raises(ValueError, match="overwrite"):
        tha_hf.TNTransform(reference="tn_text")
    with pytest.raises(TypeError, match="reference must be a str"):
        tha_hf.normalize_text("5", reference=5)


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("រង់ចាំ 0.5 ម៉ោង ទៀត", "រង់ចាំ កន្លះម៉ោង ទៀត"),
        ("មាន 2,25 លាន និង 1 នាក់", "មាន ពីរលានពីរសែនប្រាំម៉ឺន និង ម្នាក់"),
        ("ថ្លៃ 2500 រៀល", "ថ្លៃ ពីរពាន់ប្រាំ រៀល"),
    ],
)
def test_a_reading_that_takes_in_the_next_word_keeps_the_offsets(text, spoken):
    found = GLUED.analyze(text, reference=spoken)
    assert found.text == spoken
    assert spoken in GLUED.readings(text, 100)
    assert all(text[token.start : token.end] == token.source for token in found.tokens)


def test_only_a_price_leaves_its_last_scale_word_unsaid():
    assert "ពីរពាន់ប្រាំ នាក់" not in GLUED.readings("2500 នាក់", 100)


def test_a_division_sign_typed_for_a_colon_goes_with_the_punctuation():
    assert tha_hf.normalize_text("កំពត÷ មានភ្លៀង", punctuation="remove") == "កំពត មានភ្លៀង"
