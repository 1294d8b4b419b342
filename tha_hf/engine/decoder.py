"""Finds the cheapest way to cut a line into tokens and plain text, without building lattices."""

import re
from bisect import bisect_left
from collections.abc import Collection
from functools import cache

from tha_hf.engine.boundaries import Boundaries
from tha_hf.engine.finder import Finder
from tha_hf.tables.format import PLAIN_COST, EdgeTest, RuleSpan, Tables

# Bounds the walk from each start, so that time is linear on any line.
LONGEST_TOKEN = 512


class Decoder:
    """Works on a folded line that has `LINE_EDGE` at both ends.

    A set of rules is an integer with a bit for each rule. The lowest bit is the cheapest rule.
    """

    def __init__(self, tables: Tables) -> None:
        header = tables.header
        self._rules = header["rules"]
        self._finders = [Finder(tables, each) for each in header["finders"]]
        self._boundaries = Boundaries(tables)
        self._never_plain: str = header["never_plain"]
        self._free_plain: str = header["free_plain"]
        self._in_runs = self._never_plain + header["joiners"]
        run = re.escape(self._in_runs) if self._never_plain else r"^\s\S"
        self._unbreakable_run = re.compile(f"[{run}]*").match
        self._weights: list[int] = [rule["weight"] for rule in self._rules]
        self._may_touch: list[bool] = [
            header["classes"][rule["class"]]["may_touch"] for rule in self._rules
        ]
        self.rules = cache(self._rule_set)

    def _rule_set(self, switches: frozenset[str], *, rivals: bool = False) -> int:
        """The set of the rules that these options turn on, or of the rivals."""
        return sum(
            1 << number
            for number, rule in enumerate(self._rules)
            if bool(rule["rival"]) == rivals and rule["switch"] in (None, *switches)
        )

    def decode(
        self, line: str, rules: int, is_edge: EdgeTest | None = None, closed: Collection[int] = ()
    ) -> list[RuleSpan]:
        """No token begins or ends at a `closed` position, which spares the work of trying it."""
        spans: list[RuleSpan] = []
        # What lies before each start, which the finders share.
        befores: dict[int, int] = {}
        for finder in self._finders:
            starts = finder.starts(line)
            if starts and closed:
                starts = [start for start in starts if start not in closed]
            if starts and finder.open_ended:
                starts = self._open_starts(finder, starts, line, befores)
            if starts and (found := self._candidates(finder, starts, line, rules, closed, befores)):
                spans = sorted(spans + found, key=_by_place) if spans else found
        if is_edge and spans:
            spans = _between_edges(line, spans, is_edge)
        return spans if len(spans) < 2 or _lie_apart(spans) else self._choose(line, spans)

    def rules_reading(self, span: str) -> list[int]:
        """The rules whose taggers read the span, wherever it stands."""
        return _numbers(self._accepting(span))

    def _accepting(self, span: str) -> int:
        return sum(finder.spans.whole(span) for finder in self._finders)

    def rules_taking(self, line: str, start: int, end: int, rules: int) -> list[int]:
        """Those of the rules that could tag this very span, the cheapest first."""
        accepted = self._accepting(line[start:end]) & rules
        return self._boundaries.permitted(line, start, end, accepted)

    def _open_starts(
        self, finder: Finder, starts: list[int], line: str, befores: dict[int, int]
    ) -> list[int]:
        """Without this check of the left side, every letter of a long word would begin a walk to
        its end."""
        before, may_follow = self._boundaries.before, self._boundaries.may_follow
        return [
            start
            for start in starts
            if finder.rules & may_follow(befores.get(start) or before(line, start))
        ]

    def _candidates(
        self,
        finder: Finder,
        starts: list[int],
        line: str,
        rules: int,
        closed: Collection[int],
        befores: dict[int, int],
    ) -> list[RuleSpan]:
        """Every span that some rule takes where it stands, with the cheapest such rule."""
        never_plain, root, boundaries = self._never_plain, finder.spans.start, self._boundaries
        last_long_start = len(line) - LONGEST_TOKEN if never_plain else 0
        found: list[RuleSpan] = []
        for start in starts:
            limit = start + LONGEST_TOKEN
            if start < last_long_start and line[limit] in self._in_runs:
                limit = self._end_of_run(line, limit)
            state, end, before = root, start, None
            for character in line[start:limit]:
                target = state[character]
                if target is None:
                    break
                state = target
                end += 1
                if not state.accepts or end in closed:
                    continue
                if character in never_plain and line[end] in never_plain:
                    continue
                if before is None:
                    before = befores[start] = boundaries.before(line, start)
                    possible = rules & boundaries.may_follow(before)
                if accepted := state.accepts & possible:
                    rule = boundaries.cheapest(line, start, end, before, accepted)
                    if rule is not None:
                        found.append((start, end, rule))
        return found

    def _end_of_run(self, line: str, position: int) -> int:
        """A run of digits is never cut, however long."""
        run = self._unbreakable_run(line, position)
        return run.end() if run else position

    def _choose(self, line: str, spans: list[RuleSpan]) -> list[RuleSpan]:
        """The spans that save the most over leaving the line plain.

        Of equally cheap choices, the one whose first differing token starts earlier wins, and
        then the one in which that token is longer.
        """
        count = len(spans)
        starts = [span[0] for span in spans]
        weights, may_touch, never_plain = self._weights, self._may_touch, self._never_plain
        free = self._free_plain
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
            length = end - start - (line.count(free, start, end) if free else 0)
            taking[index] = gain = length * PLAIN_COST - weights[rule] + rest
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


def _between_edges(line: str, spans: list[RuleSpan], is_edge: EdgeTest) -> list[RuleSpan]:
    starts = {start for start in {span[0] for span in spans} if is_edge(line, start)}
    ends = {end for end in {span[1] for span in spans if span[0] in starts} if is_edge(line, end)}
    return [span for span in spans if span[0] in starts and span[1] in ends]


def _lie_apart(spans: list[RuleSpan]) -> bool:
    """Every token saves something, so spans that do not even touch are all chosen."""
    previous_end = 0
    for start, end, _ in spans:
        if start <= previous_end:
            return False
        previous_end = end
    return True


def _by_place(span: RuleSpan) -> tuple[int, int, int]:
    start, end, rule = span
    return start, end, -rule


def _numbers(rules: int) -> list[int]:
    numbers = []
    while rules:
        numbers.append((rules & -rules).bit_length() - 1)
        rules &= rules - 1
    return numbers
