"""Decides whether Latin letters are said one by one (BBC) or as a word (FIFA)."""

import re
from functools import cache
from typing import NamedTuple

from tha_grammars import lexicon
from tha_grammars.alphabet import SEPARATOR
from tha_hf.tn.latin.alphabet import unaccented
from tha_hf.tn.latin.model import shipped_model
from tha_hf.tn.latin.usual import DATA, entries, list_rows, usual_spellings

_SHORT = 3
_LONGEST_IN_SMALL_LETTERS = 4
_LONGEST_DOUBTFUL = 4
# English words do not begin so, but names from other languages do.
_FOREIGN_ONSET = re.compile("^(?:T[SZ]|DJ|DZ|NH|PF|PS|SV|SR|VL|ZW)")
_VOWEL = re.compile("[aeiou]|.y", re.IGNORECASE)
_CLOSED_SYLLABLE = re.compile("[^AEIOU][AEIOU][^AEIOU]")
# The consonants that can begin and end a syllable in English and in romanized Khmer.
_ONSET = (
    "(?:[^AEIOUY]|[BCFGKPS]L|[BCDFGKPST]R|[CGKPSTWZ]H|S[CKMNPQTW]|[DKT]W"
    "|S[CPT]R|[CPT]HR|SCH|CHH|KH[LMN]|PH[LN]|NG|KN|WR)?"
)
_CODA = (
    "(?:[LR]?[^AEIOUY]|[CGNPST]H|[CNS]K|[CFNPSX]T|N[CDGXZ]|M[BP]|W[DLN]"
    "|SS|FF|TT|NN|ZZ|GHT|[NRT]CH|[NR]TH|[NR]ST|RLD)?S?"
)
_WORD_START = re.compile(_ONSET)
_WORD_MIDDLE = re.compile(_CODA + _ONSET)
_WORD_END = re.compile(_CODA)


class Letters(NamedTuple):
    """A `plain` run of letters, in ASCII, and where it stands."""

    text: str
    # Among other words in capitals, where capitals do not mark initials.
    in_headline: bool = False

    @property
    def is_short(self) -> bool:
        return len(self.text) <= _SHORT

    @property
    def is_usual(self) -> bool:
        return bool(usual_spellings().of(self.text))

    @property
    def is_trained(self) -> bool:
        return shipped_model().knows(self.text.lower())


def single_letter(letters: Letters) -> bool | None:
    """វីតាមីន C: a letter alone is said by its name."""
    return True if len(letters.text) == 1 else None


def listed_initials(letters: Letters) -> bool | None:
    """WHO and IMEI, which look like words."""
    return True if letters.text in _listed() else None


def two_capitals(letters: Letters) -> bool | None:
    """AM is letters, but not in I AM HERE."""
    is_pair = len(letters.text) == 2 and letters.text.isupper()
    if not is_pair or letters.in_headline:
        return None
    return None if usual_spellings().of_capitals(letters.text) else True


def usual_word(letters: Letters) -> bool | None:
    """NATO, CUP and Mr have usual spellings, and are words."""
    return False if letters.is_usual else None


def no_vowel(letters: Letters) -> bool | None:
    """html and PhD have no vowel to say."""
    return None if _VOWEL.search(letters.text) else True


def initials_in_small_letters(letters: Letters) -> bool | None:
    """abc, usb and uk, as addresses have them."""
    text = letters.text
    if not text.islower() or len(text) > _LONGEST_IN_SMALL_LETTERS or letters.is_trained:
        return None
    return len(text) == 2 or text.upper() in _listed() or not _can_be_said(text.upper())


def small_letters(letters: Letters) -> bool | None:
    """Marriott: any other run with a small letter is a word."""
    return None if letters.text.isupper() else False


def short_capitals(letters: Letters) -> bool | None:
    """ABA and CEN are letters. PIN is a word that the lexicon has, and MR HUN SEN a headline."""
    if not letters.is_short:
        return None
    is_syllable = bool(_CLOSED_SYLLABLE.fullmatch(letters.text))
    if letters.in_headline:
        return not (is_syllable or letters.is_trained)
    return not (is_syllable and letters.is_trained)


def long_capitals(letters: Letters) -> bool | None:
    """OPPO can be said; UNDP cannot."""
    return not (letters.is_trained or _can_be_said(letters.text))


# The first rule that answers decides.
RULES = (
    single_letter,
    listed_initials,
    two_capitals,
    usual_word,
    no_vowel,
    initials_in_small_letters,
    small_letters,
    short_capitals,
    long_capitals,
)


def is_spelled_out(word: str, *, in_headline: bool = False) -> bool:
    letters = Letters(unaccented(word), in_headline)
    return next(answer for rule in RULES if (answer := rule(letters)) is not None)


def is_word_or_initials(word: str, *, in_headline: bool = False) -> bool:
    """ROM, ICE and TSAI: three or four capitals that could be a word, and that no list settles.
    A word of the lexicon that is said as one is no guess."""
    if not (_SHORT <= len(word) <= _LONGEST_DOUBTFUL and word.isupper()):
        return False
    text = unaccented(word)
    letters = Letters(text, in_headline)
    if not _VOWEL.search(text) or text in _listed() or letters.is_usual:
        return False
    is_known_word = letters.is_trained and not is_spelled_out(word, in_headline=in_headline)
    return not is_known_word and _can_be_said(_FOREIGN_ONSET.sub("S", text))


def letter_names(word: str, *, french: bool = False) -> str:
    """The letters by their names: `BBC` → ប៊ី▁ប៊ី▁ស៊ី, or in French បេ▁បេ▁សេ."""
    names = _french_names() if french else _names()
    return SEPARATOR.join(names[each] for each in unaccented(word).upper() if each != "'")


def _can_be_said(capitals: str) -> bool:
    first, *middle, last = re.split("[AEIOUY]+", capitals.replace("'", ""))
    return bool(
        _WORD_START.fullmatch(first)
        and all(map(_WORD_MIDDLE.fullmatch, middle))
        and _WORD_END.fullmatch(last)
    )


@cache
def _names() -> dict[str, str]:
    return {letter.capital: letter.name for letter in lexicon.letters()}


@cache
def _french_names() -> dict[str, str]:
    return {letter: names[0] for _, letter, names in entries(DATA / "french_letters.tsv")}


@cache
def _listed() -> frozenset[str]:
    return frozenset(cells[0] for _, cells in list_rows(DATA / "initials.tsv"))
