"""The reasons to review a row before training on it."""

from typing import NamedTuple

AMBIGUOUS = "ambiguous"
REFERENCE_MISMATCH = "reference_mismatch"
LATIN = "latin"
UNSPEAKABLE = "unspeakable"
UNPARSED = "unparsed"
GUESSED = "guessed"
GARBLED = "garbled"
MALFORMED = "malformed"
EMPTY = "empty"
MISSPELLED = "misspelled"

# The order in which a row lists them.
ALL = (
    AMBIGUOUS,
    REFERENCE_MISMATCH,
    LATIN,
    UNSPEAKABLE,
    UNPARSED,
    GUESSED,
    GARBLED,
    MALFORMED,
    EMPTY,
    MISSPELLED,
)


class Doubt(NamedTuple):
    """Why a reading is a guess."""

    flag: str
    # A short name that leads to the code that doubts.
    rule: str
