"""The short forms of price tags."""

from tha_grammars import fst
from tha_grammars.conditions import not_after, not_before
from tha_grammars.lexicon import currency
from tha_grammars.rules import Rule, rule
from tha_grammars.tn.contexts import khmer_letter, lead
from tha_grammars.tn.money.signs import currency_name
from tha_grammars.tn.numbers import among, grouped, positive
from tha_grammars.tn.speech import Style
from tha_grammars.tn.unit_names import per_unit


def price_tags(style: Style) -> list[Rule]:
    """$.99, and the 5000R or ៥០០០រ of price tags."""
    dollar, riel = currency("USD"), currency("KHR")
    cents = (
        fst.drop("$.")
        + currency_name(dollar, style, minor=True)
        + fst.field("minor_part", fst.digits(2) @ among(range(1, 100), style))
    )
    hundreds = (fst.digits(3, 7) | grouped(",", 1, 2)) @ (fst.digit().plus + fst.text("00"))
    tagged = (
        fst.field("integer_part", hundreds @ positive(style))
        + fst.drop(fst.any_of(["R", "រ"]))
        + currency_name(riel, style, minor=False)
    )
    return [
        rule(cents),
        rule(
            tagged + per_unit(style).ques,
            not_before(khmer_letter(), fst.text(".") + khmer_letter()),
            not_after(lead("label_lead"), fst.digit() + fst.any_of(".,")),
        ),
    ]
