"""Derives from a span acceptor the regular expressions that find where a token may begin."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cache
from itertools import takewhile

from pynini import Fst
from pywrapfst import Arc, Weight

from tha_grammars.alphabet import BASES, KHMER_LETTERS, LATIN
from tha_grammars.rules import Grammar

Arcs = Sequence[Sequence[tuple[str, int]]]
# The states that each first character leads to.
Firsts = dict[str, set[int]]

# How many characters to look ahead, and the longest pattern for that. `re` compiles in Python, so
# long patterns would slow down every first call.
_AFTER_KHMER = (9, 500)
_AFTER_OTHERS = (2, 250)


def start_patterns(
    arcs: Arcs,
    accepts: Sequence[int],
    grammar: Grammar,
    never_before_latin: Collection[str],
    *,
    has_leads: bool,
) -> dict[str, str]:
    """`khmer` matches starts at Khmer letters, and `other` the rest. Empty means none. With
    `has_leads`, `other` matches the anchors too, and Khmer starts are found from those.
    `unjoined` is a quicker `khmer` for a line that has no joiner."""
    others = {label: {state} for label, state in arcs[0] if label not in BASES}
    for state in _lead_states(arcs, grammar) if has_leads else ():
        for label, target in arcs[state]:
            if not _is_in_lead(label, grammar):
                others.setdefault(label, set()).add(target)
    lookahead = _Lookahead(arcs, accepts, grammar.joiners)
    unjoined = _Lookahead(_without_joiners(arcs, accepts, grammar.joiners), accepts, "")
    return {
        "khmer": "" if has_leads else _khmer_starts(lookahead),
        "unjoined": "" if has_leads else _khmer_starts(unjoined),
        "other": _other_starts(others, lookahead, grammar, never_before_latin) if others else "",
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


def _without_joiners(arcs: Arcs, accepts: Sequence[int], joiners: str) -> Arcs:
    """The arcs of the spans that have no joiner."""
    kept = [[arc for arc in each if arc[0] not in joiners] for each in arcs]
    sources = defaultdict(set)
    for state, each in enumerate(kept):
        for _, target in each:
            sources[target].add(state)
    live = {state for state, languages in enumerate(accepts) if languages}
    newest = live
    while newest:
        newest = {source for state in newest for source in sources[state]} - live
        live |= newest
    return [[arc for arc in each if arc[1] in live] for each in kept]


class _Lookahead:
    """Patterns for the next characters that can lead on from a set of states."""

    def __init__(self, arcs: Arcs, accepts: Sequence[int], joiners: str) -> None:
        self._arcs, self._accepts, self._joiners = arcs, accepts, joiners
        self._ahead = cache(self._pattern)
        self.first_arcs = arcs[0]

    def deepest(self, states: set[int], depth: int, longest: int) -> str:
        patterns = (self._ahead(frozenset(states), each) for each in range(depth + 1))
        return list(takewhile(lambda pattern: len(pattern) <= longest, patterns))[-1]

    def _pattern(self, states: frozenset[int], depth: int) -> str:
        if depth == 0 or any(self._accepts[state] for state in states):
            return ""
        targets = defaultdict(set)
        for state in states:
            for label, target in self._arcs[state]:
                targets[label].add(target)
        return _branches(
            {
                label: "" if label in self._joiners else self._ahead(frozenset(reached), depth - 1)
                for label, reached in targets.items()
            }
        )


def _khmer_starts(lookahead: _Lookahead) -> str:
    """Khmer letters are too common to try each, so look as far ahead as the size limit allows."""
    # Each branch begins with a literal: `re` then skips other characters without trying any.
    return "|".join(
        f"{label}(?={lookahead.deepest({state}, *_AFTER_KHMER)})"
        for label, state in lookahead.first_arcs
        if label in BASES
    )


def _other_starts(
    firsts: Firsts, lookahead: _Lookahead, grammar: Grammar, never_before_latin: Collection[str]
) -> str:
    """Most capitals, brackets and full stops begin no token, as their next characters show."""
    refused = f"(?<!{_one_of(never_before_latin)}{_one_of(LATIN)})" if never_before_latin else ""
    openings = _branches(
        {
            label: lookahead.deepest(states, *_AFTER_OTHERS)
            for label, states in firsts.items()
            if label not in grammar.never_plain
        }
    )
    # No span begins inside a run of digits.
    digit, in_run = _one_of(grammar.never_plain), _one_of(grammar.never_plain + grammar.joiners)
    rest_of_run = f"(?<={digit}){in_run}*|" if digit else ""
    # One set comes first, by which `re` skips ahead; the openings step back to test it again.
    return f"{_one_of(firsts)}{refused}(?:{rest_of_run}(?<=(?={openings})(?s:.)))"


def _branches(rests: dict[str, str]) -> str:
    """Any of these characters, followed by its pattern."""
    by_rest = defaultdict(list)
    for label, rest in sorted(rests.items()):
        by_rest[rest].append(label)
    branches = [_one_of(labels) + rest for rest, labels in by_rest.items()]
    return branches[0] if len(branches) == 1 else f"(?:{'|'.join(branches)})"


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
