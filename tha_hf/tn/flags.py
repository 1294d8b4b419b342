"""The reasons to review a normalized line, and where in it they lie."""

import re
import unicodedata
from operator import attrgetter

from tha_grammars import flags
from tha_grammars.alphabet import HIDDEN
from tha_grammars.flags import Doubt
from tha_hf.engine.rewrites import Flag, Rewrite, flag_on
from tha_hf.tn.conventions import Line
from tha_hf.tn.doubts import number_doubts
from tha_hf.tn.leftovers import find_leftovers
from tha_hf.tn.readings.alternatives import Choice, Verdict, doubt_of

_SPAN = attrgetter("start", "end")
_MISMATCH = Doubt(flags.REFERENCE_MISMATCH, "said_otherwise")


def doubts(line: Line, rewrites: list[Rewrite]) -> list[Flag]:
    """The tokens whose reading is a guess."""
    if not rewrites:
        return []
    guesses = [flag_on(each, doubt) for each in rewrites if (doubt := doubt_of(line, each))]
    return [*guesses, *number_doubts(line.folded, rewrites)]


def doubts_left(line: Line, choices: list[Choice], verdicts: list[Verdict]) -> list[Flag]:
    """The guesses that a reference did not settle, and the tokens that it says otherwise."""
    raised = list(
        number_doubts(line.folded, [choice.alternatives[0].rewrite for choice in choices])
    )
    for choice, (rewrite, is_settled, is_mismatch) in zip(choices, verdicts, strict=True):
        if choice.doubt and not is_settled:
            raised.append(flag_on(rewrite, choice.doubt))
        if is_mismatch:
            raised.append(flag_on(rewrite, _MISMATCH))
    return raised


def unspoken(text: str, rewrites: list[Rewrite], *, removes_punctuation: bool) -> list[Flag]:
    """What a Khmer voice cannot say, between the tokens or in their outputs."""
    raised = []
    done = 0
    for start, end in (*map(_SPAN, rewrites), (len(text), len(text))):
        for found in find_leftovers(text, done, start):
            if not (removes_punctuation and unicodedata.category(found[0][0]).startswith("P")):
                raised.append(_left_over(found, *found.span()))
        done = end
    outputs = "".join([token.output for token in rewrites])
    if find_leftovers(outputs, 0, len(outputs)):
        for token in rewrites:
            inside = find_leftovers(token.output, 0, len(token.output))
            raised += {_left_over(found, token.start, token.end) for found in inside}
    return raised


def _left_over(found: re.Match[str], start: int, end: int) -> Flag:
    if found[1]:
        return Flag(flags.LATIN, start, end, "latin_letters")
    rule = "protected_markup" if found[0].startswith(HIDDEN) else "unread_character"
    return Flag(flags.UNSPEAKABLE, start, end, rule)
