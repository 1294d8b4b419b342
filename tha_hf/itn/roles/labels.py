"""Years, months, models and plates, which take in neither a count nor one another."""

from collections.abc import Callable
from itertools import pairwise

from tha_grammars import terms
from tha_grammars.flags import UNPARSED
from tha_hf.itn.advice import Advice, flagged, in_words, parted, where
from tha_hf.itn.number import Number, number
from tha_hf.itn.number_words import ONE, ZERO
from tha_hf.itn.roles.prices import ROUND
from tha_hf.itn.runs import YEAR_CUES, Run
from tha_hf.itn.vocabulary import NUMBERED_NAMES

_MONTHS, _DAYS = range(1, 13), range(1, 32)
# The hour after these could be minutes said without នាទី.
_HOURS_LIKE_MINUTES = range(9, 12)
_RECENT_YEARS = range(1900, 2100)
# Of the common era and of the Buddhist.
_YEARS = frozenset([*range(1001, 2100), *range(2400, 2700)])
_THOUSAND = 1000
_YEAR_OPENINGS = ((1, _THOUSAND), (2, _THOUSAND))
_NO_YEAR = 10_000
# Below this, a number after a make is sooner a count: ឡិចស៊ីសម្ភៃមួយគ្រឿង.
_LEAST_MODEL = 100
_COUNTED_BY_ONE = ("classifier", "sold_by", "counted", "article_follower", "demonstrative")
_AS_IT_IS = Advice()


def _parted_where(run: Run, fits: Callable[[Number, Number], object]) -> Advice | None:
    """Parts a run into two numbers that fit, if that can be done in just one way."""
    places = [at for at, head, tail in run.cuts() if fits(head, tail)]
    return parted(*places) if len(places) == 1 else None


@where(follows="letter_name", precedes="classifier")
def count_after_plate(run: Run) -> Advice | None:
    """ពីរអេស៊ីសែសិបបីហាសិប|មួយគ្រឿង: a plate has four digits, so a last មួយ is the count."""
    at, digits, count = run.cut(-1)
    is_plate = (number(ONE, run.before.as_a("letter_name").word) + digits).kind == "license_plate"
    has_series = run.before.leads_to("digit", past="letter_name")
    return parted(at) if count.is_a(ONE) and is_plate and has_series else None


@where(ends_with=ONE, precedes=_COUNTED_BY_ONE)
def one_after_a_number(run: Run) -> Advice | None:
    """ស៊េរីពីរពាន់ដប់ប្រាំបួន|មួយគ្រឿង: no number ends so, and the មួយ has a noun to count."""
    if run.number.is_whole or run.precedes("clock_word"):
        return None
    at, head, _ = run.cut(-1)
    return parted(at) if head.value >= 10 else None


@where(follows=YEAR_CUES, ends_with="digit", precedes="classifier")
def count_after_year(run: Run) -> Advice | None:
    """ស៊េរីឆ្នាំពីរពាន់ម្ភៃ|មួយគ្រឿង: a year counts nothing, so the last digit is the count."""
    at, year, count = run.cut(-1)
    is_sure = count.is_a(ONE) and run.follows_model_year()
    is_year = run.follows_year_cue() and run.number.is_whole and year.value in _YEARS
    return parted(at).doubting(run, not is_sure) if is_year else None


@where(ends_with="digit", precedes="classifier")
def count_after_model(run: Run) -> Advice | None:
    """ឡិចស៊ីសប្រាំរយចិតសិប|មួយគ្រឿង: a model's number counts nothing, so a last digit may."""
    if run.precedes("person") or not (run.follows_model_cue() and run.number.is_whole):
        return None
    at, model, count = run.cut(-1)
    is_one, is_small = count.is_a(ONE), run.follows("small_model_lead")
    if is_one and model.value >= (10 if is_small else _LEAST_MODEL):
        return parted(at)
    if model.value >= _LEAST_MODEL and run.follows_code_letter():
        return parted(at).doubting(run)
    return flagged(run) if model.value >= (10 if is_one or is_small else _LEAST_MODEL) else None


@where(follows=terms.MONTH)
def month_and_year(run: Run) -> Advice | None:
    """ខែដប់|ពីរពាន់ម្ភៃបី: after "month" come a month and a year, unless something is counted."""
    if not run.follows_period(terms.MONTH) or run.after.touches("unit", "classifier"):
        return None
    return _parted_where(run, lambda m, year: m.value in _MONTHS and year.value in _RECENT_YEARS)


