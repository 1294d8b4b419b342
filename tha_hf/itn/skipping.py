"""Spares the rules and the decoder what cannot be a token: most lone digits, and so most lines.

Only classes are named here, so a new row of a list needs no change. A test tries every known word
beside a lone digit, and holds the outcome to the grammar.
"""

import re

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, fold
from tha_grammars.wordlists import pairs, rows
from tha_hf.itn.near_numbers import may_have_slip
from tha_hf.itn.number_words import SHORT_TENS, ZERO
from tha_hf.itn.pieces import pattern_of
from tha_hf.itn.vocabulary import words_in

# Room for the longest link between two numbers of one token, such as គុណនឹង or two letters' names.
_NEAR = 24
# So many letters of a word tell enough.
_TELLING = 5


def _next_word(*classes: str, step: int = 1) -> re.Pattern[str]:
    """Matches a word of the classes after any spaces, in text that runs forwards or backwards."""
    return re.compile(" *" + pattern_of(word[::step][:_TELLING] for word in words_in(*classes)))


_LONE, _SCALES = words_in("digit", "scale", ZERO, "short_ten"), words_in("scale")
_FOLLOWER = _next_word("maybe_unit", "month", "short_ten", "slip", terms.MINUTE, terms.HASH).match
_LEADS = ("label", "letter_name", terms.MINUS, terms.HOUR, "hour_hedge", "point")
_LEAD = _next_word(*_LEADS, step=-1).match
_LINKS = ("term", "range_link", "choice_link", "number", "letter_name", "hesitation")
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
            or (word not in SHORT_TENS and may_have_slip(text, start, end))
        ):
            kept.append((start, end))
        earlier = end
    return kept


def has_sign(line: str) -> bool:
    """Whether a token may need no number word: an address, an abbreviation, half a dollar."""
    return any(map(line.__contains__, _SIGNS))
