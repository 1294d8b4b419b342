"""Years, months, models and plates, which take in neither a count nor one another."""

from tha_grammars import terms
from tha_grammars.flags import AMBIGUOUS, UNPARSED
from tha_grammars.wordlists import number_words
from tha_hf.engine.rewrites import Flag
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.draft import Advice, hiding
from tha_hf.itn.number_words import is_number, value
from tha_hf.itn.roles.advice import ROUND, flagged, parted
from tha_hf.itn.runs import Run

_MONTHS, _DAYS = range(1, 13), range(1, 32)
# The hour after these could be minutes said without នាទី.
_HOURS_LIKE_MINUTES = range(9, 12)
_RECENT_YEARS = range(1900, 2100)
# Of the common era and of the Buddhist.
_YEARS = frozenset([*range(1001, 2100), *range(2400, 2700)])
_NO_YEAR = 10_000
# Below this, a number after a make is sooner a count: ឡិចស៊ីសម្ភៃមួយគ្រឿង.
_LEAST_MODEL = 100
_THOUSAND = number_words()[1000]
_YEAR_OPENINGS = (numbers.ONE + _THOUSAND, numbers.TWO + _THOUSAND)
_NUMBERED_NAMES = tuple(cues.NUMBERED_NAMES)
_AS_IT_IS = Advice()


def one_after_a_number(run: Run) -> Advice | None:
    """ស៊េរីពីរពាន់ដប់ប្រាំបួន|មួយគ្រឿង: no number ends so, and the មួយ has a noun to count."""
    if not run.words.endswith(numbers.ONE) or run.is_number():
        return None
    if run.precedes(cues.CLOCK_WORD):
        return None
    at, number, _ = run.last_cut()
    has_noun = (
        run.precedes(cues.CLASSIFIER) or run.precedes_goods() or run.precedes(cues.ARTICLE_FOLLOWER)
    )
    return parted(run, at) if has_noun and value(number) >= 10 else None


def count_after_year(run: Run) -> Advice | None:
    """ស៊េរីឆ្នាំពីរពាន់ម្ភៃ|មួយគ្រឿង: a year counts nothing, so the last digit is the count."""
    if not (run.ends_in_digit and run.precedes(cues.CLASSIFIER) and run.follows_year_cue()):
        return None
    at, year, count = run.last_cut()
    is_sure = count == numbers.ONE and run.follows_model_year()
    return (
        parted(run, at, in_doubt=not is_sure) if run.is_number() and value(year) in _YEARS else None
    )


def count_after_model(run: Run) -> Advice | None:
    """ឡិចស៊ីសប្រាំរយចិតសិប|មួយគ្រឿង"""
    if not (run.ends_in_digit and run.precedes(cues.CLASSIFIER)) or run.precedes(cues.PEOPLE):
        return None
    if not (run.follows_model_cue() and run.is_number()):
        return None
    at, label, count = run.last_cut()
    is_one, is_small = count == numbers.ONE, run.follows(cues.SMALL_MODEL_LEADS)
    if is_one and value(label) >= (10 if is_small else _LEAST_MODEL):
        return parted(run, at)
    if value(label) >= _LEAST_MODEL and run.follows_code_letter():
        return parted(run, at, in_doubt=True)
    return flagged(run) if value(label) >= (10 if is_one or is_small else _LEAST_MODEL) else None


def count_after_name(run: Run) -> Advice | None:
    """កូវីដដប់ប្រាំបួន|ម្ភៃករណី"""
    if not run.follows(_NUMBERED_NAMES):
        return None
    own = next(number for name, number in cues.NUMBERED_NAMES.items() if run.follows(name))
    places = [at for at, first, rest in run.cuts() if value(first) == own and is_number(rest)]
    return parted(run, *places) if places else None


def count_after_plate(run: Run) -> Advice | None:
    """ពីរអេស៊ីសែសិបបីហាសិប|មួយគ្រឿង"""
    if (
        run.words.endswith(numbers.ONE)
        and run.precedes(cues.CLASSIFIER)
        and run.follows_code_letter()
    ):
        at, number, _ = run.last_cut()
        if numbers.kind_of(numbers.ONE + cues.LETTERS[0] + number) == "license_plate":
            return parted(run, at) if run.follows(numbers.DIGITS, past=cues.LETTERS) else None
    return None


