"""Whether a name in brackets sounds like the Khmer before it: ម៉ារីយ៉ុត (Marriott).

Writers spell foreign vowels in many ways, so the consonants are compared, in classes.
"""

import re
from itertools import repeat

from rapidfuzz.distance import Levenshtein

from tha_grammars.alphabet import COENG, KHMER_LETTERS, SEPARATOR, fold
from tha_hf.tn.latin.alphabet import plain, unaccented
from tha_hf.tn.latin.sayings import LETTERS, WORD
from tha_hf.tn.restated import Bracket

_KHMER_CLASSES = {
    "k": "កខគឃ", "s": "ចឆជឈសឝឞ", "t": "ដឋឌឍតថទធ", "p": "បផពភ", "f": "វ",
    "n": "ងញណនមំ", "l": "លឡ", "r": "រឫឬ",
}  # fmt: skip
_LATIN_CLASSES = {
    "k": "ckgq", "s": "sjz", "t": "dt", "p": "bp", "f": "fvw", "n": "mn", "l": "l", "r": "r",
}  # fmt: skip
_CLASS_OF = {
    letter: sound
    for classes in (_KHMER_CLASSES, _LATIN_CLASSES)
    for sound, letters in classes.items()
    for letter in letters
}
# An r that no vowel follows is silent in both scripts.
_SILENT_R = re.compile(f"(?<!{COENG})រ(?![\u17b6-\u17ca\u17d0])|r(?![aeiouy])")
_LATIN_PAIRS = (
    ("c(?=[eiyh])|ti(?=on)", "s"),
    ("ph", "f"),
    ("x", "ks"),
    ("ng", "n"),
    ("(?<=[aeo])w", ""),
)
_DOUBLED = re.compile(r"(.)(?=\1)")
_CLOSING_QUOTES = '»”"'
# One consonant in so many may differ.
_CONSONANTS_PER_SLIP = 4
# Fewer consonants than this match by chance, so the spelling must be near too.
_FEWEST_CONSONANTS = 3
_LETTERS_PER_SLIP = 3
# However its consonants match, no more than this share of a name is spelled otherwise.
_MOST_RESPELLED = 0.67


def repeats_name(bracket: Bracket) -> bool:
    """Each of its words is heard before it. In ត្រាំ (Donald Trump) the bracket adds one."""
    if [each.kind for each in bracket.tokens] not in ([WORD], [LETTERS]):
        return False
    (token,) = bracket.tokens
    said, khmer = bracket.said, bracket.said_before.rstrip(_CLOSING_QUOTES)
    before = khmer[len(khmer.rstrip(KHMER_LETTERS)) :]
    if not before or said != fold(token.output).replace(SEPARATOR, ""):
        return False
    distance = _distance(before, said)
    if distance > (0 if token.kind == LETTERS else _MOST_RESPELLED * len(said)):
        return False
    if not distance:
        return True
    if len(_consonants(said)) < _FEWEST_CONSONANTS:
        is_near = distance * _LETTERS_PER_SLIP < len(said)
        return is_near and _consonants(before).endswith(_consonants(said))
    written = unaccented(plain(bracket.line[token.start : token.end])).lower()
    for pattern, sound in _LATIN_PAIRS:
        written = re.sub(pattern, sound, written)
    heard = _consonants(before[-2 * len(said) :])
    return any(
        _is_heard(heard, [_consonants(word) for word in words])
        for words in (fold(token.output).split(SEPARATOR), re.split("[ -]+", written))
    )


def _is_heard(heard: str, words: list[str]) -> bool:
    name = _single("".join(words))
    slips = _distance(heard, name)
    if len(name) < _FEWEST_CONSONANTS or slips > len(name) // _CONSONANTS_PER_SLIP:
        return False
    if len(words) == 1:
        return True
    # The slips must not all lie in the first or last word, which would then be an addition.
    first, *_, last = words
    in_first = slips - _distance(heard, _single("".join(words[1:])))
    in_last = slips - _distance(heard, _single("".join(words[:-1])))
    return 2 * in_first <= len(first) and in_last < (0 if slips and len(last) > 1 else 1)


def _consonants(text: str) -> str:
    return _single("".join(map(_CLASS_OF.get, _SILENT_R.sub("", text), repeat(""))))


def _single(sounds: str) -> str:
    return _DOUBLED.sub("", sounds)


def _distance(text: str, ending: str) -> int:
    """The fewest edits that make the text end so."""
    lengths = range(max(len(ending) - 3, 1), len(ending) + 4)
    return min(Levenshtein.distance(text[-length:], ending) for length in lengths)
