"""Symbols outside tokens, named where a reader would say them."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tha_grammars.alphabet import LINE_EDGE
from tha_grammars.lexicon import currencies
from tha_grammars.wordlists import rows
from tha_hf.engine.rewrites import Rewrite
from tha_hf.khmer.surroundings import text_after, text_before
from tha_hf.khmer.words import alternation
from tha_hf.tn.marks import is_wordlike, spoken_mark

_REACH = 4
# Broken tags, template fields, percent escapes, arrows and rules such as === or &&.
_MARKUP = re.compile(
    r"</?[A-Za-z][A-Za-z0-9]{0,20}(?:\s[^<>\n]{0,300})?/?>|<!--|&\w{2,8};"
    r"|\$\{[^}\n]{0,100}\}|\{\{[^}\n]{0,300}\}\}|\{%|%\}|%(?:[0-9A-F]{2}%|[sd]\b|\(\w{1,40}\))"
    r"|[-=]{1,9}>(?!=)|<[-=]{1,9}>?(?![ \d])|<-|([=<>+&$%~])\1+"
)
_NUMBER_NEXT = re.compile(r"[ \u200b]?[-−$€£¥៛]?\.?\d").match
_VARIABLE_NEXT = re.compile(r" [A-Za-z](?![^\W\d_])").match


class _Entry(NamedTuple):
    name: str
    # Where it is spoken; `symbols.tsv` explains the values.
    role: str


@cache
def _symbols() -> dict[str, _Entry]:
    signs = {
        form: _Entry(currency.name, "alone")
        for currency in currencies()
        for form in currency.forms
        if len(form) == 1 and not form.isalpha()
    }
    return signs | {symbol: _Entry(name, role) for symbol, name, role in rows("symbols", 3)}


class Symbol:
    """A symbol in its line, and what the rules ask about it."""

    def __init__(self, line: str, start: int, end: int) -> None:
        self.start, self.end = start, end
        self.written = line[start:end]
        self.name, self.role = _symbols()[self.written]
        # The characters that touch it, and the nearest ones past any spaces.
        self.previous, self.next = line[start - 1], line[end]
        self.left = text_before(line, start, _REACH)[-1:] or LINE_EDGE
        self.right = text_after(line, end, _REACH)[:1] or LINE_EDGE
        self.precedes_number = bool(_NUMBER_NEXT(line, end))
        self.precedes_variable = bool(_VARIABLE_NEXT(line, end))

    @property
    def is_between_operands(self) -> bool:
        return _is_operand(self.left) and (_is_operand(self.right) or self.precedes_number)


def code(symbol: Symbol) -> bool | None:
    """key=value, ?a=b&c and $name are code."""
    opens_name = symbol.next.isascii() and symbol.next.islower() and not symbol.left.isdigit()
    return False if opens_name and symbol.role in ("alone", "operator") else None


def anywhere(symbol: Symbol) -> bool | None:
    """ក & ខ"""
    return True if symbol.role == "alone" else None


def approximation(symbol: Symbol) -> bool | None:
    """~30%"""
    if symbol.role != "approximate":
        return None
    return symbol.precedes_number and not symbol.previous.isdigit()


def line_start(symbol: Symbol) -> bool | None:
    """>5 compares, but at the start of a line "> 5" quotes and "+ 5" is a bullet."""
    if symbol.left != LINE_EDGE:
        return None
    is_bullet = symbol.next == " " and symbol.written in ("+", ">")
    return symbol.role != "operator" and symbol.precedes_number and not is_bullet


def operator(symbol: Symbol) -> bool | None:
    """2 = 2"""
    return symbol.is_between_operands if symbol.role == "operator" else None


def plus(symbol: Symbol) -> bool | None:
    """+5, 18+, ក + ខ and A+."""
    if symbol.role != "beside":
        return None
    beside_number = symbol.precedes_number or symbol.left.isdigit()
    return beside_number or symbol.is_between_operands or symbol.previous.isupper()


def comparison(symbol: Symbol) -> bool:
    """<5 and x > y. Between words, > is a path through menus and < or > a bracket."""
    is_spaced = symbol.previous == symbol.next == " " and symbol.is_between_operands
    return symbol.precedes_number or (
        is_spaced and (symbol.left.isdigit() or symbol.precedes_variable)
    )


# Each says whether the symbol is spoken. The first rule that answers decides.
RULES = (code, anywhere, approximation, line_start, operator, plus, comparison)


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    first_characters = re.escape("".join({symbol[0] for symbol in _symbols()}))
    return re.compile(f"[{first_characters}]"), re.compile(alternation(_symbols()))


def spoken_symbols(line: str, taken: list[Rewrite]) -> list[Rewrite]:
    """The symbols that lie outside the spans already taken."""
    hint, symbol = _patterns()
    if not hint.search(line):
        return []
    found = [
        Symbol(line, *match.span())
        for start, end in _gaps(line, taken)
        if hint.search(line, start, end)
        for match in symbol.finditer(line, start, end)
    ]
    if not found:
        return []
    in_markup = {at for markup in _MARKUP.finditer(line) for at in range(*markup.span())}
    return [
        spoken_mark(line, each.start, each.end, "symbol", each.name)
        for each in found
        if each.start not in in_markup and _is_spoken(each)
    ]


def _gaps(line: str, taken: list[Rewrite]) -> Iterator[tuple[int, int]]:
    start = 0
    for rewrite in taken:
        yield start, rewrite.start
        start = rewrite.end
    yield start, len(line)


def _is_operand(character: str) -> bool:
    return is_wordlike(character) or character in "()"


def _is_spoken(symbol: Symbol) -> bool:
    return next(answer for rule in RULES if (answer := rule(symbol)) is not None)
