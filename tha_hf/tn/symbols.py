"""Symbols outside tokens, named where a reader would say them."""

import re
from collections.abc import Iterator
from functools import cache

from tha_grammars.alphabet import KHMER_LETTERS, LINE_EDGE
from tha_grammars.lexicon import currencies
from tha_grammars.wordlists import rows
from tha_hf.engine.rewrites import Rewrite
from tha_hf.khmer.words import alternation
from tha_hf.tn.links import spoken_mark

_BLANK = " \u200b"
_REACH = 4
# Tags, entities, template fields, percent escapes, arrows and rules such as === or &&.
_MARKUP = re.compile(
    r"</?[A-Za-z][A-Za-z0-9]{0,20}(?:\s[^<>\n]{0,300})?/?>|<!--|&#?\w{2,8};"
    r"|\$\{[^}\n]{0,100}\}|\{\{[^}\n]{0,300}\}\}|\{%|%\}|%(?:[0-9A-F]{2}%|[sd]\b|\(\w{1,40}\))"
    r"|[-=]{1,9}>(?!=)|<[-=]{1,9}>?(?![ \d])|<-|([=<>+&$%~])\1+"
)
_NUMBER_NEXT = re.compile(r"[ \u200b]?[-−$€£¥៛]?\.?\d").match


@cache
def _symbols() -> dict[str, tuple[str, str]]:
    """symbol → (name, where it is spoken)"""
    signs = {
        form: (currency.name, "alone")
        for currency in currencies()
        for form in currency.forms
        if len(form) == 1 and not form.isalpha()
    }
    return signs | {symbol: (name, where) for symbol, name, where in rows("symbols", 3)}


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
        match
        for start, end in _gaps(line, taken)
        if hint.search(line, start, end)
        for match in symbol.finditer(line, start, end)
    ]
    if not found:
        return []
    in_markup = {at for markup in _MARKUP.finditer(line) for at in range(*markup.span())}
    return [
        spoken_mark(line, *match.span(), "symbol", _symbols()[match[0]][0])
        for match in found
        if match.start() not in in_markup and _is_spoken(line, match)
    ]


def _gaps(line: str, taken: list[Rewrite]) -> Iterator[tuple[int, int]]:
    start = 0
    for rewrite in taken:
        yield start, rewrite.start
        start = rewrite.end
    yield start, len(line)


def _is_operand(character: str) -> bool:
    return character.isalnum() or character in KHMER_LETTERS or character in "()%$៛€£¥°"


def _is_spoken(line: str, match: re.Match[str]) -> bool:
    start, end = match.span()
    where = _symbols()[match[0]][1]
    left = line[max(start - _REACH, 0) : start].rstrip(_BLANK)[-1:] or LINE_EDGE
    right = line[end : end + _REACH].lstrip(_BLANK)[:1] or LINE_EDGE
    number_next = _NUMBER_NEXT(line, end) is not None
    # key=value, ?a=b&c and $name are code.
    in_code = line[end].isascii() and line[end].islower() and not left.isdigit()
    if where == "alone":
        return not in_code
    if where == "approximate":
        return number_next and not line[start - 1].isdigit()
    # At the start of a line, > quotes and + is a bullet.
    if left == LINE_EDGE:
        return where != "operator" and number_next and (line[end] != " " or match[0] not in "+>")
    between = _is_operand(left) and (_is_operand(right) or number_next)
    if where == "operator":
        return between and not in_code
    if where == "beside":
        return number_next or left.isdigit() or between or line[start - 1].isupper()
    # Between words, > is a path through menus and < or > a bracket.
    variable = right.isascii() and right.isalpha() and not line[end + 2 : end + 3].isalpha()
    return number_next or (
        between and line[start - 1] == line[end] == " " and (left.isdigit() or variable)
    )
