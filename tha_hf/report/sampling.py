"""Samples and counts of a stream, in bounded memory. An item is made only if it is kept."""

from collections import Counter
from collections.abc import Callable
from random import Random
from typing import Generic, TypeVar

_MOST_COUNTED = 20_000

T = TypeVar("T")


class Sample(Generic[T]):
    """A uniform, repeatable random sample."""

    def __init__(self, size: int) -> None:
        self.seen = 0
        self.items: list[T] = []
        self._size, self._random = size, Random(size)

    def add(self, make: Callable[[], T]) -> None:
        self.seen += 1
        if self.seen <= self._size:
            self.items.append(make())
        elif (place := self._random.randrange(self.seen)) < self._size:
            self.items[place] = make()

    def shuffled(self) -> list[T]:
        """In an order of which every beginning is a uniform sample too."""
        return Random(0).sample(self.items, len(self.items))


class Tally(Generic[T]):
    """The commonest keys, with an example each. When there are too many keys, the rarer half is
    forgotten."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._counts: Counter[str] = Counter()
        self._examples: dict[str, T] = {}

    def add(self, key: str, make: Callable[[], T]) -> None:
        if len(self._counts) >= _MOST_COUNTED:
            self._counts = Counter(dict(self._counts.most_common(_MOST_COUNTED // 2)))
            self._examples = {
                kept: example for kept, example in self._examples.items() if kept in self._counts
            }
        count = self._counts[key] = self._counts[key] + 1
        # Ties go to the earlier key, so a late one that was seen once is never among the commonest.
        if key not in self._examples and (count > 1 or len(self._counts) <= self._size):
            self._examples[key] = make()

    def commonest(self) -> list[tuple[str, int, T]]:
        top = self._counts.most_common(self._size)
        return [(key, count, self._examples[key]) for key, count in top]
