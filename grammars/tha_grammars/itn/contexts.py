"""Boundary conditions that several classes share."""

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
    before,
    begins_with,
    ends_with,
    not_after,
    not_before,
)
from tha_grammars.fst import any_of, digit, latin, repeat, text
from tha_grammars.lexicon import quantity_words, scale_words
from tha_grammars.wordlists import context_words, number_spellings, number_words


def join() -> Fst:
    return repeat(any_of(JOINERS), 0, 2)


def gap() -> Fst:
    return repeat(any_of(JOINERS + " "), 0, 2)


@cache
def number_word() -> Fst:
    return any_of(number_spellings())


def digit_or_ten() -> Fst:
    return any_of(number_spellings(0, 90))


def lead(name: str) -> Fst:
    return any_of(context_words(name)) + gap()


def counted(*excepted: str) -> Fst:
    """A counted noun or unit, after any gap."""
    return gap() + any_of(set(quantity_words()) - {*excepted, *scale_words()})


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
    million_or_percent = any_of([words[10**6], terms.PERCENT])
    written = digit() | latin()
    # Half of a decimal or a fraction is a wrong number.
    point = join() + any_of([terms.DOT, terms.COMMA]) + join()
    return (
        *syllable_filter(),
        not_after(written, digit() + any_of(".,")),
        not_before(written),
        not_after(number_word() + point),
        not_before(point + digit_or_ten()).when(ends_with(number_word())),
        # ឆ្នាំពីរពាន់ម្ភៃមួយលាននាក់ is a year and a count, and nothing shows where they part.
        not_after(text(terms.YEAR) + join()).when(recent_year, ends_with(million_or_percent)),
        not_after(text(terms.YEAR) + join()).when(recent_year, before(join() + million_or_percent)),
        # After a year, a short unit with more letters is the start of a name: …ដប់ប្រាំវ៉ុលវ៉ូ.
        not_before(any_of(BASES)).when(
            after(text(terms.YEAR) + join()),
            recent_year,
            ends_with(any_of(context_words("doubtful_endings"))),
        ),
        # In ២ លាន the digits are the multiplier.
        not_after(digit() + gap() + any_of(scale_words())),
    )


@cache
def nothing_counted() -> Condition:
    """No word follows directly, unless it is one that cannot be a counted noun."""
    followers = any_of([*context_words("unit_followers"), *context_words("number_followers")])
    return not_before(join() + any_of(BASES)).when(not_before(join() + followers))


@cache
def minus_is_sign() -> tuple[Condition, ...]:
    """ដក is also the verb "take out", and between two numbers it is subtraction."""
    minus = begins_with(text(terms.MINUS))
    no_temperature = ends_with(
        text(terms.DEGREE) + join() + any_of(context_words("degree_scales")).ques
    ).negated()
    things = gap() + any_of(set(context_words("counted")) - {terms.POINTS})
    return (
        not_after(number_word() + join()).when(minus),
        not_before(things, gap() + any_of(context_words("taking_out_followers"))).when(
            minus, no_temperature
        ),
        not_after(lead("taking_out_leads")).when(minus, no_temperature),
    )
