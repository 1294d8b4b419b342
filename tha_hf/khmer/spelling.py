"""A bare form of text, for comparing what was said whatever the typing."""

import re
import unicodedata
from functools import cache

from tha_grammars.alphabet import fold
from tha_grammars.wordlists import pairs
from tha_hf.khmer.words import alternation

_NOT_SAID = re.compile(r"(?:[^\w\u17b4-\u17d3\u17dd]|_)+")


@cache
def _standard_spellings() -> tuple[re.Pattern[str], dict[str, str]]:
    other_words = {word for _, words in pairs("wordings") for word in words.split()}
    standard = {
        fold(spelling): fold(word)
        for word, others in pairs("spellings")
        for spelling in (word, *others.split())
        if spelling not in other_words
    }
    return re.compile(alternation(standard)), standard


def letters_and_digits(text: str) -> str:
    """Without spaces, joiners, punctuation and symbols, folded and in lower case."""
    return _NOT_SAID.sub("", fold(unicodedata.normalize("NFC", text)).casefold())


def bare_form(text: str) -> str:
    """Like `letters_and_digits`, with numbers, units and months in their standard spelling."""
    pattern, standard = _standard_spellings()
    return pattern.sub(lambda found: standard[found[0]], letters_and_digits(text))
