"""ៗ in speech, where it says a whole short reply again: អត់ទេៗ, "no, no"."""

import re
from collections.abc import Sequence

from tha_grammars.alphabet import KHMER_LETTERS, fold
from tha_hf.khmer.words import listed

# A reply of more words may be a clause, of which only the end is said again.
_SURELY_A_REPLY = 3
_GOES_ON = re.compile(f"\u200b?[{KHMER_LETTERS}]").match


def ends_like_a_reply(text: str, end: int, words: Sequence[str]) -> bool:
    """Whether the words before a mark that ends at `end` close a clause of speech: they end in a
    particle such as ទេ or ហើយ, or are a "not" and its verb."""
    if len(words) < 2:
        return False
    second_last, last = map(fold, words[-2:])
    has_particle = last in listed("reply_end").words
    is_negated = second_last in listed("reply_opening").words
    if _GOES_ON(text, end):
        return has_particle and (is_negated or fold(words[0]) in listed("reply_opening").words)
    return has_particle or is_negated


def repeated_reply(reply: str, words: Sequence[str]) -> tuple[str, bool]:
    """What is said again, and whether that is a guess. `reply` is all of the clause, if short."""
    if reply == "".join(words):
        return reply, len(words) > _SURELY_A_REPLY
    is_negated = len(words) > 2 and fold(words[-3]) in listed("reply_opening").words
    return "".join(words[-3 if is_negated else -2 :]), True
