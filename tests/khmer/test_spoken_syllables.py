import pytest

from tha_hf.khmer.syllables import spoken_syllables


@pytest.mark.parametrize(
    ("count", "words"),
    [(1, "សូន្យ ម៉ោង នាក់ រយ TV"), (2, "ពីររយ ដុល្លារ ម្ភៃបី ភាគរយ Sokha"), (3, "សាមសិបបួន គីឡូម៉ែត្រ")],
)
def test_syllables_as_they_are_heard(count, words):
    assert {spoken_syllables(word) for word in words.split()} == {count}
