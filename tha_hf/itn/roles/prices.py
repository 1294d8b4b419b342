"""Prices as they are said at a market: for one, and without their last scale word."""

import re
from functools import lru_cache

from tha_grammars import terms
from tha_grammars.flags import AMBIGUOUS
from tha_grammars.wordlists import number_words
from tha_hf.engine.rewrites import Flag
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.draft import Advice, hiding, inserting
from tha_hf.itn.number_words import is_number, value
from tha_hf.itn.roles.advice import ROUND, doubt, flagged, parted
from tha_hf.itn.runs import Run

_SIX = number_words()[6]
_HALF_OF_GOODS = re.compile(terms.HALF + cues.SOLD_BY.pattern)
_NEXT_SCALE = {
    spelling: number_words()[scale // 10]
    for scale in (10**3, 10**4, 10**5, 10**6)
    for spelling in numbers.spelt(scale, scale)
}


def cents_for_one(run: Run) -> Advice | None:
    """ពីរដុល្លារហាសិប|មួយគីឡូ is sooner $2.50 a kilo than $2 for 51."""
    if not (run.follows(cues.DOLLARS) and run.words.endswith(numbers.ONE)):
        return None
    if not (run.follows(numbers.ALL, past=cues.DOLLARS) and run.precedes(cues.SOLD_BY)):
        return None
    at, cents, _ = run.last_cut()
    ending = numbers.TENS_ENDING if cents in numbers.SHORT_TENS else ""
    is_cents = 10 <= value(cents + ending) < 100 and not run.is_separated()
    return Advice(inserting(at, ending + " "), doubt(run)) if is_cents else None


def price_for_half(run: Run) -> Advice | None:
    """តម្លៃពីរពាន់|កន្លះគីឡូ"""
    if not (run.words.endswith(numbers.SCALES) and run.touches(_HALF_OF_GOODS)):
        return None
    if run.follows(cues.PRICE_NOUNS, past=cues.PRICE_HEDGES):
        return parted(run, run.end, in_doubt=True)
    return flagged(run) if run.follows(cues.PRICE_VERBS, past=cues.PRICE_HEDGES) else None


def price_for_so_many(run: Run) -> Advice | None:
    """លក់ប្រាំពាន់|មួយគីឡូ, តម្លៃប្រាំពាន់|បីដុំ"""
    if not (run.ends_in_digit and run.precedes_goods()) or run.precedes(cues.PEOPLE):
        return None
    after_noun = run.follows(cues.PRICE_NOUNS, past=cues.PRICE_HEDGES)
    is_one = run.words.endswith(numbers.ONE)
    if not (is_one or after_noun) or run.is_separated():
        return None
    at, price, _ = run.last_cut()
    if is_one and after_noun and price.endswith(numbers.SHORT_TENS):
        return Advice(inserting(at, numbers.TENS_ENDING + " "), doubt(run))
    if is_one:
        return _price_for_one(run, at, price, after_noun=after_noun) if value(price) >= 10 else None
    is_round = value(price) >= ROUND and price.endswith(numbers.SCALES)
    return parted(run, at, in_doubt=True) if is_round else None


def _price_for_one(run: Run, at: int, price: str, *, after_noun: bool) -> Advice | None:
    """The rounder the price and the plainer its cue, the surer it is that មួយ is no part of it."""
    after_cue = after_noun or run.follows(cues.PRICE_VERBS, past=cues.PRICE_HEDGES)
    is_large, is_round = value(price) >= ROUND, price.endswith(numbers.SCALES)
    if after_cue and is_large and is_round:
        return parted(run, at)
    if after_cue and is_large and (scale := _left_out_scale(price)):
        return Advice(inserting(at, scale + " "), doubt(run))
    is_likely = after_noun or (
        is_round and (after_cue or (is_large and not run.touches(cues.MEASURE)))
    )
    if is_likely and run.precedes(cues.SOLD_BY):
        return parted(run, at, in_doubt=True)
    return flagged(run) if after_cue or (is_large and is_round) else None


@lru_cache(4096)
def _left_out_scale(words: str) -> str:
    """The ពាន់ that មួយម៉ឺនប្រាំ leaves out, or nothing."""
    digit = max((each for each in numbers.DIGITS if words.endswith(each)), key=len, default="")
    scale = digit and _NEXT_SCALE.get(numbers.word_before(words, len(words) - len(digit)), "")
    return scale if scale and is_number(words + scale) else ""


def last_scale_left_out(run: Run) -> Advice | None:
    """តម្លៃមួយម៉ឺនប្រាំ is 15000, and nothing costs 2005 riel."""
    if not run.ends_in_digit or not (scale := _left_out_scale(run.words)):
        return None
    if (
        run.is_separated()
        or run.precedes_fraction()
        or run.follows_year_cue()
        or run.follows_model_cue()
    ):
        return None
    if run.precedes(cues.RIEL):
        return Advice(inserting(run.end, scale))
    is_price = run.follows(cues.PRICE_NOUNS + cues.PRICE_VERBS, past=cues.PRICE_HEDGES)
    if run.precedes(cues.CURRENCY):
        is_price = is_price or scale != numbers.HUNDRED
    elif run.precedes_quantity():
        return flagged(run) if scale != numbers.HUNDRED else None
    elif is_price and run.words.endswith(numbers.ONE) and not run.words.endswith(_SIX):
        # ប្រាំពាន់មួយ is 5100, or 5000 apiece.
        return hiding(Flag(AMBIGUOUS, run.start, run.end))
    return Advice(inserting(run.end, scale) if is_price else (), doubt(run))
