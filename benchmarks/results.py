"""One line of the evaluation's table."""

from collections.abc import Sequence
from typing import NamedTuple


class Result(NamedTuple):
    test: str
    paper: str
    ours: str
    misses: Sequence[str] = ()


def scored(test: str, paper: str, total: int, misses: list[str]) -> Result:
    return Result(test, paper, f"{total - len(misses):,}/{total:,}", misses)
