"""Prices: `ពីររយហាសិបដុល្លារ` → money { currency_sign: "$" integer_part: "250" }"""

from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import KHMER_LETTERS
from tha_grammars.conditions import Condition, begins_with, ends_with, not_after, not_before
from tha_grammars.fst import any_of, drop, either, field, insert, keep, text
from tha_grammars.itn.amounts import amount, minus, whole, write_amount, write_sign
from tha_grammars.itn.contexts import (
    counted,
    gap,
    join,
    lead,
    minus_is_sign,
    nothing_counted,
    phrases,
)
from tha_grammars.itn.measure import and_a_half, hundredths
from tha_grammars.itn.numbers import among, digit_word, said, zero_led
from tha_grammars.itn.unit_symbols import per_unit, write_per
from tha_grammars.lexicon import Currency, currencies, currency
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import number_words

_FIELD_ORDER = (
    "negative",
    "currency_sign",
    "integer_part",
    "point",
    "fractional_part",
    "quantity",
    "currency",
    "per",
)
_TEN_CENTS = "កាក់"


def _written(money: Currency) -> Fst:
    leading, _, trailing = money.pattern.partition("0")
    return (
        field("currency_sign", insert(leading)) if leading else field("currency", insert(trailing))
    )


def _named(money: Currency) -> Fst:
    return drop(any_of(money.spoken_names)) + _written(money)


def currency_name() -> Fst:
    return either(*map(_named, currencies()))


def _cents(minor: str) -> Fst:
    cents = field("fractional_part", among(range(100), 2) | zero_led())
    return field("point", insert(".")) + cents + said(minor)


def _with_minor() -> Fst:
    """ដុល្លារប្រាំសេន. The riel has had no coins for long, but its សេន is still understood."""
    cent = currency("USD").minor
    return either(
        *(_named(each) + said(terms.AND).ques + _cents(each.minor or cent) for each in currencies())
    )


def _tenths(last_digit: Fst) -> Fst:
    """Dollars, tens of cents and any more cents: ពីរដុល្លារប្រាំកាក់ is $2.50."""
    cents = field("fractional_part", digit_word() + said(_TEN_CENTS) + last_digit)
    dollars = whole(3) + _named(currency("USD")) + said(terms.AND).ques
    return dollars + field("point", insert(".")) + cents


def _no_figure_of_speech() -> tuple[Condition, ...]:
    """សូម្បីតែមួយសេន is "not a penny"."""
    one, riel, cent = number_words()[1], currency("KHR").name, currency("USD").minor
    coin = text(one) + join() + any_of([riel, cent])
    one_coin = begins_with(coin)
    return (
        not_after(lead("not_a_cent_lead")).when(one_coin),
        not_before(gap() + phrases("not_a_cent_follower")).when(one_coin),
        begins_with(coin + join() + coin).negated(),
    )


def build() -> TokenClass:
    dollar = currency("USD")
    nothing_whole = field("integer_part", insert("0"))
    # A minor unit alone stands for the first currency that has it.
    owners = {each.minor: each for each in reversed(currencies()) if each.minor}
    tagger = either(
        amount() + currency_name(),
        whole() + (_with_minor() | currency_name() + and_a_half("50")),
        *(_written(owner) + nothing_whole + _cents(minor) for minor, owner in owners.items()),
        nothing_whole + and_a_half("50") + _named(dollar),
        _tenths(insert("0") | digit_word() + said(dollar.minor)),
    )
    only = rule(
        minus().ques + tagger + per_unit(of_time=False).ques,
        *minus_is_sign(),
        # In a sentence, ដកកន្លះដុល្លារ is "take out half a dollar".
        not_after(any_of(KHMER_LETTERS) + join()).when(
            begins_with(text(terms.MINUS) + join() + text(terms.HALF))
        ),
        # ពីរដុល្លារកន្លះគីឡូ is two dollars for half a kilo.
        not_before(counted()).when(ends_with(text(terms.HALF))),
    )
    # After any amount, សូន្យប្រាំ can only be cents.
    with_coins = either(*(_named(each) for each in currencies() if each.minor))
    few_cents = field("point", insert(".")) + field("fractional_part", zero_led())
    bare_cents = rule(
        either(
            whole(3) + _named(dollar) + hundredths(),
            whole() + with_coins + few_cents,
            _tenths(digit_word()),
        ),
        nothing_counted(),
        not_before(counted()),
    )
    verbalizer = (
        write_sign()
        + keep("currency_sign").ques
        + write_amount()
        + keep("currency").ques
        + write_per()
    )
    rules = [only.where(*_no_figure_of_speech()), bare_cents]
    return TokenClass("money", 0.45, rules, verbalizer, _FIELD_ORDER, may_touch=True)