def years_in_a_row(run: Run) -> Advice | None:
    """ពីរពាន់ដប់បី|ពីរពាន់ដប់ប្រាំបី: several years, which may follow a king's ordinal."""
    values = run.number.values
    if _THOUSAND not in values[2:] or run.number.is_whole:
        return None
    starts = [at for at, pair in enumerate(pairwise(values)) if at and pair in _YEAR_OPENINGS]
    years = [number(*run.number.words[a:b]).value for a, b in pairwise([0, *starts, None])]
    if run.follows_label_cue() and 0 < years[0] < 100:
        del years[0]
    # មួយពាន់ប្រាំរយពីរពាន់ is a rough count.
    are_exact = run.follows_year_cue() or all(year % 100 and year > 1100 for year in years)
    are_years = starts and are_exact and _YEARS.issuperset(years)
    return parted(*(run.pieces()[index].start for index in starts)) if are_years else None


def said_twice(run: Run) -> Advice | None:
    """ប្រាំម៉ឺន|ប្រាំម៉ឺន: a large amount is repeated to be sure of it."""
    words, half = run.number.words, len(run.number.words) // 2
    if words[:half] != words[half:] or run.number.is_whole:
        return None
    at, amount, _ = run.cut(half)
    return parted(at) if amount.value >= ROUND else None


@where(follows=terms.HOUR)
def one_hour_or_the_next(run: Run) -> Advice | None:
    """ម៉ោងប្រាំបួនដប់យប់ is "nine or ten at night" as often as 9:10."""
    if run.is_separated() or run.precedes("clock_word"):
        return None
    hours = (cut for cut in run.number.cuts() if 10 in cut[1].values)
    is_open = any(a.value in _HOURS_LIKE_MINUTES and b.value == a.value + 1 for a, b in hours)
    return in_words(run.start, run.end) if is_open else None


@where(precedes="month")
def day_before_month(run: Run) -> Advice | None:
    """ពីរពាន់ដប់បួន|ម្ភៃមីនា: the day of a month parts from the number before it."""
    if run.number.is_whole or run.number.words.count(ZERO) == 1:
        return None
    return _parted_where(
        run, lambda head, day: day.value in _DAYS and head.kind and head.value not in _DAYS
    )


@where(follows=YEAR_CUES)
def year_and_amount(run: Run) -> Advice | None:
    """ឆ្នាំពីរពាន់ដប់បី|ម្ភៃនាក់ parts in one way, but ឆ្នាំពីរពាន់ម្ភៃបីលាន in several."""
    if run.number.values[:2] not in _YEAR_OPENINGS or not run.follows_year_cue():
        return None
    is_amount = run.after.touches("unit") or run.precedes_fraction()
    if not is_amount and 0 < run.number.value < _NO_YEAR:
        return flagged(run) if run.after.touches("classifier") else _AS_IT_IS
    years = {
        at: year.value for at, year, rest in run.cuts() if rest.is_whole and year.value in _YEARS
    }
    if len(years) == 1 and not run.number.is_whole:
        [(at, year)] = years.items()
        # ពីរពាន់មួយប្រាំ may be a way to say 2015.
        is_sure = year % 100 >= 10 or run.precedes_quantity()
        return parted(at) if is_sure else in_words(run.start, run.end, UNPARSED)
    is_open = any(year in _RECENT_YEARS or not run.number.is_whole for year in years.values())
    return in_words(run.start, run.end_with_fraction()) if is_open else None


@where(follows=("numbered_name", "label"))
def label_and_amount(run: Run) -> Advice | None:
    """ទីមួយ|មួយលានរៀល, កូវីដដប់ប្រាំបួន|ម្ភៃករណី: an amount follows a label's or a name's own number."""
    if run.follows("numbered_name"):
        own = NUMBERED_NAMES[run.before.as_a("numbered_name").word]
        return _parted_where(run, lambda label, amount: label.value == own and amount.is_whole)
    if not (run.follows_label_cue() and run.after.touches("unit", "classifier")):
        return None
    found = _parted_where(run, lambda label, amount: label.is_whole and amount.value >= 10)
    return flagged(run) if run.number.is_whole else found
