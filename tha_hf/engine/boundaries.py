"""Checks the rules' boundary conditions at a span.

A set of rules is an integer with a bit for each rule. A context is one with a bit for each
language of the conditions that lies against the span.
"""

from collections import defaultdict
from functools import lru_cache

from tha_hf.engine.machines import Acceptor
from tha_hf.tables.format import Tables

_MOST_REMEMBERED_CONTEXTS = 20_000
_LONGEST_REMEMBERED_SPAN = 64

# (bits that are set, bits that are clear) in the contexts that rule a token out
Ban = tuple[int, int]


class Boundaries:
    def __init__(self, tables: Tables) -> None:
        # Each ban that looks only to the left, with the rules that have it; each rule's others.
        self._left_bans: dict[Ban, int] = defaultdict(int)
        self._other_bans: list[list[Ban]] = [[] for _ in tables.header["rules"]]
        for number, rule in enumerate(tables.header["rules"]):
            for present, absent in rule["bans"]:
                if (present | absent) & ~tables.header["left_probes"]:
                    self._other_bans[number].append((present, absent))
                else:
                    self._left_bans[present, absent] |= 1 << number
        left, self._head, self._tail, right = (
            Acceptor(tables, place) for place in ("left", "head", "tail", "right")
        )
        # The part of the context that all spans from one start share.
        self.before = left.backwards
        self._after = right.forwards
        self._within = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._ends_of)
        self._cheapest = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._first_permitted)
        self.may_follow = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._may_follow)

    def cheapest(self, line: str, start: int, end: int, before: int, rules: int) -> int | None:
        """The cheapest of the rules, which `may_follow`, whose conditions hold at the span."""
        within = self._within if end - start <= _LONGEST_REMEMBERED_SPAN else self._ends_of
        return self._cheapest(rules, before | within(line[start:end]) | self._after(line, end))

    def permitted(self, line: str, start: int, end: int, rules: int) -> list[int]:
        """All of the rules whose conditions hold at the span, the cheapest first."""
        before, found = self.before(line, start), []
        rules &= self.may_follow(before)
        while (rule := self.cheapest(line, start, end, before, rules)) is not None:
            found.append(rule)
            rules &= -2 << rule
        return found

    def _ends_of(self, span: str) -> int:
        return self._head.forwards(span, 0) | self._tail.backwards(span, len(span))

    def _first_permitted(self, rules: int, context: int) -> int | None:
        while rules:
            rule = (rules & -rules).bit_length() - 1
            for present, absent in self._other_bans[rule]:
                if context & present == present and not context & absent:
                    break
            else:
                return rule
            rules &= rules - 1
        return None

    def _may_follow(self, before: int) -> int:
        """The rules that what lies before a span does not rule out by itself."""
        banned = 0
        for (present, absent), rules in self._left_bans.items():
            if before & present == present and not before & absent:
                banned |= rules
        return ~banned
