"""What the word model says of the letters beside a number. Only a call here loads it."""

import re

from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf.itn.pieces import Piece, unjoined
from tha_hf.khmer.word_model import word_model

# So many letters on a side hold any word that reaches into a piece.
_CONTEXT = 16
_leading_letters = re.compile(f"[{KHMER_LETTERS}]{{0,{_CONTEXT}}}").match


def _letters(text: str) -> str:
    found = _leading_letters(unjoined(text))
    return found[0] if found else ""


def cost_as_it_stands(text: str, piece: Piece) -> float:
    """What the piece adds to the cost of the words round it: little, if it is a part of one."""
    before = _letters(text[max(piece.start - 2 * _CONTEXT, 0) : piece.start][::-1])[::-1]
    after, cut = _letters(text[piece.end : piece.end + 2 * _CONTEXT]), word_model().cut
    return cut(before + piece.word + after).cost - cut(before).cost - cut(after).cost


def cost_of_next_word(text: str, at: int) -> float:
    model = word_model()
    words = model.cut(_letters(text[at : at + 2 * _CONTEXT])).words
    return model.cost(words[0]) if words else 0.0
