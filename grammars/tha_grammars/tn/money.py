"""Prices: `$5` → money { integer_part: "ប្រាំ" currency_maj: "ដុល្លារ" }"""

from collections.abc import Iterable
from functools import cache

from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import LATIN, SEPARATOR
from tha_grammars.conditions import Condition, after, ends_with, not_after, not_before
from tha_grammars.fst import (
    any_label,
    any_of,
    costing,
    digit,
    digits,
    drop,
    either,
    field,
    flag,
    insert,
    insert_characters,
    labels,
    latin,
    mute,
    nothing,
    rewrite,
    text,
)
from tha_grammars.lexicon import Currency, currencies, scale_words
from tha_grammars.rules import Rule, TokenClass, all_where, rule
from tha_grammars.tn.amounts import (
    Notation,
    notations,
    pointed,
    rival_amounts,
    say_amount,
    scale_letter,
    signed,
)
from tha_grammars.tn.contexts import (
    dash,
    khmer_letter,
    khmer_word_start,
    lead,
    spaces,
    syllable_ends,
)
from tha_grammars.tn.numbers import among, fraction_digits, grouped, integer, positive
from tha_grammars.tn.speech import Style, joined, pause, say, say_to, sentence, sign, word
from tha_grammars.tn.unit_names import per_unit
from tha_grammars.wordlists import context_words, number_spellings, number_words, rows, spellings

_FIELD_ORDER = (
    "negative",
    "lower_bound",
    "integer_part",
    "point",
    "fractional_part",
    "quantity",
    "currency_maj",
    "half",
    "minor_part",
    "currency_min",
    "per",
)


def _forms(currency: Currency, *, leading: bool) -> set[str]:
    """Signs and codes stand on either side of the amount; words such as `dollars` follow it."""
    words = {form for form in currency.forms if form.isascii() and form.islower()}
    codes = {currency.code, currency.code.lower(), currency.code.capitalize()}
    if currency.code.lower() in context_words("code_like_words"):
        codes = {currency.code}
    signs = set(currency.forms) - words | {form.lower() for form in currency.forms if "$" in form}
    return codes | signs | (set() if leading else words | {each.capitalize() for each in words})


def _name(currency: Currency, style: Style, *, minor: bool) -> Fst:
    others = {currency.long_name, currency.name.split(SEPARATOR)[0]} - {"", currency.name}
    major = field(
        "currency_maj",
        insert(currency.name) | style.also(4, rewrite(("", other) for other in sorted(others))),
    )
    return major + field("currency_min", insert(currency.minor)) if minor else major


def _written_out(currency: Currency, *, shortened: bool = True) -> Fst:
    """The currency again, as a Khmer word or its code: the ដុល្លារ of $100ដុល្លារ."""
    names = set(spellings(currency.name.replace(SEPARATOR, "")))
    if shortened:
        names |= set(spellings(currency.name.split(SEPARATOR)[0]))
    return drop(spaces() + any_of(names | _forms(currency, leading=False)))


def _sign_of(chosen: Iterable[Currency], style: Style, *, leading: bool, minor: bool) -> Fst:
    def one(currency: Currency) -> Fst:
        named = drop(any_of(_forms(currency, leading=leading))) + _name(
            currency, style, minor=minor
        )
        if leading:
            return named
        again = _written_out(currency)
        return named + again.ques | again + drop(spaces()) + named

    return either(nothing(), *(one(currency) for currency in chosen if currency.minor or not minor))


@cache
def _scale() -> Fst:
    """លាន, million, or the M of $1.5M."""
    forms = [(form, name) for name, others in rows("scales", 2) for form in others.split()]
    words = [(word, word) for word in scale_words()] + [pair for pair in forms if len(pair[0]) > 1]
    word = drop(spaces()) + rewrite(words)
    # $1 លានកន្លះ and $2 លាន 5 សែន are one amount, and the currency comes last.
    smaller = rewrite((name, name) for name in number_spellings(10**3, 10**5))
    more = rewrite([(terms.HALF, terms.HALF)]) | joined(
        positive(Style(varied=False), 2), drop(spaces()) + smaller
    )
    rest = (drop(spaces()) + pause() + more).ques
    return field("quantity", either(word + rest, rewrite(forms), drop(" ") + scale_letter()))


def _amounts(notation: Notation) -> dict[bool, Fst]:
    """The amounts that are read without a minor unit (False), and with one (True)."""
    style = notation.style
    nonzero_whole = notation.up_to_point() @ positive(style)
    cents = either(digits(2), digit() + insert_characters("0")) @ among(range(1, 100), style)
    said_cents = drop(spaces() + text(currencies()[0].minor)).ques
    no_cents = drop(any_of(["0", "00"]))
    half = drop(any_of(["5", "50"])) + flag("half")
    scale = _scale() if notation.takes_scale else nothing()
    return {
        False: either(
            notation.integer(),
            field("integer_part", notation.up_to_point() @ integer(style)) + no_cents,
            costing(4, notation.amount() + scale),
            costing(3, notation.decimal()),
            style.also(2, field("integer_part", nonzero_whole) + half),
        ),
        True: either(
            field("integer_part", nonzero_whole) + field("minor_part", cents) + said_cents,
            drop(notation.up_to_point() @ text("0")) + field("minor_part", cents) + said_cents,
        ),
    }


