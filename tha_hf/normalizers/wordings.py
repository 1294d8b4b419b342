"""One wording for what can be said in several ways, in a folded line without spaces."""

import re
from collections.abc import Callable, Iterator

from tha_grammars import terms
from tha_grammars.alphabet import fold
from tha_grammars.lexicon import quantity_words
from tha_grammars.wordlists import number_words, pairs
from tha_hf.engine.offsets import Edit
from tha_hf.itn import number_words as numbers
from tha_hf.itn.pieces import SYLLABLE_ENDS, pattern_of
from tha_hf.khmer.variants import other_spellings, standard_spellings
from tha_hf.khmer.words import alternation, listed

_NUMBER = alternation(numbers.DIGITS + numbers.TENS + numbers.SHORT_TENS + (numbers.ZERO,))
_ENDS_OF_AMOUNTS = (*numbers.ALL, *map(fold, quantity_words()))
_SAID_ALIKE = {
    fold(other): fold(word) for word, others in pairs("said_alike") for other in others.split()
} | {other: number_words()[7] for other in numbers.spelt(7, 7) if other != number_words()[7]}
CONTRACTED = {fold(noun): fold(one) for noun, one in pairs("contractions")}
_HALVES = {
    spelling: numbers.FIVE + number_words()[scale // 10]
    for scale in (10**3, 10**4, 10**5, 10**6)
    for spelling in numbers.spelt(scale, scale)
}

_OTHER_SPELLING = re.compile(pattern_of(_SAID_ALIKE))
_RANGE_LINKS = sorted(set(listed("range_link")) - {terms.TO})
_RANGE_END = f"(?={alternation([terms.HOUR, terms.DAY_OF_MONTH, terms.YEAR])}?{_NUMBER})"
_RANGE_LINK = re.compile(alternation(_RANGE_LINKS) + _RANGE_END)
_LONG_AGAINST = (terms.AGAINST + terms.WITH, terms.AGAINST + terms.AND)
_AGAINST = re.compile(f"{alternation(_LONG_AGAINST)}(?={_NUMBER})")
_HALF_A_SCALE = re.compile(f"{terms.HALF}({alternation(_HALVES)}){SYLLABLE_ENDS}")
_COUNTED = listed("counted").pattern + SYLLABLE_ENDS
_AND_A_HALF = re.compile(f"({_COUNTED}){terms.HALF}(?!{_COUNTED})")
_ONE = re.compile(f"{numbers.ONE}({alternation(CONTRACTED)}){SYLLABLE_ENDS}")

# The way back, from what the rules write.
_AFTER_AMOUNTS = {terms.TO: _RANGE_LINKS, terms.AGAINST: _LONG_AGAINST}
_LINK = re.compile(alternation(_AFTER_AMOUNTS) + _RANGE_END)
_POINT_FIVE = terms.DOT + numbers.FIVE
_OTHER_WORDS = [(word, other) for other, word in _SAID_ALIKE.items()] + [
    (one, numbers.ONE + noun) for noun, one in CONTRACTED.items()
]


def _after_number(
    pattern: re.Pattern[str], line: str, ends: tuple[str, ...] = numbers.ALL
) -> list[re.Match[str]]:
    return [found for found in pattern.finditer(line) if line.endswith(ends, 0, found.start())]


def spelt_alike(line: str) -> list[Edit]:
    """One spelling for words that sound the same: ឲយ → ឱ្យ."""
    return [(*found.span(), _SAID_ALIKE[found[0]]) for found in _OTHER_SPELLING.finditer(line)]


def range_link(line: str) -> list[Edit]:
    """One word for the "to" of a range: ប្រាំទៅដប់ → ប្រាំដល់ដប់."""
    return [(*link.span(), terms.TO) for link in _after_number(_RANGE_LINK, line, _ENDS_OF_AMOUNTS)]


def against(line: str) -> list[Edit]:
    """One wording for a score: បីទល់នឹងពីរ → បីទល់ពីរ."""
    return [(*link.span(), terms.AGAINST) for link in _after_number(_AGAINST, line)]


def and_a_half(line: str) -> list[Edit]:
    """A half after its noun, as a decimal: ពីរម៉ោងកន្លះ → ពីរចុចប្រាំម៉ោង."""
    return [(*half.span(), _POINT_FIVE + half[1]) for half in _after_number(_AND_A_HALF, line)]


def half_a_scale(line: str) -> list[Edit]:
    """Half a million as a whole number: កន្លះលាន → ប្រាំសែន."""
    return [(*half.span(), _HALVES[half[1]]) for half in _HALF_A_SCALE.finditer(line)]


def contracted_one(line: str) -> list[Edit]:
    """The short form of "one" and a noun: មួយនាក់ → ម្នាក់, but for the មួយ of six."""
    return [
        (*one.span(), CONTRACTED[one[1]])
        for one in _ONE.finditer(line)
        if not line.endswith(numbers.FIVE, 0, one.start())
    ]


# In this order, before amounts are read. Each is asked only of a line that has its word.
RULES: tuple[tuple[str, Callable[[str], list[Edit]]], ...] = (
    ("", standard_spellings),
    ("", spelt_alike),
    # What one row of the list writes, another may read: និមួយនិមួយ.
    (numbers.ONE, spelt_alike),
    ("", range_link),
    (terms.AGAINST, against),
    (terms.HALF, and_a_half),
    (terms.HALF, half_a_scale),
)


def other_wordings(line: str) -> Iterator[Edit]:
    """What could have been said where the rules wrote this line. The edits may overlap."""
    yield from other_spellings(line)
    for word, other in _OTHER_WORDS:
        if word in line:
            yield from ((*found.span(), other) for found in re.finditer(word, line))
    for link in _after_number(_LINK, line, _ENDS_OF_AMOUNTS):
        yield from ((*link.span(), other) for other in _AFTER_AMOUNTS[link[0]])
    if _POINT_FIVE in line:
        for half in _after_number(re.compile(f"{_POINT_FIVE}({_COUNTED})"), line):
            yield *half.span(), half[1] + terms.HALF
