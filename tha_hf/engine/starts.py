"""Derives from the span acceptor a regular expression that finds where a token may begin."""

import re
from collections import defaultdict
from collections.abc import Sequence

# `re` compiles in Python, so a longer pattern would slow down every first call.
_LONGEST_PATTERN = 5000
_DEEPEST = 6


def start_pattern(
    arcs: Sequence[Sequence[tuple[str, int]]], accepts: Sequence[int], joiners: str
) -> str:
    """Match the first character of every span, looking as far ahead as the size limit allows."""
    known: dict[tuple[int, int], str] = {}

    def groups(state: int, depth: int) -> dict[str, list[str]]:
        by_rest = defaultdict(list)
        for label, target in arcs[state]:
            by_rest["" if label in joiners else ahead(target, depth - 1)].append(label)
        return by_rest

    def ahead(state: int, depth: int) -> str:
        if depth == 0 or accepts[state]:
            return ""
        if (state, depth) not in known:
            branches = [_one_of(labels) + rest for rest, labels in groups(state, depth).items()]
            known[state, depth] = branches[0] if len(branches) == 1 else f"(?:{'|'.join(branches)})"
        return known[state, depth]

    def pattern(depth: int) -> str:
        # A leading character class lets `re` skip most of the text without trying a branch,
        # and the class of second characters rejects most of the rest.
        first = groups(0, depth)
        alone = first.get("", [])
        second = {
            label for start, state in arcs[0] if start not in alone for label, _ in arcs[state]
        }
        branches = [f"(?<={_one_of(labels)}){rest}" for rest, labels in first.items() if rest]
        longer = f"(?={_one_of(sorted(second))})(?={'|'.join(branches)})"
        rest = f"(?:{longer}|(?<={_one_of(alone)}))" if alone else longer
        return _one_of([label for label, _ in arcs[0]]) + rest

    best = pattern(2)
    for depth in range(3, _DEEPEST + 1):
        deeper = pattern(depth)
        if len(deeper) > _LONGEST_PATTERN:
            break
        best = deeper
    return best


def _one_of(labels: Sequence[str]) -> str:
    if len(labels) == 1:
        return re.escape(labels[0])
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