def _priced(amount: Fst, style: Style, *, minor: bool) -> Fst:
    gap = drop(text(" ").ques)
    leading = _sign_of(currencies(), style, leading=True, minor=minor) + gap + amount
    trailing = amount + gap + _sign_of(currencies(), style, leading=False, minor=minor)
    return either(leading, trailing, _signed_and_named(amount, style, minor=minor))


def _signed_and_named(amount: Fst, style: Style, *, minor: bool) -> Fst:
    """$100ដុល្លារ. Among dollars the sign says which one; elsewhere the word does: ¥500 យ័ន."""
    gap = drop(text(" ").ques)
    dollars = [each for each in currencies() if each.name.startswith(terms.DOLLAR)]
    others = [
        each
        for each in currencies()
        if each not in dollars and each.forms and (each.minor or not minor)
    ]
    any_sign = drop(any_of(form for each in others for form in _forms(each, leading=True)))
    # រៀល alone is Cambodia's, though Brazil's begins with that word too.
    whole_names = {each.name for each in currencies()}
    named = (
        _written_out(each, shortened=each.name.split(SEPARATOR)[0] not in whole_names)
        + _name(each, style, minor=minor)
        for each in others
    )
    return either(
        _sign_of(dollars, style, leading=True, minor=minor)
        + gap
        + amount
        + either(*map(_written_out, dollars)),
        any_sign + gap + amount + either(*named),
    )


def _range(style: Style) -> Rule:
    """$5-10 លាន: the sign and the scale word belong to both numbers."""
    whole = (digits(1, 6) | grouped(",", 1, 1)) @ integer(style, 6)
    fraction = digits(1, 2) @ fraction_digits(style)
    lower = either(whole, joined(whole, drop(".") + insert(terms.DOT), fraction))
    upper = field("integer_part", whole) | (digits(1, 3) + text(".") + digits(1, 2)) @ pointed(
        digits(1, 3), ".", style
    )
    tagger = _sign_of(currencies(), style, leading=True, minor=False) + field("lower_bound", lower)
    tagger += drop(dash() | text("~")) + upper + _scale().ques
    written_out = drop(spaces() + any_of(spellings(terms.DOLLAR)))
    dollars = (any_of(["$", "US$"]) + any_label(labels(tagger)).star) @ tagger
    return rule(
        (tagger | dollars + written_out) + per_unit(style).ques,
        not_before(any_of(".,-") + digit(), text("%"), text(" ") + digits(3)),
        not_before(spaces() + any_of(context_words("counted"))).when(ends_with(digit())),
    )


def _shorthands(style: Style) -> list[Rule]:
    """$.99, and the 5000R or ៥០០០រ of price tags."""
    dollar, riel = currencies()[:2]
    cents = (
        drop("$.")
        + _name(dollar, style, minor=True)
        + field("minor_part", digits(2) @ among(range(1, 100), style))
    )
    hundreds = (digits(3, 7) | grouped(",", 1, 2)) @ (digit().plus + text("00"))
    tagged = (
        field("integer_part", hundreds @ positive(style))
        + drop(any_of(["R", riel.name[0]]))
        + _name(riel, style, minor=False)
    )
    return [
        rule(cents),
        rule(
            tagged + per_unit(style).ques,
            not_before(khmer_letter(), text(".") + khmer_letter()),
            not_after(lead("label_leads"), digit() + any_of(".,")),
        ),
    ]


def _conditions() -> tuple[Condition, ...]:
    sign_characters = {form[-1] for each in currencies() for form in each.forms} - set(LATIN)
    return (
        not_after(latin()),
        not_before(latin()),
        syllable_ends(),
        # សែន begins names, and M is a size.
        not_before(khmer_letter()).when(
            ends_with(text(number_words()[10**5])),
            not_before(any_of(context_words("unit_followers"))),
        ),
        not_before(any_of([" L", " XL", ", L", "/L", "/XL"])).when(ends_with(text(" M"))),
        ends_with(text(" M/L")).negated(),
        # In ឆ្នាំ 2020 $ 5 the sign is not the year's.
        not_before(text(" ") + digit()).when(
            ends_with(digit() + text(" ") + any_of(sign_characters)), after(lead("ungrouped_leads"))
        ),
        not_before(khmer_letter()).when(ends_with(text("/") + khmer_word_start())),
    )


def build(style: Style) -> TokenClass:
    per = per_unit(style).ques
    rules = [
        notation.rule(
            either(
                *(
                    _priced(amount, style, minor=minor)
                    for minor, amount in _amounts(notation).items()
                )
            )
            + per
        )
        for notation in notations(style)
    ]
    rules += rival_amounts(style, lambda amount: _priced(amount, style, minor=False) + per)
    rules = [signed(each).where(*_conditions()) for each in rules]
    rules += all_where([_range(style), *_shorthands(style)], *_conditions())

    major = say("currency_maj")
    whole = (say("lower_bound") + say_to(style)).ques + say_amount() + say("quantity").ques + major
    cents = say("minor_part") + say("currency_min")
    and_cents = (text("") | style.also(3, word(terms.AND))) + cents
    amount = (
        whole + (and_cents | word(terms.HALF) + mute("half")).ques | mute("currency_maj") + cents
    )
    verbalizer = sentence(sign() + amount + say("per").ques)
    return TokenClass("money", 0.45, rules, verbalizer, _FIELD_ORDER)
