"""Ranges and scores: `ពីរដល់បី` → range { first: "2" last: "3" }"""

from pynini import Fst

from tha_grammars import terms
from tha_grammars.fst import (
    costing,
    digits,
    either,
    field,
    flag,
    inputs,
    insert,
    keep,
    mute,
    rewrite,
)
from tha_grammars.itn.amounts import point, scale, short_number
from tha_grammars.itn.money import currency_name
from tha_grammars.itn.numbers import among, fraction_digits, integer, positive, said
from tha_grammars.itn.unit_symbols import unit, write_unit
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import context_words, number_words

_FIELD_ORDER = ("currency_sign", "first", "score", "last", "quantity", "currency", "units", "mark")


def _sharing_a_scale() -> Fst:
    """In ពីរដល់បីលាន the scale word belongs to both numbers."""
    to = said(*context_words("range_links"))
    hundred = field("quantity", rewrite([(number_words()[100],) * 2]))

    def ends(first: Fst, last: Fst) -> Fst:
        return field("first", first) + to + field("last", last)

    fractional = integer(3) + point() + fraction_digits()
    millions = inputs(said(number_words()[10**6])) @ scale()
    return either(
        *(ends(among(range(1, last)), among([last])) + scale() for last in range(2, 100)),
        *(ends(among(range(1, last)), among([last])) + hundred for last in range(2, 10)),
        costing(2, ends(positive(3), positive(3) @ digits(3)) + millions),
        (ends(integer(3) | fractional, fractional) | ends(fractional, integer(3))) + scale(),
    )


def build() -> TokenClass:
    plain = field("first", short_number()) + said(terms.TO) + field("last", short_number())
    span = either(_sharing_a_scale(), costing(50, plain)) + (unit() | currency_name()).ques
    score = (
        field("first", integer(3)) + said(terms.AGAINST) + flag("score") + field("last", integer(3))
    )
    verbalizer = (
        keep("currency_sign").ques
        + keep("first")
        + mute("score").ques
        + insert("-")
        + keep("last")
        + (insert(" ") + keep("quantity")).ques
        + (keep("currency") | write_unit()).ques
    )
    return TokenClass("range", 0.5, [rule(span | score)], verbalizer, _FIELD_ORDER)
