"""Puts the characters of each Khmer syllable in canonical order, and mends what has one repair.

The order and the confusable sequences are those of SIL's Khmer character specification,
except that coeng ដ and coeng ត stay apart: they are pronounced differently.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from tha_grammars.alphabet import BASES, COENG, MARKS, ZERO_WIDTH, ZERO_WIDTH_SPACE
from tha_hf.engine.offsets import Traced
from tha_hf.khmer.syllables import FINAL_SIGN, is_well_formed

_ROBAT = "\u17cc"
_MUUSIKATOAN = "\u17c9"
_TRIISAP = "\u17ca"
_COENG_RO = COENG + "រ"
_COENG_AFTER_RO = _COENG_RO + COENG
_U = "\u17bb"
_ORDER = (
    _ROBAT,
    COENG,
    _MUUSIKATOAN + _TRIISAP,
    "\u17be\u17bf\u17c0\u17c1\u17c2\u17c3\u17c4\u17c5",  # vowels with a part on the left
    "\u17bb\u17bc\u17bd",  # below
    "\u17b7\u17b8\u17b9\u17ba",  # above
    "\u17b6",  # on the right
    "\u17c6\u17cb\u17cd\u17ce\u17cf\u17d0\u17d1\u17dd",  # signs above
    "\u17c7\u17c8",  # final signs
)
_RANK = {mark: rank for rank, marks in enumerate(_ORDER) for mark in marks}
_SIGNS = MARKS.replace(COENG, "")
_PART = re.compile(f"{COENG}+[{BASES}]|[{_SIGNS}]")
_SYLLABLE = re.compile(f"[{BASES}](?:{_PART.pattern})*")
_DOUBLED_SIGN = re.compile(rf"([{_SIGNS}])\1+")
_REPEATED_INVISIBLE = re.compile(rf"([{ZERO_WIDTH}])\1+")

# Unicode advises against these: copies of អ and អា, two unseen vowels, and a copy of ំ.
_DEPRECATED = {"\u17a3": "អ", "\u17a4": "អា", "\u17b4": "", "\u17b5": "", "\u17d3": "\u17c6"}
_CURRENT = str.maketrans(_DEPRECATED)

_GAP = f"(?:{ZERO_WIDTH_SPACE}+(?: {ZERO_WIDTH_SPACE}*)?| {ZERO_WIDTH_SPACE}*)"
_WITHOUT_GAPS = str.maketrans("", "", " " + ZERO_WIDTH_SPACE)
# A syllable with any gaps that were typed inside it. Between two spaces, ៈ is a colon.
_EVERY_PIECE = re.compile(
    f"{_REPEATED_INVISIBLE.pattern}|[{BASES}](?:{_GAP}?{COENG}+{_GAP}?[{BASES}]"
    f"|{_GAP}?(?!(?<= ){FINAL_SIGN}(?![{BASES}]))[{_SIGNS}])*"
)
_DOUBTFUL_GAP = re.compile(
    # After a subscript, a coeng is more often stray than the start of another.
    f"{COENG}[{BASES}][^{COENG}]*{COENG}+{_GAP}(?!រ)[{BASES}]"
    # People type a left vowel before its consonant too. It is no second vowel of the one before.
    f"|[\u17b6-\u17c8]{_GAP}[\u17c1-\u17c3]"
).search
_GAP_IN_SYLLABLE = re.compile(f" (?:[{MARKS}]|(?<={COENG} ))").search

# Two vowel signs that are drawn like one.
_TWO_PART_VOWEL = re.compile("\u17c1([\u17bb-\u17bd]?)([\u17b8\u17b6])")
_MERGED = {"\u17b8": "\u17be", "\u17b6": "\u17c4"}
# Under a vowel above, a consonant shifter is drawn like the vowel u, and so people type u.
_U_FOR_SHIFTER = re.compile(
    f"^([^{_MUUSIKATOAN}{_TRIISAP}\u17b6-\u17c5]+)"
    f"(?:([\u17c1-\u17c5]?){_U}(?=[\u17b7-\u17ba\u17d0]|\u17b6\u17c6)|([\u17be\u17bf]){_U})"
)
_TAKES_TRIISAP = set("កខគឃចឆជឈដឋឌឍតថទធផពភឞសហអ")

# Any syllable that cleanup changes has two marks or gaps in a row, a coeng after coeng ro, or a
# robat after a coeng. The pairs that are common in well-typed text are let through.
_MARK = f"[{MARKS}{ZERO_WIDTH} ]"
_SECOND_MARK = (
    f"{_MARK}"
    f"(?<![^{COENG}] )"
    "(?<![\u17b6-\u17c5][\u17c6-\u17c8\u17cb\u17cd])"
    f"(?<![{_MUUSIKATOAN}{_TRIISAP}][\u17b6-\u17c8\u17d0])"
    f"(?<![{_SIGNS} ][{ZERO_WIDTH}])"
)
_MARK_PAIR = re.compile(_MARK + _SECOND_MARK)
_SUSPECT = re.compile(f"{_MARK}(?:{_SECOND_MARK}|(?<={COENG})(?:រ{COENG}|[{BASES}]{_ROBAT}))")
_LATE_ROBAT = re.compile(f"{_ROBAT}(?<={COENG}..)")


def clean_text(text: str) -> str:
    """Order each syllable's characters, and mend what has one repair: confusable vowels, a doubled
    or deprecated character, and a gap inside a syllable."""
    return clean(checked_text(text)).text


def checked_text(text: object, name: str = "text") -> str:
    if not isinstance(text, str):
        raise TypeError(f"{name} must be a str, not {type(text).__name__}: {text!r:.60}")
    return text


def clean(raw: str) -> Traced:
    # Those of `_DEPRECATED`. A loop or a pattern here would slow a short line by a tenth.
    if "\u17a3" in raw or "\u17a4" in raw or "\u17b4" in raw or "\u17b5" in raw or "\u17d3" in raw:
        return _mended(raw, _EVERY_PIECE.finditer(raw))
    has_rare_fault = _COENG_AFTER_RO in raw or (_ROBAT in raw and _LATE_ROBAT.search(raw))
    suspects = _SUSPECT if has_rare_fault else _MARK_PAIR
    if not (first := suspects.search(raw)):
        return Traced(raw)
    if _GAP_IN_SYLLABLE(raw.replace(ZERO_WIDTH_SPACE, " ")):
        return _mended(raw, _EVERY_PIECE.finditer(raw))
    return _mended(raw, _suspect_pieces(raw, suspects, first.start()))


def _suspect_pieces(raw: str, suspects: re.Pattern[str], first: int) -> Iterator[re.Match[str]]:
    """The syllables and the runs of one invisible character that cleanup may change."""
    done = 0
    while suspect := suspects.search(raw, done or first):
        found = _REPEATED_INVISIBLE.match(raw, suspect.start())
        found = found or _SYLLABLE.match(raw, _syllable_start(raw, suspect.start(), done))
        if found and found.end() > suspect.start():
            yield found
            done = found.end()
        else:
            done = suspect.start() + 1


def _mended(raw: str, candidates: Iterator[re.Match[str]]) -> Traced:
    edits = []
    for found in candidates:
        fixed = found[1] if found.lastindex else _whole(found[0])
        if fixed != found[0]:
            edits.append((found.start(), found.end(), fixed))
    return Traced(raw).edited(edits, by_letter=True) if edits else Traced(raw)


def _whole(typed: str) -> str:
    """A syllable in canonical order. Its gaps are closed if that makes one that Khmer can have."""
    if " " not in typed and ZERO_WIDTH_SPACE not in typed:
        return _canonical(typed)
    apart = _SYLLABLE.sub(lambda part: _canonical(part[0]), typed)
    closed = _canonical(apart.translate(_WITHOUT_GAPS))
    if is_well_formed(closed) and not _DOUBTFUL_GAP(apart):
        return closed
    return _REPEATED_INVISIBLE.sub(r"\1", apart)


def _syllable_start(text: str, position: int, earliest: int) -> int:
    """Where the syllable begins that has a mark at `position`."""
    start = position
    while position > earliest:
        position -= 1
        if text[position] in BASES:
            start = position
            if text[position - 1 : position] != COENG:
                break
        elif text[position] not in MARKS or (
            text[position] == COENG and text[position + 1] in _SIGNS
        ):
            break
    return start


def _canonical(syllable: str) -> str:
    fix = _remembered_pass if len(syllable) < 16 else _one_pass
    while (fixed := fix(syllable)) != syllable:
        syllable = fixed
    return syllable


def _one_pass(syllable: str) -> str:
    syllable = syllable.translate(_CURRENT)
    parts = [part[-2:] for part in _PART.findall(syllable, 1)]
    parts.sort(key=lambda part: (_RANK[part[0]], part == _COENG_RO))
    ordered = _DOUBLED_SIGN.sub(r"\1", syllable[0] + "".join(parts))
    merged = _TWO_PART_VOWEL.sub(lambda two: _MERGED[two[2]] + two[1], ordered, count=1)
    return _U_FOR_SHIFTER.sub(_shifted, merged)


_remembered_pass = lru_cache(4096)(_one_pass)


def _shifted(found: re.Match[str]) -> str:
    consonants = found[1]
    strong = "ប" not in consonants and not _TAKES_TRIISAP.isdisjoint(consonants)
    return consonants + (_TRIISAP if strong else _MUUSIKATOAN) + (found[2] or found[3] or "")
