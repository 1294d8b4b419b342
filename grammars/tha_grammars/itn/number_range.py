"""Ranges and scores: `ពីរដល់បី` → range { first: "2" last: "3" }"""

from tha_grammars import terms
from tha_grammars.fst import costing, either, field, flag, insert, keep, mute, rewrite
from tha_grammars.itn.amounts import point, scale, short_number
from tha_grammars.itn.money import currency_name
from tha_grammars.itn.numbers import among, fraction_digits, integer, said
from tha_grammars.itn.unit_symbols import unit, write_unit
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import number_words

_FIELD_ORDER = ("currency_sign", "first", "score", "last", "quantity", "currency", "units", "mark")


def build() -> TokenClass:
    to = said(terms.TO)
    hundred = field("quantity", rewrite([(number_words()[100],) * 2]))
    # In ពីរដល់បីលាន the scale word belongs to both numbers.
    scaled = either(
        *(
            field("first", among(range(1, last)))
            + to
            + field("last", among([last]))
            + (scale() | hundred if last < 10 else scale())
            for last in range(2, 100)
        )
    )
    plain = field("first", short_number()) + to + field("last", short_number())
    fractional = (
        field("first", short_number())
        + to
        + field("last", integer(3) + point() + fraction_digits())
        + scale()
    )
    span = either(scaled, costing(50, plain), fractional) + (unit() | currency_name()).ques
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
