"""Inverse text normalization: spoken → written."""

from tha_grammars.alphabet import JOINERS, ZERO_WIDTH_SPACE
from tha_grammars.itn import (
    arithmetic,
    cardinal,
    code,
    date,
    decimal,
    electronic,
    fraction,
    license_plate,
    measure,
    money,
    number_range,
    serial,
    telephone,
    time,
    whitelist,
)
from tha_grammars.itn.contexts import boundary_filter
from tha_grammars.rules import Grammar

# Between rules of equal weight, the earlier class wins.
CLASSES = (
    whitelist,
    date,
    time,
    telephone,
    electronic,
    money,
    measure,
    license_plate,
    cardinal,
    fraction,
    number_range,
    arithmetic,
    decimal,
    code,
    serial,
)


def grammar() -> Grammar:
    classes = [module.build().where(*boundary_filter()) for module in CLASSES]
    return Grammar(classes, joiners=JOINERS, free_plain=ZERO_WIDTH_SPACE)
