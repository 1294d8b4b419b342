"""Spares the rules and the decoder what cannot be a token: most lone digits, and so most lines.

Only classes are named here, so a new row of a list needs no change. A test tries every known word
beside a lone digit, and holds the outcome to the grammar.
"""

import re

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, fold
from tha_grammars.wordlists import pairs, rows
from tha_hf.itn.near_numbers import STRAY_RO, may_have_slip, slip_pattern
from tha_hf.itn.number_words import FIVE, SCALES, TENS, ZERO
from tha_hf.itn.pieces import AFTER, BEFORE, pattern_of
from tha_hf.itn.vocabulary import words_in

# Room for the longest link between two numbers of one token, such as គុណនឹង or two letters' names.
_NEAR = 24
# So many letters of a word tell enough.
_TELLING = 5


def _next_word(*classes: str, step: int = 1, also: str = "(?!)") -> re.Pattern[str]:
    """Matches a word of the classes after any spaces, in text that runs forwards or backwards."""
    words = pattern_of(word[::step][:_TELLING] for word in words_in(*classes))
    return re.compile(f" *{words}|{also}")


_LONE, _SCALES = words_in("digit", "scale", ZERO, "short_ten"), words_in("scale")
# Any number word may be mistyped beside these. Beside another digit, only some would continue it.
_OPEN = {*_SCALES, FIVE, ZERO}
_LATER_SLIP = f"{slip_pattern([*SCALES, terms.DOT, terms.COMMA], AFTER)}|{STRAY_RO}"
_EARLIER_SLIP = slip_pattern([*TENS, FIVE, ZERO], BEFORE)
_FOLLOWERS = ("maybe_unit", "month", "short_ten", "slip", terms.MINUTE, terms.HASH)
_FOLLOWER = _next_word(*_FOLLOWERS, also=_LATER_SLIP).match
_LEADS = ("label", "letter_name", terms.MINUS, terms.HOUR, "hour_hedge", "point")
_LEAD = _next_word(*_LEADS, step=-1, also=_EARLIER_SLIP).match
_LINKS = words_in("term", "range_link", "choice_link", "number", "letter_name", "hesitation")
# These common terms join no two numbers.
_LINKS -= {terms.BE, terms.IS, terms.SOME, terms.PEOPLE}
_LATER_LINK, _EARLIER_LINK = _next_word(*_LINKS).match, _next_word(*_LINKS, step=-1).match

_DOTS = next(" ".join(names) for sign, *names in rows("address_symbols", 3) if sign == ".")
_SPOKEN = [fold(spoken) for _, spoken in pairs("abbreviations") if SEPARATOR in spoken]
_SIGNS = {SEPARATOR, terms.HALF, *_DOTS.split(), *(each.split(SEPARATOR)[0] for each in _SPOKEN)}


def without_idle(text: str, spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The spans of number words, in a line without U+200B, but for lone words that have no cue."""
    kept, earlier = [], -_NEAR
    for index, (start, end) in enumerate(spans, 1):
        if (
            (word := text[start:end]) not in _LONE
            or _FOLLOWER(text, end)
            or _LEAD(backwards := text[start - 1 : start - _NEAR if start > _NEAR else 0 : -1])
            or (start - earlier < _NEAR and (word in _SCALES or _EARLIER_LINK(backwards)))
            or (index < len(spans) and spans[index][0] - end < _NEAR and _LATER_LINK(text, end))
            or (word in _OPEN and may_have_slip(text, start, end))
        ):
            kept.append((start, end))
        earlier = end
    return kept


def has_sign(line: str) -> bool:
    """Whether a token may need no number word: an address, an abbreviation, half a dollar."""
    return any(map(line.__contains__, _SIGNS))
