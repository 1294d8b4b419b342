"""The hours, minutes and seconds of a clock, for times and dates."""

from functools import cache

import pynini
from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.lexicon import day_periods
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import spaces
from tha_grammars.tn.numbers import among
from tha_grammars.tn.speech import Style, say, word

FIELD_ORDER = ("hour_said", "hours", "half", "minutes", "unnamed", "seconds", "period")
COLONS = ":៖ៈ"


def period_name() -> Fst:
    return fst.any_of(period.name for period in day_periods())


def _on_clock_face(hour: int) -> int:
    return hour % 12 or 12


@cache
def hours(style: Style) -> Fst:
    """The hour of the 24-hour clock; as an alternative, the afternoon's on the 12-hour one."""
    readings = [fst.field("hours", among(range(25), style))]
    for period, name in day_periods():
        for hour in period:
            if hour > 12 or hour == 0:
                face = pynini.cross(f"{hour:02}", str(_on_clock_face(hour))) @ among(
                    range(13), style
                )
                said = fst.field("hours", face)
                readings += [
                    style.also(weights.OCCASIONAL, said + fst.field("period", fst.insert(name))),
                    style.also(weights.RARE, said),
                ]
    return fst.either(*readings)


def _sixtieths(name: str, style: Style) -> Fst:
    return fst.drop("00") | fst.field(name, fst.digits(2) @ among(range(1, 60), style))


def minutes(style: Style) -> Fst:
    # Without នាទី, 10:05 would be heard as fifteen o'clock.
    unnamed = fst.field("minutes", among(range(10, 60), style)) + fst.flag("unnamed")
    half = fst.drop("30") + fst.flag("half")
    return fst.either(
        _sixtieths("minutes", style),
        style.also(weights.COMMON, unnamed),
        style.also(weights.COMMON, half),
    )


def past_the_hour(style: Style, colon: Fst) -> Fst:
    """The :30 or :30:15 after the hour."""
    seconds = _sixtieths("minutes", style) + fst.drop(colon) + _sixtieths("seconds", style)
    return fst.drop(colon) + fst.either(minutes(style), seconds)


def twelve_hour(style: Style, rest: Fst) -> Fst:
    """9:15am, where am or pm names a part of the day. A Khmer name after it is not said twice."""
    readings = []
    for period, name in day_periods():
        letter = "a" if period.start < 12 else "p"
        forms = [f"{letter}m", f"{letter}.m", f"{letter}.m."]
        marker = spaces() + fst.any_of([*forms, *map(str.upper, forms), f"{letter.upper()}m"])
        faces = [_on_clock_face(hour) for hour in period]
        written = faces + [hour for hour in period if hour not in faces]
        any_name = period_name()
        named = fst.drop(marker) + (fst.insert(name) | fst.drop(spaces()) + any_name)
        readings.append(
            fst.field("hours", among(written, style)) + rest + fst.field("period", named)
        )
    return fst.either(*readings)


def say_time(style: Style) -> Fst:
    unit = word(terms.MINUTE) | fst.mute("unnamed")
    linked = fst.text("") | style.also(weights.VERY_COMMON, word(terms.AND))
    seconds = say("seconds") + word(terms.SECOND)
    rest = fst.either(
        linked + say("minutes") + unit,
        (linked + say("minutes") + word(terms.MINUTE)).ques + linked + seconds,
        word(terms.HALF) + fst.mute("half"),
    )
    return (
        (word(terms.HOUR) | fst.mute("hour_said")) + say("hours") + rest.ques + say("period").ques
    )
