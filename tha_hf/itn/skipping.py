"""Spares the decoder most lines of ordinary text, whose only number word is a មួយ or the like.

The test errs towards decoding, and a property test holds it to the grammar.
"""

from collections.abc import Callable

from tha_grammars import lexicon, terms
from tha_grammars.alphabet import SEPARATOR, fold
from tha_grammars.wordlists import pairs, rows, spellings
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.runs import Span

# Room for the longest link between two numbers of one token, such as គុណនឹង or two letters' names,
# and for ម៉ោង with two hedges.
_NEAR = 24
# The first letters of a word tell enough.
_OPENING = 3

IDLE_WORDS = frozenset((*numbers.DIGITS, *numbers.SCALES, numbers.ZERO))
# After these a number is a part of something else; after a label's lead it is only a number.
JOINING_LEADS = (terms.MINUS, terms.HOUR, *cues.LETTERS)
_LEADS = (*cues.LABEL_LEADS, *JOINING_LEADS)
_FOLLOWERS = tuple(
    {
        fold(spelling)[:_OPENING]
        for word in (
            *(unit.name for unit in lexicon.units() if unit.symbol),
            *(name for each in lexicon.currencies() for name in (each.name, each.minor) if name),
            terms.DEGREE_OF_ARC,
            terms.MONTH,
            *numbers.SHORT_TENS,
            # The starts of the mistyped ពីរ and ពីររយ.
            numbers.TWO[:-1],
            numbers.HUNDRED[1:],
        )
        for spelling in spellings(word)
    }
)
# One of these is in each token that needs no number word: addresses, abbreviations, half a dollar.
_SIGNS = {
    SEPARATOR,
    terms.HALF,
    *(
        name
        for sign, *names in rows("address_symbols", 3)
        if sign == "."
        for name in " ".join(names).split()
    ),
    *(
        fold(spoken).split(SEPARATOR)[0]
        for _, spoken in pairs("abbreviations")
        if SEPARATOR in spoken
    ),
}


def may_have_tokens(
    line: str,
    spans: list[Span],
    is_idle: Callable[[str], object] = IDLE_WORDS.__contains__,
    leads: tuple[str, ...] = _LEADS,
) -> bool:
    """Whether a folded line without U+200B needs decoding, if idle runs are to stay words."""
    previous = -_NEAR
    for start, end, _ in spans:
        if start - previous < _NEAR or not is_idle(line[start:end]):
            return True
        before = line[start - _NEAR if start > _NEAR else 0 : start].replace(" ", "")
        if before.endswith(leads) or (terms.HOUR in before and before.endswith(cues.HOUR_HEDGES)):
            return True
        if line[end : end + 2 * _OPENING].replace(" ", "").startswith(_FOLLOWERS):
            return True
        previous = end
    return any(map(line.__contains__, _SIGNS))
