"""Closes a space in or beside a number, where only one reading makes sense."""

import re
from collections.abc import Callable, Iterator
from enum import Enum

from tha_grammars import terms
from tha_grammars.alphabet import (
    LINE_EDGE,
    ZERO_WIDTH_SPACE,
)
from tha_grammars.flags import AMBIGUOUS
from tha_grammars.lexicon import day_periods
from tha_hf.engine.rewrites import Flag
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.draft import Advice, Edit
from tha_hf.itn.runs import WORD, Run, Span, trimmed
from tha_hf.khmer.words import alternation, listed

_MOST_PIECES = 24
_SPACED_CUES = tuple(cue + " " for cue in (*cues.LABEL_LEADS, terms.HOUR))
_TWO_THOUSAND = numbers.in_a_row(2, 1000)
_AMOUNT_LEADS = (terms.SOME, *cues.PRICE_NOUNS)
_ABOVE_A_YEAR = numbers.spelt(10**4)
_DAY_PERIOD = cues.whole(period.name for period in day_periods())
_HOUR = cues.whole([terms.HOUR])
_LINK = re.compile(
    f"( ?)(?:{alternation([*cues.POINTS, terms.PARTS])}"
    f"|{terms.AGAINST}(?: ?{alternation([terms.WITH, terms.AND])})?)( ?)"
)
_CLOCK_LINK = re.compile(f"( ?)(?:ខ្វះ|{listed('minute_link').pattern})( ?)")
_RANGE_LINK = re.compile(f"( ?){listed('range_link').pattern}( ?)")
_spaced_link_at = re.compile(f"{_LINK.pattern}(?<= )").match


class Stretch(Run):
    """Runs with one space between two."""

    __slots__ = ("runs",)

    def __init__(self, runs: list[Run]) -> None:
        super().__init__(runs[0].line, runs[0].start, runs[-1].end)
        self.runs = runs

    def inner_spaces(self) -> list[int]:
        return [run.end for run in self.runs[:-1]]

    def is_on_a_clock(self) -> bool:
        return self.follows(terms.HOUR, past=cues.HOUR_HEDGES)

    def is_label(self) -> bool:
        return (
            self.follows_year_cue() or self.follows_label_cue() or self.follows_period(terms.MONTH)
        )

    def stands_between_spaces(self) -> bool:
        return self.line[self.start - 1] in " " + LINE_EDGE

    def spaces_round(self, link: re.Pattern[str]) -> list[int]:
        """Those of a word that links this number to the next. ទីមួយ ចុចពីរដង is no decimal."""
        found = link.match(self.line, self.end)
        if not (found and WORD.match(self.line, found.end())) or (found[1] and not found[2]):
            return []
        return [at for at in range(*found.span()) if self.line[at] == " "]


def _closing(spaces: list[int], doubt: Flag | None = None) -> Advice:
    return Advice(tuple(Edit(at, at + 1, ZERO_WIDTH_SPACE) for at in spaces), doubt)


def clock(stretch: Stretch) -> Advice | None:
    """ម៉ោងប្រាំបី សាមសិប នាទី"""
    is_time = stretch.precedes(cues.CLOCK_WORD) or stretch.precedes(_DAY_PERIOD)
    return _closing(stretch.inner_spaces()) if is_time and stretch.is_on_a_clock() else None


def dictated(stretch: Stretch) -> Advice | None:
    """សូន្យដប់ពីរ សាមសិបបួន ហាសិបប្រាំមួយ ចិតសិបប្រាំបី, លេខសម្ងាត់ មួយ ពីរ បី, ចុច សូន្យ ប្រាំ"""
    are_digits = all(
        run.words in numbers.DIGITS or run.words == numbers.ZERO for run in stretch.runs
    )
    is_cued = (
        stretch.follows(cues.DIGIT_STRING_LEADS, past=cues.CUE_FILLERS) or stretch.is_fraction()
    )
    if (are_digits and is_cued) or numbers.kind_of(stretch.words) == "telephone":
        return _closing(stretch.inner_spaces())
    return None


def word_by_word(stretch: Stretch) -> Advice | None:
    """ពីរ ពាន់ ដប់ បី: where one space must be inside a number, the others are too."""
    has_lone_scale = any(
        run.begins_with_scale(surely=stretch.is_label()) for run in stretch.runs[1:]
    )
    return _closing(stretch.inner_spaces()) if has_lone_scale and stretch.is_number() else None


class _Join(Enum):
    """Whether a run goes on with the number before it: (close the space, raise a flag)."""

    SURELY = (True, False)
    LIKELY = (True, True)
    UNKNOWN = (False, True)
    NO = (False, False)


def _join(number: Run, run: Run, pieces: int) -> _Join:
    """`number` was joined from so many `pieces`, and would be another number with `run`."""
    is_label = number.follows_year_cue() or number.follows_label_cue()
    if run.begins_with_scale(surely=is_label):
        return _Join.SURELY
    if run.precedes_quantity() and number.follows(cues.AGE_LEADS):
        return _Join.SURELY
    if is_label:
        return _join_label(number, run, pieces)
    ends_a_block = number.words.endswith(numbers.SCALES)
    if run.words in numbers.DIGITS and run.precedes_quantity():
        # The digit may be a count of its own: ប្រាំពាន់ មួយគីឡូ.
        is_spaced_out = run.after.startswith(" ") or pieces > 1
        return _Join.LIKELY if is_spaced_out and run.words != numbers.ONE else _Join.UNKNOWN
    if not ends_a_block:
        return _Join.LIKELY if pieces > 1 or number.is_fraction() else _Join.UNKNOWN
    if pieces > 1 or run.precedes_unit() or any(scale in run.words for scale in numbers.SCALES):
        return _Join.SURELY
    is_amount = run.precedes_quantity() or run.precedes(cues.POINT) or number.follows(_AMOUNT_LEADS)
    is_likely = is_amount or number.words == _TWO_THOUSAND
    return _Join.LIKELY if is_likely else _Join.UNKNOWN


