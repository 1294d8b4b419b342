"""The parts of an amount, shared by cardinals, decimals, money and measures."""

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.lexicon import scales
from tha_grammars.tn import weights
from tha_grammars.tn.numbers import fraction_digits, integer
from tha_grammars.tn.speech import Style, say

_POINT_WORDS = {".": (terms.DOT, terms.COMMA), ",": (terms.COMMA, terms.DOT)}


def pointed(whole: Fst, mark: str, style: Style) -> Fst:
    usual, other = _POINT_WORDS[mark]
    return (
        fst.field("integer_part", whole @ integer(style))
        + fst.field(
            "point",
            fst.drop(mark)
            + (fst.insert(usual) | style.also(weights.VERY_COMMON, fst.insert(other))),
        )
        + fst.field("fractional_part", fraction_digits(style))
    )


def short_amount(style: Style) -> Fst:
    """Up to three digits, and up to two after a point."""
    fractional = (fst.digits(1, 3) + fst.text(".") + fst.digits(1, 2)) @ pointed(
        fst.digits(1, 3), ".", style
    )
    return fst.either(fst.field("integer_part", integer(style, 3)), fractional)


def short_number() -> Fst:
    """How a `short_amount` is written."""
    return fst.digits(1, 3) + (fst.text(".") + fst.digits(1, 2)).ques


def scale_letter(letters: str = "KkMB") -> Fst:
    """The K of $50K."""
    return fst.rewrite(
        (form, scale.name) for scale in scales() for form in scale.forms if form in letters
    )


def say_amount() -> Fst:
    return say("integer_part") + (say("point") + say("fractional_part")).ques
