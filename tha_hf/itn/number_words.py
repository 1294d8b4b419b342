"""The number words as they stand in a folded line, with their values from the grammar's list."""

from tha_grammars.alphabet import fold
from tha_grammars.wordlists import number_words, short_tens, spellings

_FULL = {fold(each): value for value, word in number_words().items() for each in spellings(word)}
VALUES = _FULL | {word: value for value, word in short_tens().items()}


def spelt(lowest: int, highest: int = 10**12) -> tuple[str, ...]:
    """Every spelling of the words whose value is in the range."""
    return tuple(word for word, value in _FULL.items() if lowest <= value <= highest)


ALL, DIGITS, TENS, SCALES = spelt(0), spelt(1, 9), spelt(10, 90), spelt(100)
SHORT_TENS = tuple(short_tens().values())
ZERO, ONE, TWO, THREE, FIVE, HUNDRED = (number_words()[each] for each in (0, 1, 2, 3, 5, 100))
# A hundred thousand, and also "very".
VERY = number_words()[10**5]
# The សិប of ហាសិប.
TENS_ENDING = number_words()[50].removeprefix(short_tens()[50])
# The name ហ៊ុន សែន and a yard, លាន, may come before a count.
NOUNS_TOO = (10**5, 10**6)
