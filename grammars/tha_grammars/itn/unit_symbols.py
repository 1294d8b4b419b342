"""Spoken units → their symbols, for measures, ranges and prices per unit."""

from functools import cache

from pynini import Fst

from tha_grammars import terms
from tha_grammars.fst import either, field, insert, keep, rewrite
from tha_grammars.itn.numbers import said
from tha_grammars.lexicon import units
from tha_grammars.wordlists import spellings

# Units that stay words after a number, but have a symbol after a slash.
_PER_SYMBOLS = {terms.HOUR: "h", terms.MINUTE: "min", terms.SECOND: "s"}


def _spoken(symbols: dict[str, str]) -> Fst:
    return rewrite(
        (spelling, symbol) for name, symbol in symbols.items() for spelling in spellings(name)
    )


@cache
def _symbols() -> dict[str, str]:
    symbols = {each.name: each.symbol for each in units() if each.symbol}
    for each in units():
        if each.is_length:
            symbols |= {
                each.name + terms.SQUARE: each.symbol + "²",
                each.name + terms.CUBIC: each.symbol + "³",
            }
    return symbols | {terms.DEGREE_OF_ARC: "°"}


def _spaced(symbols: dict[str, str]) -> Fst:
    """70 m, but 45% and 10°C."""
    glued = {name: symbol for name, symbol in symbols.items() if symbol[0] in "%‰°"}
    spaced = {name: symbol for name, symbol in symbols.items() if name not in glued}
    return either(field("units", _spoken(spaced)), field("mark", _spoken(glued)))


@cache
def per_unit(*, of_time: bool) -> Fst:
    symbols = {name: symbol for name, symbol in _symbols().items() if symbol[0].isalpha()}
    return said(terms.PER) + field("per", _spoken(symbols | (_PER_SYMBOLS if of_time else {})))


@cache
def unit() -> Fst:
    return either(_spaced(_symbols()))


def pound_weight() -> Fst:
    return field("units", _spoken({terms.POUND: "lb"}))


def write_unit() -> Fst:
    return insert(" ") + keep("units") | keep("mark")


def write_per() -> Fst:
    return (insert("/") + keep("per")).ques
