import pytest
from hypothesis import given
from hypothesis import strategies as st

import tha_hf

PIECES = [*"ក ។៕«»“”()[]?!,;…៖\u200b\n", "ល", "រយ", "ម៉ោង", "ពស", "ដុល្លារ", "ៈ"]
# A whitelist turns the shortcut for plain lines off.
THOROUGH = tha_hf.Normalizer(whitelist={"absent": "ក"})


@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join))
def test_the_shortcut_for_plain_lines_changes_nothing(text):
    assert tha_hf.Normalizer().flagged_row(text) == THOROUGH.flagged_row(text)
    assert tha_hf.Normalizer().analyze(text) == THOROUGH.analyze(text)


@pytest.mark.parametrize(
    "options",
    [{}, {"repeat": False}, {"latin": "read", "spelling": "standard"}, {"whitelist": {"5": "ក"}}],
)
def test_lines_that_are_read_together_give_what_each_gives_alone(options):
    normalizer = tha_hf.Normalizer(**options)
    texts = ["ក", "", "ក្មេងៗ", "5-10 នាក់ (ដប់)", "abc ក្ ា", "សំរាប់ 3/4 ៗ", "<b>$5</b> & ក"] * 2
    assert normalizer.analysis_rows(texts) == list(map(normalizer.analysis_row, texts))
    alone = [(*row, flags) for row, flags in map(normalizer.flagged_row, texts)]
    assert normalizer.flagged_rows(texts) == alone
