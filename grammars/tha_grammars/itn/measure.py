"""Amounts with a unit: `ចិតសិបម៉ែត្រ` → measure { integer_part: "70" units: "m" }"""

from pynini import Fst

from tha_grammars import terms
from tha_grammars.conditions import begins_with, ends_with, not_after, not_before
from tha_grammars.fst import any_of, costing, field, inputs, insert, text
from tha_grammars.itn import costs
from tha_grammars.itn.amounts import amount, minus, whole, write_amount, write_sign
from tha_grammars.itn.contexts import counted, join, minus_is_sign, nothing_counted, number_word
from tha_grammars.itn.fraction import proper_fraction, write_fraction
from tha_grammars.itn.numbers import said, two_digits, zero_led
from tha_grammars.itn.unit_symbols import per_unit, pound_weight, unit, write_per, write_unit
from tha_grammars.lexicon import scale_words, unit_words
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import number_words

_FIELD_ORDER = (
    "negative", "integer_part", "point", "fractional_part", "quantity", "numerator", "denominator",
    "units", "mark", "per",
)  # fmt: skip
# As many letters as tell a unit from a scale word.
_TELLING_LETTERS = 3


def and_a_half(fraction: str) -> Fst:
    return (
        said(terms.HALF) + field("point", insert(".")) + field("fractional_part", insert(fraction))
    )


def hundredths() -> Fst:
    """Cents or centimetres, said without their name: ហាសិប, សូន្យប្រាំ."""
    return field("point", insert(".")) + field("fractional_part", two_digits() | zero_led())


def _openings(words: list[str]) -> set[str]:
    return {word[:_TELLING_LETTERS] for word in words}


def build() -> TokenClass:
    # A unit with a symbol of its own, such as Mbps, comes before one put together.
    per = costing(costs.SECOND_CHOICE, per_unit(of_time=True)).ques
    tagger = (amount() | proper_fraction()) + unit() + per | whole(3) + unit() + and_a_half("5")
    rules = [
        rule(minus().ques + tagger),
        # មួយម៉ែត្រចិតសិប is a height.
        rule(
            whole(1) + (inputs(said(terms.METRE)) @ unit()) + hundredths(),
            nothing_counted(),
            not_before(counted()),
        ),
        # Money wins this span; the words around it may then call for this reading.
        rule(minus().ques + amount() + pound_weight(), bias=costs.YIELDING),
    ]
    verbalizer = write_sign() + (write_amount() | write_fraction()) + write_unit() + write_per()
    return TokenClass("measure", 0.45, rules, verbalizer, _FIELD_ORDER, may_touch=True).where(
        *minus_is_sign(),
        # ក្នុងមួយម៉ែត្រ is "per metre", not "in 1 m".
        not_after(text(terms.WITHIN) + join()).when(
            begins_with(
                text(number_words()[1])
                + join()
                + any_of(_openings(unit_words()) - _openings(scale_words()))
            )
        ),
        not_after(number_word() + join() + text(terms.PARTS) + join()),
        not_before(counted()).when(ends_with(text(terms.HALF))),
    )
