"""The `punctuation` and `zero_width` options, applied to the text between tokens."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise

from tha_grammars.alphabet import KHMER_LETTERS, MARKS, ZERO_WIDTH, ZERO_WIDTH_SPACE
from tha_hf.engine.offsets import Edit

_POINTS = ".,"
_IN_NUMBERS = _POINTS + ":/-–"
# Any character that could be punctuation or zero-width; `unicodedata` has the last word.
_CANDIDATES = re.compile(
    # The first class only lets `re` skip Khmer letters and spaces quickly.
    rf"[^ {KHMER_LETTERS}](?<![^\W_])(?<!\s)(?:[^\w\s{MARKS}]|_)*"
)


def is_punctuation(character: str) -> bool:
    return unicodedata.category(character)[0] == "P"


class GapFilter:
    def __init__(self, *, punctuation: str, zero_width: str) -> None:
        self._remove_punctuation = punctuation != "keep"
        self._keeps_pauses = punctuation == "pauses"
        self._zero_width = zero_width

    def edits(self, text: str, tokens: list[tuple[int, int]]) -> Iterator[Edit]:
        pauses: dict[int, str] = {}
        if self._keeps_pauses:
            from tha_hf.normalizers.pauses import pause_marks

            # A token that only mends a mark is that mark.
            tokens = [(start, end) for start, end in tokens if text[start:end] != "៖"]
            pauses = pause_marks(text, tokens)
        for before, after in pairwise([(0, 0), *tokens, (len(text), len(text))]):
            start, end = before[1], after[0]
            # The gap, with one character of each token's output, or else a space.
            left = text[start - 1] if before[0] < start else ""
            right = text[end] if end < after[1] else ""
            gap = left.rjust(1) + text[start:end] + right.ljust(1)
            for run in _CANDIDATES.finditer(gap, 1, len(gap) - 1):
                beside = bool(left) and run.start() == 1, bool(right) and run.end() == len(gap) - 1
                marks = [pauses.get(start + at - 1, "") for at in range(*run.span())]
                for at, kept in enumerate(self._kept(gap, run, beside, marks), run.start()):
                    if kept != gap[at]:
                        yield start + at - 1, start + at, kept

    def _kept(
        self, text: str, run: re.Match[str], beside_tokens: tuple[bool, bool], pauses: list[str]
    ) -> list[str]:
        """What each character of a run becomes. A space parts two tokens or two Latin words."""
        start, end = run.span()
        kept = [self._character(text, at) for at in range(start, end)]
        if any(beside_tokens) and self._remove_punctuation:
            # A token's digits are no part of a number that was already written.
            marks = _IN_NUMBERS if all(beside_tokens) else _POINTS
            kept = ["" if each in marks else each for each in kept]
        if any(pauses):
            # 20;500 must not become 20,500.
            space = " " * (text[start - 1].isdigit() and text[end].isdigit())
            kept = [
                each or (pause and pause + space) for each, pause in zip(kept, pauses, strict=True)
            ]
        if not any(kept):
            parts_words = any(beside_tokens) or text[start:end].strip("'’" + ZERO_WIDTH)
            is_spaced = _is_spaced_script(text[start - 1]) and _is_spaced_script(text[end])
            if all(beside_tokens) or (is_spaced and parts_words):
                kept[0] = " "
        return kept

    def _character(self, text: str, at: int) -> str:
        character = text[at]
        if character in ZERO_WIDTH and self._zero_width != "keep":
            # The other zero-width characters stand inside words, where a space would break them.
            return " " if self._zero_width == "space" and character == ZERO_WIDTH_SPACE else ""
        if (
            self._remove_punctuation
            and is_punctuation(character)
            and not _belongs_to_number(text, at)
        ):
            return ""
        return character


def _is_spaced_script(character: str) -> bool:
    return character.isdigit() or (character.isascii() and character.isalpha())


def _belongs_to_number(text: str, at: int) -> bool:
    """Numbers that were already written, as in a transcript that has 1.5, -3 or 50%."""
    left, mark, right = text[at - 1], text[at], text[at + 1]
    if mark in "%‰":
        return text[max(at - 2, 0) : at].rstrip()[-1:].isdigit()
    if left.isdigit():
        return right.isdigit() and mark in _IN_NUMBERS
    return right.isdigit() and mark in "-." and (left.isspace() or left in "([«“")
