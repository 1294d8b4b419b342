"""A month of a year: 12/2020, Jan 2020."""

from tha_grammars import fst, terms
from tha_grammars.conditions import not_after
from tha_grammars.dates import years
from tha_grammars.rules import Rule, rule
from tha_grammars.tn.contexts import lead, spaces
from tha_grammars.tn.date.english import english_month
from tha_grammars.tn.date.parts import ALL_MONTHS, month_among, year_among
from tha_grammars.tn.speech import Style


def month_and_year(style: Style) -> list[Rule]:
    month, year = month_among(ALL_MONTHS, style), year_among(years(), style)
    recent = year_among(fst.numerals(range(1950, 2100)), style)
    month_word = fst.drop(fst.text(terms.MONTH) + spaces() + (fst.any_of(":៖") + spaces()).ques)
    english = english_month(ALL_MONTHS) + fst.drop(fst.any_of([" ", ", ", "-"])) + year
    # 2019-20 is a season; 2019-05 cannot be one.
    iso = fst.any_of(f"{y}-{m:02}" for y in range(2000, 2100) for m in ALL_MONTHS if m <= y % 100)
    mark = fst.drop(fst.any_of("/-."))
    in_digits = month + mark + year | recent + mark + fst.digits(2) @ month
    return [
        rule(month_word + in_digits | month_word.ques + english),
        rule(
            fst.either(
                fst.digits(2) @ month + fst.drop("/") + recent,
                iso @ (recent + fst.drop("-") + month),
            ),
            not_after(lead("label_lead", "non_month_lead")),
        ),
    ]
