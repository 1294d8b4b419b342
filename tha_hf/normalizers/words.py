"""The words of a result whose words are spaced, each with its place in the raw text."""

import re
import unicodedata
from functools import lru_cache

from tha_grammars.alphabet import ZERO_WIDTH_SPACE
from tha_hf.engine.offsets import Traced
from tha_hf.normalizers.analysis import Word

# In a text of `_role`s: letters and marks, and joiners only between them.
_WORD = re.compile("L[LM]*(?:J+[LM]+)*")
_APOSTROPHE = re.compile("(?<=[A-Za-z])['’](?=[A-Za-z])")
_JOINER = "\u2060"


def traced_words(result: Traced) -> list[Word]:
    roles = "".join(map(_role, _APOSTROPHE.sub(_JOINER, result.text)))
    spans = (word.span() for word in _WORD.finditer(roles))
    return [Word(result.text[start:end], *result.raw_span(start, end)) for start, end in spans]


@lru_cache(1024)
def _role(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":
        return " " if character == ZERO_WIDTH_SPACE else "J"
    return {"L": "L", "N": "L", "M": "M"}.get(category[0], " ")
