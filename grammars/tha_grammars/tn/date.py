"""Dates: `02/01/2014` → date { day: "ពីរ" month: "មករា" year: "ពីរពាន់▁ដប់បួន" }"""

from collections.abc import Callable, Iterable, Sequence

from pynini import Fst

from tha_grammars import terms
from tha_grammars.conditions import after, begins_with, ends_with, not_after, not_before
from tha_grammars.dates import existing_days, years
from tha_grammars.fst import (
    any_of,
    digit,
    digits,
    drop,
    either,
    field,
    inputs,
    insert_characters,
    latin,
    numerals,
    rewrite,
    text,
)
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.tn import ordinal, time
from tha_grammars.tn.contexts import dash, lead, not_in_chain, spaces, stands_alone
from tha_grammars.tn.numbers import among, integer
from tha_grammars.tn.speech import Style, joined, letter_name, pause, say, say_to, sentence, word
from tha_grammars.wordlists import context_words, rows

_FIELD_ORDER = ("lead", "first_day", "day", "month", "year", *time.FIELD_ORDER, "zone")
_ALL_MONTHS = range(1, 13)
# In lower case these are ordinary English words.
_MONTHS_OR_WORDS = ("may", "mar", "march")


def _day(days: Iterable[int], style: Style) -> Fst:
    return field("day", among(list(days), style))


def _month(months: Iterable[int], style: Style) -> Fst:
    names = {int(number): name for number, name, _ in rows("months", 3)}
    named = rewrite((f"{month:0{width}}", names[month]) for month in months for width in (1, 2))
    return field("month", either(named, style.also(2, among(list(months), style))))


def _english_month(months: Iterable[int]) -> Fst:
    forms = [
        (case + dot, name)
        for number, name, english in rows("months", 3)
        if int(number) in months
        for index, form in enumerate(english.split())
        for case in {form, form.upper(), form.lower()} - set(_MONTHS_OR_WORDS)
        for dot in (("", ".") if index else ("",))
    ]
    return field("month", rewrite(forms))


def _year(allowed: Fst, style: Style) -> Fst:
    return field("year", allowed @ integer(style, 4))


def _short_year(allowed: Fst, style: Style) -> Fst:
    """00 to 39 are years of this century, 40 to 99 of the last."""
    expanded = either(
        insert_characters("20") + numerals(range(40), 2),
        insert_characters("19") + numerals(range(40, 100)),
    )
    return _year(expanded @ allowed, style)


def _existing(layout: Callable[[range, list[int], Fst], Fst]) -> Fst:
    return either(*(layout(*combination) for combination in existing_days()))


def _numeric(
    style: Style, marks: Sequence[str], *, short: bool = False, month_first: bool = False
) -> Fst:
    def layout(days: range, months: list[int], allowed: Fst) -> Fst:
        first, second = _day(days, style), _month(months, style)
        if month_first:
            first, second = second, first
        year = (_short_year if short else _year)(allowed, style)
        return either(*(first + drop(mark) + second + drop(mark) + year for mark in marks))

    return _existing(layout)


def _either_order(style: Style, marks: str, *, short: bool = False) -> Fst:
    """Day first; month first only where the second number can be no month."""
    unambiguous = (
        digits(1, 2) + any_of(marks) + numerals(range(13, 32)) + any_of(marks) + digits(2, 4)
    )
    month_first = unambiguous @ _numeric(style, marks, short=short, month_first=True)
    return either(_numeric(style, marks, short=short), month_first)


def _iso(style: Style) -> Fst:
    date = _existing(
        lambda days, months, allowed: either(
            *(
                _year(allowed, style)
                + drop(mark)
                + _month(months, style)
                + drop(mark)
                + _day(days, style)
                for mark in "-/."
            )
        )
    )
    offset = joined(
        rewrite([("+", terms.PLUS), ("-", terms.MINUS)]), digits(2) @ among(range(15), style)
    )
    offset += drop(":").ques + (drop("00") | pause() + digits(2) @ among([30, 45], style))
    utc = insert_characters("UTC") @ joined(letter_name(), letter_name(), letter_name())
    zone = field("zone", drop("Z") + utc | joined(utc, offset))
    clock = field("hours", digits(2) @ among(range(24), style)) + time.past_the_hour(
        style, text(":")
    )
    clock += drop(text(".") + digits(1, 9)).ques
    # Without a zone, a time after a space is a token of its own.
    return (
        date
        + (
            drop("T") + clock + zone.ques
            | drop(" ")
            + clock
            + (inputs(zone) @ (any_of("Z+") + (digit() | text(":")).star) @ zone)
        ).ques
    )


def _english(style: Style) -> Fst:
    nth = drop(ordinal.suffix()).ques
    comma = drop(any_of([" ", ", ", ","]))
    first_day = (
        field("first_day", among(range(1, 31), style)) + nth + drop(spaces() + dash() + spaces())
    ).ques

    def layout(days: range, months: list[int], allowed: Fst) -> Fst:
        day, month = _day(days, style) + nth, _english_month(months)
        year = _year(allowed, style)
        dashed = either(*(drop(mark) + month + drop(mark) for mark in "-/"))
        return either(
            first_day + day + drop(any_of(["", " ", " of "])) + month + (comma + year).ques,
            month + drop(" ") + first_day + day + (comma + year).ques,
            day + dashed + (year | _short_year(allowed, style)),
        )

    return _existing(layout)


