"""An acceptor of spans, with the quick search for the places where one may begin."""

import re
from typing import Any

from tha_hf.engine.machines import Acceptor
from tha_hf.tables import Tables

# How far before its anchor a span may begin: its lead words, with room for joiners.
_LONGEST_LEAD = 48
_LOOKAHEAD = 12


class Finder:
    def __init__(self, tables: Tables, entry: dict[str, Any]) -> None:
        self.spans = Acceptor(tables, entry["acceptor"])
        self.rules: int = entry["rules"]
        self.open_ended: bool = entry["open_ended"]
        khmer, anchors, other = (entry["starts"][name] for name in ("khmer", "anchors", "other"))
        self._khmer = re.compile(khmer).finditer if khmer else None
        self._anchors = re.compile(f"{anchors}{anchors}*").finditer if anchors else None
        self._other = re.compile(other).finditer if other else None

    def starts(self, line: str) -> list[int]:
        found = [match.start() for match in self._other(line)] if self._other else []
        if not self._khmer:
            return found
        if not self._anchors:
            khmer = [match.start() for match in self._khmer(line)]
        else:
            khmer = []
            done = 0
            for run in self._anchors(line):
                anchor = run.start()
                for match in self._khmer(
                    line, max(anchor - _LONGEST_LEAD, done), anchor + _LOOKAHEAD
                ):
                    if match.start() < anchor:
                        khmer.append(match.start())
                done = run.end()
        return sorted(found + khmer) if found and khmer else found or khmer
