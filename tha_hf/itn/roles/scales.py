"""A scale word that reaches further than its own run."""

from tha_grammars import terms
from tha_hf.itn.advice import Advice, flagged, in_words, where
from tha_hf.itn.number import number
from tha_hf.itn.runs import Run

# Two numbers that share a scale word are near each other.
_WIDEST_CHOICE = 10


@where(follows=("choice_link", terms.AND), ends_with="scale")
def shared_scale(run: Run) -> Advice | None:
    """ដប់ឬម្ភៃលាន, "ten or twenty million": the scale word belongs to both, and stays a word."""
    first = run.linked_by("choice_link", terms.AND)
    if not first or run.is_separated() or not run.number.is_whole:
        return None
    if run.follows(terms.AND) and not first.follows("between_lead"):
        return None
    for at, second, scale in run.cuts():
        is_near = first.number.value < second.value <= first.number.value * _WIDEST_CHOICE
        if is_near and not scale.multiplier.words and (first.number + scale).is_whole:
            return in_words(at, run.end, flag=None)
    return None


@where(follows=terms.AND, precedes=("counted", "unit"))
def block_after_and(run: Run) -> Advice | None:
    """ពីរម៉ឺននិងប្រាំពាន់រៀល may be one amount or two."""
    first = run.linked_by(terms.AND)
    if not first or first.before.is_a("year_lead", "month", "between_lead"):
        return None
    high, low = first.number, run.number
    is_open = (high + low).is_whole and not (high + number(terms.AND) + low).is_whole
    return flagged(run) if is_open and high.ends_with("scale") and high.value > low.value else None


@where(ends_with="scale", touches="unit")
def half_after_the_unit(run: Run) -> Advice | None:
    """ពីរលានដុល្លារកន្លះ is sooner half a million more than fifty cents."""
    half = run.after.beyond("unit")
    is_half_of_another = half.beyond(terms.HALF).is_a("counted", "sold_by", "measure")
    is_open = half.touches(terms.HALF) and not is_half_of_another
    return in_words(run.start, run.end) if is_open else None
