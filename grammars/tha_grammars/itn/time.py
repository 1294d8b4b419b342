"""Times of day: `ម៉ោងប្រាំបីកន្លះ` → time { hours: "8" minutes: "30" }"""

from tha_grammars import terms
from tha_grammars.conditions import ends_with, not_after, not_before
from tha_grammars.fst import any_of, costing, drop, either, field, insert, keep, repeat, text
from tha_grammars.itn import costs
from tha_grammars.itn.contexts import counted, digit_or_ten, join, lead, number_word
from tha_grammars.itn.numbers import among, joiner, said, zero_word
from tha_grammars.lexicon import day_periods
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import context_words, number_words


def build() -> TokenClass:
    # ដប់ប្រាំបីនាទី is 10:08 sooner than 15:03: a word is not cut in two.
    hour = field("hours", among(set(range(25)) - {15}) | costing(costs.SECOND_CHOICE, among([15])))
    sixtieths = either(among(range(60), 2), zero_word() + joiner() + among(range(10)))
    linked = joiner() | drop(text(" ").ques) + said(terms.AND) + drop(text(" ").ques)
    minutes = linked + field("minutes", sixtieths) + said(terms.MINUTE)
    seconds = linked + field("seconds", sixtieths) + said(terms.SECOND)
    on_the_hour = field("minutes", insert("00"))
    rest = either(
        on_the_hour + seconds.ques,
        minutes + seconds.ques,
        joiner() + said(terms.AND).ques + field("minutes", among(range(10, 60))),
        said(terms.HALF) + field("minutes", insert("30")) + drop(text(terms.MINUTE)).ques,
    )
    periods = [period.name for period in day_periods()]
    open_end = ends_with(digit_or_ten())
    only = rule(
        said(terms.HOUR) + hour + rest,
        # After a number, ម៉ោង is the unit: ប្រាំបីម៉ោងមួយថ្ងៃ.
        not_after(number_word() + join(), lead("hour_as_unit_leads")).when(
            not_after(
                any_of(context_words("calendar_leads"))
                + repeat(join() + number_word(), 1, 8)
                + join()
            )
        ),
        not_before(counted(terms.DAY, terms.HOUR, *periods), join() + text(terms.SOME)).when(
            open_end
        ),
        # ម៉ោងមួយនេះ is "this one hour".
        not_before(join() + any_of(context_words("demonstratives"))).when(
            ends_with(text(terms.HOUR) + join() + text(number_words()[1]))
        ),
    )
    verbalizer = (
        keep("hours") + insert(":") + keep("minutes") + (insert(":") + keep("seconds")).ques
    )
    return TokenClass("time", 0.4, [only], verbalizer, may_touch=True)
