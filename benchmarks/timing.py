"""Runs one measurement in a fresh process, so that no memo carries over from another."""

import multiprocessing
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any


def in_fresh_process(function: Callable[..., Any], *arguments: object) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def best_of(rounds: int, measurements: dict[str, tuple[Any, ...]]) -> dict[str, float]:
    """The least time of each (function, *arguments). They take turns, so drift hits all alike."""
    times = [
        {name: in_fresh_process(*call) for name, call in measurements.items()}
        for _ in range(rounds)
    ]
    return {name: min(each[name] for each in times) for name in measurements}
