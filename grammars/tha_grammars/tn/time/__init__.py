"""Times of day: `9:15am` → time { hours: "ប្រាំបួន" minutes: "ដប់ប្រាំ" period: "ព្រឹក" }"""

from functools import cache

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import KHMER_LETTERS
from tha_grammars.conditions import (
    Condition,
    after,
    before,
    begins_with,
    ends_with,
    not_after,
    not_before,
)
from tha_grammars.lexicon import day_periods
from tha_grammars.rules import Rule, TokenClass, all_where, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import counted, dash, lead, not_before_word, spaces, stands_alone
from tha_grammars.tn.numbers import positive
from tha_grammars.tn.speech import Style, sentence
from tha_grammars.tn.time.clock import (
    COLONS,
    FIELD_ORDER,
    hours,
    minutes,
    past_the_hour,
    period_name,
    say_time,
    twelve_hour,
)
from tha_grammars.wordlists import number_spellings


def _loose_colon() -> Fst:
    return fst.text(" ").ques + fst.any_of(COLONS + "÷") + fst.text(" ").ques


def _written(*units: str) -> Fst:
    """A unit that the text has too is said once."""
    return fst.drop(spaces() + fst.any_of(units)).ques


def _hour_word() -> Fst:
    return fst.text(terms.HOUR) + spaces()


@cache
def _clear(style: Style) -> Fst:
    """14:45, 14h45 and 9.15am, which are times by their shape."""
    with_colon = past_the_hour(style, fst.any_of(COLONS)) + _written(terms.MINUTE, terms.SECOND)
    french = (
        fst.drop(fst.any_of("hH") + fst.text(":").ques)
        + minutes(style)
        + fst.drop(fst.any_of(["mn", "min"])).ques
    )
    before_marker = (past_the_hour(style, _loose_colon()) | fst.drop(".") + minutes(style)).ques
    return fst.either(
        hours(style) + (with_colon | french + _written(terms.MINUTE)),
        twelve_hour(style, before_marker + _written(terms.MINUTE)),
    )


@cache
def _loose(style: Style) -> Fst:
    """9.30, 9 : 30 and 9h, which are times only where the words around them say so."""
    return hours(style) + fst.either(
        past_the_hour(style, _loose_colon()) + _written(terms.MINUTE, terms.SECOND),
        (fst.drop(fst.any_of(".,")) + minutes(style) | fst.drop(fst.any_of("hH")))
        + _written(terms.MINUTE),
    )


def _announced(style: Style) -> Rule:
    """ម៉ោង ៩.៣០: after "hour", a loosely written time is a time too."""
    return rule(fst.drop(_hour_word()) + fst.either(_clear(style), _loose(style)))


def _one_digit_minutes(style: Style) -> Rule:
    """ម៉ោង១១៖៥នាទី: before "minutes", one digit is enough."""
    past = fst.drop(_loose_colon() | fst.text(".")) + fst.field("minutes", positive(style, 1))
    return rule(
        (fst.drop(_hour_word()) | fst.flag("hour_said"))
        + hours(style)
        + past
        + fst.drop(spaces() + fst.text(terms.MINUTE)),
        after(_hour_word() + lead("hour_hedge")).when(begins_with(fst.digit())),
    )


def _odd_mark(style: Style) -> Rule:
    """ម៉ោង ៧-៣០នាទី and ៧/៣០នាទី. In ១ម៉ោង ១០-១៥នាទី the minutes are a range."""
    count = fst.digit() | fst.any_of(number_spellings())
    return rule(
        fst.drop(_hour_word())
        + hours(style)
        + fst.drop(fst.any_of("-/;'"))
        + minutes(style)
        + fst.drop(spaces() + fst.text(terms.MINUTE)),
        not_after(count + spaces()).when(not_after(fst.digits(4) + spaces())),
    )


