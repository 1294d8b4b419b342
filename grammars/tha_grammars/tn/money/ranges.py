"""Two prices with one sign."""

from tha_grammars import fst, terms
from tha_grammars.conditions import ends_with, not_before
from tha_grammars.lexicon import currencies
from tha_grammars.rules import Rule, rule
from tha_grammars.tn.amounts import pointed
from tha_grammars.tn.contexts import dash, not_before_word, spaces
from tha_grammars.tn.money.prices import scale_after
from tha_grammars.tn.money.signs import sign_of
from tha_grammars.tn.numbers import fraction_digits, grouped, integer
from tha_grammars.tn.speech import Style, joined
from tha_grammars.tn.unit_names import per_unit
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import spellings


def price_range(style: Style) -> Rule:
    """$5-10 លាន: the sign and the scale word belong to both numbers."""
    whole = (fst.digits(1, 6) | grouped(",", 1, 1)) @ integer(style, 6)
    fraction = fst.digits(1, 2) @ fraction_digits(style)
    lower = fst.either(whole, joined(whole, fst.drop(".") + fst.insert(terms.DOT), fraction))
    upper = fst.field("integer_part", whole) | (
        fst.digits(1, 3) + fst.text(".") + fst.digits(1, 2)
    ) @ pointed(fst.digits(1, 3), ".", style)
    tagger = sign_of(currencies(), style, leading=True, minor=False) + fst.field(
        "lower_bound", lower
    )
    tagger += fst.drop(dash() | fst.text("~")) + upper + scale_after().ques
    said_again = fst.drop(spaces() + fst.any_of(spellings(terms.DOLLAR)))
    dollars = (fst.any_of(["$", "US$"]) + fst.any_label(fst.labels(tagger)).star) @ tagger
    return rule(
        (tagger | dollars + said_again) + per_unit(style).ques,
        not_before(fst.any_of(".,-") + fst.digit(), fst.text("%"), fst.text(" ") + fst.digits(3)),
        not_before_word(spaces() + fst.any_of(words_of("counted"))).when(ends_with(fst.digit())),
    )
