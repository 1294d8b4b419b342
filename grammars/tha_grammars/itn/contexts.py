"""Boundary conditions that several classes share."""

from collections.abc import Iterable
from functools import cache

from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import (
    BASES,
    CLOSING_MARKS,
    COENG,
    CONSONANTS,
    JOINERS,
    MARKS,
    REPEAT_MARK,
)
from tha_grammars.conditions import (
    Condition,
    after,
    begins_with,
    ends_with,
    not_after,
    not_before,
)
from tha_grammars.fst import any_label, any_of, digit, drop, inputs, labels, latin, repeat, text
from tha_grammars.lexicon import months, quantity_words, scale_words
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import number_spellings, number_words, spellings

PAST = "ជាង"
_LOST = "\ufffd"


def join() -> Fst:
    return repeat(any_of(JOINERS), 0, 2)


def gap() -> Fst:
    return repeat(any_of(JOINERS + " "), 0, 2)


@cache
def number_word() -> Fst:
    return any_of(number_spellings())


def digit_or_ten() -> Fst:
    return any_of(number_spellings(0, 90))


def joinable(words: Iterable[str] | Fst) -> Fst:
    """One of the words, with any joiner inside it: រយៈ▁ពេល, ប្រាំ▁មួយ."""
    entries = words if isinstance(words, Fst) else any_of(words)
    character = any_label(labels(entries))
    return inputs((character + (drop(any_of(JOINERS)).ques + character).star) @ entries)


def phrases(*names: str) -> Fst:
    return joinable(words_of(*names))


def lead(name: str) -> Fst:
    return phrases(name) + gap()


def cue(*names: str) -> Fst:
    """A word of the classes, and what may stand between it and its digits."""
    return phrases(*names) + repeat(gap() + any_of(words_of("cue_filler")), 0, 3) + gap()


def month_name() -> Fst:
    return any_of(spelling for month in months() for spelling in spellings(month.name))


def counted(*excepted: str) -> Fst:
    """A counted noun or unit, after any gap."""
    words = set(quantity_words()) - {*excepted, *scale_words()}
    # The one unit that is often cut in two, and whose first half is none: ភាគ▁រយ.
    return gap() + (any_of(words) | joinable([terms.PERCENT]))


@cache
def syllable_filter() -> tuple[Condition, ...]:
    """No token begins or ends inside a syllable."""
    return (
        not_before(any_of(MARKS + REPEAT_MARK), any_of(CONSONANTS) + any_of(CLOSING_MARKS)),
        not_after(text(COENG)),
    )


@cache
def boundary_filter() -> tuple[Condition, ...]:
    words = number_words()
    recent_year = begins_with(
        text(words[2]) + join() + text(words[1000]) + join() + any_of([words[10], words[20]])
    )
    scale = any_of(scale_words())
    # Half of a decimal or a fraction is a wrong number.
    point = join() + any_of([terms.DOT, terms.COMMA]) + join()
    return (
        *syllable_filter(),
        # A lost character may have been a part of the number.
        not_after(digit(), digit() + any_of(".,"), text(_LOST)),
        not_before(digit(), text(_LOST)),
        not_after((number_word() | digit()) + point),
        not_before(point + digit_or_ten()).when(ends_with(number_word())),
        # After a year, a short unit with more letters is the start of a name: …ដប់ប្រាំវ៉ុលវ៉ូ.
        not_before(any_of(BASES)).when(
            after(text(terms.YEAR) + join()),
            recent_year,
            ends_with(any_of(words_of("doubtful_ending"))),
        ),
        # In ២ លាន the digits are the multiplier.
        not_after(digit() + gap() + scale + join()),
        not_after(digit() + gap() + scale + gap()).when(ends_with(scale)),
        not_before(gap() + digit() + gap() + scale).when(ends_with(scale)),
    )


def apart_from_latin() -> tuple[Condition, ...]:
    """For the classes that write Latin letters, which would run into a word beside them."""
    return not_after(latin()), not_before(latin())


def hour_is_clock(since: Fst) -> Condition:
    """After a number, ម៉ោង is the unit: ប្រាំបីម៉ោងមួយថ្ងៃ. `since` lies between that and the token."""
    day_or_year = any_of(words_of("calendar_lead")) + repeat(join() + number_word(), 1, 8)
    return not_after((number_word() + join() | lead("hour_as_unit_lead")) + since).when(
        not_after(day_or_year + join() + since)
    )


@cache
def nothing_counted() -> Condition:
    """No word follows directly, unless it is one that cannot be a counted noun."""
    followers = any_of(words_of("unit_follower", "number_follower", "choice_link"))
    return not_before(join() + any_of(BASES)).when(not_before(join() + followers))


@cache
def minus_is_sign() -> tuple[Condition, ...]:
    """ដក is also the verb "take out", and between two numbers it is subtraction."""
    minus = begins_with(text(terms.MINUS))
    no_temperature = ends_with(
        text(terms.DEGREE) + join() + any_of(words_of("degree_scale")).ques
    ).negated()
    things = gap() + any_of(set(words_of("counted")) - {terms.POINTS})
    return (
        not_after(number_word() + join()).when(minus),
        not_before(things, gap() + any_of(words_of("taking_out_follower"))).when(
            minus, no_temperature
        ),
    )
