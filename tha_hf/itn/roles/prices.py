"""Prices as they are said at a market: for one, and without their last scale word."""

from tha_grammars import terms
from tha_hf.itn.advice import Advice, flagged, in_words, inserting, parted, where
from tha_hf.itn.number import number
from tha_hf.itn.number_words import HUNDRED, ONE, TENS_ENDING, ZERO
from tha_hf.itn.runs import Run

# From here up, nobody counts one more: ប្រាំពាន់មួយគីឡូ.
ROUND = 1000
_LEAST_RATE = 100
_YEARS_LIKE_PRICES = range(2001, 2010)


@where(follows="dollar", ends_with=ONE, precedes="sold_by")
def cents_for_one(run: Run) -> Advice | None:
    """ពីរដុល្លារហាសិប|មួយគីឡូ is sooner $2.50 a kilo than $2 for 51."""
    at, cents, _ = run.cut(-1)
    ending = TENS_ENDING if cents.is_a("short_ten") else ""
    is_zero_led = len(cents.digits) == 2 and cents.begins_with(ZERO)
    is_cents = is_zero_led or 10 <= (cents + number(ending)).value < 100
    has_dollars = run.before.beyond("dollar").is_a("number") and not run.is_separated()
    return inserting(ending + " ", at).doubting(run) if is_cents and has_dollars else None


@where(ends_with=ONE, touches=("period", terms.DAY))
def rate_for_a_period(run: Run) -> Advice | None:
    """បីរយ|មួយខែ is 300 a month: nobody counts 301 months, and few 301 days."""
    if run.precedes(terms.YEAR) and not run.follows_price_cue():
        return None
    at, rate, _ = run.cut(-1)
    is_month = run.precedes(terms.MONTH)
    is_round = rate.ends_with("scale") or (is_month and rate.value % 10 == 0)
    if not is_round or rate.value < _LEAST_RATE:
        return None
    if run.is_separated() or run.before.is_a("age_lead", "label") or run.follows_year_cue():
        return None
    return parted(at).doubting(run, not is_month) if is_month or rate.value < ROUND else None


@where(ends_with="scale", touches=terms.HALF)
def price_for_half(run: Run) -> Advice | None:
    """តម្លៃពីរពាន់|កន្លះគីឡូ is sooner 2000 for half a kilo than 2500 kilos."""
    if not (run.after.beyond(terms.HALF).touches("sold_by") and run.follows_price_cue()):
        return None
    return parted(run.end).doubting(run) if run.follows_price_cue("price_noun") else flagged(run)


@where(ends_with="digit", precedes=("sold_by", "counted"))
def price_for_so_many(run: Run) -> Advice | None:
    """លក់ប្រាំពាន់|មួយគីឡូ, តម្លៃប្រាំពាន់|បីដុំ: a last digit counts what the price is for.

    The rounder the price and the plainer its cue, the surer that is.
    """
    after_noun = run.follows_price_cue("price_noun")
    if not (after_noun or run.number.ends_with(ONE)):
        return None
    if run.precedes(terms.PEOPLE) or run.is_separated():
        return None
    at, price, count = run.cut(-1)
    after_cue = run.follows_price_cue()
    is_large, is_round = price.value >= ROUND, price.ends_with("scale")
    if not count.is_a(ONE):
        return parted(at).doubting(run) if is_large and is_round else None
    if after_noun and price.ends_with("short_ten"):
        return inserting(TENS_ENDING + " ", at).doubting(run)
    if price.value < 10:
        return None
    if after_cue and is_large and (is_round or price.left_out_scale):
        return inserting(price.left_out_scale + " ", at).doubting(run, not is_round)
    is_likely = after_cue or (is_large and not run.after.touches("measure"))
    if (after_noun or (is_round and is_likely)) and run.precedes("sold_by"):
        return parted(at).doubting(run)
    return flagged(run) if after_cue or (is_large and is_round) else None


@where(ends_with="digit")
def last_scale_left_out(run: Run) -> Advice | None:
    """តម្លៃមួយម៉ឺនប្រាំ is 15000, and nothing costs 2005 riel."""
    if not (scale := run.number.left_out_scale) or run.is_separated() or run.precedes_fraction():
        return None
    if run.follows_year_cue() or run.follows_model_cue() or run.follows("label_lead"):
        return None
    if run.precedes("riel"):
        return inserting(scale, run.end)
    is_price = run.follows_price_cue() or run.follows_unit_of_sale()
    if run.precedes("currency"):
        is_price = is_price or scale != HUNDRED
    elif run.precedes_quantity():
        return flagged(run) if scale != HUNDRED else None
    elif is_price and run.number.ends_with(ONE) and run.cut(-1).head.ends_with("scale"):
        # ប្រាំពាន់មួយ is 5100, or 5000 apiece.
        return in_words(run.start, run.end)
    elif run.before.is_a("letter") and not run.number.ends_with(ONE):
        # In a sentence, 20002 is far rarer than 22000. Only 2002 may be a year.
        is_price = is_price or run.number.value not in _YEARS_LIKE_PRICES
    return inserting(scale, run.end).doubting(run) if is_price else flagged(run)
