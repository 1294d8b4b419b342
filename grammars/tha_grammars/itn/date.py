"""Full dates: `ថ្ងៃទីពីរខែមករាឆ្នាំពីរពាន់ដប់បួន` → date { day: "02" month: "01" year: "2014" }"""

from pynini import Fst

from tha_grammars import terms
from tha_grammars.conditions import begins_with, not_after
from tha_grammars.dates import existing_days
from tha_grammars.fst import (
    drop,
    either,
    field,
    inputs,
    insert,
    keep,
    numerals,
    repeat,
    rewrite,
    text,
)
from tha_grammars.itn.contexts import digit_or_ten, join
from tha_grammars.itn.numbers import among, positive, said, zero_word
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import rows, spellings


def _layout(days: range, months: list[int], years: Fst) -> Fst:
    # A date may have spaces between its parts.
    space = drop(repeat(text(" "), 0, 2))
    named = rewrite(
        (spelling, number.zfill(2))
        for number, name, _ in rows("months", 3)
        if int(number) in months
        for spelling in spellings(name)
    )
    zero = drop(inputs(zero_word())).ques
    day_word, month_word, year_word = (
        said(word) + space for word in (terms.DAY_OF_MONTH, terms.MONTH, terms.YEAR)
    )
    day = field("day", zero + among(days, 2)) + space
    month = month_word + field("month", named | zero + among(months, 2)) + space
    year = year_word + field("year", positive(4) @ years)
    # After ថ្ងៃទី, the news leaves out ខែ and ឆ្នាំ.
    bare_month = month_word.ques + field("month", named) + space
    bare_year = field("year", positive(4) @ years @ numerals(range(1900, 2100)))
    return either(
        day_word.ques + day + month + year, day_word + day + bare_month + (year | bare_year)
    )


def build() -> TokenClass:
    only = rule(
        either(*(_layout(*combination) for combination in existing_days())),
        not_after(digit_or_ten() + join()).when(begins_with(digit_or_ten())),
    )
    slash = insert("/")
    return TokenClass(
        "date", 0.4, [only], keep("day") + slash + keep("month") + slash + keep("year")
    )
