"""Tells a line with a space after every word from one in which spaces end phrases."""

import re

from tha_grammars.alphabet import (
    KHMER_LETTERS,
    LINE_EDGE,
    REPEAT_MARK,
    SEPARATOR,
    ZERO_WIDTH_SPACE,
    fold_segmented,
)
from tha_hf.itn.number_words import TENS_ENDING
from tha_hf.itn.pieces import AFTER, BEFORE, Neighbour
from tha_hf.itn.runs import find_runs

# Letters from space to space average 5 in word-spaced text, and over 20 where spaces end phrases.
_LONGEST_MEAN_WORD = 8
_FEWEST_WORDS = 3
# In a short line, ពីររយ shows that its writer does not space the words of a number.
_FEWEST_WORDS_WITH_A_COMPOUND = 6

_LETTER = f"[{KHMER_LETTERS}{ZERO_WIDTH_SPACE}{REPEAT_MARK}]"
_CHUNK = re.compile(f"{_LETTER}+")
_SPACE_BETWEEN_WORDS = re.compile(f" (?<={_LETTER} )(?={_LETTER})")
_SPACED_ENDING = re.compile(f" {TENS_ENDING}")


def is_word_spaced(line: str) -> bool:
    """Whether a space follows every word of one line. A ▁ shows numbers joined in another way."""
    # A quick test first, with room for as many Latin words as Khmer ones.
    if len(line) > 2 * _LONGEST_MEAN_WORD * line.count(" ") or SEPARATOR in line:
        return False
    words, chunks = len(_SPACE_BETWEEN_WORDS.findall(line)) + 1, _CHUNK.findall(line)
    if words < max(_FEWEST_WORDS, len(chunks) / 2):
        return False
    if len("".join(chunks)) > _LONGEST_MEAN_WORD * len(chunks):
        return False
    return words >= _FEWEST_WORDS_WITH_A_COMPOUND or not any(
        (first.is_a("digit", "ten") and second.is_a("scale"))
        or (first.is_a("ten", "scale") and second.is_a("digit"))
        for run in find_runs(LINE_EDGE + line + LINE_EDGE)
        for first, second in run.joints()
    )


def _inside_a_ten(space: re.Match[str]) -> str:
    text, at = space.string, space.start()
    ten, ending = Neighbour(text, at, BEFORE), Neighbour(text, at, AFTER)
    is_inside = ten.touches("short_ten") and ending.is_a(TENS_ENDING)
    return ZERO_WIDTH_SPACE + TENS_ENDING if is_inside else space[0]


def join_word_spaced(text: str) -> str:
    """A folded text, with a joiner for each single space of its word-spaced lines, and in ហា សិប."""
    lines = text.split(LINE_EDGE)
    for index, line in enumerate(lines):
        if " " in line and is_word_spaced(line):
            lines[index] = fold_segmented(line)
    return _SPACED_ENDING.sub(_inside_a_ten, LINE_EDGE.join(lines))
