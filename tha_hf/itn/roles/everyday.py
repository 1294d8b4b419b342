"""Everyday words that can also be a part of a number. The rarer reading needs evidence.

Where it has none, the word is hidden from the grammar. Where the two are close, a flag is raised.
A program's ▁ is always evidence.
"""

from tha_grammars import terms
from tha_grammars.flags import AMBIGUOUS
from tha_hf.itn.advice import Advice, Rules, flagged, in_words, where
from tha_hf.itn.likelihood import cost_of_next_word
from tha_hf.itn.number_words import ONE, VERY
from tha_hf.itn.pieces import Neighbour
from tha_hf.itn.runs import Run

# What follows an amount is mostly a common word. What is "very" so is rarer than this.
_RARE_WORD = 9.0
# Above this, nobody counts the parts of a film or of a cake.
_MOST_PARTS = 30
_PRESSES = range(1, 4)


def _is_surely_negative(earlier: Neighbour, unit: Neighbour) -> bool:
    """In a sum, in degrees, as a measure after a word such as "growth", or standing alone."""
    is_sum = earlier.leads_to("operator", past=terms.WITH) or earlier.is_a("number")
    if is_sum or unit.is_a("temperature") or (earlier.is_a("minus_lead") and unit.is_a("measure")):
        return True
    if unit.is_a("currency"):
        later = unit.beyond("currency")
        return earlier.is_a("stop") and (later.begins_number() or not later.is_a("letter"))
    later = unit.beyond("unit") if unit.is_a("unit") else unit
    is_linked = later.is_a("number_follower") or later.beyond("term").begins_number()
    goes_on = later.touches("letter") and not is_linked
    return not (earlier.is_a("letter") or goes_on)


@where(follows=terms.MINUS)
def minus_or_withdraw(run: Run) -> Advice | None:
    """ខ្ញុំទៅដកប្រាំរយ is "I go to withdraw 500". The word is right in either meaning."""
    minus, earlier = run.before.as_a(terms.MINUS), run.before.beyond(terms.MINUS)
    unit = run.after_fraction()
    if run.is_separated_from(minus) or _is_surely_negative(earlier, unit):
        return None
    # People seldom withdraw 2.5, but often withdraw money.
    is_hinted = earlier.is_a("minus_lead") or run.precedes_fraction()
    if is_hinted and not unit.is_a("currency", "counted"):
        return flagged(run)
    is_close = is_hinted or (earlier.spaces and not unit.is_a("counted"))
    return in_words(minus.start, minus.end, AMBIGUOUS if is_close else None)


@where(follows=terms.DOT)
def point_or_press(run: Run) -> Advice | None:
    """លេខមួយចុចពីរដង is "number one, press twice": a label counts nothing."""
    point, earlier = run.before.as_a(terms.DOT), run.before.beyond(terms.DOT)
    if run.is_separated_from(point) or run.precedes_fraction() or not run.number.is_whole:
        return None
    first = run.linked_by(terms.DOT)
    is_key = first and first.follows(terms.DOT) and not first.is_fraction()
    if first:
        is_label = is_key or first.follows_label_cue()
    else:
        is_label = earlier.leads_to("label", past="figure") and earlier.is_a("figure")
    if not is_label:
        is_press = run.precedes("repeats") and run.number.value in _PRESSES
        return flagged(run) if is_press and earlier.is_a("digit", "figure") else None
    if run.after.touches("counted") and not run.after.is_a("unit"):
        return in_words(point.start, point.end, None)
    return flagged(run) if is_key or run.after.touches("letter") else None


@where(follows=terms.PARTS, touches="letter")
def fraction_or_part(run: Run) -> Advice | None:
    """ពីរភាគមួយថ្ងៃ is "two episodes a day": a fraction is below one, or stands alone."""
    first = run.linked_by(terms.PARTS)
    if not first or first.follows_label_cue():
        return None
    parts, top, bottom = run.before.as_a(terms.PARTS), first.number.value, run.number.value
    if run.is_separated_from(parts) or not (bottom and 0 < top <= _MOST_PARTS):
        return None
    is_part = run.after.word == terms.PARTS
    if top < bottom and not is_part:
        return None
    is_sure = is_part or bottom == 1 or run.precedes("counted")
    return in_words(parts.start, parts.end, None if is_sure else AMBIGUOUS)


@where(ends_with=VERY, touches="letter")
def hundred_thousand_or_very(run: Run) -> Advice | None:
    """ទាំងពីរសែនសប្បាយ is "both are very happy", and រឿងមួយសែនកម្សត់ "a very sad story"."""
    words = run.number
    if not (words.multiplier.is_a("digit") and len(words.words) <= 3):
        return None
    if run.is_separated() or run.follows_price_cue():
        return None
    if run.after.is_a("counted", "unit", "term", "number_follower", "short_ten_follower"):
        return None
    if run.before.is_a(terms.SOME, terms.WITHIN, "price_hedge", "point", "range_link"):
        return None
    if run.follows("all_lead"):
        return in_words(run.start, run.end, None)
    if not run.precedes("quality") and cost_of_next_word(run.text, run.end) < _RARE_WORD:
        return None
    return in_words(run.start, run.end) if words.multiplier.is_a(ONE) else flagged(run)


@where(follows=terms.HOUR, touches="letter")
def one_oclock_or_an_hour(run: Run) -> Advice | None:
    """ម៉ោងមួយណា is "which hour", and ម៉ោងមួយដែល "an hour that"."""
    if not run.number.is_a(ONE):
        return None
    if run.after.is_a("article_follower", "demonstrative"):
        return in_words(run.start, run.end, None)
    cues = ("day_period", "clock_word", "minute_link", "range_link", "choice_link", terms.SHORT_OF)
    earlier = run.before.beyond(terms.HOUR)
    is_cued = run.after.is_a(*cues, terms.DAY) or earlier.is_a("hour_hedge", "range_link", "number")
    return None if is_cued or run.is_separated_from(run.before) else flagged(run)


RULES = Rules(
    minus_or_withdraw,
    point_or_press,
    fraction_or_part,
    one_oclock_or_an_hour,
    hundred_thousand_or_very,
)
