"""Addresses: `dara at example dot com` → electronic { address: "dara@example.com" }"""

from pynini import Fst

from tha_grammars.alphabet import JOINERS, fold
from tha_grammars.conditions import not_after
from tha_grammars.fst import any_of, costing, drop, either, field, keep, latin, rewrite
from tha_grammars.itn import costs
from tha_grammars.itn.contexts import apart_from_latin
from tha_grammars.itn.numbers import digit_word, positive
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import rows


def _space() -> Fst:
    return drop(any_of(JOINERS + " "))


def _names(symbols: str) -> list[tuple[str, str]]:
    return [
        (name, symbol)
        for symbol, english, others in rows("address_symbols", 3)
        if symbol in symbols
        for name in (english, *others.split())
    ]


def _symbol(symbols: str) -> Fst:
    """An English name needs a space or joiner on both sides; a Khmer one stands out by itself."""
    names = _names(symbols)
    english = rewrite((name, symbol) for name, symbol in names if name.isascii())
    khmer = rewrite((name, symbol) for name, symbol in names if not name.isascii())
    return either(_space() + english + _space(), _space().ques + khmer + _space().ques)


def build() -> TokenClass:
    letters = costing(costs.EACH_WORD, latin()).plus
    number = either(
        costing(costs.EACH_WORD, digit_word(0)), costing(costs.THIRD_CHOICE, positive(4))
    )
    numbers = (
        _space().ques
        + number
        + (drop(any_of(JOINERS)).ques + costing(costs.EACH_WORD, digit_word(0))).star
    )
    name = either(letters + (numbers + (drop(any_of(JOINERS)).ques + letters).ques).ques)
    domain = any_of(domain for (domain,) in rows("domains", 1))
    host = name + (_symbol(".-") + name).star + _symbol(".") + domain
    mailbox = name + (_symbol("._-") + name).star + _symbol("@")
    address = mailbox + host | host + (_symbol("/") + name + (_symbol("/.-_") + name).star).ques
    mid_address = not_after(
        latin()
        + any_of(JOINERS + " ")
        + any_of(["dot", "dash", "underscore"])
        + any_of(JOINERS + " ")
    )
    only = rule(field("address", address), mid_address, *apart_from_latin())
    return TokenClass(
        "electronic",
        0.4,
        [only],
        keep("address"),
        open_ended=True,
        hints=tuple(fold(name) for name, _ in _names(".")),
        # A joiner between two Latin words parts them.
        takes_joiners=False,
    )
