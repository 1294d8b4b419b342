"""Parquet, one batch of rows in memory at a time. It keeps its row groups."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, count, groupby
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from tha_hf.files.source import Place, Record, Result, Settings, Source
from tha_hf.transforms.typed_values import TypedColumn, with_columns

_BATCH_ROWS = 1000
_BATCH_BYTES = 32 * 2**20
# A larger row group waits on disk until it is whole.
_GROUP_BYTES = 16 * 2**20


class _Row(NamedTuple):
    group: int
    batch: Any
    offset: int


class Parquet(Source):
    description = "Parquet"

    def __init__(self, file: BinaryIO, settings: Settings) -> None:
        from tha_hf.files.parquet_storage import opened

        super().__init__(settings)
        if not file.seekable():
            raise ValueError("Parquet cannot be read from a pipe; name the file")
        with self._reading():
            self._parquet = opened(file, settings.name)
        self.schema = self._parquet.schema_arrow
        self._names = settings.source_names(self.schema.names)
        self.column = self._names[0]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        import pyarrow as pa

        try:
            yield
        except (pa.ArrowException, OSError) as error:
            raise ValueError(
                f"{self.settings.name} is not a readable Parquet file: {error}"
            ) from error

    def records(self) -> Iterator[Record]:
        numbers = count(1)
        with self._reading():
            for index in range(self._parquet.num_row_groups):
                group = self._parquet.metadata.row_group(index)
                # Rows that hold audio are large, so fewer of them make a batch.
                row_bytes = group.total_byte_size // max(group.num_rows, 1)
                batch_rows = max(min(_BATCH_ROWS, _BATCH_BYTES // (row_bytes + 1)), 1)
                for batch in self._parquet.iter_batches(batch_rows, [index]):
                    columns = (batch.column(name).to_pylist() for name in self._names)
                    for offset, values in enumerate(zip(*columns, strict=True)):
                        place = Place(self.settings.name, row=next(numbers))
                        yield Record(place, values, _Row(index, batch, offset))

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        import pyarrow as pa

        from tha_hf.files.parquet_storage import writer_like

        def tables(group: Iterator[Result]) -> Iterator[Any]:
            for _, same_batch in groupby(group, key=lambda result: id(result[0].original.batch)):
                rows = list(same_batch)
                table = pa.Table.from_batches([rows[0][0].original.batch])
                yield self._with_results(table, rows, columns)

        schema = self._with_results(self.schema.empty_table(), [], columns).schema
        with writer_like(self._parquet, output, schema, self._names[0]) as writer:
            for _, group in groupby(results, key=lambda result: result[0].original.group):
                _write_row_group(writer, tables(group))

    def _with_results(self, table: Any, rows: list[Result], columns: dict[str, str]) -> Any:
        import pyarrow as pa

        from tha_hf.files.parquet_storage import for_new_values

        if self.settings.replace:
            index = table.schema.get_field_index(self.column)
            field = for_new_values(table.schema.field(index))
            return table.set_column(
                index, field, pa.array([cells[0] for _, cells in rows], field.type)
            )
        added = {
            name: TypedColumn((cells[index] for _, cells in rows), kind)
            for index, (name, kind) in enumerate(columns.items())
        }
        return with_columns(table, added)

    def cells(self, record: Record) -> Mapping[str, Any]:
        schema = record.original.batch.schema
        texts = (field.name for field in schema if str(field.type).endswith("string"))
        return {name: self.stored(record, name) for name in texts}

    def stored(self, record: Record, name: str) -> Any:
        _, batch, offset = record.original
        return batch.column(name)[offset].as_py() if name in batch.schema.names else None


def _write_row_group(writer: Any, tables: Iterator[Any]) -> None:
    """pyarrow writes a row group only from one table, so a large one is mapped from disk."""
    import pyarrow as pa

    held, size = [], 0
    for table in tables:
        held.append(table)
        if (size := size + table.nbytes) > _GROUP_BYTES:
            break
    else:
        whole = pa.concat_tables(held)
        writer.write_table(whole, row_group_size=len(whole))
        return
    with tempfile.TemporaryDirectory(prefix="tha-hf-", ignore_cleanup_errors=True) as folder:
        path = str(Path(folder, "group.arrows"))
        with pa.OSFile(path, "wb") as file, pa.ipc.new_stream(file, held[0].schema) as stream:
            for table in chain(held, tables):
                stream.write_table(table)
        with pa.memory_map(path) as mapped:
            whole = pa.ipc.open_stream(mapped).read_all()
            writer.write_table(whole, row_group_size=len(whole))
            del whole  # Windows cannot remove a file that is still mapped
