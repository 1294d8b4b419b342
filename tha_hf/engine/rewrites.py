"""What every rule produces: a span of the line, and what is written in its place."""

from bisect import bisect_left
from operator import attrgetter
from typing import NamedTuple

from tha_grammars.flags import Doubt
from tha_hf.tables.fields import Fields

USER_WORD = -2
TEXT_RULE = -1
# The kind of a word that was only spelled anew. To the options, it is plain text.
SPELLING = "spelling"


class Rewrite(NamedTuple):
    """Positions count in the cleaned text with one `LINE_EDGE` before it."""

    start: int
    end: int
    kind: str
    fields: Fields
    output: str
    # The grammar rule that tagged the span, or `USER_WORD` or `TEXT_RULE`.
    rule: int = TEXT_RULE
    # The flag that the reading raises, unless a reference settles it.
    doubt: Doubt | None = None


class Flag(NamedTuple):
    """A reason to review a text, and the span that gave it."""

    name: str
    start: int
    end: int
    # A short name that leads to the code that raised it.
    rule: str = ""
    suggestion: str | None = None


def is_taken(start: int, end: int, tokens: list[Rewrite]) -> bool:
    """Whether a span overlaps any of these tokens, which are in order."""
    index = bisect_left(tokens, end, key=attrgetter("start"))
    return index > 0 and tokens[index - 1].end > start


def flag_on(token: Rewrite, doubt: Doubt) -> Flag:
    return Flag(doubt.flag, token.start, token.end, doubt.rule)


def word_rewrite(start: int, end: int, kind: str, output: str, rule: int = TEXT_RULE) -> Rewrite:
    return Rewrite(start, end, kind, (("value", output),), output, rule)
