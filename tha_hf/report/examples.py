"""Examples as HTML, and what the page's script must know of each. All corpus text is escaped."""

import hashlib
from collections.abc import Iterable
from html import escape
from typing import Any

from tha_hf.report.digest import Digest, Example, shortened
from tha_hf.report.fixes import Fixes
from tha_hf.report.labels import label, reason
from tha_hf.report.sampling import Tally

_LONGEST_SPAN = 160
_LONGEST_CONTEXT = 120
_ID_BYTES = 8


class Examples:
    def __init__(self, digest: Digest, name: str) -> None:
        self._run, self._name, self._fixes = digest.run, name, Fixes(digest)
        # In the order in which they were listed.
        self.facts: list[dict[str, Any]] = []

    def by_count(self, tally: Tally[Example]) -> list[tuple[Example, int]]:
        """A dash is corrected with its numbers, so its count is theirs, not that of all dashes."""
        counted = [
            (example, self._fixes.count_of_wider_form(example) or count)
            for _, count, example in tally.commonest()
        ]
        return sorted(counted, key=lambda each: -each[1])

    def listed(self, section: str, examples: Iterable[tuple[Example, int | None]]) -> str:
        """Each example comes with its count, if it stands for many."""
        items = "".join(self._item(section, example, count) for example, count in examples)
        sides = ["written", "spoken"][:: 1 if self._run.is_spoken else -1]
        sides = ["as_typed", "suggestion"] if section == "spelling" else sides
        head = "".join(f"<span>{label(name)}</span>" for name in (*sides, "your_verdict"))
        return f'<div class="list"><div class="head"><span></span>{head}</div>{items}</div>'

    def sample_id(self) -> str:
        """Another as soon as one example of the accuracy sample is."""
        return _hashed([each["id"] for each in self.facts if each["section"] == "accuracy"])

    def _item(self, section: str, example: Example, count: int | None) -> str:
        row, span, place = example.excerpt, example.span, example.place
        source = _marked(example, "source", row.original, span.start, span.end)
        output = _marked(example, "output", row.text, span.output_start, span.output_end)
        where = f"{label('line')} {place.line}" if place.line else f"{label('row')} {place.row}"
        if place.name != self._name:
            where = f"<bdi>{escape(place.name)}</bdi> {where}"
        times = f"<b>{count:,}×</b> " if count else ""
        why = _why(example) if section == "flagged" else ""
        self.facts.append(self._facts(section, example))
        return (
            f'<div class="example" data-index="{len(self.facts) - 1}" tabindex="-1">'
            f"<small>{times}{where}</small>{source}{output}{why}</div>"
        )

    def _facts(self, section: str, example: Example) -> dict[str, Any]:
        row, place = example.excerpt, example.place
        # Browsers keep reviewers' work under this id, so what it is made of must never change.
        where = (place.name, place.line, place.row, example.offset)
        return {
            "id": _hashed((self._name, section, *where, example.flag, row.original, row.text)),
            "section": section,
            "file": place.name,
            "row": place.line or place.row,
            "offset": example.offset,
            "kind": example.kind,
            "flag": example.flag,
            "fix": self._fixes.facts(example),
        }


def _hashed(value: object) -> str:
    return hashlib.blake2b(ascii(value).encode(), digest_size=_ID_BYTES).hexdigest()


def _why(example: Example) -> str:
    unplaced = "" if example.is_placed else f" {label('unplaced')}"
    return f'<p class="why">{reason(example.flag, example.rule)}{unplaced}</p>'


def _marked(example: Example, side: str, text: str, start: int, end: int) -> str:
    before, inside, after = text[:start], text[start:end], text[end:]
    if side == "output":
        inside = example.suggestion or inside
    opening = "…" * (example.is_cut_before or len(before) > _LONGEST_CONTEXT)
    closing = "…" * (example.is_cut_after or len(after) > _LONGEST_CONTEXT)
    mark = f'<mark class="{side}">{escape(shortened(inside, _LONGEST_SPAN))}</mark>'
    return (
        f'<p class="side" lang="km">{opening}{escape(before[-_LONGEST_CONTEXT:])}{mark}'
        f"{escape(after[:_LONGEST_CONTEXT])}{closing}</p>"
    )
