"""Digits in a row that make no whole number: a score, or a number to call."""

from tha_grammars import terms
from tha_hf.itn.advice import Advice, Rules, inserting
from tha_hf.itn.number import number
from tha_hf.itn.number_words import ONE, ZERO
from tha_hf.itn.runs import Run

# Room for a team's name between "win" and the score.
_TEAM = 24
_SERVICE_LENGTH = 3


def bare_score(run: Run) -> Advice | None:
    """ឈ្នះបីសូន្យ is "won three-nil", without its ទល់. But ឈ្នះពីរបីដង is "won a few times"."""
    digits = run.number.digits
    if len(digits) != 2 or run.is_separated() or run.follows_label_cue() or run.follows("link"):
        return None
    is_counted = run.precedes_quantity() and digits[1] != ZERO
    if run.precedes("link") or (run.precedes_quantity() and not run.precedes("score_follower")):
        return None
    if number(digits[1]).value == number(digits[0]).value + 1 > 1:
        return None
    # Further from its cue, សូន្យប្រាំ is sooner 05, and មួយមួយ "one each".
    is_plain = digits[0] != ZERO and digits != (ONE, ONE)
    is_cued = run.before.is_a("score_lead", "sport") or (
        is_plain and run.comes_soon_after("score_lead", _TEAM)
    )
    places = (at for at, _, second in run.cuts() if second.is_a(digits[1]))
    return inserting(terms.AGAINST, *places).doubting(run, is_counted) if is_cued else None


def service_number(run: Run) -> Advice | None:
    """តេទៅមួយមួយប្រាំបួន is "call 119": no count begins with two ones."""
    digits = run.number.digits
    if len(digits) != _SERVICE_LENGTH or digits[:2] != (ONE, ONE) or run.precedes_quantity():
        return None
    is_cued = run.before.is_a("label", terms.STAR, terms.HASH) or run.follows_code_cue()
    return None if is_cued else inserting(terms.NUMBER, run.start)


RULES = Rules(bare_score, service_number)
