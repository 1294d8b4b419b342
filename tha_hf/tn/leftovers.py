"""What is left in a normalized text that a Khmer voice cannot speak."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from tha_grammars.alphabet import HIDDEN, SEPARATOR, ZERO_WIDTH

LATIN = "latin"
SYMBOL = "symbol"
OTHER_SCRIPT = "other script"

_LATIN_LETTERS = "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿＡ-Ｚａ-ｚ"
# Khmer letters, and the marks that a voice renders as pauses.
_SPEAKABLE = rf"\s\u1780-\u17da\u17dc\u17dd{ZERO_WIDTH}{SEPARATOR}" + re.escape(
    ".,;:!?'\"()[]-–—…«»“”‘’"
)
_LEFT_OVER = re.compile(
    rf"([{_LATIN_LETTERS}][{_LATIN_LETTERS}\u0300-\u036f]*)|((?:(?![{_LATIN_LETTERS}])[^\W_\u1780-\u17ff])+)|{HIDDEN}+|[^{_SPEAKABLE}]"
)
_ANY = re.compile(f"[^{_SPEAKABLE}]").search


def find_leftovers(text: str, start: int, end: int) -> Iterable[re.Match[str]]:
    """A match's first group is set for a Latin word."""
    first = _ANY(text, start, end)
    return _LEFT_OVER.finditer(text, first.start(), end) if first else ()


def leftovers(text: str) -> Iterator[tuple[str, str]]:
    """(kind, item) for each Latin word, symbol and run of another script."""
    for found in find_leftovers(text, 0, len(text)):
        is_script = (
            unicodedata.category(found[0][0]) in ("Lo", "Ll", "Lu", "Nd", "Mc", "Mn")
            and found[0] != "\ufe0f"
        )
        yield LATIN if found[1] else OTHER_SCRIPT if is_script else SYMBOL, found[0]
