"""The span decoder against the whole-line C ∘ F."""

import pytest
from hypothesis import given, settings

from benchmarks.literal_check import disagreement, folded, literal_decoder
from tests.support import LINES, case_rows


def test_case_tables(direction):
    rows = case_rows(f"{direction.name}-*.tsv")
    assert len(rows) > 100
    assert [found for _, text, *_ in rows if (found := disagreement(direction.name, text))] == []


@pytest.mark.parametrize("name", LINES)
def test_generated_lines(name):
    @settings(max_examples=400)
    @given(LINES[name])
    def agree(text):
        assert disagreement(name, text) is None

    agree()


def test_the_literal_path_has_the_papers_cost():
    # Six plain characters and the two line edges, and one money token.
    assert literal_decoder("tn").decode(folded("tn", "តម្លៃ $5")).cost == 8450
