"""Lays automata out as flat arrays."""

from collections import defaultdict, deque
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from pynini import Fst

from tha_grammars.fst import label_text
from tha_hf.tables.format import END, Tables

# Labels from here on mark which of several acceptors has accepted.
FIRST_MARKER = 0x110000
_FIRST_PRIVATE_CHARACTER = 0xF0000


class Builder:
    """Collects automata as arrays: each state's arcs are a run, found by its index in `first`."""

    def __init__(self) -> None:
        self._arrays: dict[str, list[int]] = {
            f"transducers.{part}": [] for part in ("first", "labels", "targets", "outputs", "costs")
        }
        self._masks: dict[str, list[int]] = {}
        self._outputs: dict[tuple[int, ...], int] = {(): 0}
        self._word_characters: dict[int, str] = {}

    def add_acceptor(self, name: str, fst: Fst) -> tuple[list[list[tuple[str, int]]], list[int]]:
        order = [fst.start(), *(state for state in fst.states() if state != fst.start())]
        number = {state: index for index, state in enumerate(order)}
        masks = {0: 0}
        arcs: list[list[tuple[str, int]]] = []
        accepts = []
        for state in order:
            mask = 0
            arcs.append([])
            for arc in fst.arcs(state):
                if arc.ilabel >= FIRST_MARKER:
                    mask |= 1 << (arc.ilabel - FIRST_MARKER)
                else:
                    arcs[-1].append((chr(arc.ilabel), number[arc.nextstate]))
            accepts.append(masks.setdefault(mask, len(masks)))
        first = [0]
        for state_arcs in arcs:
            first.append(first[-1] + len(state_arcs))
        self._arrays |= {
            f"{name}.first": first,
            f"{name}.labels": [ord(label) for state_arcs in arcs for label, _ in state_arcs],
            f"{name}.targets": [target for state_arcs in arcs for _, target in state_arcs],
            f"{name}.accepts": accepts,
        }
        self._masks[name] = list(masks)
        return arcs, accepts

    def add_transducer(self, fst: Fst) -> int:
        """Add a transducer whose every arc reads one label, and return its start state."""
        first, arc_labels, targets, outputs, costs = (
            self._arrays[f"transducers.{part}"]
            for part in ("first", "labels", "targets", "outputs", "costs")
        )
        start = len(first)
        steps = _Steps(fst)
        order = [fst.start()]
        number = {fst.start(): start, -1: -1}
        for state in order:
            first.append(len(targets))
            for label, target, output, cost in steps.leaving(state):
                if target not in number:
                    number[target] = start + len(order)
                    order.append(target)
                arc_labels.append(label if label < FIRST_MARKER else ord(self._character(label)))
                targets.append(number[target])
                outputs.append(self._outputs.setdefault(output, len(self._outputs)))
                costs.append(cost)
        return start

    def _character(self, label: int) -> str:
        """A verbalizer reads field names; each gets a private-use character to be read as."""
        unused = chr(_FIRST_PRIVATE_CHARACTER + len(self._word_characters))
        return self._word_characters.setdefault(label, unused)

    def finish(self, header: dict[str, Any]) -> Tables:
        self._arrays["transducers.first"].append(len(self._arrays["transducers.targets"]))
        self._arrays["transducers.digits"] = self._fewest_digits(header["never_plain"])
        header |= {
            "masks": self._masks,
            "outputs": ["".join(map(label_text, output)) for output in self._outputs],
            "field_labels": {
                label_text(label): each for label, each in self._word_characters.items()
            },
        }
        return Tables(header, self._arrays)

    def _fewest_digits(self, digits: str) -> list[int]:
        """For each transducer state, how many digits a path from it to the end reads at least."""
        first, labels, targets = (
            self._arrays[f"transducers.{part}"] for part in ("first", "labels", "targets")
        )
        digit_labels = set(map(ord, digits))
        entering = defaultdict(list)
        for state, (start, end) in enumerate(pairwise(first)):
            for arc in range(start, end):
                entering[targets[arc]].append((state, labels[arc] in digit_labels))
        fewest: dict[int, int] = {}
        waiting = deque([(-1, 0)])
        while waiting:
            state, count = waiting.popleft()
            if state not in fewest:
                fewest[state] = count
                for source, is_digit in entering[state]:
                    (waiting.append if is_digit else waiting.appendleft)((source, count + is_digit))
        return [fewest.get(state, 0) for state in range(len(first) - 1)]


_Step = tuple[int, int, tuple[int, ...], int]


class _Steps:
    """A transducer's arcs, with those that read nothing folded into the next that does."""

    def __init__(self, fst: Fst) -> None:
        self._fst = fst
        self._known: dict[int, Sequence[_Step]] = {}

    def leaving(self, state: int) -> Sequence[_Step]:
        """(label, target, output labels, cost); the arc to the end has target -1."""
        if state not in self._known:
            final = float(self._fst.final(state))
            steps: list[_Step] = [] if final == float("inf") else [(ord(END), -1, (), round(final))]
            for arc in self._fst.arcs(state):
                output = (arc.olabel,) if arc.olabel else ()
                cost = round(float(arc.weight))
                if arc.ilabel:
                    steps.append((arc.ilabel, arc.nextstate, output, cost))
                else:
                    steps += [
                        (label, target, output + more, cost + later)
                        for label, target, more, later in self.leaving(arc.nextstate)
                    ]
            self._known[state] = steps
        return self._known[state]
