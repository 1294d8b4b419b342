"""Spares the rules and the decoder what cannot be a token: most lone digits, and so most lines.

Only classes are named here, so a new row of a list needs no change. A test tries every known word
beside a lone digit, and holds the outcome to the grammar.
"""

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, fold
from tha_grammars.wordlists import pairs, rows
from tha_hf.itn.number import Number
from tha_hf.itn.number_words import ZERO
from tha_hf.itn.pieces import Neighbour

_LEADS = frozenset(["label", "letter_name", terms.MINUS, terms.HOUR])
_FOLLOWERS = frozenset(["maybe_unit", "month", "short_ten", "slip"])

_DOTS = next(" ".join(names) for sign, *names in rows("address_symbols", 3) if sign == ".")
_SPOKEN = [fold(spoken) for _, spoken in pairs("abbreviations") if SEPARATOR in spoken]
_SIGNS = {SEPARATOR, terms.HALF, *_DOTS.split(), *(each.split(SEPARATOR)[0] for each in _SPOKEN)}


def is_idle(before: Neighbour, words: Number, after: Neighbour) -> bool:
    """Whether number words that stand far from any others are sure to stay words."""
    is_cued = not (_LEADS.isdisjoint(before.classes) and _FOLLOWERS.isdisjoint(after.classes))
    is_lone = words.is_a("digit", "scale", ZERO)
    return is_lone and not is_cued and not before.leads_to(terms.HOUR, past="hour_hedge")


def has_sign(line: str) -> bool:
    """Whether a token may need no number word: an address, an abbreviation, half a dollar."""
    return any(map(line.__contains__, _SIGNS))
