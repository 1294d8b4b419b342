"""The words of a result whose words are spaced, each with its place in the raw text."""

import re
import unicodedata
from functools import lru_cache
from itertools import pairwise

from tha_grammars.alphabet import ZERO_WIDTH_SPACE
from tha_hf.normalizers.analysis import Word
from tha_hf.normalizers.assembly import Result

# In a text of `_role`s: letters and marks, and joiners only between them.
_WORD = re.compile("L[LM]*(?:J+[LM]+)*")
_APOSTROPHE = re.compile("(?<=[A-Za-z])['’](?=[A-Za-z])")
_JOINER = "\u2060"


def traced_words(result: Result) -> list[Word]:
    text, raw_span = result.traced.text, result.traced.raw_span
    roles = "".join(map(_role, _APOSTROPHE.sub(_JOINER, text)))
    # No word runs over a token's edge, unless the token is itself a mark, as ៈ is.
    starts, ends = result.edges[::2], result.edges[1::2]
    cuts = {at for at in starts if roles[at : at + 1] != "M"}.union(ends)
    return [
        Word(text[slice(*word.span())], *raw_span(*word.span()))
        for start, end in pairwise([0, *sorted(cuts), len(text)])
        for word in _WORD.finditer(roles, start, end)
    ]


@lru_cache(1024)
def _role(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":
        return " " if character == ZERO_WIDTH_SPACE else "J"
    return {"L": "L", "N": "L", "M": "M"}.get(category[0], " ")
