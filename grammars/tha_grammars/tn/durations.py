"""Lengths of time, in which m is minutes and no metres."""

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import DURATION_MARK, LINE_EDGE
from tha_grammars.conditions import after, before, not_after
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_grammars.rules import Rule, rule
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import short_amount, short_number
from tha_grammars.tn.contexts import (
    colon_or_gap,
    khmer_word_start,
    lead,
    range_link,
    spaces,
)
from tha_grammars.tn.numbers import among, integer
from tha_grammars.tn.speech import Style
from tha_grammars.tn.unit_names import forms_of
from tha_grammars.word_classes import words_of


def _hours(style: Style) -> Fst:
    name = fst.drop(fst.any_of("hH")) + fst.insert(terms.HOUR)
    return fst.field("integer_part", integer(style, 2)) + fst.field("units", name)


def _remainder(style: Style, name: str) -> Fst:
    count = fst.field("remainder", among(range(60), style))
    return count + fst.field("remainder_units", fst.insert(name))


def hours_and_minutes(style: Style) -> Rule:
    """រយៈពេល 1h30: after a word for a duration, this is no time of day."""
    said_again = fst.drop(spaces() + fst.text(terms.MINUTE)).ques
    return rule(
        _hours(style) + _remainder(style, terms.MINUTE) + said_again,
        after(lead("duration_lead")),
        bias=weights.OVER_NEXT_TIER,
    )


def with_short_minutes(style: Style) -> list[Rule]:
    """1h30m and 5m30s; and 30m beside hours or seconds, or after a word for a duration."""
    mark = fst.drop(fst.any_of(["m", "mn", "min"]))
    name = fst.field("units", fst.insert(terms.MINUTE))
    seconds = _remainder(style, terms.SECOND) + fst.drop("s")
    glued = fst.either(
        _hours(style) + _remainder(style, terms.MINUTE) + mark + seconds.ques,
        fst.field("integer_part", integer(style, 2)) + name + mark + seconds,
    )
    minutes = short_amount(style) + fst.drop(fst.text(" ").ques + fst.text("m")) + name
    under_an_hour = (fst.numerals(range(60)) | fst.numerals(range(10), 2)) + fst.any_of(["m", " m"])
    in_hours, in_seconds = (
        fst.digits(1, 2) + fst.text(" ").ques + fst.any_of(forms_of(each))
        for each in (terms.HOUR, terms.SECOND)
    )
    word_end = fst.any_of(" .,;)។" + LINE_EDGE) | khmer_word_start()
    announced = fst.any_of(words_of("minutes_lead")) + colon_or_gap() + lead("hour_hedge").ques
    lower_end = short_number() + fst.any_of(["", "m", " m"]) + range_link()
    return [
        rule(glued),
        rule(minutes, after(announced + lower_end.ques), bias=weights.FIRST_CHOICE),
        # The line shows a word for a duration a little way off: រយៈពេលប្រឡង 45m.
        rule(
            minutes,
            after(fst.text(DURATION_MARK) + lower_end.ques),
            bias=weights.PREFERRED,
            doubt=Doubt(AMBIGUOUS, "minutes_or_metres"),
        ),
        rule(
            under_an_hour @ minutes,
            after(in_hours + spaces(), (in_hours | in_seconds) + range_link()),
            bias=weights.FIRST_CHOICE,
        ),
        rule(
            under_an_hour @ minutes,
            before((fst.text(" ") + in_seconds | range_link() + in_hours) + word_end),
            not_after(lead("distance_lead")),
            bias=weights.FIRST_CHOICE,
        ),
    ]
