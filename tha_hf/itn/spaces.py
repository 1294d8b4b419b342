"""Closes a space in or beside a number, where only one reading makes sense."""

from collections.abc import Iterable
from enum import Enum

from tha_grammars import terms
from tha_grammars.alphabet import ZERO_WIDTH_SPACE
from tha_hf.itn.advice import Advice, Edit, Rules, flagged, inserting, where
from tha_hf.itn.number import number
from tha_hf.itn.number_words import ONE, ZERO
from tha_hf.itn.pieces import Neighbour
from tha_hf.itn.runs import YEAR_CUES, Run

_MOST_RUNS = 24
_SHORTEST_GROUP = 3
_CUES = ("label", terms.HOUR)
_ABOVE_A_YEAR = 10**4


class Stretch(Run):
    """Runs with one space between two."""

    __slots__ = ("runs",)

    def __init__(self, runs: list[Run]) -> None:
        first, last, self.runs = runs[0], runs[-1], runs
        self.text, self.previous = first.text, first.previous
        self.start, self.before, self.number = first.start, first.before, first.number
        self.end, self.after = last.end, last.after
        if len(runs) > 1:
            self.number = number(*(word for run in runs for word in run.number.words))

    def closed(self) -> Advice:
        return _closing(run.before for run in self.runs[1:])

    def is_label(self) -> bool:
        return self.follows_period(*YEAR_CUES, terms.MONTH) or self.follows_label_cue()


def _closing(words: Iterable[Neighbour]) -> Advice:
    """Closes the spaces that part these words from their numbers."""
    return Advice(tuple(Edit(at, at + 1, ZERO_WIDTH_SPACE) for word in words for at in word.spaces))


def _lacks_multiplier(run: Run, *, surely: bool) -> bool:
    """Before unknown letters, សែន is sooner "very", and any other scale might begin a word."""
    if not run.number.is_a("scale"):
        return run.number.begins_with("scale")
    is_whole = not run.after.touches("letter") or run.precedes_quantity()
    return is_whole or not (surely or run.number.is_a("doubtful_ending"))


def dictated(stretch: Stretch) -> Advice | None:
    """ម៉ោងប្រាំបី សាមសិប នាទី, លេខសម្ងាត់ មួយ ពីរ បី: a time, code, fraction or telephone number."""
    is_time = stretch.after.is_a("clock_word", "day_period") and stretch.is_on_a_clock()
    is_code = stretch.follows_code_cue()
    are_digits = all(run.number.is_a("digit", ZERO) for run in stretch.runs)
    is_cued = is_time or (are_digits and (is_code or stretch.is_fraction()))
    return stretch.closed() if is_cued or stretch.number.kind == "telephone" else None


def code_in_groups(stretch: Stretch) -> Advice | None:
    """លេខកាតបួនពីរបួនពីរ បួនពីរបួនពីរ: the cue of a code holds for each of its groups.

    So does a zero, which shows digits to be no rough count.
    """
    groups = [run for run in stretch.runs if run.number.digits]
    if not (stretch.follows_code_cue() or stretch.follows(terms.NUMBER)):
        groups = [run for run in groups if len(run.number.digits) >= _SHORTEST_GROUP]
        if not any(ZERO in run.number.digits for run in groups):
            return None
    if all(len(run.number.digits) == 1 for run in groups):
        return None
    if groups[-1].after.touches("counted", "unit"):
        del groups[-1]
    return inserting(terms.NUMBER, *(run.start for run in groups))


def word_by_word(stretch: Stretch) -> Advice | None:
    """ពីរ ពាន់ ដប់ បី: where one space must be inside a number, the others are too."""
    is_label = stretch.is_label()
    has_lone_scale = any(_lacks_multiplier(run, surely=is_label) for run in stretch.runs[1:])
    return stretch.closed() if has_lone_scale and stretch.number.is_whole else None


class _Join(Enum):
    """Whether a run goes on with the number before it: (close the space, raise a flag)."""

    SURELY = (True, False)
    LIKELY = (True, True)
    UNKNOWN = (False, True)
    NO = (False, False)


def _join(first: Stretch, run: Run) -> _Join:
    """`first` is what was joined so far."""
    if not (first.number + run.number).is_whole:
        return _Join.NO
    is_label = first.follows_year_cue() or first.follows_label_cue()
    is_counted = run.precedes_quantity()
    if _lacks_multiplier(run, surely=is_label) or (is_counted and first.follows("age_lead")):
        return _Join.SURELY
    if is_label:
        return _join_label(first, run)
    was_joined = len(first.runs) > 1
    if is_counted and run.number.is_a("digit"):
        # The digit may be a count of its own: ប្រាំពាន់ មួយគីឡូ.
        is_spaced_out = run.after.spaces or was_joined
        return _Join.LIKELY if is_spaced_out and not run.number.is_a(ONE) else _Join.UNKNOWN
    if not first.number.ends_with("scale"):
        return _Join.LIKELY if was_joined or first.is_fraction() else _Join.UNKNOWN
    return _join_after_scale(first, run)


def _cuts_a_multiplier(first: Run, run: Run) -> bool:
    """Whether a scale word of the run would multiply `first` too: ពីររយ មួយពាន់ as 201,000."""
    return run.number.is_whole and run.number.value > first.number.value


