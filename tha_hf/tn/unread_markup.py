"""Markup that was kept, and that may have changed what is said."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from tha_grammars import flags
from tha_hf.engine.rewrites import Flag, Rewrite
from tha_hf.markup.citations import CITATION

_CITATION = re.compile(CITATION)
# A guess at emphasis, code and links, which needs no parser.
_PAIR = re.compile(
    r"(?P<opening>(?<!\*)\*{1,3}|(?<![_A-Za-z\d])_{1,3}|~~|`)(?![\s*_~`])[^\n]{1,300}?"
    r"(?<![\s*_~`])(?P<closing>(?P=opening))"
    r"|(?P<label>\[)[^\[\]\n]{1,300}(?P<target>\]\([^\s()]{1,500}\))"
)
# What may stand between the parts of one token.
_BLANKS = " \u00a0\u200b"


def markup_doubts(text: str, tokens: list[Rewrite]) -> list[Flag]:
    """**$1.5** លាន is not $1.50 million, and the 12 of [12] is no part of the sentence."""
    if not (
        "[" in text or "*" in text or "_" in text or "`" in text or "~" in text or "【" in text
    ):
        return []
    cited = [Flag(flags.UNPARSED, *each.span(), "citation") for each in _CITATION.finditer(text)]
    return [*cited, *_beside_tokens(text, tokens)] if tokens else cited


def _beside_tokens(text: str, tokens: list[Rewrite]) -> Iterator[Flag]:
    ends = [token.end for token in tokens]

    def touched(start: int, end: int) -> list[Rewrite]:
        start, end = start - (text[start - 1] in _BLANKS), end + (text[end] in _BLANKS)
        first = bisect_left(ends, start)
        return [token for token in tokens[first : first + 3] if token.start <= end]

    for pair in _PAIR.finditer(text):
        names = ("opening", "closing") if pair["opening"] else ("label", "target")
        near = [(pair.span(name), touched(*pair.span(name))) for name in names]
        # The stars of 3*4*5 and *123*1# were read.
        is_read = all(
            any(token.start <= start and end <= token.end for token in found)
            for (start, end), found in near
        )
        if not is_read and any(found for _, found in near):
            yield Flag(flags.UNPARSED, *pair.span(), "markdown_at_token")
