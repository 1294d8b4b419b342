"""What `score` returns."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Confusion:
    """An empty `reference` is an insertion, and an empty `hypothesis` a deletion."""

    reference: str
    hypothesis: str
    count: int


@dataclass(frozen=True)
class ErrorRate:
    """The errors in characters or in words. `length` is that of the references."""

    rate: float
    # Of 95%, by a seeded bootstrap over the rows.
    interval: tuple[float, float]
    length: int
    substitutions: int
    deletions: int
    insertions: int
    # The commonest first.
    confusions: tuple[Confusion, ...] = field(repr=False)


@dataclass(frozen=True)
class NumberAccuracy:
    """Of the references' numbers of one kind."""

    kind: str
    accuracy: float
    right: int
    total: int


@dataclass(frozen=True)
class RowScore:
    """One row's figures. `index` counts from 0, and the lengths are the reference's."""

    index: int
    cer: float
    wer: float
    character_errors: int
    characters: int
    word_errors: int
    words: int
    numbers: int
    wrong_numbers: tuple[str, ...]
    invented_numbers: tuple[str, ...]


@dataclass(frozen=True)
class Score:
    """A corpus's figures. `number_accuracy` is None if the references have no number."""

    cer: float
    wer: float
    number_accuracy: float | None
    characters: ErrorRate
    words: ErrorRate
    numbers: int
    numbers_by_kind: tuple[NumberAccuracy, ...]
    invented_numbers: int
    row_count: int
    rows: tuple[RowScore, ...] = field(repr=False)
