"""Examples as HTML, and what the page's script must know of each. All corpus text is escaped."""

import hashlib
from collections.abc import Iterable
from html import escape
from typing import Any

from tha_grammars import flags
from tha_hf.report.corrections import correction
from tha_hf.report.digest import Example, shortened
from tha_hf.report.labels import label
from tha_hf.report.run import Run

_LONGEST_SPAN = 160
_LONGEST_CONTEXT = 120
_ID_BYTES = 8


class Examples:
    def __init__(self, run: Run, name: str) -> None:
        self._run, self._name = run, name
        # In the order in which they were listed.
        self.facts: list[dict[str, Any]] = []

    def listed(self, section: str, examples: Iterable[tuple[Example, int | None]]) -> str:
        """Each example comes with its count, if it stands for many."""
        items = "".join(self._item(section, example, count) for example, count in examples)
        sides = ["written", "spoken"][:: 1 if self._run.is_spoken else -1]
        head = "".join(f"<span>{label(name)}</span>" for name in (*sides, "your_verdict"))
        return f'<div class="list"><div class="head"><span></span>{head}</div>{items}</div>'

    def _item(self, section: str, example: Example, count: int | None) -> str:
        row, span, place = example.excerpt, example.span, example.place
        source = _marked(example, "source", row.original, span.start, span.end)
        output = _marked(example, "output", row.text, span.output_start, span.output_end)
        where = f"{label('line')} {place.line}" if place.line else f"{label('row')} {place.row}"
        if place.name != self._name:
            where = f"<bdi>{escape(place.name)}</bdi> {where}"
        times = f"<b>{count:,}×</b> " if count else ""
        self.facts.append(self._facts(section, example))
        return (
            f'<div class="example" data-index="{len(self.facts) - 1}" tabindex="-1">'
            f"<small>{times}{where}</small>{source}{output}</div>"
        )

    def _facts(self, section: str, example: Example) -> dict[str, Any]:
        row, span, place = example.excerpt, example.span, example.place
        identity = (
            self._name,
            section,
            *place,
            example.offset,
            example.flag,
            row.original,
            row.text,
        )
        facts: dict[str, Any] = {
            "id": hashlib.blake2b(ascii(identity).encode(), digest_size=_ID_BYTES).hexdigest(),
            "section": section,
            "file": place.name,
            "row": place.line or place.row,
            "kind": example.kind,
            "flag": example.flag,
            "isPlaced": example.is_placed,
        }
        if fix := correction(self._run, example):
            facts["fix"] = {
                "form": fix.form,
                "key": self._run.key(fix.form),
                "reading": fix.reading,
                "marked": fix.marked,
                "isShort": fix.is_short,
                # A guess raises its flag until an entry confirms it.
                "isGuess": example.flag == flags.GUESSED and fix.form == row.source(span),
                "phrase": fix.phrase
                and fix.phrase._asdict() | {"key": self._run.key(fix.phrase.form)},
            }
        return facts


def _marked(example: Example, side: str, text: str, start: int, end: int) -> str:
    before, after = text[:start], text[end:]
    opening = "…" * (example.is_cut_before or len(before) > _LONGEST_CONTEXT)
    closing = "…" * (example.is_cut_after or len(after) > _LONGEST_CONTEXT)
    mark = f'<mark class="{side}">{escape(shortened(text[start:end], _LONGEST_SPAN))}</mark>'
    return (
        f'<p lang="km">{opening}{escape(before[-_LONGEST_CONTEXT:])}{mark}'
        f"{escape(after[:_LONGEST_CONTEXT])}{closing}</p>"
    )
