"""One wording for what can be said in several ways, in a folded line without spaces."""

import re
from collections.abc import Callable

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, ZERO_WIDTH_SPACE, fold
from tha_grammars.lexicon import quantity_words
from tha_grammars.wordlists import number_words, pairs
from tha_hf.itn import number_words as numbers
from tha_hf.itn.pieces import SYLLABLE_ENDS
from tha_hf.khmer.words import alternation, listed

_NUMBER = alternation(numbers.DIGITS + numbers.TENS + numbers.SHORT_TENS + (numbers.ZERO,))
_ENDS_OF_AMOUNTS = (*numbers.ALL, *map(fold, quantity_words()))
_SAID_ALIKE = [
    (fold(other), fold(word)) for word, others in pairs("said_alike") for other in others.split()
] + [(other, number_words()[7]) for other in numbers.spelt(7, 7) if other != number_words()[7]]
_CONTRACTED = {fold(noun): fold(one) for noun, one in pairs("contractions")}
_HALVES = {
    spelling: numbers.FIVE + number_words()[scale // 10]
    for scale in (10**3, 10**4, 10**5, 10**6)
    for spelling in numbers.spelt(scale, scale)
}

_GAP = f"[ {SEPARATOR}{ZERO_WIDTH_SPACE}]"
_JUST_PAST_15 = re.compile(
    f"({terms.HOUR}{_GAP}*{number_words()[10] + numbers.FIVE}){_GAP}+"
    f"(?={alternation(numbers.spelt(1, 4))}{_GAP}*{terms.MINUTE})"
)
_RANGE_LINK = re.compile(
    f"{alternation(set(listed('range_link')) - {terms.TO})}"
    f"(?={alternation([terms.HOUR, terms.DAY_OF_MONTH, terms.YEAR])}?{_NUMBER})"
)
_AGAINST = re.compile(f"{terms.AGAINST}{alternation([terms.WITH, terms.AND])}(?={_NUMBER})")
_HALF_A_SCALE = re.compile(f"{terms.HALF}({alternation(_HALVES)}){SYLLABLE_ENDS}")
_COUNTED = listed("counted").pattern + SYLLABLE_ENDS
_AND_A_HALF = re.compile(f"({_COUNTED}){terms.HALF}(?!{_COUNTED})")
_ONE = re.compile(f"{numbers.ONE}({alternation(_CONTRACTED)}){SYLLABLE_ENDS}")


def with_minutes_apart(line: str) -> str:
    """15:02 and 10:07 have the same letters, so the first is given a និង before its spaces go."""
    return _JUST_PAST_15.sub(rf"\1{terms.AND}", line) if terms.MINUTE in line else line


def _after_number(
    pattern: re.Pattern[str],
    line: str,
    reword: Callable[[re.Match[str]], str],
    ends: tuple[str, ...] = numbers.ALL,
) -> str:
    return pattern.sub(lambda it: reword(it) if line.endswith(ends, 0, it.start()) else it[0], line)


def spelt_alike(line: str) -> str:
    """One spelling for words that sound the same: ឲ្យ → ឱ្យ."""
    for other, word in _SAID_ALIKE:
        line = line.replace(other, word)
    return line


def range_link(line: str) -> str:
    """One word for the "to" of a range: ប្រាំទៅដប់ → ប្រាំដល់ដប់."""
    return _after_number(_RANGE_LINK, line, lambda _: terms.TO, _ENDS_OF_AMOUNTS)


def against(line: str) -> str:
    """One wording for a score: បីទល់នឹងពីរ → បីទល់ពីរ."""
    return _after_number(_AGAINST, line, lambda _: terms.AGAINST) if terms.AGAINST in line else line


def halves(line: str) -> str:
    """A half as a number: កន្លះលាន → ប្រាំសែន, ពីរម៉ោងកន្លះ → ពីរចុចប្រាំម៉ោង."""
    if terms.HALF not in line:
        return line
    line = _after_number(_AND_A_HALF, line, lambda it: terms.DOT + numbers.FIVE + it[1])
    return _HALF_A_SCALE.sub(lambda it: _HALVES[it[1]], line)


def contracted_one(line: str) -> str:
    """The short form of "one" and a noun: មួយនាក់ → ម្នាក់, but for the មួយ of six."""
    if numbers.ONE not in line:
        return line
    return _ONE.sub(
        lambda it: it[0] if line.endswith(numbers.FIVE, 0, it.start()) else _CONTRACTED[it[1]], line
    )


# In this order, before amounts are read.
RULES: tuple[Callable[[str], str], ...] = (spelt_alike, range_link, against, halves)
