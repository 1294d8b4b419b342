"""What every rule produces: a span of the line, and what is written in its place."""

from typing import NamedTuple

from tha_grammars.flags import Doubt
from tha_hf.fields import Fields

USER_WORD = -2
TEXT_RULE = -1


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


def flag_on(token: Rewrite, doubt: Doubt) -> Flag:
    return Flag(doubt.flag, token.start, token.end, doubt.rule)


def word_rewrite(start: int, end: int, kind: str, output: str, rule: int = TEXT_RULE) -> Rewrite:
    return Rewrite(start, end, kind, (("value", output),), output, rule)