def _short_minute_word(style: Style) -> Rule:
    """ម៉ោង ៧:៣០ន and ម៉ោង 7:30mn: the word for minutes is abbreviated."""
    return rule(
        fst.drop(_hour_word())
        + hours(style)
        + fst.drop(_loose_colon() | fst.text("."))
        + minutes(style)
        + fst.drop(spaces() + fst.any_of(["ន", "mn", "min"])),
        not_before(
            fst.any_of(KHMER_LETTERS), fst.latin(), fst.text(".") + fst.any_of(KHMER_LETTERS)
        ),
    )


def _hedged(style: Style) -> Rule:
    """ម៉ោងប្រហែល ៩.៣០: a word such as "about" stands between "hour" and the time."""
    return rule(
        fst.flag("hour_said") + fst.either(_clear(style), _loose(style)),
        after(_hour_word() + lead("hour_hedge")),
        bias=weights.PREFERRED,
    )


def _by_its_shape(style: Style) -> Rule:
    """14:45, unless it is a length of time, a verse or a score."""
    colon = fst.any_of(COLONS)
    earlier_verse = (
        fst.digits(1, 3) + fst.text(":") + fst.digits(1, 3) + (dash() + fst.digits(1, 3)).ques
    )
    next_time = (
        dash() + fst.digits(1, 2) + (fst.any_of(COLONS + "hH.") | spaces() + fst.any_of("aApP"))
    )
    return rule(
        _clear(style),
        not_after(
            lead("duration_lead", "verse_lead", "score_lead"),
            lead("duration_lead") + lead("hour_hedge"),
            lead("verse_lead")
            + earlier_verse
            + spaces()
            + fst.any_of([terms.AND, ",", ";"])
            + spaces(),
        ).when(ends_with(fst.any_of("mM.")).negated()),
        not_before(spaces() + fst.text(terms.HOUR)).when(
            not_before(spaces() + _hour_word() + fst.text(terms.WITHIN))
        ),
        ends_with(fst.text(terms.SECOND))
        .negated()
        .when(begins_with(fst.digits(1, 2) + colon + fst.digits(2) + colon).negated()),
        ends_with(fst.any_of(["mn", "min"])).negated(),
        not_before(spaces() + fst.text("=")),
        # 3:16-18 is a run of verses.
        not_before(dash() + fst.digit()).when(not_before(next_time), ends_with(fst.digit())),
    )


def _end_of_range(style: Style) -> Rule:
    """The 11.30 of ម៉ោង 9.00-11.30 is a time, as the range begins with one."""
    earlier_time = fst.digits(1, 2) + (fst.any_of(COLONS + ".hH") + fst.digits(0, 2)).ques
    until = spaces() + (dash() | fst.any_of(["~", terms.TO])) + spaces()
    return rule(_loose(style), after(_hour_word() + earlier_time + until))


def _before_part_of_day(style: Style) -> Rule:
    """9.30 ព្រឹក: a part of the day, such as "morning", shows a time."""
    return rule(
        _loose(style),
        before(spaces() + period_name()),
        not_after(lead("duration_lead")),
        ends_with(fst.latin()).negated(),
    )


def _conditions() -> tuple[Condition, ...]:
    periods = (period.name for period in day_periods())
    return (
        *stands_alone(),
        not_after(fst.digit() + fst.any_of(COLONS + ".")).when(begins_with(fst.digit())),
        not_before(fst.any_of(":.") + fst.digit()).when(ends_with(fst.digit())),
        not_before(fst.any_of("%$៛")).when(ends_with(fst.digit())),
        # ម៉ោង 8:00 ប្រទេសថៃ is a time whatever follows.
        not_before_word(counted(terms.DAY, terms.HOUR, *periods)).when(
            ends_with(fst.digit()),
            begins_with(_hour_word() + fst.digits(1, 2) + fst.any_of(COLONS)).negated(),
        ),
    )


RULES = (
    _announced,
    _one_digit_minutes,
    _odd_mark,
    _short_minute_word,
    _hedged,
    _by_its_shape,
    _end_of_range,
    _before_part_of_day,
)


def build(style: Style) -> TokenClass:
    rules = all_where((make(style) for make in RULES), *_conditions())
    return TokenClass("time", weights.TIME, rules, sentence(say_time(style)), FIELD_ORDER)
