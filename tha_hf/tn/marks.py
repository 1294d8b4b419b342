"""Says a mark as a word."""

from tha_grammars.alphabet import KHMER_LETTERS, SEPARATOR
from tha_hf.engine.rewrites import Rewrite, word_rewrite

SIGNS_OF_AMOUNTS = "%$៛€£¥°"


def spoken_mark(line: str, start: int, end: int, kind: str, word: str) -> Rewrite:
    """The word for a mark, with a separator on each side where it touches a word or number."""
    left, right = (SEPARATOR if is_wordlike(line[at]) else "" for at in (start - 1, end))
    output = left + word + right if word else left and right
    return word_rewrite(start, end, kind, word)._replace(output=output)


def is_wordlike(character: str) -> bool:
    return character.isalnum() or character in KHMER_LETTERS or character in SIGNS_OF_AMOUNTS
