"""Mistyped and clipped number words: all of such a number is written, or none of it."""

from tha_grammars import terms
from tha_grammars.flags import UNPARSED
from tha_hf.itn import damage
from tha_hf.itn.advice import Advice, Edit, Rules, flagged, in_words, inserting, where
from tha_hf.itn.near_numbers import find_piled, may_have_slip, slips_at
from tha_hf.itn.number import number
from tha_hf.itn.number_words import FIVE, HUNDRED, NOUNS_TOO, ONE, SHORT_TENS, TENS_ENDING, TWO
from tha_hf.itn.pieces import BEFORE, Neighbour
from tha_hf.itn.runs import Run
from tha_hf.itn.vocabulary import END_OF_HUNDRED, FROM, RO

_YUUKALEAPINTU = "ៈ"
# The longest digit word, with room for a slip.
_LONGEST_GAP = 9
# Before these, ពាន់ដប់ has sooner lost the ពីរ of 2010.
_YEARS_OF_ONE_THOUSAND = range(1100, 2000)
_TIME_UNITS = ("period", terms.DAY, terms.HOUR, terms.MINUTE)
_BEFORE_HUNDREDTHS = ("dollar", "metre", "point")
_GAPS = frozenset(["hesitation", "point", terms.HOUR])
_GAP_ENDS = frozenset(["point", terms.MINUTE])
_AFTER_A_TEN = ("scale", "number_follower", "choice_link", "short_ten_follower")


@where(ends_with=HUNDRED, touches="colon")
def colon_for_a_while(run: Run) -> Advice | None:
    """មួយរយ: is typed for មួយរយៈ, "a while"."""
    is_meant = run.number.value == 100 or run.after.beyond("colon").is_a("while_follower")
    return Advice((Edit(run.end, run.after.end, _YUUKALEAPINTU),)) if is_meant else None


@where(ends_with=TWO, touches=END_OF_HUNDRED)
def fused_two_hundred(run: Run) -> Advice | None:
    """ពីរយហាសិប is 250 with one រ typed for two, unless it is 350 with ព for ប."""
    rest = run.after.beyond(END_OF_HUNDRED)
    goes_on = not rest.spaces and (rest.is_a("unit") or rest.begins_number())
    is_whole = rest.is_a("counted", "unit") or not rest.touches("letter")
    is_meant = goes_on or (is_whole and not run.number.is_a(TWO))
    return (
        inserting(RO, run.after.start).doubting(run, end=run.after.start + 1) if is_meant else None
    )


def _is_time_counted(word: Neighbour) -> bool:
    """Whether ឆ្នាំ or the like is a length of time, and no date as in ឆ្នាំមុន, "last year"."""
    later = word.beyond(*_TIME_UNITS)
    is_date = later.is_a("dating_follower", terms.ORDINAL, "digit", "ten", "figure")
    return word.touches(*_TIME_UNITS) and not is_date


@where(touches=FROM)
def from_for_two(run: Run) -> Advice | None:
    """ដប់ពីនាក់ is 12 people, or 13 with ព for ប. But ដប់ពីក្រសួង is 10 from the ministry."""
    is_closed = run.number.ends_with("digit") and not run.number.ends_with(FIVE)
    if (is_closed and not run.is_fraction()) or not run.could_be(run.number + number(TWO)):
        return None
    end, rest = run.after.as_a(FROM).end, run.after.beyond(FROM)
    is_time = _is_time_counted(rest)
    is_sure = rest.touches(terms.PEOPLE, "measure", "scale") or rest.is_a("stop", "point")
    if is_sure or (rest.touches(*_TIME_UNITS) and run.follows("age_lead")):
        return inserting(RO, end).doubting(run, end=end)
    is_dated = is_time or rest.is_a("month", "day_period")
    in_a_date = is_dated and run.before.is_a(terms.ORDINAL, terms.MONTH, terms.HOUR)
    # "From" needs something after it.
    is_dangling = bool(rest.spaces) or not rest.is_a("letter") or rest.is_a(terms.AND)
    if in_a_date or (is_dangling and run.number.ends_with(FIVE)) or rest.touches("currency"):
        return in_words(run.start, end)
    is_counted = rest.touches("classifier", "sold_by") or (is_time and run.number.value < 100)
    # A label, a year or an hour counts nothing that could be from somewhere.
    is_label = run.follows_label_cue() or run.follows_year_cue() or run.is_on_a_clock()
    return flagged(run, end) if is_counted or is_label or is_dangling else None


def from_beyond_a_link(run: Run) -> Advice | None:
    """ពីចុចប្រាំ is 2.5 or 3.5, and ម៉ោងដប់និងពីនាទី is 10:02 or 10:03: "from" cannot stand there."""
    later = run.after.beyond(*damage.LINKS if run.is_on_a_clock() else ["point"])
    if later.word == FROM:
        rest = later.beyond(FROM)
        if rest.is_a("counted", "unit", "clock_word", "scale") or not rest.touches("letter"):
            return in_words(run.start, later.end)
    earlier = run.before.beyond(*damage.LINKS) if run.before.is_a(*damage.LINKS) else run.before
    is_hour = run.precedes(terms.MINUTE) and earlier.beyond(FROM).is_a(terms.HOUR)
    is_half = is_hour or (run.follows("point") and earlier.touches(FROM))
    return in_words(earlier.as_a(FROM).start, run.end) if is_half else None


