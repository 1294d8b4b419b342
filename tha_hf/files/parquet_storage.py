"""How a Parquet file is stored, so that its result is stored in the same way."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from inspect import signature
from typing import Any, BinaryIO

import pyarrow as pa
import pyarrow.parquet as pq

_BUFFER_BYTES = 2**20
# Where pyarrow's writer has another name for a codec than its reader.
_CODEC_NAMES = {"UNCOMPRESSED": "NONE", "LZ4_RAW": "LZ4", "LZ4_HADOOP": "LZ4", "UNKNOWN": "LZ4"}
_ARROW_SCHEMA = b"ARROW:schema"
# `datasets` notes the chunking that lets the Hub store only the pages that changed.
_CHUNKING = b"content_defined_chunking"
_POLARS_ENUM = b"_PL_ENUM"
_NANOSECONDS_IN_A_MICROSECOND = 1000


def opened(file: BinaryIO, name: str) -> Any:
    """An INT96 time has nanoseconds and any year. Arrow has one or the other, so look first."""

    def in_unit(unit: str) -> Any:
        return pq.ParquetFile(
            file, buffer_size=_BUFFER_BYTES, pre_buffer=False, coerce_int96_timestamp_unit=unit
        )

    fine = in_unit("ns")
    if not (paths := [leaf.path for leaf in fine.schema if leaf.physical_type == "INT96"]):
        return fine
    wide = in_unit("us")
    needs_years = needs_nanoseconds = False
    for exact, rounded in zip(_times(fine, paths), _times(wide, paths), strict=True):
        fits = exact // _NANOSECONDS_IN_A_MICROSECOND == rounded
        needs_years |= not fits.all()
        needs_nanoseconds |= (exact[fits] % _NANOSECONDS_IN_A_MICROSECOND).any()
    if needs_years and needs_nanoseconds:
        raise ValueError(
            f"{name}: the INT96 times ({', '.join(paths)}) have both nanoseconds and years outside "
            "1678 to 2261, and cannot be copied exactly. Save them as microseconds."
        )
    return wide if needs_years else fine


def _times(parquet: Any, paths: list[str]) -> Iterator[Any]:
    """These leaves' values, as arrays of whole numbers."""
    for path in paths:
        for batch in parquet.iter_batches(columns=[path]):
            array = batch.column(0)
            while not pa.types.is_timestamp(array.type):
                array = array.field(0) if pa.types.is_struct(array.type) else array.values
            yield array.drop_null().cast(pa.int64()).to_numpy()


def for_new_values(field: Any) -> Any:
    """A categorical column's list of values and their order do not hold for other values."""
    if not pa.types.is_dictionary(field.type):
        return field
    metadata = (field.metadata or {}).items()
    kept = {key: value for key, value in metadata if not key.startswith(_POLARS_ENUM)}
    kind = pa.dictionary(field.type.index_type, field.type.value_type)
    return pa.field(field.name, kind, field.nullable, kept or None)


@contextmanager
def writer_like(parquet: Any, output: BinaryIO, schema: Any, text_column: str) -> Iterator[Any]:
    footer = dict(parquet.metadata.metadata or {})
    footer.pop(_ARROW_SCHEMA, None)
    chunks = _first_chunks(parquet)
    times = [leaf for leaf in parquet.schema if leaf.logical_type.type == "TIMESTAMP"]
    options = {
        "compression": _codecs(chunks, schema, text_column),
        "write_page_index": any(chunk.has_offset_index for chunk in chunks),
        # The option is for all times or none.
        "use_deprecated_int96_timestamps": not times,
    }
    if "use_content_defined_chunking" in signature(pq.ParquetWriter).parameters:
        with suppress(KeyError, ValueError):
            options["use_content_defined_chunking"] = json.loads(footer[_CHUNKING])
    else:
        footer.pop(_CHUNKING, None)
    footer = {key: value for key, value in footer.items() if key not in (schema.metadata or {})}
    if footer and not hasattr(pq.ParquetWriter, "add_key_value_metadata"):  # before pyarrow 17
        schema, footer = schema.with_metadata(footer | (schema.metadata or {})), {}
    with pq.ParquetWriter(output, schema, **options) as writer:
        yield writer
        if footer:
            writer.add_key_value_metadata(footer)


def _first_chunks(parquet: Any) -> list[Any]:
    if not parquet.num_row_groups:
        return []
    group = parquet.metadata.row_group(0)
    return list(map(group.column, range(group.num_columns)))


def _codecs(chunks: list[Any], schema: Any, text_column: str) -> str | dict[str, str]:
    """Each column keeps its codec, and the new ones take the text's."""
    if not chunks:
        return "SNAPPY"
    codecs = {}
    for chunk in chunks:
        codec = _CODEC_NAMES.get(chunk.compression, chunk.compression)
        # Writers differ in what they call the inner parts of a list.
        codecs[chunk.path_in_schema] = codecs[chunk.path_in_schema.partition(".")[0]] = codec
    usual = codecs.get(text_column, codec)
    pq.write_table(schema.empty_table(), empty := pa.BufferOutputStream())
    paths = [leaf.path for leaf in pq.ParquetFile(empty.getvalue()).schema]
    return {path: codecs.get(path, codecs.get(path.partition(".")[0], usual)) for path in paths}
