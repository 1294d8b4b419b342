import json
from datetime import datetime
from functools import wraps

import datasets
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from tha_hf.files import parquet


def row_groups(name):
    metadata = pq.read_metadata(name)
    return [metadata.row_group(index) for index in range(metadata.num_row_groups)]


@pytest.mark.parametrize("codec", ["NONE", "SNAPPY", "GZIP", "ZSTD", "BROTLI", "LZ4"])
@pytest.mark.parametrize("waits_on_disk", [False, True])
def test_parquet_keeps_its_row_groups_and_compression(run, monkeypatch, codec, waits_on_disk):
    if waits_on_disk:
        monkeypatch.setattr(parquet, "_GROUP_BYTES", 100)
    speakers = pa.array(map(str, range(1503))).dictionary_encode()
    table = pa.table({"speaker": speakers, "text": ["5"] * 1503})
    codecs = {"speaker": "GZIP", "text": codec}
    with pq.ParquetWriter("a.parquet", table.schema, compression=codecs) as writer:
        for start, length in [(0, 3), (3, 1200), (1203, 300)]:
            writer.write_table(table.slice(start, length))
    assert run("tn", "a.parquet", "-o", "b.parquet").status == 0
    for old, new in zip(row_groups("a.parquet"), row_groups("b.parquet"), strict=True):
        first, *others = (new.column(index).compression for index in range(new.num_columns))
        assert (new.num_rows, first) == (old.num_rows, "GZIP")
        assert set(others) == {old.column(1).compression}
    written = pq.read_table("b.parquet").to_pydict()
    assert (written["speaker"], set(written["tn_text"])) == (speakers.to_pylist(), {"ប្រាំ"})


@pytest.mark.parametrize("kind", [pa.large_string(), pa.dictionary(pa.int32(), pa.string())])
def test_replace_keeps_a_parquet_schema(run, kind):
    table = pa.table({"text": pa.array(["5", None], kind), "n": [[1], []]}, metadata={"a": "b"})
    pq.write_table(table, "shard-00")
    assert run("tn", "shard-00", "-o", "b.parquet", "--replace").status == 0
    assert pq.read_schema("b.parquet").equals(pq.read_schema("shard-00"), check_metadata=True)
    assert pq.read_table("b.parquet").to_pydict() == {"text": ["ប្រាំ", None], "n": [[1], []]}


either_way = pytest.mark.parametrize("flags", [[], ["--replace"]])


@either_way
def test_the_footer_keeps_its_keys(run, flags):
    pl.DataFrame({"text": ["5"]}).write_parquet("a.parquet", metadata={"licence": "CC0"})
    assert run("tn", "a.parquet", "-o", "b.parquet", *flags).status == 0
    assert pq.read_metadata("b.parquet").metadata[b"licence"] == b"CC0"


@pytest.mark.parametrize("has_index", [False, True])
def test_the_page_index_is_kept(run, has_index):
    pq.write_table(pa.table({"text": ["5"]}), "a.parquet", write_page_index=has_index)
    assert run("tn", "a.parquet", "-o", "b.parquet").status == 0
    assert row_groups("b.parquet")[0].column(0).has_offset_index == has_index


def test_the_chunking_of_datasets_is_kept(run, monkeypatch):
    datasets.Dataset.from_dict({"text": ["5"]}).to_parquet("a.parquet")
    if not (asked := pq.read_metadata("a.parquet").metadata.get(b"content_defined_chunking")):
        pytest.skip("this release of datasets asks for no chunking")
    given, start = [], pq.ParquetWriter.__init__

    @wraps(start)
    def noting(self, *arguments, **options):
        given.append(options.get("use_content_defined_chunking"))
        start(self, *arguments, **options)

    monkeypatch.setattr(pq.ParquetWriter, "__init__", noting)
    assert run("tn", "a.parquet", "-o", "b.parquet").status == 0
    assert given[-1] == json.loads(asked)
    assert pq.read_metadata("b.parquet").metadata[b"content_defined_chunking"] == asked


@pytest.mark.parametrize(
    ("unit", "time"),
    [
        ("us", datetime(9999, 12, 31, 23, 59, 59, 999999)),
        ("us", datetime(1, 1, 2)),
        ("ns", 1_700_000_000_123_456_789),
    ],
)
@pytest.mark.parametrize("nesting", ["flat", "list", "struct", "map"])
def test_int96_times_are_kept(run, unit, time, nesting):
    kind = pa.timestamp(unit)
    cell, kind = {
        "flat": (time, kind),
        "list": ([None, time], pa.list_(kind)),
        "struct": ({"n": 1, "at": time}, pa.struct({"n": pa.int8(), "at": kind})),
        "map": ([("a", time)], pa.map_(pa.string(), kind)),
    }[nesting]
    table = pa.table({"text": ["5", "6"], "until": pa.array([cell, None], kind)})
    pq.write_table(table, "a.parquet", use_deprecated_int96_timestamps=True, store_schema=False)
    assert run("tn", "a.parquet", "-o", "b.parquet").status == 0
    written = pq.ParquetFile("b.parquet", coerce_int96_timestamp_unit=unit)
    assert written.read()["until"].equals(table["until"])
    assert "INT96" in [leaf.physical_type for leaf in written.schema]


def test_int96_times_that_no_unit_holds_are_refused(run):
    times = {"far": pa.array([datetime(9999, 1, 1)]), "fine": pa.array([1], pa.timestamp("ns"))}
    table = pa.table({"text": ["5"], **times})
    pq.write_table(table, "a.parquet", use_deprecated_int96_timestamps=True)
    assert "cannot be copied exactly" in run("tn", "a.parquet", "-o", "b.parquet").messages


@either_way
def test_polars_reads_its_enums_back(run, flags):
    levels = pl.Enum(["low", "mid", "high"])
    frame = pl.DataFrame(
        {"text": ["5", "ក"], "level": ["high", "low"]},
        {"text": pl.Enum(["ក", "5"]), "level": levels},
    )
    frame.write_parquet("a.parquet")
    assert run("tn", "a.parquet", "-o", "b.parquet", *flags).status == 0
    written = pl.read_parquet("b.parquet")
    assert written["text" if flags else "tn_text"].to_list() == ["ប្រាំ", "ក"]
    assert (written["level"].to_list(), written["level"].dtype) == (["high", "low"], levels)
