"""The number words as they stand in a folded line."""

import re
from collections.abc import Callable, Iterable

from tha_grammars.alphabet import fold
from tha_grammars.wordlists import number_spellings, short_tens
from tha_hf.khmer.words import alternation


def _folded(words: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(map(fold, words), key=len))


ALL = _folded(number_spellings())
DIGITS = _folded(number_spellings(1, 9))
TENS = _folded(number_spellings(10, 90))
SHORT_TENS = _folded(short_tens().values())
SCALES = _folded(number_spellings(100))

word_at: Callable[[str, int], re.Match[str] | None] = re.compile(alternation(ALL)).match
_BY_LAST_LETTER = {word[-1]: [each for each in ALL if each[-1] == word[-1]] for word in ALL}


def word_before(line: str, at: int) -> str:
    """The shortest number word that ends here, or nothing."""
    for word in _BY_LAST_LETTER.get(line[at - 1], ()):
        if line.endswith(word, 0, at):
            return word
    return ""
