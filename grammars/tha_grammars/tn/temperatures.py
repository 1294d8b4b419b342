"""Degrees whose sign was lost or mistaken in typing or scanning."""

from pynini import Fst

from tha_grammars import fst, switches, terms
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_grammars.rules import Rule, rule
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import pointed
from tha_grammars.tn.numbers import integer
from tha_grammars.tn.speech import Style
from tha_grammars.tn.unit_names import name_of

# Ten times these is more than a kitchen's oven makes.
_WARM_DAYS = range(26, 46)


def _scale(letters: str) -> Fst:
    return fst.field("units", fst.rewrite((each, name_of("°" + each.upper())) for each in letters))


def mistyped_degrees(style: Style) -> list[Rule]:
    """28•C and 28 អង្សា C. In a line about heat also 28 C, and 28 0c, whose sign became a zero."""
    whole = fst.field("integer_part", integer(style, 3))
    amount = fst.either(
        whole,
        *(
            (fst.digits(1, 3) + fst.text(mark) + fst.digits(1, 2))
            @ pointed(fst.digits(1, 3), mark, style)
            for mark in ".,"
        ),
    )
    space = fst.drop(" ").ques
    sign = fst.drop(fst.any_of([*"•·∙●⁰ᵒ◦", terms.DEGREE]))
    lost_sign = fst.drop(fst.any_of(["", " ", " 0", " o", " O"]))
    return [
        rule(amount + space + sign + space + _scale("CcF")),
        rule(amount + lost_sign + _scale("CcF"), switch=switches.ABOUT_HEAT),
        rule(
            fst.numerals(_WARM_DAYS) @ whole + fst.drop("0") + _scale("Cc"),
            switch=switches.ABOUT_HEAT,
            bias=weights.PREFERRED,
            doubt=Doubt(AMBIGUOUS, "zero_or_degree"),
        ),
    ]
