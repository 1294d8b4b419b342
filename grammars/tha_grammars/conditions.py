"""Boundary conditions: what must, or must not, lie against a token's edges."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

import pynini
from pynini import Fst

from tha_grammars.fst import inputs


@dataclass(frozen=True)
class Condition:
    """A string of `language` must, or must not, lie against an edge of the token.

    `left` and `right` are outside the token; `head` and `tail` are its own two ends.
    """

    place: Literal["left", "head", "tail", "right"]
    wanted: bool
    language: Fst
    provided: tuple[Condition, ...] = ()

    def when(self, *others: Condition) -> Condition:
        """Ask for this only where the others hold."""
        return replace(self, provided=self.provided + others)

    def negated(self) -> Condition:
        return replace(self, wanted=not self.wanted)

    def breach(self) -> tuple[Condition, ...]:
        """The plain conditions that, all holding at once, rule a token out."""
        return (Condition(self.place, not self.wanted, self.language), *self.provided)


def after(*languages: Fst) -> Condition:
    return Condition("left", True, inputs(pynini.union(*languages)))


def begins_with(*languages: Fst) -> Condition:
    return Condition("head", True, inputs(pynini.union(*languages)))


def ends_with(*languages: Fst) -> Condition:
    return Condition("tail", True, inputs(pynini.union(*languages)))


def before(*languages: Fst) -> Condition:
    return Condition("right", True, inputs(pynini.union(*languages)))


def not_after(*languages: Fst) -> Condition:
    return after(*languages).negated()


def not_before(*languages: Fst) -> Condition:
    return before(*languages).negated()
