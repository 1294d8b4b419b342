"""Writes rows that have no place in the file that they came from, as utterances have none."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any, BinaryIO

from tha_hf.transforms.schema import arrow_type

Row = dict[str, Any]

_GROUP_ROWS = 5000


def write_lines(rows: Iterator[Row], column: str, output: BinaryIO) -> None:
    for row in rows:
        output.write(" ".join((row[column] or "").splitlines()).encode() + b"\n")


def write_json_lines(rows: Iterator[Row], output: BinaryIO) -> None:
    for row in rows:
        output.write(json.dumps(row, ensure_ascii=False).encode(errors="backslashreplace") + b"\n")


def write_table(
    rows: Iterator[Row], kinds: Mapping[str, str], layout: str, output: BinaryIO
) -> None:
    """As in any CSV file that we write, the tagged string and the tokens are left out."""
    joined = _csv_line if layout == "csv" else _tsv_line
    first = list(islice(rows, 1))
    names = [
        name
        for name in (first[0] if first else kinds)
        if kinds.get(name) not in ("tagged", "tokens")
    ]
    for row in chain([dict(zip(names, names, strict=True))], first, rows):
        cells = (
            " ".join(row[name] or ()) if type(row[name]) is list else row[name] for name in names
        )
        output.write(joined("" if cell is None else str(cell) for cell in cells).encode() + b"\n")


def _csv_line(cells: Iterable[str]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(cells)
    return line.getvalue().removesuffix("\r\n")


def _tsv_line(cells: Iterable[str]) -> str:
    """TSV has no quoting. A space keeps the cell's length, and so its offsets."""
    return "\t".join(re.sub("[\t\r\n]", " ", cell) for cell in cells)


def write_parquet(rows: Iterator[Row], kinds: Mapping[str, str], output: BinaryIO) -> None:
    """The columns that have no kind are text."""
    import pyarrow as pa

    first = list(islice(rows, 1))
    schema = pa.schema(
        (name, arrow_type(kinds.get(name, "text"))) for name in (first[0] if first else kinds)
    )
    rows = chain(first, rows)
    groups = iter(lambda: list(islice(rows, _GROUP_ROWS)), [])
    write_tables((pa.Table.from_pylist(group, schema) for group in groups), schema, output)


def write_tables(tables: Iterator[Any], schema: Any, output: BinaryIO) -> None:
    import pyarrow.parquet as pq

    with pq.ParquetWriter(output, schema) as writer:
        for table in tables:
            writer.write_table(table)
