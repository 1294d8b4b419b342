"""One price: $1.05, 5000៛, $2 លាន, $100ដុល្លារ."""

from functools import cache

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.lexicon import currencies, currency, scale_words, scales
from tha_grammars.rules import Rule
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import scale_letter
from tha_grammars.tn.contexts import spaces
from tha_grammars.tn.minus import minus, signed
from tha_grammars.tn.money.signs import currency_name, sign_of, written_forms, written_out
from tha_grammars.tn.notations import Notation, notations, rival_amounts
from tha_grammars.tn.numbers import among, integer, positive
from tha_grammars.tn.speech import Style, joined, pause
from tha_grammars.tn.unit_names import per_unit
from tha_grammars.wordlists import number_spellings

# Dollars and cents come before either of these readings.
_UNLESS_CENTS = 3
_SCALED = 4


@cache
def scale_after() -> Fst:
    """លាន, million, or the M of $1.5M."""
    forms = [(form, scale.name) for scale in scales() for form in scale.forms]
    words = [(word, word) for word in scale_words()] + [
        (form, name) for form, name in forms if len(form) > 1
    ]
    word = fst.drop(spaces()) + fst.rewrite(words)
    # $1 លានកន្លះ and $2 លាន 5 សែន are one amount, and the currency comes last.
    smaller = fst.rewrite((name, name) for name in number_spellings(10**3, 10**5))
    more = fst.rewrite([(terms.HALF, terms.HALF)]) | joined(
        positive(Style(varied=False), 2), fst.drop(spaces()) + smaller
    )
    rest = (fst.drop(spaces()) + pause() + more).ques
    return fst.field(
        "quantity", fst.either(word + rest, fst.rewrite(forms), fst.drop(" ") + scale_letter())
    )


def _amounts(notation: Notation) -> dict[bool, Fst]:
    """The amounts that are read without a minor unit (False), and with one (True)."""
    style = notation.style
    nonzero_whole = notation.up_to_point() @ positive(style)
    cents = fst.either(fst.digits(2), fst.digit() + fst.insert_characters("0")) @ among(
        range(1, 100), style
    )
    said_cents = fst.drop(spaces() + fst.text(currency("USD").minor)).ques
    no_cents = fst.drop(fst.any_of(["0", "00"]))
    half = fst.drop(fst.any_of(["5", "50"])) + fst.flag("half")
    scale = scale_after() if notation.takes_scale else fst.nothing()
    return {
        False: fst.either(
            notation.integer(),
            fst.field("integer_part", notation.up_to_point() @ integer(style)) + no_cents,
            fst.costing(_SCALED, notation.amount() + scale),
            fst.costing(_UNLESS_CENTS, notation.decimal()),
            style.also(weights.COMMON, fst.field("integer_part", nonzero_whole) + half),
        ),
        True: fst.either(
            fst.field("integer_part", nonzero_whole) + fst.field("minor_part", cents) + said_cents,
            fst.drop(notation.up_to_point() @ fst.text("0"))
            + fst.field("minor_part", cents)
            + said_cents,
        ),
    }


def _priced(amount: Fst, style: Style, *, minor: bool) -> Fst:
    gap = fst.drop(fst.text(" ").ques)
    leading = sign_of(currencies(), style, leading=True, minor=minor) + gap + minus().ques + amount
    trailing = amount + gap + sign_of(currencies(), style, leading=False, minor=minor)
    return fst.either(leading, trailing, _signed_and_named(amount, style, minor=minor))


def _signed_and_named(amount: Fst, style: Style, *, minor: bool) -> Fst:
    """$100ដុល្លារ. Among dollars the sign says which one; elsewhere the word does: ¥500 យ័ន."""
    gap = fst.drop(fst.text(" ").ques)
    dollars = [each for each in currencies() if each.name.startswith(terms.DOLLAR)]
    others = [
        each
        for each in currencies()
        if each not in dollars and each.forms and (each.minor or not minor)
    ]
    any_sign = fst.drop(
        fst.any_of(form for each in others for form in written_forms(each, leading=True))
    )
    # រៀល alone is Cambodia's, though Brazil's begins with that word too.
    whole_names = {each.name for each in currencies()}
    named = (
        written_out(each, shortened=each.short_name not in whole_names)
        + currency_name(each, style, minor=minor)
        for each in others
    )
    return fst.either(
        sign_of(dollars, style, leading=True, minor=minor)
        + gap
        + amount
        + fst.either(*map(written_out, dollars)),
        any_sign + gap + amount + fst.either(*named),
    )


def prices(style: Style) -> list[Rule]:
    per = per_unit(style).ques

    def in_notation(notation: Notation) -> Rule:
        amounts = _amounts(notation).items()
        return notation.rule(
            fst.either(*(_priced(amount, style, minor=minor) for minor, amount in amounts)) + per
        )

    rivals = rival_amounts(style, lambda amount: _priced(amount, style, minor=False) + per)
    return [signed(each) for each in (*map(in_notation, notations(style)), *rivals)]
