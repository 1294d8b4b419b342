"""An acceptor of spans, with the quick search for the places where one may begin."""

import re
from typing import Any

from tha_hf.engine.machines import Acceptor
from tha_hf.tables import Tables

_START = re.Match.start


class Finder:
    def __init__(self, tables: Tables, entry: dict[str, Any]) -> None:
        self.spans = Acceptor(tables, entry["acceptor"])
        self.rules: int = entry["rules"]
        self.open_ended: bool = entry["open_ended"]
        self._hints = [re.compile(hint).search for hint in entry["hints"]]
        khmer, other = entry["starts"]["khmer"], entry["starts"]["other"]
        self._khmer = re.compile(khmer).finditer if khmer else None
        self._other = re.compile(other).finditer if other else None
        self._leads = Acceptor(tables, entry["leads"]) if entry["leads"] else None

    def starts(self, line: str) -> list[int]:
        if self._hints:
            for hint in self._hints:
                if hint(line):
                    break
            else:
                return []
        found = [*map(_START, self._other(line))] if self._other else []
        if self._leads:
            khmer = _lead_starts(self._leads, line, found) if found else found
        else:
            khmer = [*map(_START, self._khmer(line))] if self._khmer else []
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
