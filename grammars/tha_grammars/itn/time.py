"""Times of day: `ម៉ោងប្រាំបីកន្លះ` → time { hours: "8" minutes: "30" }"""

from functools import cache

import pynini
from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import BASES
from tha_grammars.conditions import after, begins_with, ends_with, not_before
from tha_grammars.itn import contexts, costs
from tha_grammars.itn.contexts import gap, hour_is_clock, join
from tha_grammars.itn.numbers import among, integer, joiner, said, zero_led
from tha_grammars.lexicon import day_periods
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import number_spellings, number_words

_MOST_WORDS_IN_A_TIME = 6
_COLONS = (":", "៖")
_FIELD_ORDER = ("hours", "minutes", "seconds", "period")


def _periods() -> list[str]:
    return [period.name for period in day_periods()]


def _two_places() -> Fst:
    return among(range(10, 60)) | zero_led()


def _after_a_colon(name: str, unit: str) -> Fst:
    """Minutes or seconds after a colon or dot: ប្រាំបី|:សាមសិប. A lone digit needs its unit."""
    colon, space = fst.drop(fst.any_of(_COLONS)), fst.drop(" ")
    two_places = fst.field(name, _two_places())
    return fst.either(
        (colon | fst.drop(".") | space + colon + space) + two_places + said(unit).ques,
        colon + space + two_places + said(unit),
        colon + space.ques + fst.field(name, among(range(10), 2)) + said(unit),
    )


def _past_the_hour() -> Fst:
    """An hour, and any half or minutes past it: ប្រាំបី, ប្រាំបីកន្លះ, ប្រាំបីនិងដប់នាទី.

    The part of the day may come between the two: ប្រាំពីរយប់សាមសិបនាទី.
    """
    # ដប់ប្រាំបីនាទី is 10:08 sooner than 15:03: a word is not cut in two.
    hour = among(set(range(25)) - {15}) | fst.costing(costs.SECOND_CHOICE, among([15]))
    sixtieths = fst.either(among(range(60), 2), zero_led())
    space = fst.drop(fst.text(" ").ques)
    linked = joiner() | space + said(*words_of("minute_link")) + space
    minutes = linked + fst.field("minutes", sixtieths) + said(terms.MINUTE)
    seconds = linked + fst.field("seconds", sixtieths) + said(terms.SECOND)
    period = space + fst.field("period", fst.rewrite((name, name) for name in _periods()))
    return fst.field("hours", hour) + fst.either(
        period + minutes,
        _after_a_colon("minutes", terms.MINUTE) + _after_a_colon("seconds", terms.SECOND).ques,
        (fst.field("minutes", fst.insert("00")) | minutes) + seconds.ques,
        joiner() + said(terms.AND).ques + fst.field("minutes", _two_places()),
        said(terms.HALF) + fst.field("minutes", fst.insert("30")) + said(terms.MINUTE).ques,
    )


def _short_of_the_hour() -> Fst:
    """Minutes short of an hour: ដប់មួយខ្វះដប់នាទី is 10:50."""

    def read_as(written: dict[int, int]) -> Fst:
        return integer(2) @ pynini.string_map([(str(a), str(b)) for a, b in written.items()])

    hour = read_as({each: each - 1 or 12 for each in range(1, 25)})
    minutes = read_as({each: 60 - each for each in range(1, 31)})
    return (
        fst.field("hours", hour)
        + said(terms.SHORT_OF)
        + fst.field("minutes", minutes)
        + said(terms.MINUTE).ques
    )


@cache
def _clock() -> Fst:
    return fst.either(_past_the_hour(), _short_of_the_hour())


def _named() -> Rule:
    """A time after the word "hour": ម៉ោងប្រាំបីកន្លះ."""
    hour_word = fst.text(terms.HOUR) + join()
    ten, digit = (contexts.joinable(number_spellings(*values)) for values in ((10, 20), (1, 9)))
    return rule(
        said(terms.HOUR) + _clock(),
        hour_is_clock(fst.text("")),
        # ម៉ោងមួយនេះ is "this one hour".
        not_before(join() + fst.any_of(words_of("demonstrative"))).when(
            ends_with(hour_word + fst.text(number_words()[1]))
        ),
        # ម៉ោងប្រាំពីរជាង is some time after seven, so not 7:00.
        not_before(join() + fst.any_of([contexts.PAST, terms.SHORT_OF])).when(
            ends_with(hour_word + (ten | digit | ten + join() + digit))
        ),
    )


def _after_its_name() -> Rule:
    """ម៉ោងប្រហែល|បីកន្លះ, and the second of two times: ម៉ោងប្រាំបីដល់|ដប់, ម៉ោងប្រាំបីឬ|ដប់"""
    hedged = fst.text(terms.HOUR) + fst.repeat(gap() + contexts.phrases("hour_hedge"), 1, 2) + gap()
    others = [terms.HALF, terms.MINUTE, terms.AND, *_COLONS, *_periods()]
    word = contexts.number_word() | fst.any_of(others)
    first_time = fst.text(terms.HOUR) + fst.repeat(gap() + word, 1, _MOST_WORDS_IN_A_TIME)
    ranged = first_time + gap() + contexts.phrases("range_link", "choice_link") + gap()
    one = fst.text(number_words()[1])
    return rule(
        _clock(),
        after(hedged, ranged),
        hour_is_clock(hedged),
        # In ម៉ោងប្រាំបីទៅមួយភ្លែត the មួយ is "a".
        not_before(join() + fst.any_of(BASES)).when(
            begins_with(one), ends_with(one), not_before(join() + fst.any_of(_periods()))
        ),
    )


def build() -> TokenClass:
    counted = contexts.counted(terms.DAY, terms.HOUR, *_periods())
    # Before a colon and a number, 8:00 would seem to have seconds.
    number = contexts.joinable(contexts.digit_or_ten()) | fst.digit()
    more = gap() + fst.any_of(_COLONS) + gap() + number
    is_complete = not_before(counted, join() + fst.text(terms.SOME), more).when(
        ends_with(contexts.digit_or_ten())
    )
    colon = fst.insert(":")
    verbalizer = (
        fst.keep("hours") + colon + fst.keep("minutes") + (colon + fst.keep("seconds")).ques
    )
    rules = [_named(), _after_its_name()]
    return TokenClass(
        "time", 0.4, rules, verbalizer + fst.keep("period").ques, _FIELD_ORDER, may_touch=True
    ).where(is_complete)
