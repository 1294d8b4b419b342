"""Turns a pynini grammar into flat tables. The only part of the fast path that needs pynini."""

from collections import defaultdict
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import pynini
import pywrapfst
from pynini import Fst

from tha_grammars.alphabet import LATIN
from tha_grammars.conditions import Condition
from tha_grammars.fst import any_label, any_of, inputs, label_text, labels
from tha_grammars.rules import Grammar, Rule, TokenClass
from tha_hf.compiler.starts import start_patterns
from tha_hf.tables import END, Tables

PLACES = ("left", "head", "tail", "right")
_READ_BACKWARDS = ("left", "tail")
# Labels from here on mark which of several acceptors has accepted.
_FIRST_MARKER = 0x110000
_FIRST_PRIVATE_CHARACTER = 0xF0000


def load_grammar(name: str) -> Grammar:
    """`tn`, `itn`, or `tn-varied`, which has the alternative readings too."""
    direction, _, varied = name.partition("-")
    module = import_module(f"tha_grammars.{direction}")
    grammar: Grammar = module.grammar(varied=True) if varied else module.grammar()
    return grammar


def ranked_rules(grammar: Grammar) -> list[tuple[int, TokenClass, Rule]]:
    """(weight in thousandths, class, rule), the rule that wins a span first."""
    weighted = [
        (round(each.weight * 1000) + rule.bias, each, rule)
        for each in grammar.classes
        for rule in each.rules
    ]
    return sorted(weighted, key=lambda entry: entry[0])


def compile_tables(name: str) -> Tables:
    grammar = load_grammar(name)
    ranked = ranked_rules(grammar)
    builder = _Builder()
    probes = _Probes()
    class_numbers = {each.name: number for number, each in enumerate(grammar.classes)}
    rules = [
        {
            "class": class_numbers[token_class.name],
            "weight": weight,
            "switch": rule.switch,
            "rival": rule.rival,
            "tagger": builder.add_transducer(rule.tagger),
            "bans": [probes.ban(condition) for condition in rule.conditions],
        }
        for weight, token_class, rule in ranked
    ]
    classes = [
        {
            "name": each.name,
            "field_order": each.field_order,
            "may_touch": each.may_touch,
            "verbalizer": builder.add_transducer(each.verbalizer),
        }
        for each in grammar.classes
    ]
    groups = defaultdict(list)
    for number, (_, token_class, rule) in enumerate(ranked):
        group = token_class.name if token_class.open_ended else "spans"
        groups[group].append((number, inputs(rule.tagger)))
    finders = []
    for group, members in groups.items():
        union = _marked_union(members)
        if ranked[members[0][0]][1].takes_joiners:
            union = _joinable(union, grammar.joiners)
        arcs, accepts = builder.add_acceptor(group, union)
        finders.append(
            {
                "acceptor": group,
                "rules": sum(1 << number for number, _ in members),
                "starts": start_patterns(
                    arcs,
                    accepts,
                    grammar.joiners,
                    _never_before_latin([ranked[number][2] for number, _ in members]),
                ),
                "open_ended": group != "spans",
            }
        )
    for place in PLACES:
        languages = probes.languages(place)
        union = _marked_union(languages)
        if grammar.joiners_in_conditions and languages:
            union = _joinable(union, grammar.joiners, leading=True)
        builder.add_acceptor(place, union)
    header = {
        "rules": rules,
        "classes": classes,
        "joiners": grammar.joiners,
        "never_plain": grammar.never_plain,
        "finders": finders,
        "left_probes": sum(1 << bit for bit, _ in probes.languages("left")),
    }
    return builder.finish(header)


def _never_before_latin(rules: list[Rule]) -> set[str]:
    """The Latin letters after which no token may begin with another."""

    def single_letters(language: Fst) -> set[str]:
        return set((any_of(LATIN) @ language).paths().ostrings())

    letters = set(LATIN)
    for rule in rules:
        spans = inputs(rule.tagger)
        if any(chr(arc.ilabel) in LATIN for arc in spans.arcs(spans.start())):
            letters &= {
                letter
                for left, *heads in (condition.breach() for condition in rule.conditions)
                if (left.place, left.wanted) == ("left", True)
                and all(
                    (head.place, head.wanted) == ("head", True)
                    and single_letters(head.language) == set(LATIN)
                    for head in heads
                )
                for letter in single_letters(left.language)
            }
    return letters


class _Probes:
    """Gives each distinct (place, language) of the boundary conditions one bit."""

    def __init__(self) -> None:
        self._bits: dict[tuple[str, bytes], tuple[int, Fst]] = {}

    def ban(self, condition: Condition) -> tuple[int, int]:
        """(bits that are set, bits that are clear) where the condition is breached."""
        masks = [0, 0]
        for part in condition.breach():
            if part.language.properties(pywrapfst.CYCLIC, True) == pywrapfst.CYCLIC:
                raise ValueError(
                    "a boundary condition must be bounded, or long lines take quadratic time"
                )
            key = (part.place, part.language.write_to_string())
            bit, _ = self._bits.setdefault(key, (len(self._bits), part.language))
            masks[not part.wanted] |= 1 << bit
        return masks[0], masks[1]

    def languages(self, place: str) -> list[tuple[int, Fst]]:
        return [
            (bit, pynini.reverse(language).optimize() if place in _READ_BACKWARDS else language)
            for (its_place, _), (bit, language) in self._bits.items()
            if its_place == place
        ]


def _marked_union(acceptors: list[tuple[int, Fst]]) -> Fst:
    """One deterministic acceptor, in which a last arc names each acceptor that accepts."""
    marked = [acceptor + any_label([_FIRST_MARKER + bit]) for bit, acceptor in acceptors]
    return pynini.union(pynini.accep(""), *marked).optimize()


def _joinable(union: Fst, joiners: str, *, leading: bool = False) -> Fst:
    """Let joiners stand between any two characters, and with `leading` before the first."""
    present = labels(union)
    character = any_label(label for label in present if label < _FIRST_MARKER)
    marker = any_label(label for label in present if label >= _FIRST_MARKER)
    later = (pynini.cross(any_of(joiners), "").star + character).star
    join = (later if leading else character + later) + marker
    return inputs(join.optimize() @ union)


class _Builder:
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
                if arc.ilabel >= _FIRST_MARKER:
                    mask |= 1 << (arc.ilabel - _FIRST_MARKER)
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
                arc_labels.append(label if label < _FIRST_MARKER else ord(self._character(label)))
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
        header |= {
            "masks": self._masks,
            "outputs": ["".join(map(label_text, output)) for output in self._outputs],
            "field_labels": {
                label_text(label): each for label, each in self._word_characters.items()
            },
        }
        return Tables(header, self._arrays)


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
