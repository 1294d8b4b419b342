"""What the page's script is told of an example's entry: its form, and what it would change."""

from collections.abc import Collection, Iterator
from typing import Any

from tha_grammars import flags
from tha_hf.report.corrections import Correction, correction
from tha_hf.report.digest import Digest, Example
from tha_hf.report.reach import CUT, MISSPELLED, OTHER, SAME, Form, Places, Reach, reading_of
from tha_hf.report.rows import AlignedSpan


class Fixes:
    def __init__(self, digest: Digest) -> None:
        run = self._run = digest.run
        examples = {example.key: example for example in digest.examples()}
        self._fixes = {key: fix for key, each in examples.items() if (fix := correction(run, each))}
        forms = [form for fix in self._fixes.values() for form in _forms(fix)]
        self._places = Places(run, digest.spool, forms)

    def count_of_wider_form(self, example: Example) -> int | None:
        """How often the form stands with this reading, if it is more than the example marks."""
        fix = self._fixes.get(example.key)
        if not fix or fix.form == example.excerpt.source(example.span).strip():
            return None
        return self._reach(example, fix.form, fix.span).counts[SAME]

    def facts(self, example: Example) -> dict[str, Any] | None:
        if not (fix := self._fixes.get(example.key)):
            return None
        cases = [
            each for each in self._places.cases(fix.form) if self._run.says_alike(fix.form, each)
        ]
        facts = self._scope(example, fix.form, fix.span, cases) | {
            "cases": cases,
            "reading": example.suggestion or fix.reading,
            "marked": fix.marked,
            "outputs": self._outputs(example, fix),
        }
        if phrase := fix.phrase:
            words = {"before": phrase.before, "after": phrase.after}
            facts["phrase"] = self._scope(example, phrase.form, phrase.span) | words
        return facts

    def _reach(
        self, example: Example, form: str, span: AlignedSpan, cases: Collection[str] = ()
    ) -> Reach:
        reading = reading_of(example.excerpt, span.start, span.end)
        is_typo = example.suggestion and span == example.span
        return self._places.reach(form, MISSPELLED if is_typo else reading, cases)

    def _scope(
        self, example: Example, form: str, span: AlignedSpan, cases: Collection[str] = ()
    ) -> dict[str, Any]:
        counts, shown = self._reach(example, form, span, cases)
        return {
            "form": form,
            "key": self._run.key(form),
            "places": counts.total(),
            CUT: counts[CUT],
            OTHER: counts[OTHER],
            "shown": shown,
        }

    def _outputs(self, example: Example, fix: Correction) -> dict[str, str]:
        """The entry's output for each verdict that makes one though nothing is typed."""
        if fix.form != example.excerpt.source(example.span):
            return {}
        if example.is_spelling:
            # An entry that maps a word to itself accepts it.
            refusal = {"wrong": self._run.as_typed(fix.form)}
            return refusal | ({"right": example.suggestion} if example.suggestion else {})
        # A guess raises its flag until an entry confirms it.
        return {"right": fix.reading} if example.flag == flags.GUESSED else {}


def _forms(fix: Correction) -> Iterator[Form]:
    yield Form(fix.form)
    if phrase := fix.phrase:
        yield Form(phrase.form, [side for side in (0, 1) if phrase.span[side] == fix.span[side]])
