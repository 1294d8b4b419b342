import pytest
from hypothesis import given
from hypothesis import strategies as st

from tha_hf.engine.offsets import Traced

# <b>12</b> km. → 12 km. → twelve km. → twelve km
TRACED = (
    Traced("<b>12</b> km.")
    .edited([(0, 3, ""), (5, 9, "")])
    .edited([(0, 2, "twelve")])
    .edited([(0, 0, "("), (9, 10, "")])
)


def test_a_span_takes_in_replacements_but_nothing_at_its_edges():
    assert TRACED.text == "(twelve km"
    assert TRACED.raw_span(1, 7) == TRACED.raw_span(2, 4) == (3, 5)
    assert TRACED.span_of(3, 5) == TRACED.span_of(4, 5) == (1, 7)
    assert TRACED.raw_span(1, 10) == (3, 12)


def test_what_was_inserted_or_removed_has_no_width_on_the_other_side():
    assert TRACED.raw_span(0, 1) == (0, 0)
    assert TRACED.span_of(5, 9) == (7, 7)


def test_letters_that_are_only_reordered_keep_their_places():
    traced = Traced("abc dd").edited([(0, 3, "cba"), (4, 6, "d")], by_letter=True)
    assert (traced.text, traced.raw_span(1, 2), traced.raw_span(4, 5)) == ("cba d", (1, 2), (4, 6))


def test_stages_that_were_traced_apart_join():
    first = Traced("a-bc", hidden="x").edited([(1, 2, "")])
    joined = first.then(Traced(first.text).edited([(0, 1, "AAA")]))
    assert (joined.text, joined.raw_span(3, 5), joined.hidden) == ("AAAbc", (2, 4), "x")


def test_edits_out_of_order_are_refused():
    with pytest.raises(ValueError, match="follows one that ends at 2"):
        Traced("abc").edited([(0, 2, ""), (1, 3, "")])


@given(st.data())
def test_a_character_that_no_stage_edited_is_found_both_ways(data):
    raw = "abcdefghijkl"
    traced = Traced(raw)
    for _ in range(3):
        places = sorted(data.draw(st.lists(st.integers(0, len(traced.text)), max_size=6)))
        spans = zip(places[::2], places[1::2], strict=False)
        traced = traced.edited([(*span, data.draw(st.text("#", max_size=3))) for span in spans])
    for at, letter in enumerate(traced.text):
        if letter != "#":
            origin = raw.index(letter)
            assert traced.raw_span(at, at + 1) == (origin, origin + 1)
            assert traced.span_of(origin, origin + 1) == (at, at + 1)
