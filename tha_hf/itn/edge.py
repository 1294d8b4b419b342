"""A place where a token would begin or end, with what the rules of `word_edges` ask about it."""

import re

from tha_grammars import terms
from tha_grammars.alphabet import BASES, CONSONANTS, JOINERS, ZERO_WIDTH_SPACE, fold
from tha_grammars.lexicon import unit_words
from tha_grammars.wordlists import number_spellings, number_words, short_tens
from tha_hf.itn import number_words as numbers
from tha_hf.itn.cues import LETTER
from tha_hf.itn.swallowing import SwallowingWords
from tha_hf.khmer.segmenter import WINDOW, is_inside_syllable
from tha_hf.khmer.words import alternation

_RO = "រ"
_UNITS = frozenset(unit_words())
_BEFORE_SILENT_RO = tuple(fold(word) for word in _UNITS if word + _RO in _UNITS)
_FIVE = number_words()[5]
_OTHER_SEVENS = tuple(number_spellings(7, 7)[1:])
_parted_short_ten_at = re.compile(
    f"{alternation(numbers.SHORT_TENS)}[{JOINERS}]{alternation(numbers.DIGITS)}"
).match
_scattered_short_ten_at = re.compile(
    "|".join(
        f"{word[:cut]}[{JOINERS}]{word[cut:]}[{JOINERS}]?{alternation(numbers.DIGITS)}"
        for word in numbers.SHORT_TENS
        for cut in range(1, len(word))
    )
).match
_NO_ROUGH_COUNT_AFTER = (*numbers.ALL, terms.ORDINAL, terms.NUMBER, terms.MONTH)


def _ten(value: int) -> str:
    """In word-spaced text a joiner parts ហា from សិប too."""
    ending = numbers.TENS_ENDING
    return alternation(numbers.spelt(value, value)).replace(ending, f"[{JOINERS}]?{ending}")


def _lower_ten(value: int) -> str:
    """The first of two tens may be short, if it is a word by itself: not the ហា of ស្នេហា."""
    short = short_tens().get(value)
    return f"(?:{_ten(value)}|(?<!{LETTER}){short})" if short else _ten(value)


def _rough_counts() -> str:
    """A digit and ten, or two neighbouring tens before what they count."""
    neighbours = "|".join(
        f"{_lower_ten(value)}{ZERO_WIDTH_SPACE}{_ten(value + 10)}" for value in range(10, 90, 10)
    )
    counts = f"(?=[{JOINERS}]?(?!{alternation(numbers.DIGITS)})[{BASES}])"
    return (
        f"(?:{alternation(numbers.spelt(3, 9))}{ZERO_WIDTH_SPACE}{_ten(10)}|{neighbours}){counts}"
    )


_rough_count_round = re.compile(_rough_counts()).finditer
_rough_end_at = re.compile(ZERO_WIDTH_SPACE + alternation(numbers.TENS + numbers.SHORT_TENS)).match


class Edge:
    __slots__ = ("at", "line", "listed", "next_number")

    def __init__(self, line: str, at: int, listed: SwallowingWords) -> None:
        self.line, self.at, self.listed = line, at, listed
        self.next_number = numbers.word_at(line, at)

    def moved(self, by: int) -> "Edge":
        return Edge(self.line, self.at + by, self.listed)

    def follows(self, words: tuple[str, ...]) -> bool:
        return self.line.endswith(words, 0, self.at)

    def precedes(self, words: tuple[str, ...]) -> bool:
        return self.line.startswith(words, self.at)

    def is_in_syllable(self) -> bool:
        return is_inside_syllable(self.line, self.at)

    def is_in_word(self) -> bool:
        return self.listed.surround(self.line, self.at)

    def follows_joiner(self) -> bool:
        return self.line[self.at - 1] in JOINERS

    def is_in_word_but_for_joiners(self) -> bool:
        before = self.line[max(self.at - WINDOW, 0) : self.at - 1]
        return self.listed.surround(before + self.line[self.at : self.at + WINDOW], len(before))

    def precedes_scattered_short_ten(self) -> bool:
        return bool(_scattered_short_ten_at(self.line, self.at))

    def is_in_rough_count(self) -> bool:
        joiner = self.at if self.line[self.at] in JOINERS else self.at - 1
        if not _rough_end_at(self.line, joiner):
            return False
        pairs = _rough_count_round(self.line, max(joiner - WINDOW, 0), joiner + WINDOW)
        return any(
            pair.start() < joiner < pair.end()
            and not self.line[max(pair.start() - WINDOW, 0) : pair.start()]
            .rstrip(JOINERS)
            .endswith(_NO_ROUGH_COUNT_AFTER)
            for pair in pairs
        )

    def follows_lone_consonant(self) -> bool:
        return self.line[self.at - 2] in JOINERS and self.line[self.at - 1] in CONSONANTS

    def is_in_other_seven(self) -> bool:
        return self.line.startswith(_OTHER_SEVENS, self.at - len(_FIVE))

    def precedes_silent_ro(self) -> bool:
        return self.line[self.at] == _RO and self.follows(_BEFORE_SILENT_RO)

    def precedes_parted_short_ten(self) -> bool:
        return bool(_parted_short_ten_at(self.line, self.at))

    def round_joiner(self) -> tuple["Edge", "Edge"]:
        """The places before and after the joiner that this one is beside."""
        return (self, self.moved(1)) if self.line[self.at] in JOINERS else (self.moved(-1), self)

    def precedes_digit(self) -> bool:
        return self.precedes(numbers.DIGITS)

    def next_number_has_scale(self) -> bool:
        end = self.next_number.end() if self.next_number else self.at
        return self.line.startswith(numbers.SCALES, end + (self.line[end] in JOINERS))

    def follows_lone_digit(self) -> bool:
        if not self.follows(numbers.DIGITS):
            return False
        start = self.at - max(len(word) for word in numbers.DIGITS if self.follows((word,)))
        return not numbers.word_before(self.line, start - (self.line[start - 1] in JOINERS))

    def pairs_with(self, later: "Edge") -> bool:
        """Whether a number word ends here and one begins there, neither a part of another word."""
        line, at, is_in_word = self.line, self.at, self.listed.surround
        length = len(numbers.word_before(line, at))
        if not length or not later.next_number:
            return False
        start, end = at - length, later.next_number.end()
        return not (
            is_inside_syllable(line, start)
            or is_inside_syllable(line, end)
            or is_in_word(line, start)
            or is_in_word(line, end)
            or (is_in_word(line, start + 1) and is_in_word(line, at - 1))
        )
