"""Tells a line with a space after every word from one in which spaces end phrases."""

import re

from tha_grammars.alphabet import (
    LINE_EDGE,
    REPEAT_MARK,
    SEPARATOR,
    ZERO_WIDTH_SPACE,
    fold_segmented,
)
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.khmer.words import alternation

# Letters from space to space average 5 in word-spaced text, and over 20 where spaces end phrases.
_LONGEST_MEAN_WORD = 8
_FEWEST_WORDS = 3
# In a short line, ពីររយ shows that its writer does not space the words of a number.
_FEWEST_WORDS_WITH_A_COMPOUND = 6

_LETTER = cues.LETTER.replace("]", f"{ZERO_WIDTH_SPACE}{REPEAT_MARK}]")
_CHUNK = re.compile(f"{_LETTER}+")
_SPACE_BETWEEN_WORDS = re.compile(f" (?<={_LETTER} )(?={_LETTER})")
_COMPOUND = re.compile(
    f"{alternation(numbers.DIGITS + numbers.TENS)}{cues.SCALE.pattern}"
    f"|{alternation(numbers.TENS + numbers.SCALES)}{alternation(numbers.DIGITS)}"
)
_SPACED_ENDING = " " + numbers.TENS_ENDING
_SPACED_TEN = re.compile(
    f"({alternation(numbers.SHORT_TENS)}) (?={numbers.TENS_ENDING}{cues.SYLLABLE_ENDS})"
)


def _may_be_word_spaced(line: str) -> bool:
    """A quick test, with room for as many Latin words as Khmer ones."""
    return len(line) <= 2 * _LONGEST_MEAN_WORD * line.count(" ")


def is_word_spaced(line: str) -> bool:
    """Whether a space follows every word of one line. A ▁ shows numbers joined in another way."""
    if not _may_be_word_spaced(line) or SEPARATOR in line:
        return False
    words, chunks = len(_SPACE_BETWEEN_WORDS.findall(line)) + 1, _CHUNK.findall(line)
    if words < max(_FEWEST_WORDS, len(chunks) / 2):
        return False
    if len("".join(chunks)) > _LONGEST_MEAN_WORD * len(chunks):
        return False
    return words >= _FEWEST_WORDS_WITH_A_COMPOUND or not _COMPOUND.search(line)


def join_word_spaced(text: str) -> str:
    """A folded text, with a joiner for each single space of its word-spaced lines, and in ហា សិប."""
    if " " not in text:
        return text
    lines = text.split(LINE_EDGE)
    text = LINE_EDGE.join(
        [fold_segmented(line) if line and is_word_spaced(line) else line for line in lines]
    )
    return _SPACED_TEN.sub(rf"\1{ZERO_WIDTH_SPACE}", text) if _SPACED_ENDING in text else text