@where(touches=("short_ten", *_BEFORE_HUNDREDTHS))
def short_ten_at_the_end(run: Run) -> Advice | None:
    """មួយរយហាដុល្លារ is $150 and មួយម៉ែត្រហុក is 1.60 m, but មួយរយកៅអី are a hundred chairs."""
    is_linked = run.after.is_a(*_BEFORE_HUNDREDTHS)
    word = run.after.beyond(*_BEFORE_HUNDREDTHS) if is_linked else run.after
    if not word.touches("short_ten") or word.is_a("ten"):
        return None
    ten, rest = word.as_a("short_ten"), word.beyond("short_ten")
    is_possible = is_linked or not run.number.is_a("digit") or run.follows(terms.HOUR)
    if not is_possible or rest.touches("digit") or ten.has_joiner() or run.is_swallowed(ten):
        return None
    if not rest.touches("letter") or rest.is_a("counted", "unit", *_AFTER_A_TEN):
        return inserting(TENS_ENDING, ten.end)
    is_likely_place = is_linked or run.number.ends_with(HUNDRED)
    return flagged(run, ten.end) if is_likely_place and run.word_ends_with(ten) else None


def broken_in_the_middle(run: Run) -> Advice | None:
    """មួយពាន់បុិករយហាសិប: two runs are one number but for the word between them."""
    left = run.previous
    gap = left and run.letters_since(left, _LONGEST_GAP)
    if not (left and gap) or run.before.is_a("vague_lead", FROM):
        return None
    missing = TWO if run.number.begins_with("scale") else SHORT_TENS[0]
    is_meant = run.number.is_long or run.precedes_quantity()
    is_one = is_meant and (left.number + number(missing) + run.number).is_whole
    return in_words(left.start, run.end, UNPARSED) if is_one else None


def first_one_left_out(run: Run) -> Advice | None:
    """តម្លៃម៉ឺនប្រាំ, ពាន់ប្រាំរយរៀល: a price or a year may lack its first មួយ."""
    words = number(ONE) + run.number
    has_rest = run.number.multiplier.words or run.after.touches(terms.HALF)
    if not (has_rest and words.is_whole) or run.is_separated():
        return None
    if run.before.is_a("number", "figure", "vague_lead", "point", "hesitation", FROM):
        return None
    is_cued = run.follows_price_cue() or run.follows("price_hedge") or run.follows_unit_of_sale()
    if run.follows_year_cue():
        is_cued = words.value in _YEARS_OF_ONE_THOUSAND
    elif run.precedes("currency") and run.number.values[0] not in NOUNS_TOO:
        is_cued = True
    return inserting(ONE, run.start) if is_cued else None


@where(precedes=terms.MINUTE)
def minutes_after_a_slip(run: Run) -> Advice | None:
    """ម៉ោងប្រាំបួននិម្ភៃនាទី is 9:20: the word that links an hour to its minutes is mistyped."""
    hour = run.previous
    if not hour or run.follows("minute_link") or not hour.is_on_a_clock():
        return None
    slips = slips_at(run.text, run.start, BEFORE, (terms.AND, terms.WITH))
    slip = next((each for each in slips if each.start == hour.after.start), None)
    return Advice((Edit(slip.start, slip.end, slip.meant),)) if slip else None


@where(follows=("hesitation", *damage.LINKS))
def hesitation(run: Run) -> Advice | None:
    """ពីររយ អឺ ហាសិប may be 250, said with a pause, and ដប់ចុច អឺ ប្រាំ 10.5."""
    first = run.previous
    words = first and run.resuming(first)
    return flagged(first, run.end) if first and words and first.could_be(words) else None


# Each looks at another place or word, so every rule has its say.
END_RULES = Rules(
    colon_for_a_while,
    fused_two_hundred,
    from_for_two,
    short_ten_at_the_end,
    every=True,
)
GAP_RULES = Rules(damage.slip_beyond_a_link, from_beyond_a_link, minutes_after_a_slip, hesitation)
# For a run that begins with no number, once slips are mended.
HEADLESS_RULES = Rules(broken_in_the_middle, first_one_left_out)


def mended(runs: list[Run]) -> list[Advice]:
    is_piled = runs and find_piled(runs[0].text)
    near_slips = [
        run
        for run in runs
        if is_piled
        or may_have_slip(run.text, run.start, run.end)
        or run.number.words[0] == TENS_ENDING
    ]
    by_gaps = [
        run
        for run in runs
        if not (_GAPS.isdisjoint(run.before.classes) and _GAP_ENDS.isdisjoint(run.after.classes))
    ]
    return END_RULES.advice(runs) + damage.RULES.advice(near_slips) + GAP_RULES.advice(by_gaps)


def completed(runs: list[Run]) -> list[Advice]:
    return HEADLESS_RULES.advice([run for run in runs if run.number.is_headless])
