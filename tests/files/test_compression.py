import bz2
import gzip
import lzma

import pyarrow as pa
import pytest

from tests.files.layouts import FIRST, LAYOUTS, SECOND
from tha_hf import normalize_text

CODECS = {
    ".gz": (gzip.compress, gzip.decompress),
    ".bz2": (bz2.compress, bz2.decompress),
    ".xz": (lzma.compress, lzma.decompress),
    ".zst": (
        lambda data: pa.compress(data, "zstd", asbytes=True),
        lambda data: pa.CompressedInputStream(pa.BufferReader(data), "zstd").read(),
    ),
}
every_codec = pytest.mark.parametrize("suffix", CODECS)


@every_codec
@pytest.mark.parametrize("layout", ["piper", "srt", "lhotse", "document"])
def test_read_and_written_by_suffix(run, tmp_path, suffix, layout):
    layout, (compress, decompress) = LAYOUTS[layout], CODECS[suffix]
    packed = compress(layout.filled([FIRST, SECOND]).encode("utf-16"))
    expected = layout.filled(map(normalize_text, [FIRST, SECOND]))
    name = layout.name + suffix
    run.output(name, packed, "-o", f"out-{name}", *layout.flags)
    assert decompress((tmp_path / f"out-{name}").read_bytes()).decode() == expected
    assert run.output("-", packed, *layout.flags) == expected


@every_codec
def test_files_joined_with_cat_are_read_to_the_end(run, suffix):
    part = CODECS[suffix][0](b"a" * 70_000 + b"\n")
    assert len(run.output("a.txt" + suffix, part * 3)) == 3 * 70_001


@every_codec
@pytest.mark.parametrize("lines", [1, 5000])
def test_a_file_that_is_cut_short_is_refused(run, suffix, lines):
    packed = CODECS[suffix][0](b"a line that is long enough\n" * lines)
    assert "damaged or cut short" in run.error("a.txt" + suffix, packed[:-6])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt.gz", b"5\n", "is not compressed"),
        ("a.tar.gz", gzip.compress(b""), ".tar files are not supported"),
        ("a.parquet.gz", gzip.compress(b"PAR1"), "unpack it"),
    ],
    ids=["plain", "tar", "parquet"],
)
def test_what_cannot_be_unpacked(run, name, content, message):
    assert message in run.error(name, content)
