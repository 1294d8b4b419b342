"""Ranges and scores: `ពីរដល់បី` → range { first: "2" last: "3" }"""

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import ZERO_WIDTH_SPACE
from tha_grammars.conditions import after, begins_with, ends_with, not_before
from tha_grammars.itn import costs
from tha_grammars.itn.amounts import point, scale, short_number
from tha_grammars.itn.contexts import counted, join, lead
from tha_grammars.itn.money import currency_name
from tha_grammars.itn.numbers import among, fraction_digits, integer, positive, said
from tha_grammars.itn.unit_symbols import unit, write_unit
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import number_words

_FIELD_ORDER = ("currency_sign", "first", "score", "last", "quantity", "currency", "units", "mark")


def _sharing_a_scale() -> Fst:
    """In ពីរដល់បីលាន the scale word belongs to both numbers."""
    to = said(*words_of("range_link"))
    hundred = fst.field("quantity", fst.rewrite([(number_words()[100],) * 2]))

    def ends(first: Fst, last: Fst) -> Fst:
        return fst.field("first", first) + to + fst.field("last", last)

    fractional = integer(3) + point() + fraction_digits()
    millions = fst.inputs(said(number_words()[10**6])) @ scale()
    return fst.either(
        *(ends(among(range(1, last)), among([last])) + scale() for last in range(2, 100)),
        *(ends(among(range(1, last)), among([last])) + hundred for last in range(2, 10)),
        fst.costing(costs.THIRD_CHOICE, ends(positive(3), positive(3) @ fst.digits(3)) + millions),
        (ends(integer(3) | fractional, fractional) | ends(fractional, integer(3))) + scale(),
    )


def _score() -> Rule:
    """Two numbers with "against" between them: បីទល់ពីរ, បីទល់នឹងពីរ."""
    against = said(terms.AGAINST) + said(terms.WITH, terms.AND).ques + fst.flag("score")
    one = fst.text(number_words()[1])
    return rule(
        fst.field("first", integer(3)) + against + fst.field("last", integer(3)),
        # មួយទល់មួយ is "one on one", unless a program put ▁ in it.
        after(lead("score_lead")).when(
            begins_with(one + fst.text(ZERO_WIDTH_SPACE).ques + fst.text(terms.AGAINST)),
            ends_with(fst.any_of([terms.AGAINST, terms.WITH, terms.AND]) + join() + one),
        ),
        # ទីមួយទល់នឹងពីរនាក់ sets the first against two.
        not_before(counted(terms.POINTS)).when(after(fst.text(terms.ORDINAL) + join())),
    )


def build() -> TokenClass:
    plain = fst.field("first", short_number()) + said(terms.TO) + fst.field("last", short_number())
    span = (
        fst.either(_sharing_a_scale(), fst.costing(costs.LAST_RESORT, plain))
        + (unit() | currency_name()).ques
    )
    verbalizer = (
        fst.keep("currency_sign").ques
        + fst.keep("first")
        + fst.mute("score").ques
        + fst.insert("-")
        + fst.keep("last")
        + (fst.insert(" ") + fst.keep("quantity")).ques
        + (fst.keep("currency") | write_unit()).ques
    )
    return TokenClass("range", 0.5, [rule(span), _score()], verbalizer, _FIELD_ORDER)