def month_and_year(run: Run) -> Advice | None:
    """ខែដប់|ពីរពាន់ម្ភៃបី"""
    if not run.follows_period(terms.MONTH) or run.touches_unit() or run.touches(cues.CLASSIFIER):
        return None
    for at, month, year in run.cuts():
        if value(month) in _MONTHS and value(year) in _RECENT_YEARS:
            return parted(run, at)
    return None


def years_in_a_row(run: Run) -> Advice | None:
    """ពីរពាន់ដប់បី|ពីរពាន់ដប់ប្រាំបី, and the dates of a reign: ទីប្រាំពីរ|មួយពាន់មួយរយប៉ែតសិបមួយ"""
    if _THOUSAND not in run.words or run.is_number():
        return None
    places = [at for at, _, rest in run.cuts() if rest.startswith(_YEAR_OPENINGS)]
    years = [value(words) for words in run.pieces(places)]
    if run.follows_label_cue() and 0 < years[0] < 100:
        del years[0]
    # មួយពាន់ប្រាំរយពីរពាន់ is a rough count.
    are_exact = run.follows_year_cue() or all(year % 100 and year > 1100 for year in years)
    return parted(run, *places) if places and are_exact and _YEARS.issuperset(years) else None


def said_twice(run: Run) -> Advice | None:
    """ប្រាំម៉ឺន|ប្រាំម៉ឺន: a large amount is repeated to be sure of it."""
    half = run.words[: len(run.words) // 2]
    if run.words != half * 2 or value(half) < ROUND:
        return None
    return parted(run, *(at for at, first, _ in run.cuts() if first == half))


def one_hour_or_the_next(run: Run) -> Advice | None:
    """ម៉ោងប្រាំបួនដប់យប់ is "nine or ten at night" as often as 9:10."""
    if not run.follows(terms.HOUR) or run.is_separated() or run.precedes(cues.CLOCK_WORD):
        return None
    hours = ((value(first), value(rest)) for _, first, rest in run.cuts())
    is_open = any(hour in _HOURS_LIKE_MINUTES and later == hour + 1 for hour, later in hours)
    return hiding(Flag(AMBIGUOUS, run.start, run.end)) if is_open else None


def day_before_month(run: Run) -> Advice | None:
    """ពីរពាន់ដប់បួន|ម្ភៃមីនា"""
    if not run.precedes(cues.MONTH) or run.is_number() or run.words.count(numbers.ZERO) == 1:
        return None
    places = [
        at
        for at, first, day in run.cuts()
        if value(day) in _DAYS and numbers.kind_of(first) and value(first) not in _DAYS
    ]
    return parted(run, *places) if len(places) == 1 else None


def year_and_amount(run: Run) -> Advice | None:
    """ឆ្នាំពីរពាន់ដប់បី|ម្ភៃនាក់ parts in one way, but ឆ្នាំពីរពាន់ម្ភៃបីលាន in several."""
    if not (run.words.startswith(_YEAR_OPENINGS) and run.follows_year_cue()):
        return None
    is_amount = run.touches_unit() or run.precedes_fraction()
    if not is_amount and 0 < run.value() < _NO_YEAR:
        return flagged(run) if run.touches(cues.CLASSIFIER) else _AS_IT_IS
    cuts = [(at, value(year)) for at, year, rest in run.cuts() if is_number(rest)]
    cuts = [(at, year) for at, year in cuts if year in _YEARS]
    if len(cuts) == 1 and not run.is_number():
        at, year = cuts[0]
        # ពីរពាន់មួយប្រាំ may be a way to say 2015.
        is_sure = year % 100 >= 10 or run.precedes_quantity()
        return parted(run, at) if is_sure else hiding(Flag(UNPARSED, run.start, run.end))
    if any(year in _RECENT_YEARS for _, year in cuts) or (cuts and not run.is_number()):
        return hiding(Flag(AMBIGUOUS, run.start, run.end_with_fraction()))
    return None


def label_and_amount(run: Run) -> Advice | None:
    """រង្វាន់ទីមួយ|មួយលានរៀល"""
    if not (run.follows_label_cue() and (run.touches_unit() or run.touches(cues.CLASSIFIER))):
        return None
    if run.is_number():
        return flagged(run)
    places = [at for at, label, amount in run.cuts() if is_number(label) and value(amount) >= 10]
    return parted(run, *places) if len(places) == 1 else None
