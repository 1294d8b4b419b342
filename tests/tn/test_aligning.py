from itertools import pairwise
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf
from tha_grammars.alphabet import CONSONANTS
from tha_hf.tn.readings import aligning

SHORT = "ពីរដុល្លារកន្លះ"


def letters(random, count):
    return "".join(random.choices(CONSONANTS, k=count))


@given(st.text("កខគ", max_size=60), st.text("កខគ", max_size=60))
def test_the_blocks_cover_both_texts_in_order(said, heard):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in [("_WINDOW", 8), ("_PHRASE_LENGTH", 4), ("_PHRASE_SPACING", 3)]:
            patch.setattr(aligning, name, value)
        blocks = aligning.aligned(said, heard)
    edges = [(0, 0, 0, 0), *blocks, (len(said), len(said), len(heard), len(heard))]
    for (start, end, heard_start, heard_end), following in pairwise(edges):
        assert start <= end == following[0] and heard_start <= heard_end == following[2]


def test_a_long_reference_chooses_on_both_sides_of_a_passage_that_it_lacks():
    random = Random(0)
    phrases = [letters(random, 80) for _ in range(300)]
    text = " $2.50 ".join(phrases)
    heard = SHORT.join(phrases[:60] + phrases[200:])
    tokens = tha_hf.Normalizer(separator="").analyze(text, reference=heard).tokens
    assert {token.output for token in tokens[:58] + tokens[201:]} == {SHORT}


def test_a_long_reference_with_errors_is_followed_through_a_text_that_repeats():
    random, phrase = Random(0), "គាត់បានទិញសៀវភៅមួយក្បាលនៅផ្សារ"
    slips = [phrase[:10] + phrase[10 + random.randrange(4) :] for _ in range(400)]
    text, heard = f"{phrase} $2.50 " * 400, SHORT.join([*slips, ""])
    tokens = tha_hf.Normalizer(separator="").analyze(text, reference=heard).tokens
    assert {token.output for token in tokens} == {SHORT}
