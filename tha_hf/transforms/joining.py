"""Sets two of `datasets`' tables side by side, without copying either.

`concatenate_datasets(axis=1)` keeps a block for each side, and counts rows by the first. Once a
user drops that block's columns, it is no longer sliced, and workers die as they unpickle it. So
the first block here takes in the others' columns.
"""

from collections.abc import Iterator
from typing import Any

from tha_hf.transforms import internals


def side_by_side(left: Any, right: Any, order: list[str]) -> Any:
    from datasets.table import ConcatenationTable

    joined = ConcatenationTable.from_tables([left, right], axis=1)
    blocks = [_merged(row, order) for row in internals.blocks_of(joined)]
    return ConcatenationTable(joined.table.select(order), blocks)


def _merged(blocks: list[Any], order: list[str]) -> list[Any]:
    """A block on disk is pickled as its path and the calls to replay on its table."""
    from datasets.table import MemoryMappedTable

    # Blocks that are all in memory are one already.
    host, *others = sorted(blocks, key=lambda block: not isinstance(block, MemoryMappedTable))
    for block in others:
        for field in block.schema:
            host = host.append_column(field, _StoredColumn(block, field.name))
    merged = host.select([name for name in order if name in host.column_names])
    # Empty blocks keep their files in `cache_files`, which `cleanup_cache_files` spares.
    return [merged, *(block.select([]) for block in others)]


class _StoredColumn:
    """The chunks of a block's column. It is pickled as the block is, so without the data."""

    def __init__(self, block: Any, name: str) -> None:
        self._block, self._name = block, name

    def __iter__(self) -> Iterator[Any]:
        column = self._block.column(self._name)
        return iter(column.chunks or [column.combine_chunks()])

    def __deepcopy__(self, memo: Any) -> "_StoredColumn":
        return self
