"""Romanized Khmer names, whose words are no English: the Tea of លោក Tea Banh is not the drink."""

import re
from functools import cache

from tha_grammars.alphabet import fold
from tha_hf.khmer.names import titles
from tha_hf.khmer.surroundings import text_after, text_before
from tha_hf.khmer.word_model import word_model
from tha_hf.khmer.words import Words
from tha_hf.tn.latin.usual import DATA, entries

_ONSET = "(?:chh|[kcpt]h[lmnv]?|[kcpts]r|[kp]l|sv|ng|nh|[bdhklmnprstvy])"
_VOWEL = "(?:oeu|ea|eo|ei|eu|ou|uo|oe|ie|ae|ai|ao|au|[aeiouy])"
_FINAL = "(?:ng|nh|ch|th|rn|[klmnprstvy])"
_ROMANIZED = re.compile(
    f"{_ONSET}?{_VOWEL}(?:{_FINAL}?{_ONSET}{_VOWEL}){{0,3}}{_FINAL}?", re.IGNORECASE
).fullmatch
# Spellings that English lacks.
_SURELY_KHMER = re.compile(
    "chh|^[KP]h|oeu|uo|nh$|^So[kpv]|^Chan|^Che[ay]|^Sei|[hS]eng$|ea[kp]$"
).search
_MOST_WORDS = 4
# In the word model, a name that costs less than this is a common word too.
_EVERYDAY = 10.0
_NEXT_WORD = re.compile("[ក-៓]{2,12}(?![ក-៓])").match


@cache
def khmer_spellings() -> dict[str, tuple[str, ...]]:
    return {name: spellings for _, name, spellings in entries(DATA / "khmer_names.tsv")}


@cache
def _person_titles() -> Words:
    """Titles of people reach further than those of places."""
    furthest = max(titles().values())
    return Words(title for title, reach in titles().items() if reach == furthest)


def is_khmer_name(words: list[str], text: str, start: int, end: int) -> bool:
    """Whether the words of a span of the text are spelled as Khmer is romanized, and stand after
    a title, or with a name that is surely Khmer. លោក Sam Smith is not spelled so."""
    # Contracts write whole names in capitals. One such word alone is rather initials.
    if len(words) > 1 and any(map(str.isupper, words)):
        words = [word.title() if word.isupper() else word for word in words]
    if khmer_spellings().keys().isdisjoint(words) or len(words) > _MOST_WORDS:
        return False
    if not all(word.istitle() and _ROMANIZED(word) for word in words):
        return False
    return (
        _person_titles().ends(fold(text_before(text, start)))
        or any(map(_SURELY_KHMER, words[1:]))
        or _begins_with_name(text_after(text, end))
    )


def _begins_with_name(text: str) -> bool:
    """Tea សុភា: a given name, which stands apart and is no everyday word."""
    if not (word := _NEXT_WORD(text)):
        return False
    model = word_model()
    return model.is_name(word[0]) and model.cost(word[0]) > _EVERYDAY
