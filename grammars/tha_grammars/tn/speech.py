"""How spoken words are put together, and how alternative wordings are offered."""

from dataclasses import dataclass

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import SEPARATOR, SKIP
from tha_grammars.lexicon import letters
from tha_grammars.rules import Rule
from tha_grammars.tn import weights


@dataclass(frozen=True)
class Style:
    """Whether a grammar holds only the default readings, or their alternatives too."""

    varied: bool

    def also(self, cost: int, reading: Fst) -> Fst:
        """An alternative; the higher its cost, the later it is offered."""
        return fst.costing(cost, reading) if self.varied else fst.nothing()

    def rivals(self, *rules: Rule) -> list[Rule]:
        return list(rules) if self.varied else []


def pause() -> Fst:
    return fst.insert(SEPARATOR)


def joined(first: Fst, *others: Fst) -> Fst:
    """The parts in order, with a separator between them."""
    for part in others:
        first = first + pause() + part
    return first


def series(part: Fst) -> Fst:
    """One or more of `part`, with a separator between them."""
    return (part + (pause() + part).star).optimize()


def letter_name() -> Fst:
    """Read a Latin letter of either case."""
    return fst.rewrite(
        (form, each.name) for each in letters() for form in (each.capital, each.capital.lower())
    )


def word(spoken: str) -> Fst:
    """In a verbalizer: say a fixed word."""
    return pause() + fst.insert(spoken)


def say(name: str) -> Fst:
    """In a verbalizer: say a field."""
    return pause() + fst.keep(name)


def say_to(style: Style) -> Fst:
    """In a verbalizer: the word between the two ends of a range."""
    return word(terms.TO) | style.also(weights.VERY_COMMON, word(terms.TOWARDS))


def sign() -> Fst:
    return (word(terms.MINUS) + fst.mute("negative")).ques


def sentence(verbalizer: Fst) -> Fst:
    """Finish a verbalizer made of `word` and `say`: no separator before its first word."""
    anything = fst.any_label(fst.labels(verbalizer, output=True))
    trim = fst.text(SKIP).star + fst.drop(SEPARATOR) + anything.star
    return fst.either(verbalizer @ trim)
