"""What every rule produces: a span of the line, and what is written in its place."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from tha_grammars.alphabet import fold
from tha_grammars.wordlists import context_words

USER_WORD = -2
TEXT_RULE = -1


class Rewrite(NamedTuple):
    """Positions count in the cleaned text with one `LINE_EDGE` before it."""

    start: int
    end: int
    kind: str
    fields: tuple[tuple[str, str], ...]
    output: str
    # The grammar rule that tagged the span, or `USER_WORD` or `TEXT_RULE`.
    rule: int = TEXT_RULE


def word_rewrite(start: int, end: int, kind: str, output: str, rule: int = TEXT_RULE) -> Rewrite:
    return Rewrite(start, end, kind, (("value", output),), output, rule)


def alternation(words: Iterable[str]) -> str:
    """A regular expression for any of the words in folded text, the longest first."""
    ordered = sorted({fold(word) for word in words}, key=lambda word: (-len(word), word))
    return f"(?:{'|'.join(map(re.escape, ordered))})"


def folded_words(name: str) -> tuple[str, ...]:
    return tuple(map(fold, context_words(name)))
