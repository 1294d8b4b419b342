"""Dates that have a day, and the words that announce one."""

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.conditions import after, begins_with, ends_with, not_after, not_before
from tha_grammars.dates import years
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_grammars.rules import Rule, rule
from tha_grammars.tn.contexts import counted, lead, month_name, spaces
from tha_grammars.tn.date.english import english_date
from tha_grammars.tn.date.iso import iso_date
from tha_grammars.tn.date.numeric import day_and_month, either_order, numeric
from tha_grammars.tn.date.parts import first_day
from tha_grammars.tn.speech import Style
from tha_grammars.word_classes import words_of


def _announced() -> Fst:
    """ថ្ងៃទី, ថ្ងៃ or, after a weekday, ទី: kept in the token so that it is said once."""
    day_word = fst.drop(fst.text(terms.DAY) + (spaces() + fst.text(terms.ORDINAL)).ques)
    return (day_word | fst.field("lead", fst.rewrite([(terms.ORDINAL, terms.ORDINAL)]))) + fst.drop(
        spaces()
    )


def with_day(style: Style) -> list[Rule]:
    padded = fst.either(
        fst.text("0") + fst.digit() + fst.any_of("./-") + fst.digits(1, 2),
        fst.digits(1, 2) + fst.any_of("./-") + fst.text("0") + fst.digit(),
    )
    two_and_two = fst.digits(2) + fst.text("-") + fst.digits(2)
    rest = fst.any_of(".-") + fst.digits(2)
    day_range = first_day(style, fst.text(""))
    clear = fst.either(
        either_order(style, "/-."),
        either_order(style, "/", short=True),
        ((padded | two_and_two) + rest) @ either_order(style, "-.", short=True),
        day_range + numeric(style, "/."),
        numeric(style, [" / ", "/ ", " /"]),
        iso_date(style),
        english_date(style),
        (fst.digits(2) + fst.text("/") + fst.digits(2)) @ padded @ day_and_month(style, "/"),
    )
    # ថ្ងៃទី ២-៣ is a range of days, but in ថ្ងៃទី ១៤-០២ the second number is a month.
    descending = fst.numerals(range(10, 32)) + fst.text("-0") + fst.digit()
    announced = fst.either(
        numeric(style, "-.", short=True),
        day_range.ques + day_and_month(style, "/"),
        (fst.digits(1, 2) + fst.text(".") + fst.digits(2)) @ day_and_month(style, "."),
        descending @ day_and_month(style, "-"),
    )
    day_word = begins_with(fst.text(terms.DAY), fst.digit(), fst.latin())
    weekday = after(
        fst.text(terms.DAY) + fst.any_of(words_of("weekday")) + fst.any_of(["", " ", ", "])
    )
    return [
        rule(
            _announced().ques + clear | _announced() + announced,
            weekday.when(day_word.negated()),
            # ថ្ងៃទី ១០-១១-១២ ខែមេសា lists three days.
            not_before(spaces() + fst.text(terms.MONTH)),
            not_before(spaces() + month_name()).when(ends_with(years()).negated()),
            not_after(lead("label_lead", "score_lead", "arithmetic_lead")).when(
                ends_with(years()).negated(), begins_with(fst.digit())
            ),
        ),
        *_rivals(style),
    ]


def _rivals(style: Style) -> list[Rule]:
    """03/04/2020 may have its month first, and the fraction 3/4 may be a date."""
    swapped = numeric(style, "/-.", month_first=True) | numeric(
        style, "/-", short=True, month_first=True
    )
    return style.rivals(
        rule(swapped, rival="plausible", doubt=Doubt(AMBIGUOUS, "day_or_month_first")),
        rule(
            _announced() + (swapped | day_and_month(style, "/", month_first=True)),
            rival="unlikely",
        ),
        rule(
            day_and_month(style, "/"),
            not_before(spaces() + fst.text(terms.OF), counted(terms.DAY)),
            rival="plausible",
            doubt=Doubt(AMBIGUOUS, "fraction_or_date"),
        ),
    )
