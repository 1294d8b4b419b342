"""Dates: `02/01/2014` → date { day: "ពីរ" month: "មករា" year: "ពីរពាន់▁ដប់បួន" }"""

from tha_grammars import fst, terms
from tha_grammars.conditions import begins_with, ends_with, not_after, not_before
from tha_grammars.dates import years
from tha_grammars.rules import TokenClass
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import not_before_word, not_in_chain, spaces, stands_alone
from tha_grammars.tn.date.full import with_day
from tha_grammars.tn.date.months import month_and_year
from tha_grammars.tn.speech import Style, say, say_to, sentence, word
from tha_grammars.tn.time.clock import FIELD_ORDER, say_time
from tha_grammars.word_classes import words_of

_FIELD_ORDER = ("lead", "first_day", "day", "month", "year", *FIELD_ORDER, "zone")


def build(style: Style) -> TokenClass:
    lead_word = word(terms.DAY_OF_MONTH) | say("lead")
    day = lead_word + (say("first_day") + say_to(style)).ques + say("day")
    month = word(terms.MONTH) + say("month")
    year = word(terms.YEAR) + say("year")
    verbalizer = day.ques + month + year.ques + (say_time(style) + say("zone").ques).ques
    rules = with_day(style) + month_and_year(style)
    return TokenClass("date", weights.DATE, rules, sentence(verbalizer), _FIELD_ORDER).where(
        *stands_alone(),
        *not_in_chain("/."),
        not_after(fst.digit() + fst.text("-")).when(
            not_after(
                fst.digit() + fst.any_of("/.-") + years() + fst.text("-"),
                years() + fst.repeat(fst.text(".") + fst.digits(1, 2), 2) + fst.text("-"),
                fst.any_of("/") + fst.digits(2) + fst.text("-"),
            ),
            begins_with(fst.digit()),
        ),
        not_before(fst.text("-") + fst.digit()).when(
            ends_with(fst.text("-") + fst.digits(1, 2)),
            not_before(fst.text("-") + years() + fst.text("-")),
        ),
        not_before(fst.text(":") + fst.digit(), fst.text("%")),
        not_before_word(
            spaces() + fst.any_of(set(words_of("counted")) - {terms.HOUR, terms.DAY, terms.YEAR})
        ).when(ends_with(years()).negated()),
    )
