from tests.support import case_rows
from tha_hf.engine import machines
from tha_hf.engine.cache import load_tables
from tha_hf.engine.decoder import Decoder


def test_forgetting_visited_states_changes_no_result(monkeypatch):
    lines = [f"\n{text}\n" for _, text, *_ in case_rows("tn-core.tsv")]

    def decoded():
        decoder = Decoder(load_tables("tn"))
        return [decoder.decode(line, decoder.rules(frozenset())) for line in lines]

    expected = decoded()
    monkeypatch.setattr(machines, "_MOST_REMEMBERED_ARCS", 3)
    assert any(expected) and decoded() == expected
