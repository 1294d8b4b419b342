"""One spelling for each word wherever it stands, for comparing two texts."""

import re
from collections.abc import Collection
from functools import cache
from itertools import groupby

from tha_grammars.alphabet import COENG, MARKS
from tha_hf.khmer.word_model import word_model


def without_variants(folded: str) -> str:
    """Unlike the checker, it does not look at a word's neighbours. So a word comes out alike in a
    reference and in a hypothesis that has an error beside it."""
    pattern, standard = _variants()
    return pattern.sub(lambda found: standard[found[0]], folded)


@cache
def _variants() -> tuple[re.Pattern[str], dict[str, str]]:
    variants = word_model().variants()
    # A standard word may have a variant inside it, and wins as the longer match.
    standard = {word: word for word in variants.values()} | variants
    return re.compile(f"(?<!{COENG}){_longest_of(sorted(standard))}(?![{MARKS}])"), standard


def _longest_of(words: Collection[str]) -> str:
    """A pattern for sorted words, as a tree of letters: a flat list of thousands is slow."""
    branches = [
        first + _longest_of([word[1:] for word in group])
        for first, group in groupby(words, lambda word: word[:1])
        if first
    ]
    if not branches or (len(branches) == 1 and "" not in words):
        return "".join(branches)
    return f"(?:{'|'.join(branches)}){'?' if '' in words else ''}"
