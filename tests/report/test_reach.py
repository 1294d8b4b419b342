import pytest

import tha_hf
from tha_hf.report import spool

TN, ITN = tha_hf.tn_transform, tha_hf.itn_transform


def fix_of(page, texts, form, transform=TN):
    """Of the form's first use. The rows come as a stream, which cannot be read again."""
    rows = ({"text": text} | transform({"text": text}) for text in texts)
    examples = page(rows, transform=transform).examples
    fixes = (each for each in examples if each.fix and each.fix["form"] == form)
    return min(fixes, key=lambda each: each.row).fix


def counts(fix):
    return fix["places"], fix["cut"], fix["other"]


@pytest.mark.parametrize(
    ("form", "alone", "longer", "transform"),
    [
        ("ស.វ.", "នៅ ស.វ. មុន", "លិខិត ស.វ.អ.ក", TN),
        ("ព.ស", "នៅ ព.ស ២៥៦០", "ព.ស.២៥៦២", TN),
        ("។ល។", "ចេក ។ល។", "ចេក ជាដើម។ល។", TN),
        ("2", "មាន 2 នាក់", "ពី ២-៣ នាក់", TN),
        ("5", "មាន 5 នាក់", "ថ្លៃ $5", TN),
        ("ម្ដងៗ", "ម្ដងៗ", "បន្តិចម្តងៗ", TN),
        ("ដប់មួយ", "អាយុដប់មួយ", "មួយរយដប់\u200bមួយ", ITN),
        ("ដប់មួយ", "អាយុដប់មួយ", "គាត់ មាន គោ មួយ រយ ដប់ មួយ ក្បាល នៅ ផ្ទះ", ITN),
        ("បី", "បី", "ក្របី", tha_hf.ITNTransform(single_digits=True)),
    ],
)
def test_a_place_inside_something_longer_is_a_cut(page, form, alone, longer, transform):
    fix = fix_of(page, [alone, alone, longer], form, transform)
    assert counts(fix) == (3, 1, 0)
    assert [effect for effect, _ in fix["shown"]] == ["cut", "same"]


def test_the_count_is_what_the_entry_then_changes(page, monkeypatch):
    monkeypatch.setattr(spool, "_BATCH", 2)
    texts = ["មាន 25", "២៥ និង 25%", "125 1.25 25a", "<a b='25'>", "ទី25", "A-25", "25-7", "[25]"]
    options = {"protect": r"\[\w+\]", "whitelist": {"A-25": "អា"}}
    fix = fix_of(page, texts, "25", tha_hf.TNTransform(**options))
    options["whitelist"]["25"] = "ថ្មី"
    changed = tha_hf.normalize_text("\n".join(texts), **options).count("ថ្មី")
    assert fix["places"] == changed == 5


def test_a_place_with_another_reading_is_told_apart(page):
    assert counts(fix_of(page, ["ក្រុមឈ្នះ 2-3 ក្នុងការប្រកួត", "ពី 2-3 នាក់"], "2-3")) == (2, 0, 1)


def test_the_words_of_a_phrase_may_be_parts_of_longer_ones(page):
    phrase = fix_of(page, ["មាន 2 នាក់", "វត្តមាន 2 នាក់"], "2")["phrase"]
    assert counts(phrase) == (2, 0, 0)


@pytest.mark.parametrize(
    ("form", "whitelist", "cases"),
    [("alloy", {}, ["Alloy", "ALLOY"]), ("alloy", {"Alloy": "ក"}, ["ALLOY"]), ("us", {}, ["Us"])],
)
def test_other_letter_cases_count_if_they_are_said_alike(page, form, whitelist, cases):
    texts = ["alloy Alloy ALLOY", "us Us US"]
    fix = fix_of(page, texts, form, tha_hf.TNTransform(whitelist=whitelist))
    assert (fix["cases"], counts(fix)) == (cases, (len(cases) + 1, 0, 0))


def test_a_silent_entry_is_recovered_from_its_tokens(page):
    transform = tha_hf.TNTransform(whitelist={"[m]": False})
    assert page([transform({"text": "ក [m] ខ"})]).entries == [("[m]", "")]


def test_a_compound_that_is_respelled_alike_is_not_cut(page):
    transform = tha_hf.TNTransform(spelling="standard")
    assert counts(fix_of(page, ["គេឲ្យវា", "ធ្វើឲ្យខូច"], "ឲ្យ", transform)) == (2, 0, 0)


def test_a_phrase_may_still_cut_a_word_where_it_took_in_none(page):
    texts = ["ប៉ុន្តែសំណើរ។", "ប៉ុន្តែសំណើរបស់គាត់"]
    phrase = fix_of(page, texts, "សំណើរ", tha_hf.TNTransform(spelling="check"))["phrase"]
    assert counts(phrase) == (2, 1, 0)
