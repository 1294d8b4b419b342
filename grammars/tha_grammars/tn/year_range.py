"""Seasons: `2022/23` → year_range { first: "ពីរពាន់▁ម្ភៃពីរ" last: "ពីរពាន់▁ម្ភៃបី" }"""

from pynini import Fst

from tha_grammars import fst
from tha_grammars.conditions import not_after, not_before
from tha_grammars.lexicon import currencies, units
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import dash, not_in_chain, stands_alone
from tha_grammars.tn.numbers import integer, zero_led
from tha_grammars.tn.speech import Style, say, say_to, sentence

_CENTURIES = (17, 18, 19, 20, 25)


def _abridged(century: int) -> Fst:
    """2019-20 → 2019-2020. The second year is the later one, and after a slash the next."""
    filled = fst.insert_characters(str(century))
    ranges = [
        fst.text(f"{first:02}")
        + (
            dash() + filled + fst.numerals(range(first + 1, 100), 2)
            | fst.text("/") + filled + fst.text(f"{first + 1:02}")
        )
        for first in range(99)
    ]
    next_century = fst.insert_characters(str(century + 1))
    turn = fst.numerals(range(90, 100)) + dash() + next_century + fst.numerals(range(10), 2)
    return fst.text(str(century)) + fst.either(
        *ranges, turn, fst.text("99/") + next_century + fst.text("00")
    )


def build(style: Style) -> TokenClass:
    year = fst.numerals(_CENTURIES) + fst.digits(2)
    mark = dash() | fst.text("/")
    written = fst.either(year + mark + year, *map(_abridged, _CENTURIES))
    number = integer(style, 4)
    tagger = written @ (fst.field("first", number) + fst.drop(mark) + fst.field("last", number))
    as_written = (
        fst.field("first", year @ number)
        + fst.drop(mark)
        + fst.field("last", fst.digits(2) @ zero_led(style, 2))
    )
    tagger = tagger | style.also(weights.VERY_COMMON, fst.inputs(written) @ as_written)
    forms = [each.forms for each in units()] + [each.forms for each in currencies()]
    signs = [form for group in forms for form in group if not form.isalpha()]
    # With a unit, the second number is a measure of its own: 1800-2000 m.
    spaced_unit = fst.text(" ") + fst.any_of(
        form for each in units() for form in each.forms if form.islower()
    )
    only = rule(
        tagger,
        *stands_alone(),
        *not_in_chain("-/."),
        not_after(fst.any_of(signs)),
        not_before(fst.text(" ").ques + fst.any_of(signs), spaced_unit + fst.any_of(" \n.,)។")),
    )
    verbalizer = (
        say("first") + (say_to(style) | style.also(weights.COMMON, fst.text(""))) + say("last")
    )
    return TokenClass("year_range", weights.YEAR_RANGE, [only], sentence(verbalizer))
