"""Whole numbers: `ពីររយហាសិប` → cardinal { integer_part: "250" }"""

from tha_grammars import switches, terms
from tha_grammars.alphabet import SEPARATOR
from tha_grammars.conditions import after, before, not_after, not_before
from tha_grammars.fst import any_of, costing, digit, digits, either, field, keep, repeat, text
from tha_grammars.itn import costs, numbers
from tha_grammars.itn.amounts import minus, write_sign
from tha_grammars.itn.contexts import digit_or_ten, join, lead, minus_is_sign, nothing_counted
from tha_grammars.lexicon import months
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import context_words, spellings


def build() -> TokenClass:
    single = field("integer_part", numbers.digit_word(0))
    several = numbers.positive() @ (digits(2) + digit().star)
    zero_padded = repeat(numbers.zero_word() + numbers.joiner(), 1, 6) + (
        numbers.positive(3) | numbers.zero_word()
    )
    # Said in a row, digits are a number if there is a zero among them; ពីរបី is "a few".
    with_zero = numbers.digit_string(3, 16) @ (digit().star + text("0") + digit().star)
    labelling = any_of([terms.ORDINAL, terms.NUMBER]) + join()
    month_name = any_of(spelling for month in months() for spelling in spellings(month.name))
    rules = [
        rule(
            field(
                "integer_part",
                either(several, zero_padded, costing(costs.FALLBACK, with_zero)),
            )
        ),
        rule(
            field("integer_part", numbers.separated_digits()),
            not_after(digit_or_ten() + text(SEPARATOR)),
            bias=costs.PREFERRED,
        ),
        rule(
            minus() + field("integer_part", numbers.positive()), *minus_is_sign(), nothing_counted()
        ),
        rule(
            single,
            after(labelling),
            not_after(any_of(context_words("non_labels")) + join()).when(
                not_after(text(terms.ORDINAL) + join() + text(terms.ORDINAL) + join())
            ),
            not_before(join() + text(terms.SOME)),
        ),
        rule(
            single,
            before(join() + text(terms.MONTH) + join() + month_name),
            not_after(digit_or_ten() + join(), lead("whole_month_leads")),
        ),
        rule(
            field("integer_part", numbers.digit_string(2, 16)),
            after(text(terms.NUMBER) + join()),
            bias=costs.YIELDING,
        ),
        rule(single, switch=switches.SINGLE_DIGITS),
    ]
    return TokenClass("cardinal", 0.5, rules, write_sign() + keep("integer_part"))
