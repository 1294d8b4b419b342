"""Pauses the cycle collector, which all threads share."""

import gc
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_pausing_threads: set[int] = set()


@contextmanager
def collector_paused() -> Iterator[None]:
    """A batch's results hold no cycles, but so many of them set off full collections, each of
    which visits all of `datasets` and takes as long as a thousand rows.

    Only a thread that found the collector on turns it off, and that thread turns it on again.
    """
    if not gc.isenabled():
        yield
        return
    thread = threading.get_ident()
    try:
        _pausing_threads.add(thread)
        gc.disable()
        yield
    finally:
        gc.enable()
        _pausing_threads.discard(thread)


def _resume_in_child() -> None:
    """A forked child has none of the threads that would end the pause."""
    if _pausing_threads:
        _pausing_threads.clear()
        gc.enable()


if hasattr(os, "register_at_fork"):  # Windows has no fork
    os.register_at_fork(after_in_child=_resume_in_child)
