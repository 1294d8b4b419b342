"""A scale word that reaches further than its own run."""

import re

from tha_grammars import terms
from tha_grammars.alphabet import JOINERS
from tha_grammars.flags import AMBIGUOUS
from tha_hf.engine.rewrites import Flag
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.draft import Advice, hiding, in_words
from tha_hf.itn.number_words import is_number, value
from tha_hf.itn.roles.advice import flagged
from tha_hf.itn.runs import Run, without_suffixes

_OR = "ឬ"
_BETWEEN = ("រវាង", "ចន្លោះ")
# Two numbers that share a scale word are near each other.
_WIDEST_CHOICE = 10
_HALF = re.compile(f"{terms.HALF}[ {JOINERS}]?")


def _linked(run: Run, link: str) -> tuple[str, str]:
    """The text before an earlier number, and that number, if the link joins it to the run."""
    earlier = run.before.removesuffix(link)
    lead = without_suffixes(earlier, numbers.ALL)
    return lead, earlier[len(lead) :]


def shared_scale(run: Run) -> Advice | None:
    """In ដប់ឬម្ភៃលាន the លាន belongs to both numbers, so it stays a word."""
    if not (run.follows((_OR, terms.AND)) and run.words.endswith(numbers.SCALES)):
        return None
    link = _OR if run.follows(_OR) else terms.AND
    lead, first = _linked(run, link)
    if not (link == _OR or lead.endswith(_BETWEEN)) or run.is_separated() or not run.is_number():
        return None
    for at, second, scale in run.cuts():
        is_near = value(first) < value(second) <= value(first) * _WIDEST_CHOICE
        if is_near and not without_suffixes(scale, numbers.SCALES) and is_number(first + scale):
            return Advice(in_words(at, run.end))
    return None


def block_after_and(run: Run) -> Advice | None:
    """ពីរម៉ឺននិងប្រាំពាន់រៀល may be one amount or two."""
    if not (run.follows(terms.AND) and run.precedes_quantity()):
        return None
    lead, first = _linked(run, terms.AND)
    if not first.endswith(numbers.SCALES) or lead.endswith(cues.YEAR_LEADS + _BETWEEN):
        return None
    is_open = is_number(first + run.words) and not is_number(first + terms.AND + run.words)
    return flagged(run) if is_open and value(first) > run.value() else None


def _unit_and_a_half(text: str) -> bool:
    """Matched piece by piece, as one pattern for all these words is slow to compile."""
    for units in (cues.CURRENCY, cues.MEASURE):
        if (unit := units.match(text)) and (half := _HALF.match(text, unit.end())):
            halved = (cues.COUNTED, cues.SOLD_BY, cues.MEASURE)
            return not any(things.match(text, half.end()) for things in halved)
    return False


def half_after_the_unit(run: Run) -> Advice | None:
    """ពីរលានដុល្លារកន្លះ is sooner half a million more than fifty cents."""
    if not (run.words.endswith(numbers.SCALES) and _unit_and_a_half(run.after)):
        return None
    return hiding(Flag(AMBIGUOUS, run.start, run.end))