def _join_after_scale(first: Stretch, run: Run) -> _Join:
    """ពីររយ មួយពាន់ is sooner 200 and 1000, but ពីររយ ហាសិបលាន sooner 250 million."""
    words = run.number
    if _cuts_a_multiplier(first, run):
        count, _ = words.cut(words.values.index(max(words.values)))
        return _Join.UNKNOWN if count.is_a("digit") else _Join.LIKELY
    if len(first.runs) > 1 or run.precedes("unit"):
        return _Join.SURELY
    is_amount = "scale" in words.classes or run.precedes_quantity() or run.precedes("point")
    is_cued = first.before.is_a(terms.SOME, "price_noun") or first.number.value == 2000
    return _Join.LIKELY if is_amount or is_cued else _Join.UNKNOWN


def _join_label(label: Stretch, run: Run) -> _Join:
    """ឆ្នាំពីរពាន់ ដប់ប្រាំបួន is one year, but ឆ្នាំពីរពាន់ ដប់នាក់ a year and a count."""
    if run.after.is_a("classifier", "unit", "point") or run.number.values[-1] >= _ABOVE_A_YEAR:
        return _Join.NO
    if run.after.touches("counted") and not run.after.is_a(terms.DAY, terms.MONTH, terms.HOUR):
        return _Join.UNKNOWN
    if not label.number.ends_with("scale"):
        return _Join.LIKELY if len(label.runs) > 1 else _Join.UNKNOWN
    return _Join.UNKNOWN if _cuts_a_multiplier(label, run) else _Join.SURELY


def blocks(stretch: Stretch) -> Advice:
    """បីលាន ប្រាំសែនរៀល is one amount, but ពីររយ ហាសិប may be two."""
    joined, closed, is_in_doubt = stretch.runs[:1], [], False
    for run in stretch.runs[1:]:
        closes, doubts = _join(Stretch(joined), run).value
        joined = [*joined, run] if closes else [run]
        closed += [run.before] * closes
        is_in_doubt |= doubts
    return _closing(closed).doubting(stretch, is_in_doubt)


@where(follows=_CUES)
def after_cue(stretch: Stretch) -> Advice | None:
    """ថ្ងៃទី ប្រាំ: a label or time belongs to its cue, but in ២ ម៉ោង ដប់នាទី hours are counted."""
    cue = stretch.before
    if len(cue.spaces) != 1 or cue.beyond(terms.HOUR).is_a("figure"):
        return None
    return _closing([cue])


@where(precedes=("clock_word", terms.HOUR, "unit"))
def before_unit(stretch: Stretch) -> Advice | None:
    """ប្រាំ ភាគរយ: a unit belongs to its amount, but not to a label or the "a" of ប្រទេសមួយ ដុល្លារ."""
    if not stretch.after.spaces:
        return None
    stands_alone = stretch.before.spaces or stretch.before.is_a("\n") or stretch.is_fraction()
    is_article = stretch.number.is_a(ONE) and not stands_alone
    is_other = is_article or (stretch.is_label() and len(stretch.runs) == 1)
    return None if is_other and stretch.precedes("unit") else _closing([stretch.after])


@where(precedes=("link", "range_link", "minute_link", terms.SHORT_OF))
def round_link(stretch: Stretch) -> Advice | None:
    """ដប់ពីរ ចុច ប្រាំ, ពីរ ទៅ បីលាន: a word that links two numbers. ទីមួយ ចុចពីរដង is no decimal."""
    links = ["link"]
    links += ["range_link"] * (stretch.number.is_a("digit") and not stretch.is_label())
    links += ["minute_link", terms.SHORT_OF] * stretch.is_on_a_clock()
    link, second = stretch.after.as_a(*links), stretch.after.beyond(*links)
    is_linked = second.begins_number() and len(link.spaces) <= len(second.spaces) <= 1
    return _closing([link, second]) if is_linked else None


@where(follows="day_period", precedes=terms.MINUTE)
def minutes_after_the_period(stretch: Stretch) -> Advice | None:
    """ម៉ោងប្រាំពីរព្រឹក ដប់នាទី, "seven in the morning, ten minutes", is 7:10, unless "later" follows."""
    hour = stretch.linked_by("day_period") if len(stretch.before.spaces) == 1 else None
    if not (hour and hour.is_on_a_clock() and (hour.number + stretch.number).as_a_time().kind):
        return None
    rest = stretch.after.beyond(terms.MINUTE)
    is_open = rest.touches("letter") and not rest.is_a(terms.DAY)
    return flagged(stretch) if is_open else _closing([stretch.before])


@where(follows="point")
def after_figures(stretch: Stretch) -> Advice | None:
    """12 ចុច ប្រាំភាគរយ: decimals belong to the digits that a recognizer wrote before them."""
    figure = stretch.before.beyond("point")
    is_decimal = figure.is_a("figure") and (stretch.before.spaces or stretch.precedes("unit"))
    return _closing([figure, stretch.before]) if is_decimal else None


BETWEEN_RULES = Rules(dictated, code_in_groups, word_by_word, blocks)
ROUND_RULES = Rules(
    after_cue, before_unit, round_link, minutes_after_the_period, after_figures, every=True
)


def closed_spaces(runs: list[Run]) -> list[Advice]:
    groups: list[list[Run]] = []
    for run in runs:
        before = run.before
        if groups and before.end == groups[-1][-1].end and len(before.spaces) == 1:
            groups[-1].append(run)
        elif (
            run.after.spaces
            or run.precedes("link")
            or (before.spaces and before.is_a(*_CUES, "day_period"))
            or ("point" in before.classes and before.beyond("point").is_a("figure"))
        ):
            groups.append([run])
    stretches = list(map(Stretch, groups))
    several = [stretch for stretch in stretches if 1 < len(stretch.runs) <= _MOST_RUNS]
    return BETWEEN_RULES.advice(several) + ROUND_RULES.advice(stretches)
