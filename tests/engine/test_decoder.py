"""What the decoder chooses, on grammars of a few words."""

import sys
from types import SimpleNamespace

import pytest

import tha_hf
from tha_hf.engine.decoder import LONGEST_TOKEN, Decoder
from tha_hf.engine.reader import Reader


@pytest.fixture
def decode(monkeypatch):
    """Takes classes as (word, weight, settings). Each is named by its place in the list."""
    from tha_grammars.fst import field, keep, text
    from tha_grammars.rules import Grammar, TokenClass, rule
    from tha_hf.compiler.builder import compile_tables

    def tokens(line, *listed, closed=()):
        classes = [
            TokenClass(
                str(place), weight, [rule(field("value", text(word)))], keep("value"), **more
            )
            for place, (word, weight, more) in enumerate(listed)
        ]
        module = SimpleNamespace(grammar=lambda: Grammar(classes, joiners="\u200b"))
        monkeypatch.setitem(sys.modules, "tha_grammars.few", module)
        tables, line = compile_tables("few"), f"\n{line}\n"
        decoder, reader = Decoder(tables), Reader(tables)
        spans = decoder.decode(line, decoder.rules(frozenset()), closed=closed)
        return [(line[start:end], int(reader.kind(number))) for start, end, number in spans]

    return tokens


TOUCHING = {"may_touch": True}
APART = {"open_ended": True, "hints": ("1",)}
CHOICES = {
    "the cheaper": ("123", [("12", 0.5, {}), ("23", 0.4, {})], [("23", 1)]),
    "of equals, the earlier": ("123", [("23", 0.5, {}), ("12", 0.5, {})], [("12", 1)]),
    "then the longer": ("123", [("12", 0.5, {}), ("123", 1.5, {})], [("123", 1)]),
    "then the first class": ("12", [("12", 0.5, {}), ("12", 0.5, {})], [("12", 0)]),
    "whichever acceptor has it": ("12", [("12", 0.5, APART), ("12", 0.5, {})], [("12", 0)]),
    "no two that touch": ("1234", [("12", 0.5, {}), ("34", 0.4, {})], [("34", 1)]),
    "unless one may": ("1234", [("12", 0.5, {}), ("34", 0.4, TOUCHING)], [("12", 0), ("34", 1)]),
    "the earlier, though it touches": (
        "12345",
        [("12", 0.5, {}), ("45", 0.5, {}), ("34", 0.5, TOUCHING)],
        [("12", 0), ("34", 2)],
    ),
}


@pytest.mark.compiles
@pytest.mark.parametrize("choice", CHOICES)
def test_it_chooses(choice, decode):
    line, classes, chosen = CHOICES[choice]
    assert decode(line, *classes) == chosen


@pytest.mark.compiles
def test_no_token_begins_or_ends_at_a_closed_position(decode):
    classes = [("12", 0.5, {}), ("123", 0.5, {})]
    assert decode("123", *classes) == [("123", 1)]
    assert decode("123", *classes, closed={4}) == [("12", 0)]
    assert decode("123", *classes, closed={1}) == []


def test_a_run_of_digits_is_never_cut():
    digits = "7" * (LONGEST_TOKEN + 100)
    assert [token.source for token in tha_hf.Normalizer().analyze(digits).tokens] == [digits]
