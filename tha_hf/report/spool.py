"""A corpus's rows, kept in a file for a second pass, since a stream can be read only once."""

import gzip
import pickle
from collections.abc import Collection, Iterator
from typing import IO

from tha_hf.report.rows import Row

_BATCH = 256

# A row, and the spans of its misspelled words.
_Spooled = tuple[Row, Collection[tuple[int, int]]]


class Spool:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._batch: list[_Spooled] = []
        self._sizes: list[int] = []

    def add(self, row: Row, typos: Collection[tuple[int, int]]) -> None:
        self._batch.append((row, typos))
        if len(self._batch) == _BATCH:
            self._sizes.append(self._file.write(gzip.compress(pickle.dumps(self._batch), 1)))
            self._batch = []

    def __iter__(self) -> Iterator[_Spooled]:
        self._file.seek(0)
        for size in self._sizes:
            yield from pickle.loads(gzip.decompress(self._file.read(size)))
        yield from self._batch
