"""Adds up the rows of a corpus, in memory that does not grow with their number."""

import heapq
from collections import Counter

import numpy as np

from tha_hf.scoring.errors import Error
from tha_hf.scoring.results import Confusion, ErrorRate, NumberAccuracy, RowScore, Score
from tha_hf.scoring.scorer import Comparison, Measured, error_rate

_RESAMPLES = 1000
_SEED = 0
_PERCENTILES = (2.5, 97.5)
_CONFUSIONS_SHOWN = 20
# Beyond so many different ones, the rarer half is forgotten.
_CONFUSIONS_KEPT = 20_000


class _Errors:
    def __init__(self) -> None:
        # How many rows have so many errors and such a length: all that the bootstrap needs.
        self._rows: Counter[tuple[int, int]] = Counter()
        self._confusions: Counter[Error] = Counter()
        self._deletions = self._insertions = 0

    def add(self, row: Measured) -> None:
        self._rows[len(row.errors), row.length] += 1
        if not row.errors:
            return
        said, heard = zip(*row.errors, strict=True)
        self._insertions += said.count("")
        self._deletions += heard.count("")
        self._confusions.update(row.errors)
        if len(self._confusions) > _CONFUSIONS_KEPT:
            self._confusions = Counter(dict(self._confusions.most_common(_CONFUSIONS_KEPT // 2)))

    def result(self) -> ErrorRate:
        errors = sum(each * rows for (each, _), rows in self._rows.items())
        length = sum(each * rows for (_, each), rows in self._rows.items())
        commonest = heapq.nsmallest(
            _CONFUSIONS_SHOWN, self._confusions.items(), key=lambda each: (-each[1], each[0])
        )
        return ErrorRate(
            rate=error_rate(errors, length),
            interval=self._interval(),
            length=length,
            substitutions=errors - self._deletions - self._insertions,
            deletions=self._deletions,
            insertions=self._insertions,
            confusions=tuple(Confusion(*error, count) for error, count in commonest),
        )

    def _interval(self) -> tuple[float, float]:
        """Drawing rows with replacement is drawing how many there are of each sort."""
        if not self._rows:
            return 0.0, 0.0
        sorts, counts = map(np.array, zip(*sorted(self._rows.items()), strict=True))
        rows = counts.sum()
        # Unlike its newer generators, this one of NumPy's draws the same in every release.
        draw = np.random.RandomState(_SEED).multinomial
        rates = [error_rate(*draw(rows, counts / rows) @ sorts) for _ in range(_RESAMPLES)]
        low, high = np.percentile(rates, _PERCENTILES)
        return float(low), float(high)


class Tally:
    def __init__(self) -> None:
        self._characters, self._words = _Errors(), _Errors()
        self._numbers: Counter[str] = Counter()
        self._wrong: Counter[str] = Counter()
        self._invented = self._count = 0

    def add(self, row: Comparison) -> RowScore:
        self._characters.add(row.characters)
        self._words.add(row.words)
        if row.numbers:
            self._numbers.update(number.kind for number in row.numbers)
            self._wrong.update(number.kind for number in row.wrong)
        self._invented += len(row.invented)
        self._count += 1
        return RowScore(
            index=self._count - 1,
            cer=row.characters.rate,
            wer=row.words.rate,
            character_errors=len(row.characters.errors),
            characters=row.characters.length,
            word_errors=len(row.words.errors),
            words=row.words.length,
            numbers=len(row.numbers),
            wrong_numbers=tuple(number.label for number in row.wrong),
            invented_numbers=tuple(number.label for number in row.invented),
        )

    def result(self, rows: tuple[RowScore, ...] = ()) -> Score:
        characters, words = self._characters.result(), self._words.result()
        total, right = self._numbers.total(), self._numbers - self._wrong
        return Score(
            cer=characters.rate,
            wer=words.rate,
            number_accuracy=right.total() / total if total else None,
            characters=characters,
            words=words,
            numbers=total,
            numbers_by_kind=tuple(
                NumberAccuracy(kind, right[kind] / count, right[kind], count)
                for kind, count in sorted(self._numbers.items(), key=lambda it: (-it[1], it[0]))
            ),
            invented_numbers=self._invented,
            row_count=self._count,
            rows=rows,
        )
