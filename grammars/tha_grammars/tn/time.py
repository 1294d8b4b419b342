"""Times of day: `9:15am` → time { hours: "ប្រាំបួន" minutes: "ដប់ប្រាំ" period: "ព្រឹក" }"""

from functools import cache

import pynini
from pynini import Fst

from tha_grammars import terms
from tha_grammars.conditions import after, before, begins_with, ends_with, not_after, not_before
from tha_grammars.fst import (
    any_of,
    digit,
    digits,
    drop,
    either,
    field,
    flag,
    insert,
    latin,
    mute,
    text,
)
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.contexts import counted, dash, lead, spaces, stands_alone
from tha_grammars.tn.numbers import among
from tha_grammars.tn.speech import Style, say, sentence, word
from tha_grammars.wordlists import rows

FIELD_ORDER = ("hour_said", "hours", "half", "minutes", "unnamed", "seconds", "period")
_COLONS = ":៖ៈ"


def _periods() -> list[tuple[range, str]]:
    return [
        (range(int(first), int(last) + 1), name) for first, last, name in rows("day_periods", 3)
    ]


def _on_clock_face(hour: int) -> int:
    return hour % 12 or 12


@cache
def hours(style: Style) -> Fst:
    """The hour of the 24-hour clock; as an alternative, the afternoon's on the 12-hour one."""
    readings = [field("hours", among(range(25), style))]
    for period, name in _periods():
        for hour in period:
            if hour > 12 or hour == 0:
                face = pynini.cross(f"{hour:02}", str(_on_clock_face(hour))) @ among(
                    range(13), style
                )
                said = field("hours", face)
                readings += [
                    style.also(3, said + field("period", insert(name))),
                    style.also(4, said),
                ]
    return either(*readings)


def _sixtieths(name: str, style: Style) -> Fst:
    return drop("00") | field(name, digits(2) @ among(range(1, 60), style))


def minutes(style: Style) -> Fst:
    # Without នាទី, 10:05 would be heard as fifteen o'clock.
    unnamed = field("minutes", among(range(10, 60), style)) + flag("unnamed")
    half = drop("30") + flag("half")
    return either(_sixtieths("minutes", style), style.also(2, unnamed), style.also(2, half))


def past_the_hour(style: Style, colon: Fst) -> Fst:
    """The :30 or :30:15 after the hour."""
    seconds = _sixtieths("minutes", style) + drop(colon) + _sixtieths("seconds", style)
    return drop(colon) + either(minutes(style), seconds)


def _twelve_hour(style: Style, rest: Fst) -> Fst:
    """9:15am, where am or pm names a part of the day. A Khmer name after it is not said twice."""
    readings = []
    for period, name in _periods():
        letter = "a" if period[0] < 12 else "p"
        forms = [f"{letter}m", f"{letter}.m", f"{letter}.m."]
        marker = spaces() + any_of([*forms, *map(str.upper, forms), f"{letter.upper()}m"])
        faces = [_on_clock_face(hour) for hour in period]
        written = faces + [hour for hour in period if hour not in faces]
        any_name = any_of(name for _, name in _periods())
        named = drop(marker) + (insert(name) | drop(spaces()) + any_name)
        readings.append(field("hours", among(written, style)) + rest + field("period", named))
    return either(*readings)


def say_time(style: Style) -> Fst:
    unit = word(terms.MINUTE) | mute("unnamed")
    linked = text("") | style.also(1, word(terms.AND))
    seconds = say("seconds") + word(terms.SECOND)
    rest = either(
        linked + say("minutes") + unit,
        (linked + say("minutes") + word(terms.MINUTE)).ques + linked + seconds,
        word(terms.HALF) + mute("half"),
    )
    return (word(terms.HOUR) | mute("hour_said")) + say("hours") + rest.ques + say("period").ques


def build(style: Style) -> TokenClass:
    colon = any_of(_COLONS)
    loose_colon = text(" ").ques + colon + text(" ").ques
    written_minute = drop(spaces() + text(terms.MINUTE)).ques
    written_unit = drop(spaces() + any_of([terms.MINUTE, terms.SECOND])).ques
    french = drop(any_of("hH") + text(":").ques) + minutes(style) + drop(any_of(["mn", "min"])).ques
    dotted = drop(".") + minutes(style)

    clear = either(
        hours(style) + (past_the_hour(style, colon) + written_unit | french + written_minute),
        _twelve_hour(style, (past_the_hour(style, loose_colon) | dotted).ques + written_minute),
    )
    # These are times only where the words around them say so.
    loose = hours(style) + either(
        past_the_hour(style, loose_colon) + written_unit,
        (dotted | drop(",") + minutes(style) | drop(any_of("hH"))) + written_minute,
    )
    announced = either(clear, loose)
    hour_word = text(terms.HOUR) + spaces()
    earlier_time = digits(1, 2) + (any_of(_COLONS + ".hH") + digits(0, 2)).ques
    until = spaces() + (dash() | any_of(["~", terms.TO])) + spaces()
    part_of_day = spaces() + any_of(name for _, name in _periods())
    hedged = after(hour_word + lead("hour_hedges"))
    no_verse = not_before(dash() + digit()).when(
        not_before(dash() + digits(1, 2) + (any_of(_COLONS + "hH.") | spaces() + any_of("aApP"))),
        ends_with(digit()),
    )
    rules = [
        rule(drop(hour_word) + announced),
        rule(flag("hour_said") + announced, hedged, bias=-1),
        rule(
            clear,
            not_after(
                lead("duration_leads", "verse_leads", "score_leads"),
                lead("duration_leads") + lead("hour_hedges"),
            ).when(ends_with(any_of("mM.")).negated()),
            not_before(spaces() + text(terms.HOUR)).when(
                not_before(spaces() + text(terms.HOUR) + spaces() + text(terms.WITHIN))
            ),
            ends_with(text(terms.SECOND))
            .negated()
            .when(begins_with(digits(1, 2) + colon + digits(2) + colon).negated()),
            ends_with(any_of(["mn", "min"])).negated(),
            no_verse,
        ),
        rule(loose, after(hour_word + earlier_time + until)),
        rule(
            loose,
            before(part_of_day),
            not_after(lead("duration_leads")),
            ends_with(latin()).negated(),
        ),
    ]
    periods = [name for _, name in _periods()]
    conditions = (
        *stands_alone(),
        not_after(digit() + (colon | text("."))).when(begins_with(digit())),
        not_before(any_of(":.") + digit()).when(ends_with(digit())),
        not_before(counted(terms.DAY, terms.HOUR, *periods), any_of("%$៛")).when(
            ends_with(digit())
        ),
    )
    verbalizer = sentence(say_time(style))
    return TokenClass("time", 0.4, rules, verbalizer, FIELD_ORDER).where(*conditions)
