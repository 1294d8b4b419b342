import pytest

import tha_hf


def shown(normalizer, text):
    return [(each.name, text[each.start : each.end]) for each in normalizer.flags(text)]


@pytest.mark.parametrize(
    ("text", "faults"),
    [
        ("ក្ ា ុ", ["ក្", "ា", "ុ"]),
        ("នាក់់ ខ្មេែរ", ["ខ្មេែ"]),
        ("នេៈជា", ["នេៈ"]),
        ("នាក់់ វត្ ត ឱ្យ ប៉ុស្តិ៍", []),
    ],
)
def test_a_syllable_that_has_no_repair_is_malformed(direction, text, faults):
    assert shown(direction.normalizer(), text) == [("malformed", each) for each in faults]


def test_without_cleanup_a_doubled_sign_is_malformed(direction):
    assert shown(direction.normalizer(clean=False), "នាក់់") == [("malformed", "ក់់")]


def test_what_a_token_takes_is_not_malformed():
    assert tha_hf.Normalizer().flags("គាត់ថាៈ ទេ") == []
    assert tha_hf.Normalizer(whitelist={"នេៈ": "នេះ"}).flags("នេៈជា") == []


@pytest.mark.parametrize("text", ["", " ", "។", "...", "\u200b", "« » !", "<br/>"])
def test_a_result_with_nothing_to_say_is_empty(direction, text):
    assert ("empty", text) in shown(direction.normalizer(), text)
    column = direction.transform_class(flags=True)({"text": text})[f"{direction.name}_flags"]
    assert "empty" in column


@pytest.mark.parametrize("text", ["ក", "5", "a", "<b>ទេ</b>", "។ល។"])
def test_a_word_or_a_number_is_something_to_say(text):
    assert "empty" not in dict(shown(tha_hf.Normalizer(), text))
