"""Walks the compiled automata.

A state's labels are a stretch of one long string, so `str.find` looks up an arc and the other
arrays can stay in the memory-mapped file.
"""

import sys
from array import array
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from tha_hf.tables.format import END, JOINER_COST, Tables

# Keeps an acceptor's states within some 15 MB, whatever the text.
_MOST_REMEMBERED_ARCS = 100_000
_MOST_REMEMBERED_STEPS = 30_000

# The outputs of a path as a linked list, so that extending one takes constant time.
_Trail = tuple[Any, str] | None
# The cheapest path to each state: its cost and its outputs.
_Paths = dict[int, tuple[int, _Trail]]
# (target, output, cost, the fewest digits from there to the end)
_Step = tuple[int, str, int, int]


def as_text(code_points: Sequence[int]) -> str:
    data = code_points if isinstance(code_points, memoryview) else array("i", code_points)
    return data.tobytes().decode(f"utf-32-{sys.byteorder[0]}e")


class State(dict[str, "State | None"]):
    """The arcs of a state that were asked for so far; None where it has no arc."""

    __slots__ = ("acceptor", "accepts", "first", "last")

    acceptor: "Acceptor"
    # Where its arcs lie in the acceptor's arrays.
    first: int
    last: int
    # The languages that accept here, as bits.
    accepts: int

    def __missing__(self, character: str) -> "State | None":
        acceptor, target = self.acceptor, None
        acceptor.room -= 1
        if acceptor.room < 0:
            acceptor.forget()
        if (arc := acceptor.find(character, self.first, self.last)) >= 0:
            number = acceptor.targets[arc]
            if (target := acceptor.states.get(number)) is None:
                target = acceptor.new_state(number)
        self[acceptor.keys.setdefault(character, character)] = target
        return target


class Acceptor:
    """A deterministic automaton. Only the states that a text visits become objects."""

    def __init__(self, tables: Tables, name: str) -> None:
        self.find = as_text(tables.arrays[f"{name}.labels"]).find
        self.targets = tables.arrays[f"{name}.targets"]
        self._first = tables.arrays[f"{name}.first"]
        self._accepts = tables.arrays[f"{name}.accepts"]
        self._masks: list[int] = tables.header["masks"][name]
        self.states: dict[int, State] = {}
        # One string for each character, which then stays in the processor's cache.
        self.keys: dict[str, str] = {}
        self.room = _MOST_REMEMBERED_ARCS
        self.start = self.new_state(0)

    def new_state(self, number: int) -> State:
        state = State()
        state.acceptor, state.accepts = self, self._masks[self._accepts[number]]
        state.first, state.last = self._first[number], self._first[number + 1]
        # Only now: another thread may take it at once.
        self.states[number] = state
        return state

    def forget(self) -> None:
        forgotten, self.states, self.room = self.states, {0: self.start}, _MOST_REMEMBERED_ARCS
        self.keys = {}
        for state in list(forgotten.values()):
            state.clear()

    def forwards(self, text: str, start: int) -> int:
        """The languages that have a string which begins at `start`."""
        state, found, end = self.start, 0, len(text)
        while start < end and (target := state[text[start]]) is not None:
            state = target
            found |= target.accepts
            start += 1
        return found

    def backwards(self, text: str, end: int) -> int:
        """The languages, stored reversed, that have a string which ends at `end`."""
        state, found = self.start, 0
        while end and (target := state[text[end := end - 1]]) is not None:
            state = target
            found |= target.accepts
        return found

    def whole(self, text: str) -> int:
        """The languages that contain `text`."""
        state = self.start
        for character in text:
            target = state[character]
            if target is None:
                return 0
            state = target
        return state.accepts


class Transducers:
    """Every tagger and verbalizer of a grammar; a start state picks one."""

    def __init__(self, tables: Tables) -> None:
        self._find = as_text(tables.arrays["transducers.labels"]).find
        self._first = tables.arrays["transducers.first"]
        self._targets = tables.arrays["transducers.targets"]
        self._outputs = tables.arrays["transducers.outputs"]
        self._costs = tables.arrays["transducers.costs"]
        self._fewest_digits = tables.arrays["transducers.digits"]
        self._digits: str = tables.header["never_plain"]
        self._texts: list[str] = tables.header["outputs"]
        self._joiners: str = tables.header["joiners"]
        self._steps = lru_cache(_MOST_REMEMBERED_STEPS)(self._arcs)

    def best(self, start: int, text: str) -> str:
        """The output of the cheapest path that reads `text`."""
        steps, joiners, digits = self._steps, self._joiners, self._digits
        # A tagger guesses how long a number is. Most guesses need more digits than are left.
        digits_left = len([each for each in text if each in digits]) if digits else 0
        # Most of the way there is one path, and `paths` is empty.
        paths: _Paths = {}
        trail: _Trail = None
        state = start
        for character in text + END:
            if character in digits:
                digits_left -= 1
            if not paths:
                onward = steps(state, character)
                if len(onward) == 1 and character not in joiners:
                    state, output, _, _ = onward[0]
                    trail = (trail, output) if output else trail
                    continue
                paths = {state: (0, trail)}
            paths = self._advanced(paths, character, digits_left)
            if len(paths) == 1:
                state, (_, trail) = paths.popitem()
        return _spelled(trail)

    def _advanced(self, paths: _Paths, character: str, digits_left: int) -> _Paths:
        steps, reached = self._steps, {}
        if character in self._joiners:
            reached = {state: (cost + JOINER_COST, trail) for state, (cost, trail) in paths.items()}
        for state, (cost, trail) in paths.items():
            for target, output, step_cost, digits_needed in steps(state, character):
                total = cost + step_cost
                if digits_needed <= digits_left and (
                    target not in reached or total < reached[target][0]
                ):
                    reached[target] = (total, (trail, output) if output else trail)
        if not reached:
            raise RuntimeError("a tagger cannot read a span that its rule accepted")
        return reached

    def cheapest(self, start: int, text: str, limit: int) -> list[tuple[int, str]]:
        """Up to `limit` distinct outputs for `text`, each with its cost, the cheapest first."""
        paths: dict[int, dict[str, int]] = {start: {"": 0}}
        for character in text + END:
            reached: dict[int, dict[str, int]] = {}
            for state, outputs in paths.items():
                skipping = [(state, "", JOINER_COST, 0)] if character in self._joiners else []
                for target, more, step_cost, _ in (*skipping, *self._steps(state, character)):
                    known = reached.setdefault(target, {})
                    for output, cost in outputs.items():
                        longer, total = output + more, cost + step_cost
                        if total < known.get(longer, total + 1):
                            known[longer] = total
            paths = {
                state: outputs if len(outputs) <= limit else dict(_by_cost(outputs)[:limit])
                for state, outputs in reached.items()
            }
        return [(cost, output) for output, cost in _by_cost(paths.get(-1, {}))]

    def _arcs(self, state: int, character: str) -> tuple[_Step, ...]:
        steps = []
        last = self._first[state + 1]
        arc = self._find(character, self._first[state], last)
        while arc >= 0:
            target = self._targets[arc]
            digits = 0 if target < 0 else self._fewest_digits[target]
            steps.append((target, self._texts[self._outputs[arc]], self._costs[arc], digits))
            arc = self._find(character, arc + 1, last)
        return tuple(steps)


def _spelled(trail: _Trail) -> str:
    parts = []
    while trail:
        trail, output = trail
        parts.append(output)
    return "".join(reversed(parts))


def _by_cost(outputs: dict[str, int]) -> list[tuple[str, int]]:
    return sorted(outputs.items(), key=lambda entry: (entry[1], entry[0]))
