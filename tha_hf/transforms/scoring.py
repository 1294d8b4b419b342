"""`score`, for sequences and for the columns of other libraries."""

from collections.abc import Iterable, Iterator, Mapping, Set
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

from tha_hf.scoring.results import Score
from tha_hf.transforms.collector import collector_paused
from tha_hf.transforms.inputs import plain_column

if TYPE_CHECKING:
    from tha_hf.scoring.scorer import Comparison, Scorer

_BATCH_CHARACTERS = 100_000


class _Placed(Protocol):
    @property
    def place(self) -> object:
        """How an error names the row."""

    @property
    def texts(self) -> tuple[Any, ...]:
        """The reference and the hypothesis."""


class _Row(NamedTuple):
    place: str
    texts: tuple[Any, ...]


_RowT = TypeVar("_RowT", bound=_Placed)


def score(
    references: Iterable[str | None], hypotheses: Iterable[str | None], **options: Any
) -> Score:
    """A recognizer's error rates and number accuracy, in which only real errors count.

    Each argument is a sequence or a dataset's column, and a null is an empty text. The options say
    how both sides are read, as for `Normalizer`: `whitelist`, `protect`, `latin`, `markup`,
    `dot_thousands`, `scores`, `telephone` and `max_length`.
    """
    # Their word lists take a while to load, which a program that only normalizes is spared.
    from tha_hf.scoring.scorer import Scorer
    from tha_hf.scoring.tally import Tally

    scorer, tally = Scorer(**options), Tally()
    ours, theirs = _texts(references, "references"), _texts(hypotheses, "hypotheses")
    if len(ours) != len(theirs):
        raise ValueError(
            f"there are {len(ours):,} references but {len(theirs):,} hypotheses; "
            "give None for a row that has no hypothesis"
        )
    rows = (_Row(f"row {at}", texts) for at, texts in enumerate(zip(ours, theirs, strict=True)))
    return tally.result(tuple(tally.add(each) for _, each in compared(scorer, rows)))


def compared(scorer: "Scorer", rows: Iterable[_RowT]) -> "Iterator[tuple[_RowT, Comparison]]":
    for batch, lines in _batches(scorer, rows):
        with collector_paused():
            comparisons = scorer.compare(lines)
        yield from zip(batch, comparisons, strict=True)


def _batches(scorer: "Scorer", rows: Iterable[_RowT]) -> Iterator[tuple[list[_RowT], list[str]]]:
    batch, lines, size = [], [], 0
    for row in rows:
        try:
            lines += scorer.lines(row.texts)
        except (TypeError, ValueError) as error:
            kind = TypeError if isinstance(error, TypeError) else ValueError
            raise kind(f"{row.place}: {error}") from error
        batch.append(row)
        if (size := size + len(lines[-2]) + len(lines[-1])) > _BATCH_CHARACTERS:
            yield batch, lines
            batch, lines, size = [], [], 0
    yield batch, lines


def _texts(column: Any, name: str) -> list[Any]:
    """A string or a table can be iterated too, but not by its texts; and a set has no order."""
    is_whole = isinstance(column, str | bytes | Mapping | Set) or hasattr(column, "columns")
    if is_whole or not (isinstance(column, Iterable) or hasattr(column, "__getitem__")):
        raise TypeError(
            f"{name} must be a list or a column of texts, not {type(column).__name__}; "
            "put a single text in a list"
        )
    return plain_column(column)
