"""A token's fields, as a tagger writes them and a verbalizer reads them."""

from typing import NamedTuple

from tha_grammars.alphabet import COPY, FIELD_PREFIX, FIELD_SUFFIX, SKIP

Fields = tuple[tuple[str, str], ...]


class Reading(NamedTuple):
    kind: str
    fields: Fields
    output: str


def split_fields(tagged: str, order: list[str] | tuple[str, ...]) -> Fields:
    """A tagger's output as (name, value) pairs, in the order in which they are verbalized."""
    parts = (part.partition(FIELD_SUFFIX) for part in tagged.split(FIELD_PREFIX)[1:])
    fields = [(name, value) for name, _, value in parts]
    if order:
        fields.sort(key=lambda field: order.index(field[0]))
    return tuple(fields)


def as_template(verbalized: str) -> str:
    """A verbalizer's output as a format string that takes the fields' values."""
    return verbalized.replace(COPY, "{}").replace(SKIP, "{:.0}")
