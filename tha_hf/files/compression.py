"""Compressed files: known by their first bytes, and written as their suffix says."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePath
from typing import Any, BinaryIO, NamedTuple, cast

from tha_hf.text_input import Sampled

_GZIP_LEVEL = 6
_PACKED_PIECE = 2**16


def _gzip(file: Any, mode: str) -> Any:
    import gzip

    # With no name or time in its header, the same text gives the same file.
    return gzip.GzipFile("", mode, _GZIP_LEVEL, file, mtime=0)


def _bzip2(file: Any, mode: str) -> Any:
    import bz2

    return _Streams.of(file, bz2.BZ2Decompressor) if mode == "rb" else bz2.open(file, mode)


def _xz(file: Any, mode: str) -> Any:
    import lzma

    if mode == "rb":
        return _Streams.of(file, partial(lzma.LZMADecompressor, lzma.FORMAT_XZ))
    return lzma.open(file, mode)


def _zstd(file: Any, mode: str) -> Any:
    import pyarrow as pa

    if mode == "rb":
        return pa.CompressedInputStream(pa.PythonFile(io.BufferedReader(file), "r"), "zstd")
    return pa.CompressedOutputStream(pa.PythonFile(_LeftOpen(file), "w"), "zstd")


class _Codec(NamedTuple):
    first_bytes: bytes
    open: Callable[[Any, str], Any]


_CODECS = {
    ".gz": _Codec(rb"\x1f\x8b", _gzip),
    ".bz2": _Codec(rb"BZh[1-9](1AY&SY|\x17rE8P)", _bzip2),
    ".xz": _Codec(rb"\xfd7zXZ\x00", _xz),
    ".zst": _Codec(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", _zstd),
}


class _LeftOpen(io.RawIOBase):
    """pyarrow closes the file that it writes to, but that is the caller's to do."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        return self._file.write(data)


class _Streams(io.RawIOBase):
    """All the streams of a file. `bz2.open` and `lzma.open` take padding or a damaged stream for
    the file's end, and say nothing."""

    def __init__(self, file: BinaryIO, decompressor: Callable[[], Any]) -> None:
        self._file, self._new, self._stream = file, decompressor, decompressor()

    @classmethod
    def of(cls, file: BinaryIO, decompressor: Callable[[], Any]) -> io.BufferedReader:
        return io.BufferedReader(cls(file, decompressor))

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = b""
        while not data and (packed := self._next_input()) is not None:
            data = self._stream.decompress(packed, len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def _next_input(self) -> bytes | None:
        """None after the last stream."""
        if self._stream.eof:
            packed: bytes = self._stream.unused_data
            while not (packed := packed.lstrip(b"\0")):
                if not (packed := self._file.read(_PACKED_PIECE)):
                    return None
            self._stream = self._new()
            return packed
        if not self._stream.needs_input:
            return b""
        if not (packed := self._file.read(_PACKED_PIECE)):
            raise EOFError("the file ends inside a stream")
        return packed


class _Unpacked(io.RawIOBase):
    def __init__(self, stream: Any, name: str) -> None:
        self._stream, self._name = stream, name

    def read(self, size: int = -1) -> bytes:
        try:
            return bytes(self._stream.read(size))
        except Exception as error:  # each codec has errors of its own
            raise ValueError(
                f"{self._name}: the compressed data is damaged or cut short ({error})"
            ) from error


def is_compressed(path: PurePath) -> bool:
    return path.suffix.lower() in _CODECS


def inner_name(path: PurePath) -> PurePath:
    """cuts.jsonl.gz → cuts.jsonl"""
    return path.with_suffix("") if is_compressed(path) else path


def decompressed(file: Sampled, name: str) -> Sampled:
    for codec in _CODECS.values():
        if re.match(codec.first_bytes, file.sample):
            return Sampled(cast(BinaryIO, _Unpacked(codec.open(file, "rb"), name)))
    if is_compressed(path := PurePath(name)):
        raise ValueError(f"{name} is not compressed as its name says; take {path.suffix} off it")
    return file


@contextmanager
def compressing(file: BinaryIO, path: PurePath) -> Iterator[BinaryIO]:
    if is_compressed(path):
        with _CODECS[path.suffix.lower()].open(file, "wb") as stream:
            yield stream
    else:
        yield file
