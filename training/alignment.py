"""Shares a word's sounds out among its letters, by expectation maximization."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

# A letter and its sounds, such as ("x", "k . s").
Pair = tuple[str, str]

_ROUNDS = 6
# By how many sounds a letter takes. Without these, a few letters would take all.
_FIRST_ODDS = (0.3, 1.0, 0.1, 0.01)
_LATER_ODDS = (1.0, 1.0, 0.5, 0.2)
_MOST_SOUNDS = len(_FIRST_ODDS) - 1
_NEGLIGIBLE = 1e-3


class _Step(NamedTuple):
    """One letter takes `length` sounds. A point is how many letters and sounds are done."""

    source: tuple[int, int]
    target: tuple[int, int]
    length: int
    pair: Pair


def align(entries: Mapping[str, str]) -> dict[str, list[Pair]]:
    """The pairs of each word. One with too many sounds for its letters is left out."""
    lattices = {word: steps for word in entries if (steps := _steps(word, entries[word]))}
    odds = {step.pair: _FIRST_ODDS[step.length] for steps in lattices.values() for step in steps}
    lengths = {step.pair: step.length for steps in lattices.values() for step in steps}
    for _ in range(_ROUNDS):
        counts: dict[Pair, float] = defaultdict(float)
        for steps in lattices.values():
            _add_expected_counts(steps, odds, counts)
        totals: dict[str, float] = Counter()
        for (letter, _), count in counts.items():
            totals[letter] += count
        odds = {
            pair: _LATER_ODDS[lengths[pair]] * count / totals[pair[0]]
            for pair, count in counts.items()
            if count > _NEGLIGIBLE
        }
    return {word: path for word, steps in lattices.items() if (path := _best_path(steps, odds))}


def _steps(word: str, sounds: str) -> list[_Step]:
    """The steps that lie on some whole path, in order. A dot goes with the sound after it."""
    units = [unit.replace(".", ". ") for unit in sounds.replace(". ", ".").split()]
    if len(units) > _MOST_SOUNDS * len(word):
        return []
    return [
        _Step((at, done), (at + 1, end), end - done, (letter, " ".join(units[done:end])))
        for at, letter in enumerate(word)
        for done in range(min(len(units), _MOST_SOUNDS * at) + 1)
        for end in range(done, min(done + _MOST_SOUNDS, len(units)) + 1)
        if len(units) - end <= _MOST_SOUNDS * (len(word) - at - 1)
    ]


def _add_expected_counts(
    steps: list[_Step], odds: Mapping[Pair, float], counts: dict[Pair, float]
) -> None:
    end = steps[-1].target
    possible = [(step, odds[step.pair]) for step in steps if step.pair in odds]
    forward = defaultdict(float, {(0, 0): 1.0})
    for step, chance in possible:
        forward[step.target] += forward[step.source] * chance
    if not forward[end]:
        return
    backward = defaultdict(float, {end: 1 / forward[end]})
    for step, chance in reversed(possible):
        if onward := chance * backward[step.target]:
            backward[step.source] += onward
            counts[step.pair] += forward[step.source] * onward


def _best_path(steps: list[_Step], odds: Mapping[Pair, float]) -> list[Pair]:
    best: dict[tuple[int, int], tuple[float, list[Pair]]] = {(0, 0): (1.0, [])}
    for step in steps:
        if step.source in best and step.pair in odds:
            chance, path = best[step.source]
            chance *= odds[step.pair]
            if step.target not in best or chance > best[step.target][0]:
                best[step.target] = chance, [*path, step.pair]
    return best.get(steps[-1].target, (0.0, []))[1]
