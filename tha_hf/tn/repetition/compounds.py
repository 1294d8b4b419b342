"""A compound before a ៗ, of which the last word alone may be said again."""

from functools import lru_cache

from tha_grammars.alphabet import KHMER_LETTERS, fold
from tha_hf.khmer.syllables import split_syllables
from tha_hf.khmer.word_model import word_model
from tha_hf.tn.repetition.phrase import is_listed, roles

# Costs of the word model. Dearer parts than this are syllables that only look like words.
_COMMON = 9.0
# The cheapest words, such as ណា and គ្នា, are grammar, and lean on the word before them.
_GRAMMAR = 6.5
# A compound that costs this much more than its last word is no word in its own right.
_RARER = 2.1
_SHORTEST_PART = 3


@lru_cache(4096)
def compound_parts(word: str) -> tuple[str, str] | None:
    """អ្នកលេង → អ្នក, លេង: the two common words that it is made of. Listed words stay whole."""
    if len(word) < 2 * _SHORTEST_PART or word.strip(KHMER_LETTERS) or is_listed(word):
        return None
    syllables = split_syllables(word)
    cuts = (("".join(syllables[:at]), "".join(syllables[at:])) for at in range(1, len(syllables)))
    return next((cut for cut in cuts if _are_words(*cut)), None)


def _are_words(head: str, tail: str) -> bool:
    if min(len(head), len(tail)) < _SHORTEST_PART or roles().get(fold(head)) == "opening":
        return False
    cost = word_model().listed_cost
    return cost(head) < _COMMON and _GRAMMAR < cost(tail) < _COMMON


def repeated_part(word: str) -> str:
    """លេង of អ្នកលេង, but all of អ្នកជំនាញ, "expert", which is about as common as its last word."""
    if parts := compound_parts(word):
        _, tail = parts
        if word_model().cost(word) - word_model().cost(tail) > _RARER:
            return tail
    return word
