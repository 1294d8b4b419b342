"""Latin letters in all their forms, and the plain letters that they stand for."""

import re
import unicodedata
from functools import cache

# The one accent that is kept, because it makes a silent e heard: Mbappé.
HEARD_E = "é"
APOSTROPHES = "'’ʼ"

# Where Unicode keeps Latin letters: accented, phonetic, raised, circled, wide and mathematical.
_BLOCKS = (
    (0x0041, 0x005A),
    (0x0061, 0x007A),
    (0x00AA, 0x02E4),
    (0x1D00, 0x1EFF),
    (0x2071, 0x2184),
    (0x24B6, 0x24E9),
    (0x2C60, 0x2C7F),
    (0xA722, 0xA7FF),
    (0xAB30, 0xAB69),
    (0xFB00, 0xFB06),
    (0xFF21, 0xFF5A),
    (0x10780, 0x107BA),
    (0x1D400, 0x1D6A5),
    (0x1DF00, 0x1DF2A),
    (0x1F130, 0x1F189),
)
_TYPED_AS_SYMBOLS = "ºℹ"
_ACCENTS = "\u0300-\u036f"
# Letters that are not said like the letter under their accent, or that have none.
_RESPELLED = {
    "ß": "ss", "æ": "ae", "œ": "oe", "ð": "d", "þ": "th", "ŋ": "ng", "ə": "e", "ǝ": "e",
    "ʃ": "sh", "ʒ": "zh", "š": "sh", "ş": "sh", "ș": "sh", "č": "ch", "ć": "ch", "ž": "zh",
}  # fmt: skip
_IN_NAME = re.compile(r"LATIN .*?(?:LETTER|LIGATURE) (?:.* )??([A-Z]{1,2})(?: WITH .*| BAR)?$")
_LAST_IN_NAME = re.compile(r"LATIN .*?([A-Z])[A-Z]*(?: WITH .*)?$")
_ACCENT = re.compile(f"[{_ACCENTS}]")


def _plain_letter(character: str) -> str | None:
    """`𝐌` → `M`, `ø` → `o`; None for what is not a Latin letter."""
    name = unicodedata.name(character, "")
    if not character.isalpha() and not re.search("LATIN (CAPITAL|SMALL) LETTER", name):
        return None
    if character.lower() == HEARD_E:
        return character
    if respelled := _RESPELLED.get(character.lower()):
        return respelled.capitalize() if character.isupper() else respelled
    bare = _ACCENT.sub("", unicodedata.normalize("NFKD", character))
    if bare.isascii() and bare.isalpha():
        return bare
    if named := _IN_NAME.search(name) or _LAST_IN_NAME.search(name):
        return named[1] if "CAPITAL LETTER" in name else named[1].lower()
    return _plain_letter(bare) if len(bare) == 1 and bare != character else None


@cache
def _plain_letters() -> dict[int, str]:
    codes = (code for first, last in _BLOCKS for code in range(first, last + 1))
    letters = (chr(code) for code in codes if chr(code) not in _TYPED_AS_SYMBOLS)
    return {ord(letter): bare for letter in letters if (bare := _plain_letter(letter))}


@cache
def letter_pattern() -> str:
    """A regular expression for one Latin letter, without its combining accents."""
    codes = _plain_letters()
    firsts = [code for code in codes if code - 1 not in codes]
    lasts = [code for code in codes if code + 1 not in codes]
    ranges = (f"{chr(first)}-{chr(last)}" for first, last in zip(firsts, lasts, strict=True))
    return f"[{''.join(ranges)}]"


def rough_letter_pattern() -> str:
    """Takes more than `letter_pattern`, and is searched for several times as fast."""
    ranges = "".join(f"{chr(first)}-{chr(last)}" for first, last in _BLOCKS if last <= 0xFFFF)
    return f"[{ranges}\U00010000-\U0010ffff]"


def run_pattern() -> str:
    """A regular expression for letters in a row, with their accents."""
    letter = letter_pattern()
    return f"{letter}[{letter[1:-1]}{_ACCENTS}]*"


def plain(text: str) -> str:
    """`Nguyễn’s` → `Nguyen's`. The letter case and `HEARD_E` stay."""
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFC", text).translate(_plain_letters())
    letters = re.sub(f"[{APOSTROPHES}]", "'", _ACCENT.sub("", letters))
    return letters.upper() if text.isupper() else letters


def unaccented(word: str) -> str:
    """A `plain` word in ASCII."""
    return word if word.isascii() else word.replace(HEARD_E, "e").replace(HEARD_E.upper(), "E")
