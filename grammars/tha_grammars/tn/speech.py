"""How spoken words are put together, and how alternative wordings are offered."""

from dataclasses import dataclass

from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, SKIP
from tha_grammars.fst import (
    any_label,
    costing,
    drop,
    either,
    insert,
    keep,
    labels,
    mute,
    nothing,
    rewrite,
    text,
)
from tha_grammars.rules import Rule
from tha_grammars.wordlists import rows


@dataclass(frozen=True)
class Style:
    """Whether a grammar holds only the default readings, or their alternatives too."""

    varied: bool

    def also(self, cost: int, reading: Fst) -> Fst:
        """An alternative; the higher its cost, the later it is offered."""
        return costing(cost, reading) if self.varied else nothing()

    def rivals(self, *rules: Rule) -> list[Rule]:
        return list(rules) if self.varied else []


def pause() -> Fst:
    return insert(SEPARATOR)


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
    return rewrite(
        (form, name) for letter, name, _ in rows("letters", 3) for form in (letter, letter.lower())
    )


def word(spoken: str) -> Fst:
    """In a verbalizer: say a fixed word."""
    return pause() + insert(spoken)


def say(name: str) -> Fst:
    """In a verbalizer: say a field."""
    return pause() + keep(name)


def say_to(style: Style) -> Fst:
    """In a verbalizer: the word between the two ends of a range."""
    return word(terms.TO) | style.also(1, word(terms.TOWARDS))


def sign() -> Fst:
    return (word(terms.MINUS) + mute("negative")).ques


def sentence(verbalizer: Fst) -> Fst:
    """Finish a verbalizer made of `word` and `say`: no separator before its first word."""
    anything = any_label(labels(verbalizer, output=True))
    trim = text(SKIP).star + drop(SEPARATOR) + anything.star
    return either(verbalizer @ trim)
