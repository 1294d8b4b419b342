import pytest

import tha_hf


def examples(page, text, transform=tha_hf.tn_transform):
    return page([{"text": text} | transform({"text": text})], transform=transform).examples


@pytest.mark.parametrize(
    ("text", "source", "form"),
    [
        ("មាន ២៥ នាក់", "២៥", "២៥"),
        ("ក្រុមឈ្នះ 2-1 ម្សិលមិញ", "-", "2-1"),
        ("ក្រុមឈ្នះ 2-1 ម្សិលមិញ", "2", "2-1"),
        ("ដូចជា 5-2=3 ដែរ", "3", "5-2=3"),
        ("មានក្មេងៗលេង", "ៗ", "ក្មេងៗ"),
        ("ដើរបន្តិចម្ដង ៗ", " ៗ", "បន្តិចម្ដង ៗ"),
        ("សមីការ 2x ជា", "2x", "2x"),
        ("ផ្ញើទៅ dara@example.com ណា", "dara@example.com", "dara@example.com"),
        ("គាត់ <laugh> ថា", "<laugh>", "<laugh>"),
        ("លោក José ថា", "José", "José"),
    ],
)
def test_the_form_is_one_that_an_entry_matches(page, text, source, form):
    fix = next(each.fix for each in examples(page, text) if each.source == source)
    assert fix["form"] == form
    before, after = text.split(form)
    assert tha_hf.normalize_text(text, whitelist={form: "ថ្មី"}) == f"{before}ថ្មី{after}"
    assert tha_hf.normalize_text(text, whitelist={form: fix["reading"]}) == tha_hf.normalize_text(
        text
    )


@pytest.mark.parametrize("options", [{}, {"punctuation": "remove", "zero_width": "remove"}])
def test_a_short_form_is_offered_with_its_neighbours(page, options):
    text = "«គេ»\u200bមាន\u200b 2 នាក់។"
    phrase = examples(page, text, tha_hf.TNTransform(**options))[-1].fix["phrase"]
    words = {phrase["form"]: f"{phrase['before']}ពី{phrase['after']}"}
    result = tha_hf.normalize_text(f"{text} ទិញ 2", whitelist=words, **options)
    assert result == tha_hf.normalize_text("«គេ»\u200bមាន\u200b ពី នាក់។ ទិញ ពីរ", **options)


def test_protected_text_cannot_be_corrected(page):
    (example,) = examples(page, "ក [noise] ខ", tha_hf.TNTransform(protect=r"\[\w+\]"))
    assert (example.source, example.fix) == ("[noise]", None)


def test_a_phrase_takes_no_word_from_another_token(page):
    fix = next(each.fix for each in examples(page, "ទាំង១២ណែនៗ") if each.source == "១២")
    assert fix["phrase"]["form"] == "ទាំង១២"
