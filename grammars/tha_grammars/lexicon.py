"""The rows of the unit and currency lists, with names for their cells."""

from typing import NamedTuple

from tha_grammars.alphabet import SEPARATOR
from tha_grammars.wordlists import context_words, rows, spellings


class Unit(NamedTuple):
    name: str
    symbol: str
    forms: tuple[str, ...]
    is_length: bool


class Currency(NamedTuple):
    code: str
    name: str
    minor: str
    forms: tuple[str, ...]
    pattern: str
    long_name: str

    @property
    def spoken_names(self) -> list[str]:
        names = [self.name.replace(SEPARATOR, ""), self.long_name]
        return [spelling for name in names if name for spelling in spellings(name)]


def units() -> list[Unit]:
    return [
        Unit(name, symbol, tuple(f"{symbol} {forms}".split()), bool(length))
        for name, symbol, forms, length in rows("units", 4)
    ]


def currencies() -> list[Currency]:
    return [
        Currency(code, name, minor, tuple(forms.split()), pattern, long_name)
        for code, name, minor, forms, pattern, long_name in rows("currencies", 6)
    ]


def scale_words() -> list[str]:
    """Every Khmer spelling of the words that multiply an amount."""
    return [spelling for word, _ in rows("scales", 2) for spelling in spellings(word)]


def unit_words() -> list[str]:
    """Every Khmer spelling of the units and currencies."""
    return [spelling for unit in units() for spelling in spellings(unit.name)] + [
        name for currency in currencies() for name in currency.spoken_names
    ]


def quantity_words() -> list[str]:
    """Words that show the number before them to be a count or an amount."""
    # Names of one or two letters begin too many other words to show anything.
    return context_words("counted") + [
        word for word in unit_words() + scale_words() if len(word) > 2
    ]
