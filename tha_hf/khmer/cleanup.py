"""Puts the characters of each Khmer syllable in canonical order.

The order and the confusable sequences are those of SIL's Khmer character specification,
except that coeng ដ and coeng ត stay apart: they are pronounced differently.
"""

import re
from bisect import bisect_left
from functools import lru_cache

from tha_grammars.alphabet import BASES, COENG, MARKS, ZERO_WIDTH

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
    "\u17b4\u17b5\u17c6\u17cb\u17cd\u17ce\u17cf\u17d0\u17d1\u17d3\u17dd",  # signs above
    "\u17c7\u17c8",  # final signs
)
_RANK = {mark: rank for rank, marks in enumerate(_ORDER) for mark in marks}
_SIGNS = MARKS.replace(COENG, "")
_PART = re.compile(f"{COENG}+[{BASES}]|[{_SIGNS}]")
_SYLLABLE = re.compile(f"[{BASES}](?:{_PART.pattern})*")
_REPEATED_INVISIBLE = re.compile(rf"([{ZERO_WIDTH}])\1+")

# Two vowel signs that are drawn like one.
_TWO_PART_VOWEL = re.compile("\u17c1([\u17bb-\u17bd]?)([\u17b8\u17b6])")
_MERGED = {"\u17b8": "\u17be", "\u17b6": "\u17c4"}
# Under a vowel above, a consonant shifter is drawn like the vowel u, and so people type u.
_U_FOR_SHIFTER = re.compile(
    f"^([^{_MUUSIKATOAN}{_TRIISAP}\u17b6-\u17c5]+)"
    f"(?:([\u17c1-\u17c5]?){_U}(?=[\u17b7-\u17ba\u17d0]|\u17b6\u17c6)|([\u17be\u17bf]){_U})"
)
_TAKES_TRIISAP = set("កខគឃចឆជឈដឋឌឍតថទធផពភឞសហអ")

# Any syllable that cleanup changes has two marks in a row, a coeng after coeng ro, or a robat
# after a coeng. The pairs that are common in well-typed text are let through.
_MARK = f"[{MARKS}{ZERO_WIDTH}]"
_SECOND_MARK = (
    f"{_MARK}"
    "(?<![\u17b6-\u17c5][\u17c6-\u17c8\u17cb\u17cd])"
    f"(?<![{_MUUSIKATOAN}{_TRIISAP}][\u17b6-\u17c8\u17d0])"
    f"(?<![{_SIGNS}][{ZERO_WIDTH}])"
)
_MARK_PAIR = re.compile(_MARK + _SECOND_MARK)
_SUSPECT = re.compile(f"{_MARK}(?:{_SECOND_MARK}|(?<={COENG})(?:រ{COENG}|[{BASES}]{_ROBAT}))")
_LATE_ROBAT = re.compile(f"{_ROBAT}(?<={COENG}..)")


class Cleaned:
    """Text after cleanup, and the way back to positions in the text before it."""

    __slots__ = ("edits", "hidden", "text")

    def __init__(self, text: str, edits: list[tuple[int, int, int, int]]) -> None:
        self.text = text
        # The protected characters, for which the text has `HIDDEN`.
        self.hidden = ""
        self.edits = edits  # (start, end, raw start, raw end), where the length changed

    def raw_span(self, start: int, end: int) -> tuple[int, int]:
        if not self.edits:
            return start, end
        return self._raw(start), self._raw(end)

    def _raw(self, position: int) -> int:
        index = bisect_left(self.edits, (position,)) - 1
        if index < 0:
            return position
        _, end, _, raw_end = self.edits[index]
        return raw_end + max(position - end, 0)


def clean_text(text: str) -> str:
    """Order each syllable's characters, merge confusable vowels, and drop repeated invisibles."""
    return clean(checked_text(text)).text


def checked_text(text: object, name: str = "text") -> str:
    if not isinstance(text, str):
        raise TypeError(f"{name} must be a str, not {type(text).__name__}: {text!r:.60}")
    return text


def clean(raw: str) -> Cleaned:
    has_rare_fault = _COENG_AFTER_RO in raw or (_ROBAT in raw and _LATE_ROBAT.search(raw))
    search = _SUSPECT.search if has_rare_fault else _MARK_PAIR.search
    if not (first := search(raw)):
        return Cleaned(raw, [])
    pieces = []
    edits = []
    copied = done = shift = 0
    while suspect := search(raw, done or first.start()):
        found = _REPEATED_INVISIBLE.match(raw, suspect.start())
        found = found or _SYLLABLE.match(raw, _syllable_start(raw, suspect.start(), done))
        if not found or found.end() <= suspect.start():
            done = suspect.start() + 1
            continue
        start, end = found.span()
        fixed = found[1] if found.lastindex else _canonical(found[0])
        done = end
        if fixed != found[0]:
            pieces += [raw[copied:start], fixed]
            copied = end
            if len(fixed) != end - start:
                edits.append((start + shift, start + shift + len(fixed), start, end))
                shift += len(fixed) - (end - start)
    return Cleaned("".join([*pieces, raw[copied:]]) if pieces else raw, edits)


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
    parts = [part[-2:] for part in _PART.findall(syllable, 1)]
    parts.sort(key=lambda part: (_RANK[part[0]], part == _COENG_RO))
    ordered = _TWO_PART_VOWEL.sub(
        lambda two: _MERGED[two[2]] + two[1], syllable[0] + "".join(parts), count=1
    )
    return _U_FOR_SHIFTER.sub(_shifted, ordered)


_remembered_pass = lru_cache(4096)(_one_pass)


def _shifted(found: re.Match[str]) -> str:
    consonants = found[1]
    strong = "ប" not in consonants and not _TAKES_TRIISAP.isdisjoint(consonants)
    return consonants + (_TRIISAP if strong else _MUUSIKATOAN) + (found[2] or found[3] or "")
