"""Text normalization: written → spoken."""

from tha_grammars import fst
from tha_grammars.alphabet import DIGITS, ZERO_WIDTH_SPACE
from tha_grammars.conditions import not_after, not_before
from tha_grammars.rules import Grammar
from tha_grammars.tn import (
    cardinal,
    code,
    date,
    decimal,
    electronic,
    formation,
    fraction,
    identifier,
    license_plate,
    measure,
    money,
    ordinal,
    roman,
    serial,
    telephone,
    time,
    whitelist,
    year_range,
)
from tha_grammars.tn.speech import Style

# Between rules of equal weight, the earlier class wins.
CLASSES = (
    whitelist,
    identifier,
    date,
    time,
    telephone,
    electronic,
    year_range,
    formation,
    money,
    measure,
    ordinal,
    license_plate,
    roman,
    cardinal,
    fraction,
    decimal,
    code,
    serial,
)


def grammar(*, varied: bool = False) -> Grammar:
    """With `varied`, the grammar also holds the weighted alternative readings."""
    style = Style(varied)
    classes = [module.build(style) for module in CLASSES]
    return Grammar(
        [
            each if each.may_touch else each.where(not_after(fst.digit()), not_before(fst.digit()))
            for each in classes
        ],
        joiners=ZERO_WIDTH_SPACE,
        joiners_in_conditions=True,
        never_plain=DIGITS,
    )
