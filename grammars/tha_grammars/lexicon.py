"""The rows of the word lists, with names for their cells."""

from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import rows, spellings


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
    def short_name(self) -> str:
        """Without the country."""
        return self.name.partition(SEPARATOR)[0]

    @property
    def spoken_names(self) -> list[str]:
        names = [self.name.replace(SEPARATOR, ""), self.long_name]
        return [spelling for name in names if name for spelling in spellings(name)]


class Scale(NamedTuple):
    name: str
    forms: tuple[str, ...]


class Month(NamedTuple):
    number: int
    name: str
    english: str
    abbreviations: tuple[str, ...]


class DayPeriod(NamedTuple):
    hours: range
    name: str


class Letter(NamedTuple):
    capital: str
    name: str
    # Whether the name is also a Khmer word, or ends many.
    is_word: bool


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


def currency(code: str) -> Currency:
    return next(each for each in currencies() if each.code == code)


def scales() -> list[Scale]:
    return [Scale(name, tuple(forms.split())) for name, forms in rows("scales", 2)]


def months() -> list[Month]:
    return [
        Month(int(number), name, english, tuple(abbreviations))
        for number, name, forms in rows("months", 3)
        for english, *abbreviations in [forms.split()]
    ]


def day_periods() -> list[DayPeriod]:
    return [
        DayPeriod(range(int(first), int(last) + 1), name)
        for first, last, name in rows("day_periods", 3)
    ]


def letters() -> list[Letter]:
    return [Letter(capital, name, bool(is_word)) for capital, name, is_word in rows("letters", 3)]


def scale_words() -> list[str]:
    """Every Khmer spelling of the words that multiply an amount."""
    return [spelling for scale in scales() for spelling in spellings(scale.name)]


def unit_words() -> list[str]:
    """Every Khmer spelling of the units and currencies."""
    return [spelling for unit in units() for spelling in spellings(unit.name)] + [
        name for each in currencies() for name in each.spoken_names
    ]


def spoken_label_leads() -> list[str]:
    """Words after which a spoken number is a label, so that even a lone digit is written."""
    counted = words_of("countable_label")
    return [terms.ORDINAL, *(word for word in words_of("label_lead") if word not in counted)]


def whole_things() -> list[str]:
    """Nouns of which there are no thousandths."""
    measured = words_of("measured")
    nouns = [word for word in words_of("counted") if word not in measured]
    return nouns + [name for code in ("KHR", "USD") for name in currency(code).spoken_names]


def quantity_words() -> list[str]:
    """Words that show the number before them to be a count or an amount."""
    # Names of one or two letters begin too many other words to show anything.
    return words_of("counted") + [word for word in unit_words() + scale_words() if len(word) > 2]
