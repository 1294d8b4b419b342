"""Turns a pynini grammar into flat tables."""

from collections import defaultdict
from importlib import import_module
from typing import Any, NamedTuple

import pynini
import pywrapfst
from pynini import Fst

from tha_grammars.alphabet import LATIN
from tha_grammars.conditions import Condition
from tha_grammars.fst import any_label, any_of, inputs, labels
from tha_grammars.rules import Grammar, Rule, TokenClass
from tha_hf.compiler.arrays import FIRST_MARKER, Builder
from tha_hf.compiler.starts import lead_acceptor, start_patterns
from tha_hf.tables.format import PLAIN_COST, Tables

PLACES = ("left", "head", "tail", "right")
_READ_BACKWARDS = ("left", "tail")
_SPANS = "spans"


def load_grammar(name: str) -> Grammar:
    """`tn`, `itn`, or `tn-varied`, which has the alternative readings too."""
    direction, _, varied = name.partition("-")
    module = import_module(f"tha_grammars.{direction}")
    grammar: Grammar = module.grammar(varied=True) if varied else module.grammar()
    return grammar


class RankedRule(NamedTuple):
    # In thousandths of a plain character.
    weight: int
    token_class: TokenClass
    rule: Rule


def ranked_rules(grammar: Grammar) -> list[RankedRule]:
    """The rule that wins a span comes first."""
    weighted = [
        RankedRule(round(each.weight * PLAIN_COST) + rule.bias, each, rule)
        for each in grammar.classes
        for rule in each.rules
    ]
    return sorted(weighted, key=lambda entry: entry.weight)


def compile_tables(name: str) -> Tables:
    grammar = load_grammar(name)
    ranked = ranked_rules(grammar)
    builder, probes = Builder(), _Probes()
    header = {
        "rules": [_rule_entry(each, grammar, builder, probes) for each in ranked],
        "classes": [_class_entry(each, builder) for each in grammar.classes],
        "joiners": grammar.joiners,
        "never_plain": grammar.never_plain,
        "free_plain": grammar.free_plain,
        "finders": [
            _finder_entry(group, members, grammar, builder)
            for group, members in _by_acceptor(ranked).items()
        ],
        "left_probes": sum(1 << bit for bit, _ in probes.languages("left")),
    }
    for place in PLACES:
        builder.add_acceptor(place, _context_acceptor(probes.languages(place), grammar))
    return builder.finish(header)


def _rule_entry(
    ranked: RankedRule, grammar: Grammar, builder: Builder, probes: "_Probes"
) -> dict[str, Any]:
    return {
        "class": [each.name for each in grammar.classes].index(ranked.token_class.name),
        "weight": ranked.weight,
        "switch": ranked.rule.switch,
        "rival": ranked.rule.rival,
        "doubt": ranked.rule.doubt,
        "tagger": builder.add_transducer(ranked.rule.tagger),
        "bans": [probes.ban(condition) for condition in ranked.rule.conditions],
    }


def _class_entry(token_class: TokenClass, builder: Builder) -> dict[str, Any]:
    return {
        "name": token_class.name,
        "field_order": token_class.field_order,
        "may_touch": token_class.may_touch,
        "verbalizer": builder.add_transducer(token_class.verbalizer),
    }


def _by_acceptor(ranked: list[RankedRule]) -> dict[str, dict[int, RankedRule]]:
    """The rules by their numbers: each open-ended class apart, and all the others together."""
    groups: dict[str, dict[int, RankedRule]] = defaultdict(dict)
    for number, each in enumerate(ranked):
        groups[each.token_class.name if each.token_class.open_ended else _SPANS][number] = each
    return groups


def _finder_entry(
    group: str, members: dict[int, RankedRule], grammar: Grammar, builder: Builder
) -> dict[str, Any]:
    union = _marked_union([(number, inputs(each.rule.tagger)) for number, each in members.items()])
    if all(each.token_class.takes_joiners for each in members.values()):
        union = _joinable(union, grammar.joiners)
    arcs, accepts = builder.add_acceptor(group, union)
    never_before_latin = _never_before_latin([each.rule for each in members.values()])
    leads = lead_acceptor(arcs, accepts, grammar)
    if leads is not None:
        builder.add_acceptor(f"{group}.leads", _marked_union([(0, pynini.reverse(leads))]))
    return {
        "acceptor": group,
        "rules": sum(1 << number for number in members),
        "starts": start_patterns(
            arcs, accepts, grammar, never_before_latin, has_leads=leads is not None
        ),
        "leads": "" if leads is None else f"{group}.leads",
        "open_ended": group != _SPANS,
        "hints": [] if group == _SPANS else list(next(iter(members.values())).token_class.hints),
    }


def _context_acceptor(languages: list[tuple[int, Fst]], grammar: Grammar) -> Fst:
    union = _marked_union(languages)
    looks_through = grammar.joiners_in_conditions and languages
    return _joinable(union, grammar.joiners, leading=True) if looks_through else union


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
    marked = [acceptor + any_label([FIRST_MARKER + bit]) for bit, acceptor in acceptors]
    return pynini.union(pynini.accep(""), *marked).optimize()


def _joinable(union: Fst, joiners: str, *, leading: bool = False) -> Fst:
    """Let joiners stand between any two characters, and with `leading` before the first."""
    present = labels(union)
    character = any_label(label for label in present if label < FIRST_MARKER)
    marker = any_label(label for label in present if label >= FIRST_MARKER)
    later = (pynini.cross(any_of(joiners), "").star + character).star
    join = (later if leading else character + later) + marker
    return inputs(join.optimize() @ union)
