"""Seasons: `2022/23` → year_range { first: "ពីរពាន់▁ម្ភៃពីរ" last: "ពីរពាន់▁ម្ភៃបី" }"""

from pynini import Fst

from tha_grammars.conditions import not_after, not_before
from tha_grammars.fst import (
    any_of,
    digits,
    drop,
    either,
    field,
    inputs,
    insert_characters,
    numerals,
    text,
)
from tha_grammars.lexicon import currencies, units
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.contexts import dash, not_in_chain, stands_alone
from tha_grammars.tn.numbers import integer, zero_led
from tha_grammars.tn.speech import Style, say, say_to, sentence

_CENTURIES = (17, 18, 19, 20, 25)


def _abridged(century: int) -> Fst:
    """2019-20 → 2019-2020. The second year is the later one, and after a slash the next."""
    filled = insert_characters(str(century))
    ranges = [
        text(f"{first:02}")
        + (
            dash() + filled + numerals(range(first + 1, 100), 2)
            | text("/") + filled + text(f"{first + 1:02}")
        )
        for first in range(99)
    ]
    next_century = insert_characters(str(century + 1))
    turn = numerals(range(90, 100)) + dash() + next_century + numerals(range(10), 2)
    return text(str(century)) + either(*ranges, turn, text("99/") + next_century + text("00"))


def build(style: Style) -> TokenClass:
    year = numerals(_CENTURIES) + digits(2)
    mark = dash() | text("/")
    written = either(year + mark + year, *map(_abridged, _CENTURIES))
    number = integer(style, 4)
    tagger = written @ (field("first", number) + drop(mark) + field("last", number))
    as_written = (
        field("first", year @ number) + drop(mark) + field("last", digits(2) @ zero_led(style, 2))
    )
    tagger = tagger | style.also(1, inputs(written) @ as_written)
    forms = [each.forms for each in units()] + [each.forms for each in currencies()]
    signs = [form for group in forms for form in group if not form.isalpha()]
    # With a unit, the second number is a measure of its own: 1800-2000 m.
    spaced_unit = text(" ") + any_of(
        form for each in units() for form in each.forms if form.islower()
    )
    only = rule(
        tagger,
        *stands_alone(),
        *not_in_chain("-/."),
        not_after(any_of(signs)),
        not_before(text(" ").ques + any_of(signs), spaced_unit + any_of(" \n.,)។")),
    )
    verbalizer = say("first") + (say_to(style) | style.also(2, text(""))) + say("last")
    return TokenClass("year_range", 0.4, [only], sentence(verbalizer))
