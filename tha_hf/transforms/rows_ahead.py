"""Works out the next rows together while `Dataset.map` passes them one at a time.

A batch takes a fifth less time than its rows alone, and most users map without `batched=True`.
An answer is used only for the very texts that it was worked out from.
"""

from collections.abc import Callable, Iterator
from typing import Any
from weakref import WeakKeyDictionary

from tha_hf.transforms import internals
from tha_hf.transforms.inputs import plain_column

Columns = dict[str, list[Any]]
Cells = tuple[Any, ...]

_MOST_ROWS = 512
_MOST_BYTES = 1 << 20
# For each running `map`: the source cells and added cells of its next rows, or `None` if those
# cannot be known.
_answers: WeakKeyDictionary[Any, Iterator[tuple[Cells, Cells]] | None] = WeakKeyDictionary()


def cells_for(
    row: Any, sources: dict[str, Any], compute: Callable[[Columns], Columns]
) -> Cells | None:
    """The added cells of a lazy row, unless it must be computed alone."""
    if (run := internals.map_of(row)) is None or (answers := _answers.get(run, iter(()))) is None:
        return None
    if (answer := next(answers, None)) is None:
        answers = _answers[run] = _next_answers(list(sources), compute)
        answer = next(answers, None) if answers else None
    if answer and answer[0] == tuple(sources.values()):
        return answer[1]
    _answers[run] = None
    return None


def _next_answers(
    names: list[str], compute: Callable[[Columns], Columns]
) -> Iterator[tuple[Cells, Cells]] | None:
    if (table := internals.rows_to_come(names, _MOST_ROWS)) is None:
        return None
    while len(table) > 1 and table.nbytes > _MOST_BYTES:
        table = table.slice(0, len(table) // 2)
    sources = {name: plain_column(table.column(name)) for name in names}
    rows, added = zip(*sources.values(), strict=True), zip(*compute(sources).values(), strict=True)
    return zip(rows, added, strict=True)
