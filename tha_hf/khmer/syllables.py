"""Written syllables: a consonant or independent vowel, with the marks that it carries."""

import re
from functools import lru_cache

from tha_grammars.alphabet import BASES, COENG, CONSONANTS, MARKS

BANTOC = "\u17cb"
FINAL_SIGN = "ៈ"

# A consonant under a bantoc closes the syllable before it, and so begins no word.
# Other text comes as whole runs.
_SYLLABLE = re.compile(
    f"[{BASES}{MARKS}][{MARKS}]*(?:(?:(?<={COENG})[{BASES}]|[{CONSONANTS}]{BANTOC})[{MARKS}]*)*"
    f"|[^{BASES}{MARKS}]+"
)
split_syllables = _SYLLABLE.findall

_VOWELS = "\u17b6-\u17c5"
_NIKAHIT, _REAHMUK = "\u17c6", "\u17c7"
_WELL_FORMED = re.compile(
    # A consonant, its robat, up to three different subscripts and a shifter, and then one of:
    f"[{CONSONANTS}]\u17cc?(?:({COENG}[{BASES}])(?!\\1)){{0,3}}[\u17c9\u17ca]?(?:"
    # a sign that stands in place of a vowel;
    f"[{BANTOC}{FINAL_SIGN}\u17cf\u17d1\u17dd]"
    # the silencing sign, over a short vowel or none;
    "|[\u17b7\u17bb]?\u17cd"
    # the sign of a short vowel, also beside another in loanwords;
    f"|[{_VOWELS}]?\u17d0{_REAHMUK}?"
    # or a vowel and the signs that end it.
    f"|[{_VOWELS}]?{_NIKAHIT}?\u17ce?{_REAHMUK}?"
    f")|[{BASES}][{_NIKAHIT}{_REAHMUK}]?|[ឱឲ]{COENG}យ"
)
# These two may stand before a mark, to choose its shape.
_SHAPERS = re.compile("[\u200c\u200d]")
_CLUSTER = re.compile(
    f"[{BASES}{MARKS}](?:{COENG}[{BASES}]|{_SHAPERS.pattern}?(?!{COENG}[{BASES}])[{MARKS}])*"
)
# In most lines every mark stands right on a consonant or in a common pair, and needs no look.
_UNUSUAL_PAIR = re.compile(
    f"[^{CONSONANTS}][{MARKS}](?<![{_VOWELS}][{_NIKAHIT}{_REAHMUK}])(?<!\u17b7\u17cd)"
    f"(?<![\u17c9\u17ca\u17cc][\u17b6-\u17c7\u17d0])(?!(?<=[ឱឲ]{COENG})យ(?![{MARKS}]))"
).search
_UNUSUAL_COENG = re.compile(f"{COENG}(?:[^{CONSONANTS}]|រ{COENG}|.\u17cc|.{COENG}[^រ])").search


def fold_coeng(text: str) -> str:
    """Coeng ដ and coeng ត look the same, so people type either."""
    return text.replace("្ដ", "្ត")


@lru_cache(8192)
def is_well_formed(syllable: str) -> bool:
    """Whether Khmer can have this consonant or independent vowel with these marks."""
    return bool(_WELL_FORMED.fullmatch(_SHAPERS.sub("", syllable)))


def malformed_syllables(text: str) -> list[tuple[int, int]]:
    """The span of each syllable that Khmer cannot have, and of marks that no letter carries."""
    has_deprecated = "\u17b4" in text or "\u17b5" in text or "\u17d3" in text
    padded = f" {text} "
    if not (has_deprecated or _UNUSUAL_PAIR(padded) or _UNUSUAL_COENG(padded)):
        return []
    return [found.span() for found in _CLUSTER.finditer(text) if not is_well_formed(found[0])]


# A bare consonant after a written syllable is its end in speech.
_SPOKEN_SYLLABLE = re.compile(
    f"[{BASES}](?:{COENG}[{BASES}]|[{MARKS}])*"
    f"(?:[{CONSONANTS}](?:{COENG}[{BASES}])*(?![{_VOWELS}{_NIKAHIT}{COENG}]))?"
    r"|[aeiouy]+|\d",
    re.IGNORECASE,
)


@lru_cache(4096)
def spoken_syllables(word: str) -> int:
    """About how many syllables are heard: two in ពីររយ, which is written with four."""
    return max(len(_SPOKEN_SYLLABLE.findall(word)), 1)
