"""The sign ៈ, for which people type a colon: រយ:ពេល → រយៈពេល."""

import re
from bisect import bisect_right
from collections import defaultdict
from functools import cache

from tha_grammars.alphabet import fold
from tha_grammars.wordlists import rows
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.khmer.surroundings import text_after, text_before

SIGN = "ៈ"
_KEY_LENGTH = 2
# `re` finds a plain character several times as fast as one of a set.
_COLONS = [re.compile(f"{colon}(?<=[ក-អ].)").finditer for colon in ":៖"]


@cache
def _words() -> dict[str, list[tuple[str, str]]]:
    """Each listed word as its two parts round a sign, by the last letters of the first."""
    found = defaultdict(list)
    for (word,) in rows("final_sign", 1):
        for sign in re.finditer(SIGN, word := fold(word)):
            head, rest = word[: sign.start()], word[sign.end() :]
            found[head[-_KEY_LENGTH:]].append((head, rest))
    return dict(found)


def mended_signs(line: str, taken: list[Rewrite]) -> list[Rewrite]:
    """Not in order."""
    if ":" not in line and "៖" not in line:
        return []
    return [
        word_rewrite(*colon.span(), "symbol", SIGN)
        for colons in _COLONS
        for colon in colons(line)
        if _ends_a_listed_word(line, colon.start()) and not _is_taken(colon.start(), taken)
    ]


def _is_taken(at: int, taken: list[Rewrite]) -> bool:
    index = bisect_right(taken, at, key=lambda rewrite: rewrite.start)
    return index > 0 and taken[index - 1].end > at


def _ends_a_listed_word(line: str, at: int) -> bool:
    before = text_before(line, at).replace(":", SIGN)
    candidates = _words().get(before[-_KEY_LENGTH:], ())
    return any(
        before.endswith(head) and text_after(line, at + 1).startswith(rest)
        for head, rest in candidates
    )
