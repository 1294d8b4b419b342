"""Tells the sign ៈ, which ends many Pali words, from the colon, which looks the same.

A short list of the common words that have the sign settles most cases, so that a line with រយៈពេល
"period" or an ordinary colon does not load the word model. Lines have `LINE_EDGE` at both ends.
"""

import re
from functools import cache
from itertools import groupby
from operator import itemgetter

from tha_grammars.alphabet import BASES, COENG, CONSONANTS, KHMER_LETTERS, ZERO_WIDTH_SPACE
from tha_hf.khmer.model_files import DATA, unpacked
from tha_hf.khmer.segmenter import from_syllable
from tha_hf.khmer.syllables import FINAL_SIGN
from tha_hf.khmer.word_model import STRAY_SYLLABLE, word_model

STEMS_FILE = DATA / "final_sign.json.gz"

# `re` finds a plain character several times as fast as one of a set.
_COLONS = [re.compile(f"{colon}(?<=[{CONSONANTS}].)").finditer for colon in ":៖"]
_PALI_SHAPE = re.compile(f"[{CONSONANTS}{COENG}ាិីុូេោ៌ឥឦឧឯឱ]*[{CONSONANTS}]").fullmatch
_REAHMUK = "ះ"
_ENDING = itemgetter(slice(-2, None))
# How many characters on each side are weighed.
_REACH = 18
_LONG_WORD = 5

# These are costs, as in the word model.
_UNSPACED_COLON = 2.0
_SIGN_FOR_COLON = 2.0
# A short piece that costs more is a scrap of an unknown word.
_SCRAP = 12.0
# The lists have the common Pali words with their sign. A rarer one may take it unlisted.
_COMMON_WORD = 10.0


def signs_typed_as_colons(folded: str) -> list[int]:
    """The place of each, not in order: រយ:ពេល."""
    if ":" not in folded and "៖" not in folded:
        return []
    colons = [each.start() for colons in _COLONS for each in colons(folded)]
    return [at for at in colons if _is_sign(*_sides(folded, at))] if colons else []


def colons_typed_as_signs(folded: str) -> list[int]:
    """The place of each: ភ្នំពេញៈ, "Phnom Penh:"."""
    signs = unusual_signs(folded)
    return [at for at in signs if _is_colon(*_sides(folded, at))] if signs else []


def unusual_signs(line: str) -> list[int]:
    """The place of each ៈ that may be a colon. The line need not be folded."""
    found, at = [], 0
    while (at := line.find(FINAL_SIGN, at + 1)) > 0:
        # Before a letter, any listed stem will do.
        if not _ends_a_stem(line, at, "all" if line[at + 1] in BASES else "sure"):
            found.append(at)
    return found


def _ends_a_stem(text: str, at: int, kind: str) -> bool:
    return text.endswith(_stems(kind).get(text[at - 2 : at], ()), 0, at)


@cache
def _stems(kind: str) -> dict[str, tuple[str, ...]]:
    """What stands before the sign in common words, by its last letters. The "sure" ones seldom
    stand without it."""
    stems = groupby(sorted(unpacked(STEMS_FILE)[kind], key=_ENDING), _ENDING)
    return {ending: tuple(group) for ending, group in stems}


def _sides(line: str, at: int) -> list[str]:
    """A word may have the sign twice, and so two colons: កាលៈទេសៈ."""
    sides = line[max(at - _REACH, 0) : at], line[at + 1 : at + _REACH]
    return [side.replace(ZERO_WIDTH_SPACE, "").replace(":", FINAL_SIGN) for side in sides]


def _is_sign(before: str, after: str) -> bool:
    if not _ends_a_stem(before, len(before), "all"):
        return False
    # A real colon mostly has a space after it.
    colon = _UNSPACED_COLON if _first_letters(after) else 0
    before, after = _last_letters(before), _first_letters(after.lstrip(" "))
    return _cost(before + FINAL_SIGN + after) <= _cost(before) + colon + _cost(after)


def _is_colon(before: str, after: str) -> bool:
    if not (letters := _last_letters(before)):
        # Between digits it may be a time's, which is left for a flag.
        is_after_a_word = bool(before.strip()) and not (before[-1] + after[:1]).isdigit()
        return is_after_a_word and not _first_letters(after)
    words, costs = word_model().pieces(letters)
    word, cost, after = words[-1], costs[-1], _first_letters(after)
    is_long = len(word) >= _LONG_WORD and cost < STRAY_SYLLABLE
    # Thai names are written with the sign after several syllables.
    is_scrap = not is_long and (cost > _SCRAP or FINAL_SIGN in letters)
    if is_scrap or (_PALI_SHAPE(word) and not (is_long and cost <= _COMMON_WORD)):
        return False
    as_colon = sum(costs) + _SIGN_FOR_COLON + _cost(after)
    # The sign is also typed for ះ, as in នេៈ.
    return all(as_colon <= _cost(letters + sign + after) for sign in (FINAL_SIGN, _REAHMUK))


def _last_letters(text: str) -> str:
    return from_syllable(text[len(text.rstrip(KHMER_LETTERS)) :], _REACH - 1)


def _first_letters(text: str) -> str:
    return text[: len(text) - len(text.lstrip(KHMER_LETTERS))]


def _cost(letters: str) -> float:
    return word_model().cut(letters).cost
