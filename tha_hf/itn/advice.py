"""What a rule can say of a run: edits to the draft, and a flag. `None` passes the question on."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from tha_grammars.flags import AMBIGUOUS
from tha_hf.engine.rewrites import Flag
from tha_hf.itn.runs import Run

# An obsolete letter: a word to the grammar's conditions, and a part of no token.
HIDING = "\u17a4"

RunT = TypeVar("RunT", bound=Run)


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Advice(NamedTuple):
    edits: tuple[Edit, ...] = ()
    flag: Flag | None = None

    def doubting(self, run: Run, is_in_doubt: bool = True) -> "Advice":
        return Advice(self.edits, flagged(run).flag) if is_in_doubt else self


def inserting(text: str, *places: int) -> Advice:
    return Advice(tuple(Edit(at, at, text) for at in places))


def parted(*places: int) -> Advice:
    return inserting(" ", *places)


def flagged(run: Run, end: int = 0) -> Advice:
    return Advice((), Flag(AMBIGUOUS, run.start, end or run.end))


def in_words(start: int, end: int, flag: str | None = AMBIGUOUS) -> Advice:
    hiding = Edit(start, end, HIDING * (end - start))
    return Advice((hiding,), Flag(flag, start, end) if flag else None)


def advice_on(
    runs: Iterable[RunT], rules: Iterable[Callable[[RunT], Advice | None]], *, every: bool = False
) -> list[Advice]:
    """For each run, that of the first rule that answers, or of `every` one. Flags name the rule."""
    found = []
    for run in runs:
        for rule in rules:
            if advice := rule(run):
                flag = advice.flag and advice.flag._replace(rule=rule.__name__)
                found.append(Advice(advice.edits, flag))
                if not every:
                    break
    return found
