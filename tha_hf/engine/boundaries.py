"""Checks the rules' boundary conditions at a span.

A set of rules is an integer with a bit for each rule. A context is one with a bit for each
language of the conditions that lies against the span.
"""

from functools import lru_cache

from tha_hf.engine.machines import Acceptor
from tha_hf.tables import Tables

_MOST_REMEMBERED_CONTEXTS = 20_000


class Boundaries:
    def __init__(self, tables: Tables) -> None:
        # For each rule, (bits that are set, bits that are clear) in each context that bans it.
        self._bans: list[list[tuple[int, int]]] = [rule["bans"] for rule in tables.header["rules"]]
        self._left_bits: int = tables.header["left_probes"]
        self._left, self._head, self._tail, self._right = (
            Acceptor(tables, place).prefixes for place in ("left", "head", "tail", "right")
        )
        self.permitted = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._permitted)
        self.may_follow = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._may_follow)

    def before(self, line: str, start: int) -> int:
        """The part of the context that all spans from `start` share."""
        return self._left(line, start - 1, -1, -1)

    def within_and_after(self, line: str, start: int, end: int) -> int:
        return (
            self._head(line, start, end, 1)
            | self._tail(line, end - 1, start - 1, -1)
            | self._right(line, end, len(line), 1)
        )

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
        return sum(
            1 << number
            for number, bans in enumerate(self._bans)
            if not any(
                before & present == present and not before & absent
                for present, absent in bans
                if not (present | absent) & ~self._left_bits
            )
        )
