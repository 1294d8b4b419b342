"""What is taken out of a text, and what closes the gap that it leaves."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from enum import IntFlag
from typing import NamedTuple

from tha_grammars.alphabet import REPEAT_MARK
from tha_hf.engine.offsets import Edit

Span = tuple[int, int]

# Stands for each character that looks like markup and is none, in a copy of the text.
LITERAL = "\ufffb"
_BLANKS = " \t\r\n\f"
_NO_BLANK = re.compile(f"[^{_BLANKS}]|\\Z").search
_THOUSANDS = re.compile(r"\d{3}(?!\d)").match
_PAUSES = ",;:.?!៖។៕…"


class Gap(IntFlag):
    """What removed markup leaves. Where several meet, they leave one thing."""

    # Emphasis may begin inside a word or a number.
    NOTHING = 0
    # A link's edge: a space only between two digits.
    SEAM = 1
    # An image or an emoji: a space between two words.
    PICTURE = 2
    SPACE = 4
    # Between a table's cells.
    PAUSE = 8
    BREAK = 16


class Cut(NamedTuple):
    start: int
    end: int
    gap: Gap = Gap.NOTHING
    # What is shown in its place, such as an entity's character.
    shown: str = ""


def masked(text: str, spans: Iterable[Span], mask: str = LITERAL) -> str:
    characters = list(text)
    for start, end in spans:
        characters[start:end] = mask * (end - start)
    return "".join(characters)


def closing_edits(text: str, cuts: Iterable[Cut], flowing: Iterable[Span] = ()) -> Iterator[Edit]:
    """Cuts that meet become one edit, with the blanks round them. In the `flowing` spans, as in
    HTML, a line's end is only a space."""
    flowed = list(text)
    for start, end in flowing:
        flowed[start:end] = re.sub("[\r\n]", " ", text[start:end])
    text = "".join(flowed)
    runs = list(_runs(text, cuts))
    for index, run in enumerate(runs):
        if run.shown:
            yield run.start, run.end, run.shown
            continue
        left, right = text[max(run.start - 2, 0) : run.start], text[run.end : run.end + 4]
        if index and runs[index - 1].end == run.start:
            left = runs[index - 1].shown
        if index + 1 < len(runs) and runs[index + 1].start == run.end:
            right = runs[index + 1].shown
        yield run.start, run.end, _filling(run.gap, left, right) if left and right else ""


def _runs(text: str, cuts: Iterable[Cut]) -> Iterator[Cut]:
    last: Cut | None = None
    for cut in sorted(cuts, key=lambda cut: (cut.start, -cut.end)):
        done = last.end if last else 0
        if cut.end <= done or (cut.shown and cut.start < done):
            continue
        if not cut.shown:
            cut = _with_blanks(text, cut, done)
        if last and not (last.shown or cut.shown) and cut.start == done:
            cut = Cut(last.start, cut.end, last.gap | cut.gap)
        elif last:
            yield last
        last = cut
    if last:
        yield last


def _with_blanks(text: str, cut: Cut, done: int) -> Cut:
    start = done + len(text[done : cut.start].rstrip(_BLANKS))
    following = _NO_BLANK(text, cut.end)
    end = following.start() if following else cut.end
    blanks = text[start : cut.start] + text[cut.end : end]
    gap = Gap.BREAK if "\n" in blanks or "\r" in blanks else Gap.SPACE if blanks else Gap.NOTHING
    return Cut(start, end, gap | cut.gap)


def _filling(gap: Gap, left: str, right: str) -> str:
    """`left` and `right` are a few characters before the gap and after it."""
    follows_digit = left.rstrip(".,:")[-1:].isdigit()
    if Gap.BREAK in gap:
        return "\n"
    if gap & (Gap.PAUSE | Gap.PICTURE) and follows_digit and _THOUSANDS(right):
        return "; "  # 5 000 and 5, 000 are each one number
    if Gap.PAUSE in gap:
        return " " if left[-1] in _PAUSES else ", "
    if Gap.SPACE in gap or (gap and follows_digit and right[0].isdigit()):
        return " "
    ends_word = unicodedata.category(left[-1])[0] in "LMN" or left[-1] in _PAUSES + "%"
    begins_word = right[0].isalnum() or unicodedata.category(right[0]) == "Sc"
    is_apart = Gap.PICTURE in gap and ends_word and begins_word and right[0] != REPEAT_MARK
    return " " if is_apart else ""
