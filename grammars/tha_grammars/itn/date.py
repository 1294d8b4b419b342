"""Full dates: `ថ្ងៃទីពីរខែមករាឆ្នាំពីរពាន់ដប់បួន` → date { day: "02" month: "01" year: "2014" }"""

from pynini import Fst

from tha_grammars import fst, lexicon, terms
from tha_grammars.conditions import begins_with, not_after
from tha_grammars.dates import existing_days
from tha_grammars.itn.contexts import digit_or_ten, join
from tha_grammars.itn.numbers import among, positive, said, zero_word
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import spellings

_YEARS_IN_THE_NEWS = range(1900, 2100)


def _layout(days: range, months: list[int], years: Fst) -> Fst:
    # A date may have spaces between its parts.
    space = fst.drop(fst.repeat(fst.text(" "), 0, 2))
    named = fst.rewrite(
        (spelling, f"{month.number:02}")
        for month in lexicon.months()
        if month.number in months
        for spelling in spellings(month.name)
    )
    zero = fst.drop(fst.inputs(zero_word())).ques
    day_word, month_word, year_word = (
        said(word) + space for word in (terms.DAY_OF_MONTH, terms.MONTH, terms.YEAR)
    )
    day = fst.field("day", zero + among(days, 2)) + space
    month = month_word + fst.field("month", named | zero + among(months, 2)) + space
    year = year_word + fst.field("year", positive(4) @ years)
    # After ថ្ងៃទី, the news leaves out ខែ and ឆ្នាំ.
    bare_month = month_word.ques + fst.field("month", named) + space
    bare_year = fst.field("year", positive(4) @ years @ fst.numerals(_YEARS_IN_THE_NEWS))
    return fst.either(
        day_word.ques + day + month + year, day_word + day + bare_month + (year | bare_year)
    )


def build() -> TokenClass:
    only = rule(
        fst.either(*(_layout(*combination) for combination in existing_days())),
        not_after(digit_or_ten() + join()).when(begins_with(digit_or_ten())),
    )
    slash = fst.insert("/")
    return TokenClass(
        "date", 0.4, [only], fst.keep("day") + slash + fst.keep("month") + slash + fst.keep("year")
    )
