"""The repetition mark ៗ: says again the words that it stands for."""

import re
from bisect import bisect_right

from tha_grammars.alphabet import REPEAT_MARK, SEPARATOR, ZERO_WIDTH_SPACE
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.tn.repetition.compounds import compound_parts, repeated_part
from tha_hf.tn.repetition.phrase import listed_words, reply_before, words_before
from tha_hf.tn.repetition.replies import ends_like_a_reply, repeated_reply
from tha_hf.tn.repetition.rules import repeated_words

KIND = "repeat"
_BLANK = " \u00a0" + ZERO_WIDTH_SPACE
_MOST_BLANKS = 4
_GUESSED_SCOPE = Doubt(AMBIGUOUS, "scope_of_repeat")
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
        said, is_guess = _said_again(text, word_end, end, previous)
        if said:
            token = word_rewrite(word_end, end, KIND, SEPARATOR + said)
        elif text[word_end - 1] == "!":
            # ចោរ!ៗ!ៗ!: each mark says what the one before it did.
            is_next = bool(found) and not text[found[-1].end : start].strip("!" + _BLANK)
            said, is_guess = (found[-1].output, False) if is_next else _cry(text, word_end)
            token = word_rewrite(start, end, KIND, said.removeprefix(SEPARATOR))
        else:
            token = word_rewrite(start, end, KIND, "")
        found.append(token._replace(doubt=_GUESSED_SCOPE) if is_guess else token)
    return found


def _said_again(text: str, word_end: int, end: int, previous: Rewrite | None) -> tuple[str, bool]:
    """The words for a mark that ends at `end`, and whether their number is a guess."""
    if words := listed_words(text, word_end, previous):
        return "".join(repeated_words(words)), False
    words = words_before(text, word_end, previous)
    if ends_like_a_reply(text, end, words):
        return repeated_reply(reply_before(text, word_end), words)
    said = repeated_words(words)
    # A compound that is all of a reply, such as សុំទោស, "sorry", is said again whole.
    if len(said) == 1 and said[0] != reply_before(text, word_end) and compound_parts(said[0]):
        return repeated_part(said[0]), True
    return "".join(said), False


def _cry(text: str, end: int) -> tuple[str, bool]:
    """ជយោ! ៗ: all of a short cry is said again. Of a long one, the last word is a guess."""
    while text[end - 1] in "!" + _BLANK:
        end -= 1
    if cry := reply_before(text, end):
        return cry, False
    words = words_before(text, end, None)
    return "".join(words[-1:]), bool(words)
