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
