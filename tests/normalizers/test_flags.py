import dataclasses
import pickle

import pytest

import tha_hf


def places(text, flags):
    return [(flag.name, text[flag.start : flag.end]) for flag in flags]


def test_flags_point_into_the_raw_text_in_order_of_place():
    text = "<b>\u200b\u200bគឺ ABC គឺ 2-1 និង 😀 ABC"
    assert places(text, tha_hf.Normalizer().flags(text)) == [
        ("unspeakable", "<b>"),
        ("latin", "ABC"),
        ("ambiguous", "-"),
        ("unspeakable", "😀"),
        ("latin", "ABC"),
    ]


def test_inverse_flags_are_in_order_of_place():
    text = "\ufffd\u200b\u200b និងហាសិបម្ភៃនាក់"
    assert places(text, tha_hf.InverseNormalizer().flags(text)) == [
        ("garbled", "\ufffd"),
        ("unparsed", "ហាសិបម្ភៃ"),
    ]


def test_a_reference_settles_a_flag_or_raises_one():
    normalizer, text = tha_hf.Normalizer(), "គឺ 2-1"
    assert normalizer.flags(text, reference="គឺពីរទល់នឹងមួយ") == []
    raised = normalizer.flags("មាន 25 នាក់", reference="មានប្រាំបួនពាន់នាក់")
    assert places("មាន 25 នាក់", raised) == [("reference_mismatch", "25")]


@pytest.mark.parametrize(
    "text", ["", "មាន 5 នាក់", "12/345/6789 និង 643687-NEF", "1.2.3 a@b 503.811"]
)
def test_flags_are_distinct_and_name_what_the_column_does(text):
    flags = tha_hf.Normalizer().flags(text)
    assert len(set(flags)) == len(flags)
    column = tha_hf.TNTransform(flags=True)({"text": text})["tn_flags"]
    assert {flag.name for flag in flags} == set(column)


def test_a_flag_is_a_frozen_value():
    (flag,) = tha_hf.Normalizer().flags("ABC")
    assert pickle.loads(pickle.dumps(flag)) == flag == tha_hf.Flag("latin", 0, 3, flag.rule)
    with pytest.raises(dataclasses.FrozenInstanceError):
        flag.start = 1
