"""E-mail and web addresses.

`dara@example.com` → electronic { address: "dara▁at▁example▁dot▁com" }
"""

from pynini import Fst

from tha_grammars.alphabet import DIGITS, LATIN
from tha_grammars.conditions import not_after, not_before
from tha_grammars.fst import any_of, digit, digits, drop, either, field, latin, rewrite, text
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.numbers import digit_word
from tha_grammars.tn.speech import Style, pause, say, sentence
from tha_grammars.wordlists import rows


def _spoken() -> Fst:
    """Runs of letters stay as they are; digits and symbols are named."""
    named = digit_word() | rewrite((symbol, name) for symbol, name, _ in rows("address_symbols", 3))
    letters = latin().plus
    names = named + (pause() + named).star
    return either(
        (names + pause()).ques
        + letters
        + (pause() + names + pause() + letters).star
        + (pause() + names).ques
    )


def build(style: Style) -> TokenClass:
    alphanumeric = any_of(LATIN + DIGITS)
    label = either(alphanumeric.plus + (text("-").plus + alphanumeric.plus).star)
    host = label + (text(".") + label).plus
    domains = [domain for (domain,) in rows("domains", 1)]
    known_domain = any_of([*domains, *map(str.upper, domains[:3])])
    in_path = alphanumeric | any_of(symbol for symbol, _, _ in rows("address_symbols", 3))
    path = (text(":") + digits(2, 5)).ques + (any_of("/?#") + in_path.star + alphanumeric).ques
    mailbox = alphanumeric + (alphanumeric | any_of("._-+")).star
    protocol = any_of(
        f"{case(name)}://"
        for name in ("http", "https", "ftp")
        for case in (str.lower, str.upper, str.capitalize)
    )
    named_host = either(digit().star + latin() + (alphanumeric | text("-")).star)
    bare = either(
        any_of(["www.", "WWW."]) + host,
        named_host + (text(".") + label).star + text(".") + known_domain,
    )
    address = either(
        drop("mailto:").ques
        + mailbox
        + text("@")
        + label
        + (text(".") + label).star
        + text(".")
        + latin()
        + latin().plus,
        (drop(protocol) + (host | label) | bare) + path + drop("/").ques,
    )
    tagger = field("address", address @ _spoken())
    only = rule(
        tagger,
        not_after(alphanumeric, alphanumeric + any_of("._-+@")),
        not_before(latin()),
    )
    return TokenClass("electronic", 0.4, [only], sentence(say("address")), open_ended=True)