def _join_label(label: Run, run: Run, pieces: int) -> _Join:
    """ឆ្នាំពីរពាន់ ដប់ប្រាំបួន is one year, but ឆ្នាំពីរពាន់ ដប់នាក់ a year and a count."""
    is_amount = run.precedes(cues.CLASSIFIER) or run.precedes_unit() or run.precedes(cues.POINT)
    if is_amount or run.words.endswith(_ABOVE_A_YEAR):
        return _Join.NO
    if run.touches(cues.COUNTED) and not run.touches(cues.DATE_WORD):
        return _Join.UNKNOWN
    if not label.words.endswith(numbers.SCALES):
        return _Join.LIKELY if pieces > 1 else _Join.UNKNOWN
    return _Join.SURELY


def blocks(stretch: Stretch) -> Advice:
    """បីលាន ប្រាំសែនរៀល is one number, but ពីររយ ហាសិប may be two."""
    spaces, doubt = [], None
    number, *others = stretch.runs
    pieces = 1
    for run in others:
        whole = number.reaching(run.end)
        closes, is_in_doubt = (_join(number, run, pieces) if whole.is_number() else _Join.NO).value
        if closes:
            spaces.append(run.start - 1)
        if is_in_doubt:
            doubt = Flag(AMBIGUOUS, stretch.start, stretch.end)
        number, pieces = (whole, pieces + 1) if closes else (run, 1)
    return _closing(spaces, doubt)


def after_cue(stretch: Stretch) -> list[int]:
    """ថ្ងៃទី ប្រាំ, ម៉ោង ប្រាំបីកន្លះ"""
    if not stretch.line.endswith(_SPACED_CUES, 0, stretch.start):
        return []
    # In ២ ម៉ោង ដប់ប្រាំនាទី the hours are counted.
    is_duration = stretch.follows(terms.HOUR) and stretch.follows(
        tuple("0123456789"), past=(terms.HOUR,)
    )
    return [] if is_duration else [stretch.start - 1]


def before_unit(stretch: Stretch) -> list[int]:
    """ប្រាំ ភាគរយ, but not the "a" of ប្រទេសមួយ ដុល្លារឡើងថ្លៃ, nor a year or other label."""
    if stretch.line[stretch.end] != " ":
        return []
    if stretch.precedes(cues.CLOCK_WORD) or stretch.precedes(_HOUR):
        return [stretch.end]
    if not stretch.precedes_unit():
        return []
    is_article = stretch.words == numbers.ONE and not (
        stretch.stands_between_spaces() or stretch.is_fraction()
    )
    is_label = stretch.is_label() and len(stretch.runs) == 1
    return [] if is_article or is_label else [stretch.end]


def round_link(stretch: Stretch) -> list[int]:
    """ដប់ពីរ ចុច ប្រាំ, ពីរ ភាគ បី, ពីរ ទៅ បីលាន, ម៉ោងដប់ ខ្វះ ដប់នាទី"""
    spaces = stretch.spaces_round(_LINK)
    if not spaces and stretch.words in numbers.DIGITS and not stretch.is_label():
        spaces = stretch.spaces_round(_RANGE_LINK)
    return spaces or (stretch.spaces_round(_CLOCK_LINK) if stretch.is_on_a_clock() else [])


# Between runs, the first rule that answers decides; round them, every rule has its say.
BETWEEN_RUNS: tuple[Callable[[Stretch], Advice | None], ...] = (
    clock,
    dictated,
    word_by_word,
    blocks,
)
ROUND_RUNS: tuple[Callable[[Stretch], list[int]], ...] = (after_cue, before_unit, round_link)


def _stretches(line: str, spans: list[Span]) -> Iterator[Stretch]:
    """Those that have a space for some rule to look at."""
    runs: list[Run] = []
    for span in spans:
        start, end, _ = span
        is_next = bool(runs) and start == runs[-1].end + 1 and line[start - 1] == " "
        is_spaced = is_next or line[end] == " " or line.endswith(_SPACED_CUES, 0, start)
        run = trimmed(line, span) if is_spaced or _spaced_link_at(line, end) else None
        if runs and not (is_next and run and run.start == start):
            yield Stretch(runs)
            runs = []
        if run:
            runs.append(run)
    if runs:
        yield Stretch(runs)


def closed_spaces(line: str, spans: list[Span]) -> Iterator[Advice]:
    for stretch in _stretches(line, spans):
        if 1 < len(stretch.runs) <= _MOST_PIECES:
            yield next(filter(None, (rule(stretch) for rule in BETWEEN_RUNS)))
        for rule in ROUND_RUNS:
            if spaces := rule(stretch):
                yield _closing(spaces)