def _day_and_month(style: Style, mark: str, *, month_first: bool = False) -> Fst:
    def layout(days: range, months: list[int], _: Fst) -> Fst:
        day, month = _day(days, style), _month(months, style)
        return month + drop(mark) + day if month_first else day + drop(mark) + month

    return _existing(layout)


def _announced() -> Fst:
    """ថ្ងៃទី, ថ្ងៃ or, after a weekday, ទី: kept in the token so that it is said once."""
    day_word = drop(text(terms.DAY) + (spaces() + text(terms.ORDINAL)).ques)
    return (day_word | field("lead", rewrite([(terms.ORDINAL, terms.ORDINAL)]))) + drop(spaces())


def _with_day(style: Style) -> list[Rule]:
    padded = either(
        text("0") + digit() + any_of("./-") + digits(1, 2),
        digits(1, 2) + any_of("./-") + text("0") + digit(),
    )
    two_and_two = digits(2) + text("-") + digits(2)
    rest = any_of(".-") + digits(2)
    day_range = field("first_day", among(range(1, 31), style)) + drop(spaces() + dash() + spaces())
    clear = either(
        _either_order(style, "/-."),
        _either_order(style, "/", short=True),
        ((padded | two_and_two) + rest) @ _either_order(style, "-.", short=True),
        day_range + _numeric(style, "/."),
        _numeric(style, [" / ", "/ ", " /"]),
        _iso(style),
        _english(style),
        (digits(2) + text("/") + digits(2)) @ padded @ _day_and_month(style, "/"),
    )
    # ថ្ងៃទី ២-៣ is a range of days, but in ថ្ងៃទី ១៤-០២ the second number is a month.
    descending = numerals(range(10, 32)) + text("-0") + digit()
    announced = either(
        _numeric(style, "-.", short=True),
        day_range.ques + _day_and_month(style, "/"),
        (digits(1, 2) + text(".") + digits(2)) @ _day_and_month(style, "."),
        descending @ _day_and_month(style, "-"),
    )
    day_word = begins_with(text(terms.DAY), digit(), latin())
    weekday = after(text(terms.DAY) + any_of(context_words("weekdays")) + any_of(["", " ", ", "]))
    swapped = _numeric(style, "/-.", month_first=True) | _numeric(
        style, "/-", short=True, month_first=True
    )
    return [
        rule(
            _announced().ques + clear | _announced() + announced,
            weekday.when(day_word.negated()),
            # ថ្ងៃទី ១០-១១-១២ ខែមេសា lists three days.
            not_before(spaces() + text(terms.MONTH)),
            not_after(lead("label_leads", "score_leads")).when(
                ends_with(years()).negated(), begins_with(digit())
            ),
        ),
        *style.rivals(
            rule(swapped, rival="plausible"),
            rule(
                _announced() + (swapped | _day_and_month(style, "/", month_first=True)),
                rival="unlikely",
            ),
            rule(
                _day_and_month(style, "/"), not_before(spaces() + text(terms.OF)), rival="plausible"
            ),
        ),
    ]


def _month_and_year(style: Style) -> list[Rule]:
    month, year = _month(_ALL_MONTHS, style), _year(years(), style)
    recent = _year(numerals(range(1950, 2100)), style)
    month_word = drop(text(terms.MONTH) + spaces())
    english = _english_month(_ALL_MONTHS) + drop(any_of([" ", ", ", "-"])) + year
    # 2019-20 is a season; 2019-05 cannot be one.
    iso = any_of(f"{y}-{m:02}" for y in range(2000, 2100) for m in _ALL_MONTHS if m <= y % 100)
    return [
        rule(month_word + month + drop(any_of("/-.")) + year | month_word.ques + english),
        rule(
            either(digits(2) @ month + drop("/") + recent, iso @ (recent + drop("-") + month)),
            not_after(lead("label_leads", "non_month_leads")),
        ),
    ]


def build(style: Style) -> TokenClass:
    lead_word = word(terms.DAY_OF_MONTH) | say("lead")
    day = lead_word + (say("first_day") + say_to(style)).ques + say("day")
    month = word(terms.MONTH) + say("month")
    year = word(terms.YEAR) + say("year")
    verbalizer = day.ques + month + year.ques + (time.say_time(style) + say("zone").ques).ques
    rules = _with_day(style) + _month_and_year(style)
    return TokenClass("date", 0.4, rules, sentence(verbalizer), _FIELD_ORDER).where(
        *stands_alone(),
        *not_in_chain("/."),
        not_after(digit() + text("-")).when(
            not_after(
                digit() + any_of("/.-") + years() + text("-"), any_of("/") + digits(2) + text("-")
            ),
            begins_with(digit()),
        ),
        not_before(text("-") + digit()).when(
            ends_with(text("-") + digits(1, 2)), not_before(text("-") + years() + text("-"))
        ),
        not_before(text(":") + digit(), text("%")),
        not_before(
            spaces() + any_of(set(context_words("counted")) - {terms.HOUR, terms.DAY, terms.YEAR})
        ).when(ends_with(years()).negated()),
    )
