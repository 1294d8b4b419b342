"""Derives from a span acceptor the regular expressions that find where a token may begin."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import takewhile

from tha_grammars.alphabet import BASES, KHMER_LETTERS, LATIN

Arcs = Sequence[Sequence[tuple[str, int]]]

# `re` compiles in Python, so long patterns would slow down every first call.
_LONGEST_LOOKAHEAD = 500
_DEEPEST = 10
_SENTENCE_ENDS = "។"


def start_patterns(
    arcs: Arcs, accepts: Sequence[int], joiners: str, never_before_latin: Collection[str]
) -> dict[str, str]:
    """`khmer` matches starts at Khmer letters, and `other` the rest. If every span that begins
    with a Khmer letter comes to a rarer character, `anchors` matches those. Empty means none."""
    khmer = {label: state for label, state in arcs[0] if label in BASES}
    others = [label for label, _ in arcs[0] if label not in BASES]
    refused = f"(?<!{_one_of(never_before_latin)}{_one_of(LATIN)})" if never_before_latin else ""
    # The ។ of ។ល។ also ends every sentence.
    for label, state in arcs[0]:
        if label in _SENTENCE_ENDS and not accepts[state]:
            refused += f"(?!(?<={label})(?!{_one_of([second for second, _ in arcs[state]])}))"
    return {
        "khmer": _khmer_starts(arcs, accepts, joiners, khmer),
        "anchors": _one_of(_anchors(arcs, accepts, joiners, khmer.values())),
        "other": _one_of(others) + refused if others else "",
    }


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


def _anchors(arcs: Arcs, accepts: Sequence[int], joiners: str, firsts: Collection[int]) -> set[str]:
    """The characters that end the Khmer words at the head of a span: the 8 of ម៉ោង 8:30."""
    anchors = set()
    reached = list(firsts)
    seen = set(reached)
    for state in reached:
        if accepts[state]:
            return set()
        for label, target in arcs[state]:
            if label not in f"{KHMER_LETTERS}{joiners} ":
                anchors.add(label)
            elif target not in seen:
                seen.add(target)
                reached.append(target)
    return anchors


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
