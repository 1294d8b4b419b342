"""Spares ITN the lines whose numbers are in their standard wording already, as most are.

Only classes are named here. A test tries every known word beside and between such numbers, and
holds the outcome to ITN.
"""

import re

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR
from tha_grammars.lexicon import months
from tha_grammars.wordlists import number_words
from tha_hf.itn.number_words import ZERO
from tha_hf.itn.pieces import find_rows, pattern_of
from tha_hf.itn.vocabulary import words_in
from tha_hf.khmer.words import alternation

# Room for ម៉ោង and its hedges, or for the longest link between two numbers of one amount.
_NEAR = 24
# So many letters of a word tell enough.
_TELLING = 5


def _standard_number() -> re.Pattern[str]:
    """A whole number as TN says it, unless its last digit could have lost a scale word."""
    words = number_words()
    digit, ten = (alternation(words[each * step] for each in range(1, 10)) for step in (1, 10))
    hundreds = f"(?:{digit}{words[100]})?{ten}?{digit}?"
    thousands = "".join(f"(?:{digit}{words[10**power]})?" for power in (5, 4, 3))
    scales = alternation(words[10**power] for power in range(3, 7))
    millions = f"(?:(?={digit}|{ten}){hundreds}{words[10**6]})?"
    last = f"(?:{SEPARATOR}{digit}|{hundreds})"
    return re.compile(f"(?!.*{scales}{digit}$){millions}{thousands}{last}")


def _next_word(*classes: str) -> re.Pattern[str]:
    return re.compile(pattern_of(word[:_TELLING] for word in words_in(*classes)))


is_standard_number = _standard_number().fullmatch
_LONE = words_in("digit", "scale", "short_ten", ZERO)
_FOLLOWER = _next_word("maybe_unit", "short_ten", terms.MINUTE).match
_LINK = _next_word("link", "range_link", "period", "month", terms.OVER).match
_MONTH_IN_FULL = re.compile(
    terms.MONTH + alternation(month.name for month in months()) + terms.YEAR
).match


def may_be_reworded(line: str) -> bool:
    """Whether a folded line without gaps may have an amount that is said in another way."""
    if terms.HALF in line:
        return True
    has_hour, link = terms.HOUR in line, -_NEAR
    for row in find_rows(line):
        start, end = row.span()
        if (
            start - link < _NEAR
            or not (row[0] in _LONE or is_standard_number(row[0]))
            or _FOLLOWER(line, end)
            or (has_hour and terms.HOUR in line[max(start - _NEAR, 0) : start])
        ):
            return True
        if _LINK(line, end) and not _begins_standard_date(line, start, end):
            link = end
    return False


def _begins_standard_date(line: str, start: int, end: int) -> bool:
    return line.endswith(terms.DAY_OF_MONTH, 0, start) and bool(_MONTH_IN_FULL(line, end))
