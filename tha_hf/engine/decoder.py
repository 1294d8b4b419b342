"""Finds the cheapest way to cut a line into tokens and plain text, without building lattices."""

import re
from bisect import bisect_left
from functools import cache, lru_cache

from tha_hf.engine.finder import Finder
from tha_hf.engine.machines import Acceptor
from tha_hf.tables import PLAIN_COST, EdgeTest, Span, Tables

# Bounds the walk from each start, so that time is linear on any line.
LONGEST_TOKEN = 512
# Past this length it pays to see first whether the left side alone rules a span out.
_LONG_TOKEN = 32
_MOST_REMEMBERED_CONTEXTS = 20_000


class Decoder:
    """Works on a folded line that has `LINE_EDGE` at both ends.

    A set of rules is an integer with a bit for each rule. The lowest bit is the cheapest rule.
    """

    def __init__(self, tables: Tables) -> None:
        header = tables.header
        self._rules = header["rules"]
        self._finders = [Finder(tables, each) for each in header["finders"]]
        self._left_probes: int = header["left_probes"]
        self._left, self._head, self._tail, self._right = (
            Acceptor(tables, place) for place in ("left", "head", "tail", "right")
        )
        self._never_plain: str = header["never_plain"]
        run = re.escape(self._never_plain + header["joiners"]) if self._never_plain else r"^\s\S"
        self._unbreakable_run = re.compile(f"[{run}]*").match
        self._weights: list[int] = [rule["weight"] for rule in self._rules]
        self._may_touch: list[bool] = [
            header["classes"][rule["class"]]["may_touch"] for rule in self._rules
        ]
        self._allowed: dict[tuple[int, int], int] = {}
        self.rules = cache(self._rule_set)
        self._may_begin = lru_cache(_MOST_REMEMBERED_CONTEXTS)(self._any_may_begin)

    def _rule_set(self, switches: frozenset[str], *, rivals: bool = False) -> int:
        """The set of the rules that these options turn on, or of the rivals."""
        return sum(
            1 << number
            for number, rule in enumerate(self._rules)
            if bool(rule["rival"]) == rivals and rule["switch"] in (None, *switches)
        )

    def decode(self, line: str, rules: int, is_edge: EdgeTest | None = None) -> list[Span]:
        spans: list[Span] = []
        for finder in self._finders:
            starts = finder.starts(line)
            if starts and (found := self._candidates(finder, starts, line, rules, is_edge)):
                spans = sorted(spans + found, key=_by_place) if spans else found
        return spans if len(spans) < 2 else self._choose(line, spans)

    def rules_taking(self, line: str, start: int, end: int, rules: int) -> list[int]:
        """Those of the rules that could tag this very span, the cheapest first."""
        accepted = sum(finder.spans.whole(line[start:end]) for finder in self._finders) & rules
        context = (
            self._left.prefixes(line, start - 1, -1, -1)
            | self._head.prefixes(line, start, end, 1)
            | self._tail.prefixes(line, end - 1, start - 1, -1)
            | self._right.prefixes(line, end, len(line), 1)
        )
        allowed = self._permitted(accepted, context)
        return [number for number in range(allowed.bit_length()) if allowed >> number & 1]

    def _candidates(
        self, finder: Finder, starts: list[int], line: str, rules: int, is_edge: EdgeTest | None
    ) -> list[Span]:
        """Every span that some rule takes where it stands, with the cheapest such rule."""
        spans, its_rules, open_ended = finder.spans, finder.rules, finder.open_ended
        find, first, targets = spans.find, spans.first, spans.targets
        accepts, masks, known = spans.accepts, spans.masks, self._allowed
        never_plain, length = self._never_plain, len(line)
        right_contexts: dict[int, int] = {}
        edges: dict[int, bool] = {}
        found = []
        run_end = 0
        for start in starts:
            position = start
            if line[start] in never_plain:
                if start < run_end:
                    continue
                run_end = self._end_of_run(line, start)
            limit = start + LONGEST_TOKEN
            if limit < length and never_plain:
                limit = self._end_of_run(line, limit)
            state = 0
            left = -1
            # Without this, every letter of a long word would begin a walk to its end.
            if open_ended and not self._may_begin(
                its_rules, self._left.prefixes(line, start - 1, -1, -1)
            ):
                continue
            while position < limit:
                arc = find(line[position], first[state], first[state + 1])
                if arc < 0:
                    break
                state = targets[arc]
                position += 1
                if not accepts[state] or (position < run_end and line[position] in never_plain):
                    continue
                accepted = masks[accepts[state]] & rules
                if not accepted:
                    continue
                if left < 0:
                    left = self._left.prefixes(line, start - 1, -1, -1)
                if position - start > _LONG_TOKEN and not self._may_begin(accepted, left):
                    continue
                right = right_contexts.get(position)
                if right is None:
                    right = self._right.prefixes(line, position, length, 1)
                    right_contexts[position] = right
                context = left | right | self._head.prefixes(line, start, position, 1)
                context |= self._tail.prefixes(line, position - 1, start - 1, -1)
                allowed = known.get((accepted, context))
                if allowed is None:
                    allowed = self._permitted(accepted, context)
                if not allowed:
                    continue
                if is_edge:
                    if start not in edges:
                        edges[start] = is_edge(line, start)
                    if not edges[start]:
                        break
                    if position not in edges:
                        edges[position] = is_edge(line, position)
                    if not edges[position]:
                        continue
                found.append((start, position, (allowed & -allowed).bit_length() - 1))
        return found

    def _any_may_begin(self, rules: int, left: int) -> bool:
        """Whether some rule is not ruled out by what lies to the left alone."""
        return any(
            not any(
                not (present | absent) & ~self._left_probes
                and left & present == present
                and not left & absent
                for present, absent in rule["bans"]
            )
            for number, rule in enumerate(self._rules)
            if rules >> number & 1
        )

    def _end_of_run(self, line: str, position: int) -> int:
        """A run of digits is never cut, however long."""
        run = self._unbreakable_run(line, position)
        return run.end() if run else position

    def _permitted(self, accepted: int, context: int) -> int:
        """Those of the accepting rules whose boundary conditions hold."""
        allowed = 0
        remaining = accepted
        while remaining:
            bit = remaining & -remaining
            remaining ^= bit
            for present, absent in self._rules[bit.bit_length() - 1]["bans"]:
                if context & present == present and not context & absent:
                    break
            else:
                allowed |= bit
        if len(self._allowed) >= _MOST_REMEMBERED_CONTEXTS:
            self._allowed.clear()
        self._allowed[accepted, context] = allowed
        return allowed

    def _choose(self, line: str, spans: list[Span]) -> list[Span]:
        """The spans that save the most over leaving the line plain.

        Of equally cheap choices, the one whose first differing token starts earlier wins, and
        then the one in which that token is longer.
        """
        count = len(spans)
        starts = [span[0] for span in spans]
        weights, may_touch, never_plain = self._weights, self._may_touch, self._never_plain
        impossible = float("-inf")
        # saved[i]: the most that spans[i:] save. taking[i]: the same, if spans[i] is taken.
        saved = [0.0] * (count + 1)
        taking = [0.0] * count
        best = [count] * (count + 1)
        successor = [count] * count
        for index in range(count - 1, -1, -1):
            start, end, rule = spans[index]
            later = bisect_left(starts, end, index)
            if later < count and starts[later] == end and not may_touch[rule]:
                beside = later
                later = bisect_left(starts, end + 1, later)
                rest, successor[index] = saved[later], best[later]
                if line[end] in never_plain:
                    rest = impossible
                for other in range(beside, later):
                    if may_touch[spans[other][2]] and taking[other] >= rest:
                        rest, successor[index] = taking[other], other
            else:
                rest, successor[index] = saved[later], best[later]
            taking[index] = gain = (end - start) * PLAIN_COST - weights[rule] + rest
            if index + 1 < count and starts[index + 1] == start:
                take = gain > saved[index + 1]
            else:
                take = gain >= saved[index + 1] or line[start] in never_plain
            saved[index], best[index] = (
                (gain, index) if take else (saved[index + 1], best[index + 1])
            )
        chosen = []
        index = best[0]
        while index < count:
            chosen.append(spans[index])
            index = successor[index]
        return chosen


def _by_place(span: Span) -> tuple[int, int, int]:
    start, end, rule = span
    return start, end, -rule
