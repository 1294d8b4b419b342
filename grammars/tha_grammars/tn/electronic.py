"""E-mail and web addresses.

`dara@example.com` → electronic { address: "dara▁at▁example▁dot▁com" }
"""

from pynini import Fst

from tha_grammars import fst
from tha_grammars.alphabet import DIGITS, LATIN
from tha_grammars.conditions import not_after, not_before
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.numbers import digit_word
from tha_grammars.tn.speech import Style, pause, say, sentence
from tha_grammars.wordlists import rows

# The dot of a host's name or of www., or the colon of a protocol.
_HINTS = (r"\.(?:[A-Za-z/\u200b]|(?<=[Ww\u200b]\.))", r":[A-Za-z/\u200b]")
_TYPED_IN_CAPITALS = ("com", "org", "net")


def _spoken() -> Fst:
    """Runs of letters stay as they are; digits and symbols are named."""
    named = digit_word() | fst.rewrite(
        (symbol, name) for symbol, name, _ in rows("address_symbols", 3)
    )
    letters = fst.latin().plus
    names = named + (pause() + named).star
    return fst.either(
        (names + pause()).ques
        + letters
        + (pause() + names + pause() + letters).star
        + (pause() + names).ques
    )


def build(style: Style) -> TokenClass:
    alphanumeric = fst.any_of(LATIN + DIGITS)
    label = fst.either(alphanumeric.plus + (fst.text("-").plus + alphanumeric.plus).star)
    host = label + (fst.text(".") + label).plus
    domains = [domain for (domain,) in rows("domains", 1)]
    known_domain = fst.any_of([*domains, *map(str.upper, _TYPED_IN_CAPITALS)])
    in_path = alphanumeric | fst.any_of(symbol for symbol, _, _ in rows("address_symbols", 3))
    path = (fst.text(":") + fst.digits(2, 5)).ques + (
        fst.any_of("/?#") + in_path.star + alphanumeric
    ).ques
    mailbox = alphanumeric + (alphanumeric | fst.any_of("._-+")).star
    protocol = fst.any_of(
        f"{case(name)}://"
        for name in ("http", "https", "ftp")
        for case in (str.lower, str.upper, str.capitalize)
    )
    named_host = fst.either(fst.digit().star + fst.latin() + (alphanumeric | fst.text("-")).star)
    bare = fst.either(
        fst.any_of(["www.", "WWW."]) + host,
        named_host + (fst.text(".") + label).star + fst.text(".") + known_domain,
    )
    address = fst.either(
        fst.drop("mailto:").ques
        + mailbox
        + fst.text("@")
        + label
        + (fst.text(".") + label).star
        + fst.text(".")
        + fst.latin()
        + fst.latin().plus,
        (fst.drop(protocol) + (host | label) | bare) + path + fst.drop("/").ques,
    )
    tagger = fst.field("address", address @ _spoken())
    only = rule(
        tagger,
        not_after(alphanumeric, alphanumeric + fst.any_of("._-+@")),
        not_before(fst.latin()),
    )
    return TokenClass(
        "electronic",
        weights.ELECTRONIC,
        [only],
        sentence(say("address")),
        open_ended=True,
        hints=_HINTS,
    )
