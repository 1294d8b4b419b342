"""The flags of both directions for a text that is no usable Khmer."""

import re

from tha_grammars import flags
from tha_grammars.alphabet import MARKS, REPEAT_MARK
from tha_hf.engine.rewrites import Flag, Rewrite, is_taken
from tha_hf.khmer.syllables import malformed_syllables

_LETTER_OR_DIGIT = re.compile(f"[^\\W_{MARKS}{REPEAT_MARK}]").search


def faults(line: str, tokens: list[Rewrite]) -> list[Flag]:
    """`line` has `LINE_EDGE` at both ends."""
    raised = []
    for start, end in malformed_syllables(line):
        if not is_taken(start, end, tokens):
            raised.append(Flag(flags.MALFORMED, start, end, "malformed_syllables"))
    if has_nothing_to_say(line, tokens):
        raised.append(Flag(flags.EMPTY, 1, len(line) - 1, "has_nothing_to_say"))
    return raised


def has_nothing_to_say(line: str, tokens: list[Rewrite]) -> bool:
    """The result has no letter or digit. Those of protected text do not count."""
    done = 0
    for token in tokens:
        if _LETTER_OR_DIGIT(line, done, token.start) or _LETTER_OR_DIGIT(token.output):
            return False
        done = token.end
    return not _LETTER_OR_DIGIT(line, done)
