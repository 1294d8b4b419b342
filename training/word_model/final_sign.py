"""Lists what stands before the sign ៈ in common words, for `khmer/sign_or_colon.py`."""

import re

from tha_hf.khmer.syllables import FINAL_SIGN
from tha_hf.khmer.word_model import WordModel

_DEAREST = 14.0
# A shorter stem is the end of too many other words.
_SHORTEST = 2
# A stem is sure of its sign if it costs less than this more with the sign than without.
_SURE = 1.5


def sign_stems(model: WordModel) -> dict[str, list[str]]:
    stems, sure = set(), set()
    for word, cost in model.words(_DEAREST).items():
        for sign in re.finditer(FINAL_SIGN, word):
            if len(stem := word[: sign.start()]) >= _SHORTEST:
                stems.add(stem)
                if sign.end() == len(word) and cost < model.cut(stem).cost + _SURE:
                    sure.add(stem)
    return {"all": _shortest(stems), "sure": _shortest(sure)}


def _shortest(stems: set[str]) -> list[str]:
    """Without those that end with another."""
    return sorted(stem for stem in stems if not stem.endswith(tuple(stems - {stem})))
