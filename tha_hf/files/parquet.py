"""Parquet, one batch of rows in memory at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count, groupby
from typing import Any, BinaryIO

from tha_hf.files.source import Record, Result, Source
from tha_hf.transforms.typed_values import TypedColumn, with_columns

_BATCH_ROWS = 1000
_BATCH_BYTES = 32 * 2**20


class Parquet(Source):
    def _opened(self) -> Any:
        import pyarrow.parquet as pq

        if not self.file.seekable():
            raise ValueError("Parquet cannot be read from a pipe; name the file")
        with self._reading():
            return pq.ParquetFile(self.file, buffer_size=2**20, pre_buffer=False)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        import pyarrow as pa

        try:
            yield
        except (pa.ArrowException, OSError) as error:
            raise ValueError(
                f"{self.layout.name} is not a readable Parquet file: {error}"
            ) from error

    def records(self) -> Iterator[Record]:
        parquet = self._opened()
        names = self.layout.source_names("", parquet.schema_arrow.names)
        # Rows that hold audio are large, so fewer of them make a batch.
        groups = [parquet.metadata.row_group(index) for index in range(parquet.num_row_groups)]
        row_bytes = max(
            (group.total_byte_size // max(group.num_rows, 1) for group in groups), default=0
        )
        batch_rows = max(min(_BATCH_ROWS, _BATCH_BYTES // (row_bytes + 1)), 1)
        numbers = count(1)
        with self._reading():
            for batch in parquet.iter_batches(batch_rows):
                columns = (batch.column(name).to_pylist() for name in names)
                for row, values in enumerate(zip(*columns, strict=True)):
                    yield Record(f"row {next(numbers)}", values, (batch, row))

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        import pyarrow as pa
        import pyarrow.parquet as pq

        def extended(table: Any, rows: list[Result]) -> Any:
            added = {
                name: TypedColumn((cells[index] for _, cells in rows), kind)
                for index, (name, kind) in enumerate(columns.items())
            }
            return with_columns(table, added)

        schema = extended(self._opened().schema_arrow.empty_table(), []).schema
        with pq.ParquetWriter(output, schema) as writer:
            for _, group in groupby(results, key=lambda result: id(result[0].original[0])):
                rows = list(group)
                writer.write_table(extended(pa.Table.from_batches([rows[0][0].original[0]]), rows))

    def stored(self, record: Record, name: str) -> Any:
        batch, row = record.original
        return batch.column(name)[row].as_py() if name in batch.schema.names else None
