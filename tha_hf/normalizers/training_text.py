"""The `punctuation` and `zero_width` options, applied to the text between tokens."""

import re
import unicodedata

from tha_grammars.alphabet import ZERO_WIDTH, ZERO_WIDTH_SPACE

_IN_NUMBERS = ".,:/-–"
# Any character that could be punctuation or zero-width; `unicodedata` has the last word.
_CANDIDATES = re.compile(r"(?:[^\w\s\u17b4-\u17d3\u17dd]|_)+")


def is_punctuation(character: str) -> bool:
    return unicodedata.category(character)[0] == "P"


class GapFilter:
    def __init__(self, *, remove_punctuation: bool, zero_width: str) -> None:
        self._remove_punctuation = remove_punctuation
        self._zero_width = zero_width

    def apply(self, gap: str, before: str, after: str) -> str:
        """`before` and `after` are the outputs of the tokens on its two sides, if any."""
        text = before[-1:].rjust(1) + gap + after[:1].ljust(1)

        def filtered(run: re.Match[str]) -> str:
            start, end = max(run.start(), 1), min(run.end(), len(text) - 1)
            kept = "".join(self._character(text, at) for at in range(start, end))
            left, right = text[start - 1], text[end]
            # Two numbers or Latin words must not run together: 5/1 is not ប្រាំមួយ.
            beside_tokens = (start == 1 and bool(before), end == len(text) - 1 and bool(after))
            parts_words = any(beside_tokens) or text[start:end].strip("'’" + ZERO_WIDTH)
            would_merge = _is_spaced_script(left) and _is_spaced_script(right) and parts_words
            if all(beside_tokens):
                kept = "".join(
                    each for each in kept if not self._remove_punctuation or each not in _IN_NUMBERS
                )
            if not kept and end > start and (all(beside_tokens) or would_merge):
                kept = " "
            return text[run.start() : start] + kept + text[end : run.end()]

        return _CANDIDATES.sub(filtered, text)[1:-1] if gap else gap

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
