"""An n-gram model of strings, with modified Kneser-Ney smoothing, in backoff form."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

from tha_hf.tn.latin.letter_scores import EDGE
from tha_hf.tn.latin.model import NAT, ORDER

# Discounts a little above the usual estimate do better on words that were not seen.
_DISCOUNT_FACTOR = 1.1
_LEAST_DISCOUNT = 0.1
_LEAST_KEPT = 0.02

_Counts = dict[str, Counter[str]]


def ngram_costs(
    strings: Iterable[str], order: int = ORDER
) -> tuple[dict[str, int], dict[str, int]]:
    """The cost of each n-gram that was seen, and of backing off from each context."""
    by_length = _counts(strings, order)
    chances: dict[str, float] = {}
    left_over: dict[str, float] = {}
    for contexts in by_length:
        discounts = _discounts(contexts)
        for context, followers in contexts.items():
            total = followers.total()
            taken = {each: discounts[min(count, 3)] for each, count in followers.items()}
            left_over[context] = sum(taken.values()) / total
            for each, count in followers.items():
                shorter = chances[context[1:] + each] if context else 1 / len(followers)
                own = (count - taken[each]) / total
                chances[context + each] = own + left_over[context] * shorter
    return _as_costs(chances), {key: cost for key, cost in _as_costs(left_over).items() if cost}


def _counts(strings: Iterable[str], order: int) -> list[_Counts]:
    """By length of context. A shorter n-gram counts the longer ones that end with it."""
    by_length: list[_Counts] = [defaultdict(Counter) for _ in range(order)]
    for string in strings:
        text = EDGE + string + EDGE
        for at in range(1, len(text)):
            context = text[max(at + 1 - order, 0) : at]
            by_length[len(context)][context][text[at]] += 1
    for length in range(order - 1, 0, -1):
        for context, followers in by_length[length].items():
            by_length[length - 1][context[1:]].update(followers.keys())
    return by_length


def _discounts(contexts: _Counts) -> dict[int, float]:
    """For n-grams seen once, twice, and more often (Chen and Goodman's estimate)."""
    times = Counter(count for followers in contexts.values() for count in followers.values())
    ratio = times[1] / max(times[1] + 2 * times[2], 1)
    estimates = {
        count: count - (count + 1) * ratio * times[count + 1] / max(times[count], 1)
        for count in (1, 2, 3)
    }
    return {
        count: min(max(_DISCOUNT_FACTOR * estimate, _LEAST_DISCOUNT), count - _LEAST_KEPT)
        for count, estimate in estimates.items()
    }


def _as_costs(chances: dict[str, float]) -> dict[str, int]:
    return {key: round(-NAT * math.log(chance)) for key, chance in chances.items()}
