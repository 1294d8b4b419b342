"""Symbols outside tokens, named where a reader would say them."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import BASES, KHMER_LETTERS, LATIN, LINE_EDGE
from tha_grammars.lexicon import currencies
from tha_grammars.wordlists import rows
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.khmer.surroundings import BLANK, text_after, text_before
from tha_hf.khmer.words import alternation, listed
from tha_hf.tn.arithmetic import is_arithmetic
from tha_hf.tn.marks import SIGNS_OF_AMOUNTS, is_wordlike, spoken_mark

KIND = "symbol"
COLON = "៖"
_REGEX_MARKS = "?*|\\^"
_REACH = 4
_EQUATION_REACH = 24
_ITEM_REACH = 200
# Broken tags, template fields, percent escapes, arrows and rules such as === or &&.
_MARKUP = re.compile(
    r"</?[A-Za-z][A-Za-z0-9]{0,20}(?:\s[^<>\n]{0,300})?/?>|<!--|&\w{2,8};"
    r"|\$\{[^}\n]{0,100}\}|\{\{[^}\n]{0,300}\}\}|\{%|%\}|%(?:[0-9A-F]{2}%|[sd]\b|\(\w{1,40}\))"
    r"|[-=]{1,9}>(?!=)|<[-=]{1,9}>?(?![ \d])|<-|([=<>+&$%~])\1+"
)
_NUMBER_NEXT = re.compile(r"[ \u200b]?[-−$€£¥៛]?\.?\d").match
_NUMBERED_ITEM = re.compile(rf" [{KHMER_LETTERS}]{{2,12}} ?{terms.ORDINAL} ?\d+ ?[៖:{BASES}]").match
_BULLET = re.compile(rf"[{LINE_EDGE}៖:។] *\+ ?[{BASES}]").search
# What an exercise leaves to be filled in.
_GAP = r"(?:(?<![ក-៓])\?|\.\.|…|__|[□☐])"
_GAP_NEXT = re.compile(f"[{BLANK}]?{_GAP}").match
_GAP_BEFORE = re.compile(f"{_GAP}$").search
_VARIABLE_NEXT = re.compile(r" ?[A-Za-z](?![^\W\d_])").match
_VARIABLE_BEFORE = re.compile(r"(?<![A-Za-z])[A-Za-z][²³]?$").search


class _Entry(NamedTuple):
    name: str
    # Where it is spoken; `symbols.tsv` explains the values.
    role: str


@cache
def _symbols() -> dict[str, _Entry]:
    signs = {
        form: _Entry(currency.name, "currency")
        for currency in currencies()
        for form in currency.forms
        if len(form) == 1 and not form.isalpha()
    }
    return signs | {symbol: _Entry(name, role) for symbol, name, role in rows("symbols", 3)}


class Symbol:
    """A symbol in its line, and what the rules ask about it."""

    def __init__(self, line: str, start: int, end: int, neighbours: tuple[str, str]) -> None:
        # The kinds of the tokens before and after it.
        self.neighbours = neighbours
        self.start, self.end = start, end
        self.written = line[start:end]
        self.name, self.role = _symbols()[self.written]
        # The characters that touch it, and the nearest ones past any spaces.
        self.previous, self.next = line[start - 1], line[end]
        self.left = text_before(line, start, _REACH)[-1:] or LINE_EDGE
        self.right = text_after(line, end, _REACH)[:1] or LINE_EDGE
        self.precedes_number = bool(_NUMBER_NEXT(line, end))
        self.precedes_variable = bool(_VARIABLE_NEXT(line, end))
        self.follows_variable = bool(_VARIABLE_BEFORE(text_before(line, start, _REACH)))
        self.is_named = text_before(line, start).endswith(terms.SIGN)
        self._line = line

    @property
    def is_in_equation(self) -> bool:
        nearby = self._line[max(self.start - _EQUATION_REACH, 0) : self.end + _EQUATION_REACH]
        return "=" in nearby or is_arithmetic(self._line, self.start)

    @property
    def opens_item(self) -> bool:
        """A clause ends before it, a numbered item follows, or an earlier one opened a list."""
        line, start = self._line, self.start
        return bool(
            listed("clause_end").ends(text_before(line, start))
            or _NUMBERED_ITEM(line, self.end)
            or _BULLET(line, max(start - _ITEM_REACH, 0), start)
        )

    @property
    def precedes_sum(self) -> bool:
        return "=" in self._line[self.end : self.end + 2 * _EQUATION_REACH]

    @property
    def is_between_numbers(self) -> bool:
        follows = (
            self.left.isdigit() or self.left in ")" + SIGNS_OF_AMOUNTS or self.follows_variable
        )
        return follows and (self.precedes_number or self.precedes_variable or self.right == "(")

    @property
    def is_beside_gap(self) -> bool:
        """Between a number and what is to be filled in, in an equation."""
        if _GAP_NEXT(self._line, self.end):
            is_beside = self.left.isdigit() or self.left in ")" + SIGNS_OF_AMOUNTS
        else:
            before = text_before(self._line, self.start, _REACH)
            is_beside = self.precedes_number and bool(_GAP_BEFORE(before))
        return is_beside and self.is_in_equation

    @property
    def is_between_operands(self) -> bool:
        return _is_operand(self.left) and (_is_operand(self.right) or self.precedes_number)


def beside_gap(symbol: Symbol) -> bool | None:
    """៥ + ៣ = ? and ១៨ - … = ៩: what an exercise leaves open is an operand too."""
    is_operator = symbol.role in ("operator", "subtraction", "division")
    return True if is_operator and symbol.is_beside_gap else None


def arithmetic(symbol: Symbol) -> bool | None:
    """12 ÷ 4, and the hyphen and square of x² - 5 = 9. After a place name, ÷ is typed for ៖."""
    if symbol.role == "division":
        is_even = (symbol.previous == " ") == (symbol.next == " ")
        is_sum = symbol.is_in_equation and symbol.precedes_number
        return symbol.is_named or is_sum or (symbol.is_between_numbers and is_even)
    if symbol.role == "power":
        return symbol.is_in_equation and (symbol.follows_variable or symbol.previous == ")")
    if symbol.role == "subtraction":
        has_unknown = (
            symbol.follows_variable
            or symbol.precedes_variable
            or ")" in symbol.left
            or "(" in symbol.right
        )
        return symbol.is_in_equation and symbol.is_between_numbers and has_unknown
    return None


def between_telephones(symbol: Symbol) -> bool | None:
    """012345678+015234567 lists two numbers."""
    return False if symbol.written == "+" and symbol.neighbours == ("telephone",) * 2 else None


def code(symbol: Symbol) -> bool | None:
    """key=value, ?a=b&c, $name, A$AP and [.$?] are code or names."""
    opens_name = symbol.next.isascii() and symbol.next.islower() and not symbol.left.isdigit()
    is_pattern = symbol.next in _REGEX_MARKS and symbol.previous in _REGEX_MARKS + ".["
    opens_name |= symbol.role == "currency" and (symbol.next in LATIN or is_pattern)
    return False if opens_name and symbol.role in ("alone", "currency", "operator") else None


def anywhere(symbol: Symbol) -> bool | None:
    """ក & ខ: some symbols are spoken wherever they stand."""
    return True if symbol.role in ("alone", "currency") else None


def approximation(symbol: Symbol) -> bool | None:
    """~30%: a tilde before a number is "about"."""
    if symbol.role != "approximate":
        return None
    return symbol.precedes_number and not symbol.left.isdigit()


def line_start(symbol: Symbol) -> bool | None:
    """>5 compares, but at the start of a line "> 5" quotes and "+ 5" is a bullet."""
    if symbol.left != LINE_EDGE:
        return None
    is_bullet = symbol.next in BLANK and symbol.written in ("+", ">")
    return symbol.role != "operator" and symbol.precedes_number and not is_bullet


def bullet(symbol: Symbol) -> bool | None:
    """ទៅផ្សារវិញ + ខ្សែទី៥: a plus that opens an item is not spoken. In បាយ + សម្ល it joins two."""
    if symbol.written != "+" or symbol.previous != " " or symbol.right not in BASES:
        return None
    is_lopsided = symbol.next != " " and not symbol.left.isdigit()
    return False if is_lopsided or (symbol.opens_item and not symbol.precedes_sum) else None


def operator(symbol: Symbol) -> bool | None:
    """2 = 2: an operator is spoken between two operands."""
    return symbol.is_between_operands if symbol.role == "operator" else None


def plus(symbol: Symbol) -> bool | None:
    """+5, 18+, ក + ខ and A+: a plus is spoken beside a number or grade, or between operands."""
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
RULES = (
    beside_gap,
    arithmetic,
    between_telephones,
    code,
    anywhere,
    approximation,
    line_start,
    bullet,
    operator,
    plus,
    comparison,
)


@cache
def _pattern(*, in_equation: bool) -> re.Pattern[str]:
    """Hyphens are too common to try in lines that have no equation."""
    wanted = [
        each for each, entry in _symbols().items() if in_equation or entry.role != "subtraction"
    ]
    longer = alternation(each for each in wanted if len(each) > 1)
    return re.compile(f"(?=[{re.escape(''.join(each[0] for each in wanted))}])(?:{longer}|.)")


@cache
def _hint() -> re.Pattern[str]:
    firsts = (each[0] for each, entry in _symbols().items() if entry.role != "subtraction")
    return re.compile(f"[{re.escape(''.join(firsts))}]")


def spoken_symbols(line: str, taken: list[Rewrite], *, colon: str) -> list[Rewrite]:
    """The symbols that lie outside the spans already taken. `colon` is written for a ÷ that was
    typed for ៖."""
    is_exercise = "-" in line and " - " in line and listed("arithmetic_lead").occurs_in(line)
    if not (is_exercise or _hint().search(line)):
        return []
    pattern = _pattern(in_equation=is_exercise or "=" in line)
    found = [
        Symbol(line, *match.span(), neighbours)
        for start, end, neighbours in _gaps(line, taken)
        for match in pattern.finditer(line, start, end)
    ]
    in_markup = (
        {at for each in _MARKUP.finditer(line) for at in range(*each.span())} if found else ()
    )
    return [
        spoken_mark(line, each.start, each.end, KIND, each.name)
        if is_spoken
        else word_rewrite(each.start, each.end, KIND, colon)
        for each in found
        if each.start not in in_markup
        and ((is_spoken := _is_spoken(each)) or each.role == "division")
    ]


def _gaps(line: str, taken: list[Rewrite]) -> Iterator[tuple[int, int, tuple[str, str]]]:
    start, previous = 0, ""
    for rewrite in taken:
        yield start, rewrite.start, (previous, rewrite.kind)
        start, previous = rewrite.end, rewrite.kind
    yield start, len(line), (previous, "")


def _is_operand(character: str) -> bool:
    return is_wordlike(character) or character in "()"


def _is_spoken(symbol: Symbol) -> bool:
    return next(answer for rule in RULES if (answer := rule(symbol)) is not None)
