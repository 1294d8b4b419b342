"""A known English word with a regular ending, which is said from its stem: bank, banking."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tha_hf.tn.latin.parts import is_known
from tha_hf.tn.latin.script import khmer_spelling
from tha_hf.tn.latin.syllables import GLOTTAL_STOP
from tha_hf.tn.latin.usual import usual_spellings

# The sounds of each ending. One that begins with a vowel takes the stem's last consonant.
_ENDINGS = {
    "ing": "ii ŋ", "er": "əə", "ed": "ii t", "es": "ii h",
    "ly": "l ii", "ment": "m ə n", "ness": "n ee h", "less": "l ee h", "ful": "f u l",
}  # fmt: skip
_TAKES_CONSONANT = ("ing", "er", "ed", "es")
# Carter and Kelly have no stems.
_END_NAMES_TOO = ("er", "es", "ly")
# These are a syllable only after such stems, and elsewhere silent.
_HEARD_AFTER = {"ed": re.compile("[td]e?$"), "es": re.compile("(?:[sxz]|[cs]h|[cgsxz]e)$")}
# The sound of a stem's end. The first that matches counts.
_LAST_SOUNDS = (
    ("ng", "ŋ"), ("ch", "ch"), ("sh|ce|xe?|se?", "s"), ("the?", "th"), ("ge", "c"), ("c|ke?", "kh"),
    ("te?", "th"), ("de?", "ɗ"), ("pe?", "ph"), ("be?", "ɓ"), ("g", "g"), ("fe?", "f"),
    ("ve|w", "w"), ("ze?", "z"), ("me?", "m"), ("ne?", "n"), ("le?", "l"), ("re?", "r"), ("y", "j"),
)  # fmt: skip
_ENDED = re.compile(f"([a-z]{{3,}}?)({'|'.join(_ENDINGS)})s?").fullmatch
# Such a stem doubles its consonant, so hoping is from hope.
_SHORT_SYLLABLE = re.compile("[^aeiou]*[aeiou][^aeiouwxy]").fullmatch
_SHORT = 3


class Inflected(NamedTuple):
    stem: str
    # In Khmer letters; empty if it is silent.
    ending: str


def inflected(word: str) -> Inflected | None:
    """`shopping` → shop, ភីង."""
    if not (found := _ENDED(word.lower())):
        return None
    rest, ending = found.groups()
    stems = list(_stems(rest)) if ending in _TAKES_CONSONANT else [rest]
    is_usual = usual_spellings().of
    if is_known(word):
        # The lexicon has its sounds, which yield only to a usual spelling that is plain to see.
        stems = [rest] if ending == "ing" and rest in stems and is_usual(rest) else []
    elif ending in _END_NAMES_TOO:
        stems = [
            each for each in stems if is_usual(each) or (word.islower() and len(each) > _SHORT)
        ]
    stem = next((each for each in stems if len(each) >= _SHORT and is_known(each)), None)
    return Inflected(stem, _spelling(stem, ending)) if stem else None


def _stems(rest: str) -> Iterator[str]:
    # Changing is from change, though Chang is a name.
    if rest.endswith("g"):
        yield rest + "e"
    if not _SHORT_SYLLABLE(rest):
        yield rest
    if rest[-1] == rest[-2]:
        yield rest[:-1]
    yield rest[:-1] + "y" if rest.endswith("i") else rest + "e"


def _spelling(stem: str, ending: str) -> str:
    if ending in _HEARD_AFTER and not _HEARD_AFTER[ending].search(stem):
        return ""
    if ending not in _TAKES_CONSONANT:
        return khmer_spelling(_ENDINGS[ending])
    lasts = (sound for letters, sound in _LAST_SOUNDS if re.search(f"(?:{letters})$", stem))
    return khmer_spelling(f"{next(lasts, GLOTTAL_STOP)} {_ENDINGS[ending]}")
