"""A currency's signs, codes and names, on either side of the amount."""

from collections.abc import Iterable

from pynini import Fst

from tha_grammars import fst
from tha_grammars.alphabet import SEPARATOR
from tha_grammars.lexicon import Currency
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import spaces
from tha_grammars.tn.speech import Style
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import spellings


def written_forms(currency: Currency, *, leading: bool) -> set[str]:
    """Signs and codes stand on either side of the amount; words such as `dollars` follow it."""
    words = {form for form in currency.forms if form.isascii() and form.islower()}
    codes = {currency.code, currency.code.lower(), currency.code.capitalize()}
    if currency.code.lower() in words_of("code_like_word"):
        codes = {currency.code}
    signs = set(currency.forms) - words | {form.lower() for form in currency.forms if "$" in form}
    return codes | signs | (set() if leading else words | {word.capitalize() for word in words})


def currency_name(currency: Currency, style: Style, *, minor: bool) -> Fst:
    others = {currency.long_name, currency.short_name} - {"", currency.name}
    major = fst.field(
        "currency_maj",
        fst.insert(currency.name)
        | style.also(weights.RARE, fst.rewrite(("", other) for other in sorted(others))),
    )
    return major + fst.field("currency_min", fst.insert(currency.minor)) if minor else major


def written_out(currency: Currency, *, shortened: bool = True) -> Fst:
    """The currency again, as a Khmer word or its code: the ដុល្លារ of $100ដុល្លារ."""
    names = set(spellings(currency.name.replace(SEPARATOR, "")))
    if shortened:
        names |= set(spellings(currency.short_name))
    return fst.drop(spaces() + fst.any_of(names | written_forms(currency, leading=False)))


def sign_of(chosen: Iterable[Currency], style: Style, *, leading: bool, minor: bool) -> Fst:
    def one(currency: Currency) -> Fst:
        named = fst.drop(fst.any_of(written_forms(currency, leading=leading))) + currency_name(
            currency, style, minor=minor
        )
        if leading:
            return named
        again = written_out(currency)
        return named + again.ques | again + fst.drop(spaces()) + named

    return fst.either(
        fst.nothing(), *(one(currency) for currency in chosen if currency.minor or not minor)
    )
