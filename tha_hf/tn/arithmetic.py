"""Whether a mark stands in a sum, where a hyphen is a minus and a star is "times"."""

import re
from functools import cache

from tha_grammars import terms
from tha_hf.khmer.surroundings import BLANK, sentence_around, text_before
from tha_hf.khmer.words import alternation, counted_noun, listed

_REACH = 60
# A letter alone is an unknown.
_PART = rf"[-−–+×÷*<>/:^²³().,\d{BLANK}]|(?<![A-Za-z])[a-z](?![A-Za-z])"
_PARTS = re.compile(f"(?:{_PART})*").match
_OPERATION = re.compile(
    rf"[\d)](?:[+×÷*]|[{BLANK}][+×÷*x<>][{BLANK}])[\d(]|\)[{BLANK}]?[x/:][{BLANK}]?[\d(]"
).search
_ASKS_RESULT = re.compile(
    rf"(?:[A-Za-z$%៛]{{1,3}}[{BLANK}]?)?=|{terms.EQUALS}(?:{terms.WITH})?[{BLANK}]*(?:{terms.HOW_MUCH}|\?|\.\.|…)"
).match
_GIVES_RESULT = re.compile(
    rf"{terms.EQUALS}(?:{terms.WITH})?[{BLANK}]*(-?\d{{1,9}})(?![-\d])"
).match
_DIFFERENCE = re.compile(rf"(\d{{1,9}})[{BLANK}]?[-–][{BLANK}]?(\d{{1,9}})").fullmatch


def is_arithmetic(line: str, at: int) -> bool:
    """The numbers and marks round a position have another operator, lead to a result, or follow
    a word such as គណនា, "calculate". 3-4 × 5 ម៉ែត្រ counts something, and is no sum."""
    first, last = sentence_around(line, at, at, _REACH)
    if not _sign_of_a_sum().search(line, first, last):
        return False
    start, end = at - _length(line[first:at][::-1]), at + _length(line[at:last])
    if _ASKS_RESULT(line, end) or _is_worked_out(line, start, end):
        return True
    if counted_noun(line, end) or line[end : end + 1] == "%":
        return False
    before = text_before(line, start).rstrip("៖ ")
    if listed("arithmetic_lead").ends(before):
        return True
    return bool(_OPERATION(line, start, end)) and not listed("range_lead").ends(before)


@cache
def _sign_of_a_sum() -> re.Pattern[str]:
    return re.compile(alternation([*"=+×÷*x<>)", terms.EQUALS, *listed("arithmetic_lead")]))


def _length(text: str) -> int:
    """Of the sum that begins the text, read in either direction."""
    found = _PARTS(text)
    return found.end() if found else 0


def _is_worked_out(line: str, start: int, end: int) -> bool:
    """9-4 ស្មើ 5. After a score, ស្មើ is "drew"."""
    result = _GIVES_RESULT(line, end)
    numbers = result and _DIFFERENCE(line[start:end].strip(BLANK + "(:."))
    return bool(result and numbers and int(numbers[1]) - int(numbers[2]) == int(result[1]))
