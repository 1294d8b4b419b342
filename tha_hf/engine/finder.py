"""An acceptor of spans, with the quick search for the places where one may begin.

Addresses and identifiers have acceptors of their own, as their loops would multiply the arcs.
Those run only on lines that match one of the class's `hints`.
"""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from tha_hf.engine.machines import Acceptor
from tha_hf.tables.format import Tables

_START = re.Match.start


class Finder:
    def __init__(self, tables: Tables, entry: dict[str, Any]) -> None:
        self.spans = Acceptor(tables, entry["acceptor"])
        self.rules: int = entry["rules"]
        self.open_ended: bool = entry["open_ended"]
        self._hints = [re.compile(hint).search for hint in entry["hints"]]
        self._patterns: dict[str, str] = entry["starts"]
        self._joiners: str = tables.header["joiners"]
        self._leads = Acceptor(tables, entry["leads"]) if entry["leads"] else None

    @cached_property
    def _searches(self) -> dict[str, Callable[[str], Iterator[re.Match[str]]] | None]:
        """The long patterns are compiled for the first search. An empty one finds nothing."""
        return {
            name: re.compile(pattern).finditer if pattern else None
            for name, pattern in self._patterns.items()
        }

    def starts(self, line: str) -> list[int]:
        if self._hints:
            for hint in self._hints:
                if hint(line):
                    break
            else:
                return []
        search = self._searches["other"]
        found = [*map(_START, search(line))] if search else []
        if self._leads:
            khmer = _lead_starts(self._leads, line, found) if found else found
        else:
            is_joined = any(map(line.__contains__, self._joiners))
            search = self._searches["khmer" if is_joined else "unjoined"]
            khmer = [*map(_START, search(line))] if search else []
        return sorted(found + khmer) if found and khmer else found or khmer


def _lead_starts(leads: Acceptor, line: str, anchors: list[int]) -> list[int]:
    """From the 8 of ម៉ោង 8:30, back to its ម."""
    found = []
    for at in anchors:
        state = leads.start[line[at]]
        while state is not None:
            if state.accepts:
                found.append(at)
            at -= 1
            state = state[line[at]]
    return found
