"""Checks the rules' boundary conditions at a span.

A set of rules is an integer with a bit for each rule. A context is one with a bit for each
language of the conditions that lies against the span.
"""

from collections import defaultdict
from functools import lru_cache

from tha_hf.engine.machines import Acceptor
from tha_hf.tables import Span, Tables

_MOST_REMEMBERED_CONTEXTS = 20_000
_LONGEST_REMEMBERED_SPAN = 64

# (bits that are set, bits that are clear) in the contexts that rule a token out
Ban = tuple[int, int]


class Boundaries:
    def __init__(self, tables: Tables) -> None:
        self._bans: list[list[Ban]] = [rule["bans"] for rule in tables.header["rules"]]
        self._left_bans = _by_left_side(self._bans, tables.header["left_probes"])
        self._left, self._head, self._tail, self._right = (
            Acceptor(tables, place) for place in ("left", "head", "tail", "right")
        )
        self._within = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._ends_of)
        self.permitted = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._permitted)
        self.may_follow = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._may_follow)

    def permitted_spans(
        self, line: str, start: int, ends: list[tuple[int, int]], rules: int
    ) -> list[Span]:
        """The spans that may stand, each with its cheapest rule. `ends` has (end, rules)."""
        before = self._left.backwards(line, start)
        rules &= self.may_follow(before)
        found = []
        for end, accepted in ends:
            if accepted := accepted & rules:
                context = before | self.within_and_after(line, start, end)
                if allowed := self.permitted(accepted, context):
                    found.append((start, end, (allowed & -allowed).bit_length() - 1))
        return found

    def before(self, line: str, start: int) -> int:
        """The part of the context that all spans from `start` share."""
        return self._left.backwards(line, start)

    def within_and_after(self, line: str, start: int, end: int) -> int:
        within = self._within if end - start <= _LONGEST_REMEMBERED_SPAN else self._ends_of
        return within(line[start:end]) | self._right.forwards(line, end)

    def _ends_of(self, span: str) -> int:
        return self._head.forwards(span, 0) | self._tail.backwards(span, len(span))

    def _permitted(self, rules: int, context: int) -> int:
        """Those of the rules whose conditions hold."""
        allowed = remaining = rules
        while remaining:
            bit = remaining & -remaining
            remaining ^= bit
            for present, absent in self._bans[bit.bit_length() - 1]:
                if context & present == present and not context & absent:
                    allowed ^= bit
                    break
        return allowed

    def _may_follow(self, before: int) -> int:
        """The rules that what lies before a span does not rule out by itself."""
        banned = 0
        for (present, absent), rules in self._left_bans.items():
            if before & present == present and not before & absent:
                banned |= rules
        return ~banned


def _by_left_side(bans: list[list[Ban]], left_bits: int) -> dict[Ban, int]:
    """The bans that look only to the left, each with the rules that have it."""
    found: dict[Ban, int] = defaultdict(int)
    for number, its_bans in enumerate(bans):
        for present, absent in its_bans:
            if not (present | absent) & ~left_bits:
                found[present, absent] |= 1 << number
    return found
