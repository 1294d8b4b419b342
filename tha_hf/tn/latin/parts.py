"""Splits a Latin word into the parts that are said one after another: `Pass`, `App`."""

import re
from functools import lru_cache

from tha_hf.tn.latin.alphabet import unaccented
from tha_hf.tn.latin.model import shipped_model
from tha_hf.tn.latin.usual import usual_spellings

_BY_CASE = re.compile(r"[A-ZÉ]+(?![a-zé])|[A-ZÉ]?[a-zé']+")
# Khmer speakers do not say these endings: Sainsbury's, NGOs.
_SILENT_ENDING = re.compile(r"'[sS]$|(?<=[A-Za-z][A-Z])s$")
_SILENT_APOSTROPHE = re.compile(r"'(?=(?i:re|ll|ve|[dmt])$)")
_ELIDED_ARTICLE = re.compile(r"[dDlL]'[A-ZÉ][a-zé]+")
_APOSTROPHE_BETWEEN_PARTS = re.compile(r"(?<=^[oO])'|'(?=[A-ZÉ][a-zé])")
_PLURAL = re.compile(r"(.{2,}[^aiosu])s")
_MOST_JOINED = 3
_SHORT_PIECE = 2
# Shorter words turn up inside others by chance.
_SHORTEST_IN_COMPOUND = 4


def is_known(word: str) -> bool:
    return bool(usual_spellings().of(word)) or shipped_model().knows(word.lower())


def parts(word: str) -> list[str]:
    """The parts that a `plain` word's letter case and apostrophes show."""
    if (word.isalpha() and word[1:].islower()) or usual_spellings().of(word):
        return [word]
    word = _SILENT_APOSTROPHE.sub("", _SILENT_ENDING.sub("", word))
    if _ELIDED_ARTICLE.fullmatch(word):
        return [word.replace("'", "").capitalize()]
    return [part for each in _APOSTROPHE_BETWEEN_PARTS.split(word) for part in _by_case(each)]


def _by_case(word: str) -> list[str]:
    """`BookMebus` → Book, Mebus. With no piece long enough for a word, `IgG` → IG, G."""
    if word.isupper() or word[1:].islower() or is_known(word):
        return [word]
    pieces = [each for piece in _BY_CASE.findall(word) if (each := piece.strip("'"))]
    has_word = any(len(piece) > _SHORT_PIECE and not piece.isupper() for piece in pieces)
    found = []
    while pieces:
        count = _usual_length(pieces)
        part, pieces = "".join(pieces[:count]), pieces[count:]
        found.append(part if has_word or count > 1 else part.upper())
    return found


def _usual_length(pieces: list[str]) -> int:
    """How many of the first pieces make a usual word, as in the CoV of HCoV; else 1."""
    counts = range(min(_MOST_JOINED, len(pieces)), 1, -1)
    return next((count for count in counts if usual_spellings().of("".join(pieces[:count]))), 1)


@lru_cache(1024)
def known_words_in(word: str) -> tuple[str, ...]:
    """`freshnews` → fresh, news; `awards` → award. Empty unless known words make up all of it."""
    if is_known(word):
        return (word,)
    if (plural := _PLURAL.fullmatch(unaccented(word))) and is_known(plural[1]):
        return (plural[1],)
    for cut in range(len(word) - _SHORTEST_IN_COMPOUND, _SHORTEST_IN_COMPOUND - 1, -1):
        if is_known(word[:cut]) and (rest := known_words_in(word[cut:])):
            return (word[:cut], *rest)
    return ()
