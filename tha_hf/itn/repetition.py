"""Puts the repetition mark back: ក្មេង▁ក្មេង → ក្មេងៗ."""

from functools import cache

from tha_grammars.alphabet import BASES, COENG, KHMER_LETTERS, MARKS, REPEAT_MARK, SEPARATOR, fold
from tha_grammars.wordlists import number_spellings, rows
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.khmer.segmenter import is_word_boundary
from tha_hf.khmer.words import doubled_words

KIND = "repeat"
_LONGEST_PHRASE = 60


def restore_marks(text: str, taken: list[Rewrite]) -> list[Rewrite]:
    """The rewrites, with each ▁ and the words repeated after it turned back into ៗ."""
    result: list[Rewrite] = []
    index = 0
    position = text.find(SEPARATOR)
    while position >= 0:
        while index < len(taken) and taken[index].start <= position:
            result.append(taken[index])
            index += 1
        done = result[-1].end if result else 0
        end = position + 1 + (_repeated_length(text, position) if done < position else 0)
        # A number inside the second copy goes with it, unless it reaches that copy's end.
        inside = index
        while inside < len(taken) and taken[inside].end < end:
            inside += 1
        if end > position + 1 and (inside == len(taken) or taken[inside].start >= end):
            result.append(word_rewrite(position, end, KIND, REPEAT_MARK))
            index = inside
        position = text.find(SEPARATOR, max(position + 1, result[-1].end if result else 0))
    return result + taken[index:]


def _repeated_length(text: str, separator: int) -> int:
    """The length of the words that stand both before and after the separator, or 0."""
    before = text[max(separator - _LONGEST_PHRASE, 0) : separator]
    before = before[len(before.rstrip(KHMER_LETTERS + SEPARATOR)) :]
    after = text[separator + 1 : separator + 2 + _LONGEST_PHRASE]
    cut = before.find(after[0]) if after[0] in BASES else -1
    while cut >= 0:
        copy = before[cut:]
        if (
            after.startswith(copy)
            and before[cut - 1 : cut] != COENG
            and after[len(copy)] not in MARKS + REPEAT_MARK
            and _is_repeatable(before[:cut].rpartition(SEPARATOR)[2], copy, after[len(copy) :])
        ):
            return len(copy)
        cut = before.find(after[0], cut + 1)
    return 0


def _is_repeatable(before: str, copy: str, after: str) -> bool:
    """សាលា▁លាក់ only seems to repeat; digits and letters said twice are numbers and codes."""
    if all(word in _spelled_aloud() for word in copy.split(SEPARATOR)):
        return False
    if fold(copy) in doubled_words():
        return True
    after = after[: len(after) - len(after.lstrip(KHMER_LETTERS))]
    is_long = sum(letter in BASES for letter in copy) > 3
    return is_long or (
        (not before or is_word_boundary(before, copy))
        and (not after or is_word_boundary(copy, after))
    )


@cache
def _spelled_aloud() -> frozenset[str]:
    return frozenset(
        [*number_spellings(0, 90), *(name for _, name, word in rows("letters", 3) if not word)]
    )
