"""The characters that the grammars read, and the folding of typed variants into them.

Folding keeps the length of the text, so a position in folded text is one in the original.
"""

import re
import string

from tha_grammars.terms import ORDINAL, PLATE, YEAR


def _span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


DIGITS = string.digits
KHMER_DIGITS = _span(0x17E0, 0x17E9)
LATIN = string.ascii_letters
CONSONANTS = _span(0x1780, 0x17A2)
BASES = _span(0x1780, 0x17B3)
COENG = "\u17d2"
# Vowel signs, diacritics and the coeng: none can begin a syllable.
MARKS = _span(0x17B4, 0x17D3) + "\u17dd"
KHMER_LETTERS = BASES + MARKS
# A consonant that carries one of these closes a syllable, so it cannot begin a word.
CLOSING_MARKS = "\u17cb\u17cd"
REPEAT_MARK = "ៗ"
SEPARATOR = "▁"
ZERO_WIDTH_SPACE = "\u200b"
ZERO_WIDTH = ZERO_WIDTH_SPACE + "\u200c\u200d\u2060\ufeff"
JOINERS = SEPARATOR + ZERO_WIDTH_SPACE
DASHES = "-–—"
# Stands for each character of protected markup while the rules run.
HIDDEN = "\ufffc"
# In folded text, these stand before a number whose cue is some words away.
CODE_MARK = "\ufdd0"
DURATION_MARK = "\ufdd1"
# The decoder puts one of these on both sides of the text, so that rules can see its ends.
LINE_EDGE = "\n"

# A tagger writes each field's name between these two.
FIELD_PREFIX = "\x01"
FIELD_SUFFIX = "\x02"
# A verbalizer reads field names. For each it writes one of these, meaning the field's value.
COPY = "\x03"
SKIP = "\x04"

_FOLDED = str.maketrans(
    dict(zip(KHMER_DIGITS, DIGITS, strict=True))
    | dict(zip(_span(0xFF01, 0xFF5E), _span(0x21, 0x7E), strict=True))
    | dict.fromkeys("\u00a0\u202f\u205f\u3000" + _span(0x2000, 0x200A), " ")
    | dict.fromkeys("\u00ad\u200c\u2060\ufeff", ZERO_WIDTH_SPACE)
    | dict.fromkeys("\r\v\f\x85\u2028\u2029", LINE_EDGE)
    | dict.fromkeys("\u2010\u2011\u2012", "-")
    | {"\u2044": "/", "\u03bc": "µ", "\u2126": "Ω", "º": "°", "˚": "°", "〜": "~"}
    | {"￥": "¥", "￡": "£", "￦": "₩"}
)
# `re` skips ahead to a pattern's first character only if that is not repeated.
_FOLDABLE = re.compile("([{0}][{0}]*)".format(re.escape("".join(map(chr, _FOLDED)))))
_LONE_SPACE = re.compile(r" (?<=\S )(?=\S)")
_KHMER_NUMERAL = re.compile(r"(?:(?<![A-Za-z])[oO])?[០-៩](?:[.,:]?[០-៩oO]| [oO]{3})*")
_O_BESIDE_DIGIT = re.compile(r"[oO](?:[០-៩]|(?<=[០-៩][oO])|(?<=[០-៩][.,: ][oO]))")
_O_AS_ZERO = re.compile(r"[oO]+(?![A-Za-z])|[oO]+(?=(?:[kcm]?m|kg)\b)")
_PLATE_WITH_O = re.compile(r"(?<![\d.,])[១-៩]O[A-Z]?([-. ]?)\d{4}(?![\doO])")
_PLATE_REACH = 40
# A zero-width space is passed over inside a number, but it parts a year or ordinal from the next.
_END_OF_LABEL = re.compile(
    rf"({YEAR}[ \u200b]?[12]\d{{3}}|{ORDINAL}[ \u200b]?\d\d?(?=\u200b[1-9]\d\d))\u200b(?=\d)"
)
_JOINED_DIGITS = re.compile(r"\u200b(?<=\d\u200b)\d").search


def fold(text: str) -> str:
    """Give each character the one form that the grammars know: `២５` → `25`, `្ដ` → `្ត`."""
    parts = _FOLDABLE.split(text)
    if len(parts) > 1:
        # `translate` is slow, so it gets only the runs that change, and all of them at once.
        parts[1::2] = "\0".join(parts[1::2]).translate(_FOLDED).split("\0")
        text = "".join(parts)
    return text.replace("្ដ", "្ត")


def fold_written(text: str) -> str:
    """Fold for normalization, where the letter o among Khmer digits is a zero."""
    if ("o" in text or "O" in text) and _O_BESIDE_DIGIT.search(text):
        characters = list(text)
        for numeral in _KHMER_NUMERAL.finditer(text):
            for run in _O_AS_ZERO.finditer(text, numeral.start(), numeral.end() + 3):
                if run.end() <= numeral.end() and not _is_plate_letter(text, run.start()):
                    characters[run.start() : run.end()] = "0" * len(run[0])
        text = "".join(characters)
    text = fold(text)
    return _END_OF_LABEL.sub(r"\1 ", text) if _JOINED_DIGITS(text) else text


def _is_plate_letter(text: str, at: int) -> bool:
    """Whether an O is a plate's letter: that of ២O-៥១៣៧, or of ស្លាកលេខ ២O៥១៣៧."""
    plate = at > 0 and _PLATE_WITH_O.match(text, at - 1)
    return bool(plate and (plate[1] == "-" or PLATE in text[max(at - _PLATE_REACH, 0) : at]))


def fold_segmented(text: str) -> str:
    """Fold text that has a space after every word: a single space is a joiner."""
    return _LONE_SPACE.sub(ZERO_WIDTH_SPACE, fold(text))
