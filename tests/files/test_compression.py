import bz2
import gzip
import io
import lzma
import tarfile

import pyarrow as pa
import pytest

from tests.files.layouts import AWKWARD, FIRST, LAYOUTS, SECOND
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


@pytest.mark.parametrize("suffix", [".gz", ".bz2", ".xz"])
@pytest.mark.parametrize("nulls", [4, 200_000])
def test_padding_ends_no_file(run, suffix, nulls):
    part = CODECS[suffix][0](b"a\n") + bytes(nulls)
    assert run.output("a.txt" + suffix, part * 3) == "a\n" * 3


@every_codec
@pytest.mark.parametrize("damage", ["first byte", "middle", "cut", "text"])
def test_a_later_stream_that_is_damaged_is_refused(run, suffix, damage):
    part = CODECS[suffix][0](b"a line that is long enough\n" * 9)
    second = {
        "first byte": b"?" + part[1:],
        "middle": part[:5] + bytes(byte ^ 255 for byte in part[5:]),
        "cut": part[:3],
        "text": b"a line added with >>\n",
    }
    assert "damaged or cut short" in run.error("a.txt" + suffix, part + second[damage])


def test_the_awkward_streams(run):
    packed = (AWKWARD / "padded.txt.xz").read_bytes()
    first = lzma.LZMADecompressor()
    whole = first.decompress(packed) + lzma.decompress(first.unused_data.lstrip(b"\0"))
    assert run.output("a.txt.xz", packed) == run.output("a.txt", whole)
    damaged = (AWKWARD / "second_stream_damaged.txt.bz2").read_bytes()
    assert "damaged or cut short" in run.error("a.txt.bz2", damaged)


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:xz", "w:bz2"])
@pytest.mark.parametrize("lines", [1, 5000])
def test_an_archive_is_no_text_whatever_its_name(run, mode, lines):
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode=mode) as archive:
        (member := tarfile.TarInfo("a.txt")).size = 2 * lines
        archive.addfile(member, io.BytesIO(b"5\n" * lines))
    assert "not text" in run.error("-", packed.getvalue())
    assert "not supported" in run.error("a.txz", packed.getvalue())


def test_a_stray_null_is_still_text(run):
    assert run.output("a.txt", "ក\0 ខ\n") == "ក\0 ខ\n"
