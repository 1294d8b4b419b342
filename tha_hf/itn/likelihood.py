"""What the word model says of the letters beside a number. Only a call here loads it."""

import re
from bisect import bisect_right
from itertools import accumulate
from math import inf

from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf.itn.pieces import Piece, find_rows, unjoined
from tha_hf.khmer.segmenter import WINDOW, from_syllable
from tha_hf.khmer.slips import undone
from tha_hf.khmer.word_model import word_model

# So many letters on a side hold any word that reaches into a piece.
_CONTEXT = 16
# The slip of such a word may lie so far outside the piece: ដ|ម្លៃ.
_SLIP_REACH = 3
_leading_letters = re.compile(f"[{KHMER_LETTERS}]{{0,{_CONTEXT}}}").match


def _letters(text: str) -> str:
    found = _leading_letters(unjoined(text))
    return found[0] if found else ""


def _round(text: str, piece: Piece) -> tuple[str, str]:
    before = _letters(text[max(piece.start - 2 * _CONTEXT, 0) : piece.start][::-1])[::-1]
    return before, _letters(text[piece.end : piece.end + 2 * _CONTEXT])


def cost_as_it_stands(text: str, piece: Piece) -> float:
    """What the piece adds to the cost of the words round it: little, if it is a part of one."""
    (before, after), cut = _round(text, piece), word_model().cut
    return cut(before + piece.word + after).cost - cut(before).cost - cut(after).cost


def cost_as_another_slip(text: str, piece: Piece) -> float:
    """The same, if it lies in a mistyped ordinary word: the ម្រៃ of តម្រៃ, for តម្លៃ, "price"."""
    (before, after), model, least = _round(text, piece), word_model(), inf
    head, tail = before[:-_SLIP_REACH], after[_SLIP_REACH:]
    start, end = len(before), len(before + piece.word)
    for at, meant, slip in undone(before[-_SLIP_REACH:] + piece.word + after[:_SLIP_REACH]):
        words, cost = model.cut(head + meant + tail)
        ends = list(accumulate(map(len, words)))
        index = bisect_right(ends, len(head) + at)
        word = words[index]
        holds_piece = start < ends[index] < end + len(word)
        if holds_piece and word in model and not any(find_rows(word)):
            least = min(least, cost + slip)
    return least - model.cut(before).cost - model.cut(after).cost


def is_word_end(text: str, at: int) -> bool:
    """Whether the cheapest words part here. A joiner ends the letters that are looked at."""
    before, after = text[max(at - WINDOW, 0) : at], text[at : at + _CONTEXT]
    before = from_syllable(before[len(before.rstrip(KHMER_LETTERS)) :], _CONTEXT)
    words = word_model().cut(before + after[: len(after) - len(after.lstrip(KHMER_LETTERS))]).words
    return len(before) in accumulate(map(len, words), initial=0)


def cost_of_next_word(text: str, at: int) -> float:
    model = word_model()
    words = model.cut(_letters(text[at : at + 2 * _CONTEXT])).words
    return model.cost(words[0]) if words else 0.0
