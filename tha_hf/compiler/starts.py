"""Derives from a span acceptor the regular expressions that find where a token may begin."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import takewhile

from pynini import Fst
from pywrapfst import Arc, Weight

from tha_grammars.alphabet import BASES, KHMER_LETTERS, LATIN
from tha_grammars.rules import Grammar

Arcs = Sequence[Sequence[tuple[str, int]]]

# `re` compiles in Python, so long patterns would slow down every first call.
_LONGEST_LOOKAHEAD = 500
_DEEPEST = 10
_SENTENCE_ENDS = "។"


def start_patterns(
    arcs: Arcs,
    accepts: Sequence[int],
    grammar: Grammar,
    never_before_latin: Collection[str],
    *,
    has_leads: bool,
) -> dict[str, str]:
    """`khmer` matches starts at Khmer letters, and `other` the rest. Empty means none. With
    `has_leads`, `other` matches the anchors too, and Khmer starts are found from those."""
    khmer = {label: state for label, state in arcs[0] if label in BASES}
    others = {label for label, _ in arcs[0] if label not in BASES}
    if has_leads:
        others |= {
            label
            for state in _lead_states(arcs, grammar)
            for label, _ in arcs[state]
            if not _is_in_lead(label, grammar)
        }
    refused = f"(?<!{_one_of(never_before_latin)}{_one_of(LATIN)})" if never_before_latin else ""
    # The ។ of ។ល។ also ends every sentence.
    for label, state in arcs[0]:
        if label in _SENTENCE_ENDS and not accepts[state]:
            refused += f"(?!(?<={label})(?!{_one_of([second for second, _ in arcs[state]])}))"
    # No span begins inside a run of digits.
    digit, in_run = _one_of(grammar.never_plain), _one_of(grammar.never_plain + grammar.joiners)
    rest_of_run = f"(?:(?<={digit}){in_run}*|)" if digit else ""
    return {
        "khmer": "" if has_leads else _khmer_starts(arcs, accepts, grammar.joiners, khmer),
        "other": _one_of(others) + refused + rest_of_run if others else "",
    }


def lead_acceptor(arcs: Arcs, accepts: Sequence[int], grammar: Grammar) -> Fst | None:
    """The Khmer words at the head of a span, and the anchor that ends them: ម៉ោង 8 of ម៉ោង 8:30.
    None if a span can be all Khmer, or none begins so."""
    inside = _lead_states(arcs, grammar)
    if not inside or any(accepts[state] for state in inside):
        return None
    leads = Fst()
    start, end = leads.add_state(), leads.add_state()
    leads.set_start(start)
    leads.set_final(end)
    number = {state: leads.add_state() for state in inside}
    free = Weight.one(leads.weight_type())
    for label, target in arcs[0]:
        if label in BASES:
            leads.add_arc(start, Arc(ord(label), ord(label), free, number[target]))
    for state in inside:
        for label, target in arcs[state]:
            to = number[target] if _is_in_lead(label, grammar) else end
            leads.add_arc(number[state], Arc(ord(label), ord(label), free, to))
    return leads


def _is_in_lead(label: str, grammar: Grammar) -> bool:
    return label in f"{KHMER_LETTERS}{grammar.joiners} "


def _lead_states(arcs: Arcs, grammar: Grammar) -> list[int]:
    reached = list(dict.fromkeys(state for label, state in arcs[0] if label in BASES))
    seen = set(reached)
    for state in reached:
        for label, target in arcs[state]:
            if _is_in_lead(label, grammar) and target not in seen:
                seen.add(target)
                reached.append(target)
    return reached


def _khmer_starts(arcs: Arcs, accepts: Sequence[int], joiners: str, firsts: dict[str, int]) -> str:
    """Khmer letters are too common to try each, so look as far ahead as the size limit allows."""
    known: dict[tuple[int, int], str] = {}

    def ahead(state: int, depth: int) -> str:
        if depth == 0 or accepts[state]:
            return ""
        if (state, depth) not in known:
            by_rest = defaultdict(list)
            for label, target in arcs[state]:
                by_rest["" if label in joiners else ahead(target, depth - 1)].append(label)
            branches = [_one_of(labels) + rest for rest, labels in by_rest.items()]
            known[state, depth] = branches[0] if len(branches) == 1 else f"(?:{'|'.join(branches)})"
        return known[state, depth]

    def lookahead(state: int) -> str:
        patterns = (ahead(state, depth) for depth in range(_DEEPEST))
        return list(takewhile(lambda pattern: len(pattern) <= _LONGEST_LOOKAHEAD, patterns))[-1]

    # Each branch begins with a literal: `re` then skips other characters without trying any.
    return "|".join(f"{label}(?={lookahead(state)})" for label, state in firsts.items())


def _one_of(labels: Collection[str]) -> str:
    if len(labels) <= 1:
        return re.escape("".join(labels))
    runs: list[list[str]] = []
    for label in sorted(labels):
        if runs and ord(label) == ord(runs[-1][-1]) + 1:
            runs[-1].append(label)
        else:
            runs.append([label])
    ranges = (
        f"{re.escape(run[0])}-{re.escape(run[-1])}" if len(run) > 2 else re.escape("".join(run))
        for run in runs
    )
    return f"[{''.join(ranges)}]"
