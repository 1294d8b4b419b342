"""One spelling for each word wherever it stands, for comparing two texts."""

import re
from collections.abc import Collection, Iterator
from functools import cache
from itertools import groupby

from tha_grammars.alphabet import COENG, MARKS
from tha_hf.engine.offsets import Edit
from tha_hf.khmer.word_model import word_model


def standard_spellings(folded: str) -> list[Edit]:
    """Unlike the checker, it does not look at a word's neighbours. So a word comes out alike in a
    reference and in a hypothesis that has an error beside it."""
    pattern, standard = _variants()
    return [
        (*found.span(), word)
        for found in pattern.finditer(folded)
        if (word := standard[found[0]]) != found[0]
    ]


def other_spellings(folded: str) -> Iterator[Edit]:
    """Each variant that a standard word of the text has."""
    for found in _variants()[0].finditer(folded):
        yield from ((*found.span(), other) for other in _variants_of().get(found[0], ()))


@cache
def _variants_of() -> dict[str, list[str]]:
    variants: dict[str, list[str]] = {}
    for variant, word in word_model().variants().items():
        variants.setdefault(word, []).append(variant)
    return variants


@cache
def _variants() -> tuple[re.Pattern[str], dict[str, str]]:
    variants = word_model().variants()
    # A standard word may have a variant inside it, and wins as the longer match.
    standard = {word: word for word in variants.values()} | variants
    # `re` skips ahead to a first letter only if nothing comes before that in the pattern.
    words = _longest_of(sorted(standard), after_first=f"(?<!{COENG}.)")
    return re.compile(f"{words}(?![{MARKS}])"), standard


def _longest_of(words: Collection[str], after_first: str = "") -> str:
    """A pattern for sorted words, as a tree of letters: a flat list of thousands is slow."""
    branches = [
        first + after_first + _longest_of([word[1:] for word in group])
        for first, group in groupby(words, lambda word: word[:1])
        if first
    ]
    if not branches or (len(branches) == 1 and "" not in words):
        return "".join(branches)
    return f"(?:{'|'.join(branches)}){'?' if '' in words else ''}"
