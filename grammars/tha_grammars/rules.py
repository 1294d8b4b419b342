"""What a grammar is made of: classes and their rules."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from pynini import Fst

from tha_grammars.conditions import Condition
from tha_grammars.flags import Doubt

Rivalry = Literal["plausible", "unlikely"]


@dataclass(frozen=True)
class Rule:
    """One way to tag a span."""

    tagger: Fst
    conditions: tuple[Condition, ...] = ()
    # Thousandths added to the class weight, to rank rules that take the same span.
    bias: int = 0
    # The rule applies only when this option is on.
    switch: str | None = None
    # A rival never tags a line. It offers another meaning for a span that was tagged.
    rival: Rivalry | None = None
    # What its tokens raise, if the rule is a guess; of a plausible rival, what it raises on them.
    doubt: Doubt | None = None

    def __post_init__(self) -> None:
        if self.rival == "plausible" and not self.doubt:
            raise ValueError("a plausible rival raises a flag, so it needs a doubt")

    def where(self, *conditions: Condition) -> Rule:
        return replace(self, conditions=self.conditions + conditions)


def rule(
    tagger: Fst,
    *conditions: Condition,
    bias: int = 0,
    switch: str | None = None,
    rival: Rivalry | None = None,
    doubt: Doubt | None = None,
) -> Rule:
    return Rule(tagger.copy().optimize(), conditions, bias, switch, rival, doubt)


def all_where(rules: Iterable[Rule], *conditions: Condition) -> list[Rule]:
    return [each.where(*conditions) for each in rules]


@dataclass(frozen=True)
class TokenClass:
    name: str
    weight: float
    rules: list[Rule]
    verbalizer: Fst
    # The order in which the verbalizer reads the fields, if it is not that of the text.
    field_order: tuple[str, ...] = ()
    # Whether a token of this class may stand directly beside another token.
    may_touch: bool = False
    # Whether tokens can go on without end. Such a class gets an acceptor of its own: merged
    # with the others, it would multiply their arcs.
    open_ended: bool = False
    # For an open-ended class: regular expressions, of which a line with such a token matches one.
    # `re` is several times as fast at one that begins with a plain character.
    hints: tuple[str, ...] = ()
    # Whether joiners may stand anywhere inside. Only an open-ended class can refuse them.
    takes_joiners: bool = True

    def where(self, *conditions: Condition) -> TokenClass:
        return replace(self, rules=all_where(self.rules, *conditions))


@dataclass(frozen=True)
class Grammar:
    classes: list[TokenClass]
    # Characters that may stand between any two characters of a token.
    joiners: str
    # Whether conditions look through joiners too.
    joiners_in_conditions: bool = False
    # Characters that may not be left outside a token.
    never_plain: str = ""
    # A character that costs nothing outside a token, so that taking it in makes no token win.
    free_plain: str = ""
