"""Where a sentence ends, for utterances and for `punctuation="pauses"`."""

import re

from tha_grammars.alphabet import BASES, KHMER_LETTERS, ZERO_WIDTH

ET_CETERA = re.compile(r"។[ \u200b]?ល[ \u200b]?។")
CLOSERS = ")]}»”’›"
_REACH = 12
_FOLLOWS_DOT = re.compile(rf"""[{re.escape(CLOSERS)}"'{ZERO_WIDTH}]{{0,4}}(?:\s|\Z|\ufffc)""").match
_ENDS_LINE = re.compile(r"[^\S\r\n]{0,4}(?:[\r\n]|\Z)").match
_ABBREVIATED = re.compile(
    rf"""(?:
        # An item's number, an initial, and the last part of ស.រ.អ. or Ph.D.
        (?:^|[\r\n]) [ \t\u200b]* (?:\d{{1,3}} | [IVX]{{1,4}}) | (?<![\d.,]) [០-៩]{{1,2}}
      | (?<![A-Za-z{KHMER_LETTERS}\d]) (?:[A-Za-z] | [{BASES}])
      | \. (?:[A-Za-z]{{1,2}} | [{KHMER_LETTERS}]{{0,4}} | \ [{KHMER_LETTERS}]{{2}})
        # Ltd., Inc., Prof., vs.
      | (?<![A-Za-z]) (?:[A-Z][a-z]{{1,2}} | Prof | Corp | etc | vs)
    )\Z""",
    re.VERBOSE,
).search


def is_full_stop(text: str, at: int) -> bool:
    """Whether a dot ends a sentence. That of an abbreviation does so only at a line's end."""
    if _ENDS_LINE(text, at + 1):
        return True
    return bool(_FOLLOWS_DOT(text, at + 1)) and not _ABBREVIATED(text, max(at - _REACH, 0), at)
