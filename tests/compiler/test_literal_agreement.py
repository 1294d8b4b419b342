"""The span decoder against the whole-line C ∘ F."""

import pytest
from hypothesis import given, settings

from tests.support import LINES, case_rows

pytestmark = pytest.mark.compiles


@pytest.fixture
def check():
    """Imported late, since it needs pynini."""
    from benchmarks import literal_check

    return literal_check


def test_case_tables(direction, check):
    rows = case_rows(f"{direction.name}-*.tsv")
    assert len(rows) > 100
    assert [
        found for _, text, *_ in rows if (found := check.disagreement(direction.name, text))
    ] == []


@pytest.mark.parametrize("name", LINES)
def test_generated_lines(name, check):
    @settings(max_examples=400)
    @given(LINES[name])
    def agree(text):
        assert check.disagreement(name, text) is None

    agree()


def test_the_literal_path_has_the_papers_cost(check):
    # Six plain characters and the two line edges, and one money token.
    assert check.literal_decoder("tn").decode(check.folded("tn", "តម្លៃ $5")).cost == 8450
