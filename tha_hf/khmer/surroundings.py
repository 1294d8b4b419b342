"""What stands beside a position of a line, past any spaces, and without zero-width ones."""

from tha_grammars.alphabet import LINE_EDGE, ZERO_WIDTH_SPACE

BLANK = " " + ZERO_WIDTH_SPACE
# Room for the longest cue word and the spaces after it.
_CUE_LENGTH = 24
# How far from a token a word counts as a part of its sentence.
_SENTENCE_REACH = 200


def text_before(line: str, at: int, length: int = _CUE_LENGTH) -> str:
    return line[max(at - length, 0) : at].replace(ZERO_WIDTH_SPACE, "").rstrip(" ")


def text_after(line: str, at: int, length: int = _CUE_LENGTH) -> str:
    return line[at : at + length].replace(ZERO_WIDTH_SPACE, "").lstrip(" ")


def sentence_around(
    line: str, start: int, end: int, reach: int = _SENTENCE_REACH
) -> tuple[int, int]:
    """The stretch near a span that lies on the same line of the text."""
    first, last = max(start - reach, 0), end + reach
    line_end = line.find(LINE_EDGE, end, last)
    return max(first, line.rfind(LINE_EDGE, first, start)), last if line_end < 0 else line_end
