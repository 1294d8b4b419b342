"""The repetition mark ៗ: says again the words that it stands for."""

import re
from bisect import bisect_right

from tha_grammars.alphabet import REPEAT_MARK, SEPARATOR, ZERO_WIDTH_SPACE
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.tn.repetition.phrase import listed_words, words_before
from tha_hf.tn.repetition.rules import repeated_words

KIND = "repeat"
_BLANK = " \u00a0" + ZERO_WIDTH_SPACE
_MOST_BLANKS = 4
_MARKS = re.compile(f"{REPEAT_MARK}(?:[{_BLANK}]?{REPEAT_MARK})*")


def expand_marks(text: str, taken: list[Rewrite]) -> list[Rewrite]:
    """A rewrite for each ៗ outside the spans taken. `text` is not folded: spelling is kept."""
    starts = [rewrite.start for rewrite in taken]
    found: list[Rewrite] = []
    for marks in _MARKS.finditer(text):
        start, end = marks.span()
        index = bisect_right(starts, end - 1) - 1
        previous = taken[index] if index >= 0 else None
        if previous and previous.end > start:
            continue
        earliest = max(
            start - _MOST_BLANKS, previous.end if previous else 0, found[-1].end if found else 0
        )
        word_end = earliest + len(text[earliest:start].rstrip(_BLANK))
        words = listed_words(text, word_end, previous) or words_before(text, word_end, previous)
        said = "".join(repeated_words(words))
        found.append(
            word_rewrite(word_end if said else start, end, KIND, said and SEPARATOR + said)
        )
    return found
