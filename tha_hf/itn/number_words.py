"""The number words as they stand in a folded line, and the values that the grammar gives them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from tha_grammars import switches
from tha_grammars.alphabet import LINE_EDGE, fold
from tha_grammars.wordlists import number_spellings, number_words, short_tens
from tha_hf.engine.loading import load_engine
from tha_hf.khmer.words import alternation


def _folded(words: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(map(fold, words), key=len))


def spelt(lowest: int, highest: int = 10**12) -> tuple[str, ...]:
    """Every spelling of the words whose value is in the range, the shortest first."""
    return _folded(number_spellings(lowest, highest))


ALL = spelt(0)
DIGITS = spelt(1, 9)
TENS = spelt(10, 90)
SCALES = spelt(100)
SHORT_TENS = _folded(short_tens().values())
ZERO, ONE, TWO, FIVE, HUNDRED = (number_words()[each] for each in (0, 1, 2, 5, 100))
# The សិប of ហាសិប.
TENS_ENDING = number_words()[50].removeprefix(short_tens()[50])

word_at = re.compile(alternation(ALL)).match
_BY_LAST_LETTER = {word[-1]: [each for each in ALL if each[-1] == word[-1]] for word in ALL}
_WITH_SINGLE_DIGITS = frozenset([switches.SINGLE_DIGITS])


def word_before(line: str, at: int) -> str:
    """The shortest number word that ends here, or nothing."""
    for word in _BY_LAST_LETTER.get(line[at - 1], ()):
        if line.endswith(word, 0, at):
            return word
    return ""


def in_a_row(*values: int) -> str:
    return "".join(number_words()[each] for each in values)


@lru_cache(4096)
def _rule_taking(words: str) -> int | None:
    decoder = load_engine("itn").decoder
    line, rules = LINE_EDGE + words + LINE_EDGE, decoder.rules(_WITH_SINGLE_DIGITS)
    return next(iter(decoder.rules_taking(line, 1, len(line) - 1, rules)), None)


def kind_of(words: str) -> str:
    """The class of the token that the words make by themselves, or nothing."""
    rule = _rule_taking(words)
    return "" if rule is None else load_engine("itn").reader.kind(rule)


def is_number(words: str) -> bool:
    """A string of digits, such as សូន្យសូន្យប្រាំពីរ, is none."""
    return ZERO not in words and kind_of(words) == "cardinal"


def value(words: str) -> int:
    """The number that the words make, or 0 if they make none."""
    rule = _rule_taking(words)
    if rule is None or not is_number(words):
        return 0
    return int(load_engine("itn").reader.read(rule, words).output)
