"""Reads text files as people save them: any line ends, with or without a byte-order mark."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any, BinaryIO, cast

BYTE_ORDER_MARK = "\ufeff"
LONGEST_LINE = 2**25

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ENCODING_BYTES = 4096
# The header of an archive or another binary file is full of nulls, which text never is.
_HEADER_BYTES, _MOST_STRAY_NULLS = 512, 8
_HEAD_BYTES = 2**16
_HEAD_LINES = 200
# Long lines are read in pieces of so many characters.
_PIECE = 2**16
_ERROR_HANDLER = "tha_hf.mark"
_UNDECODABLE = "\udc80"

codecs.register_error(
    _ERROR_HANDLER, lambda error: (_UNDECODABLE, cast(UnicodeDecodeError, error).end)
)


def detect_encoding(sample: bytes) -> str:
    for mark, encoding in _MARKS:
        if sample.startswith(mark):
            return encoding
    # In UTF-16, ASCII and Khmer have 0x00 or 0x17 in every other byte. UTF-8 text has neither.
    even, odd = (len(re.findall(b"[\x00\x17]", sample[offset::2])) for offset in (0, 1))
    if max(even, odd) > max(len(sample) // 4, 1):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


class Sampled(io.RawIOBase):
    """A stream whose first bytes can be looked at before it is read. It leaves `file` open."""

    def __init__(self, file: BinaryIO) -> None:
        self.is_typed = file.isatty()
        self._read = getattr(file, "read1", file.read)
        self.sample: bytes = (self._read if self.is_typed else file.read)(_HEAD_BYTES)
        self.is_whole = not self.sample if self.is_typed else len(self.sample) < _HEAD_BYTES
        self._unread = io.BytesIO(self.sample)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._unread.read(len(buffer))
        if not data and not self.is_whole:
            data = self._read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


class CutLine(str):
    """The start of a line that was too long to keep."""


class TextInput:
    """A file's text, which is read once. Its first lines can be looked at before that."""

    def __init__(self, file: BinaryIO | Sampled, name: str) -> None:
        self.name = name
        self._bytes = file if isinstance(file, Sampled) else Sampled(file)
        self._encoding = detect_encoding(self._bytes.sample[:_ENCODING_BYTES])
        self.is_typed = self._bytes.is_typed
        start = self._bytes.sample[:_HEADER_BYTES].decode(self._encoding, "replace")
        if start.count("\0") > _MOST_STRAY_NULLS:
            raise ValueError(
                f"{name} is not text, but binary data such as an archive. "
                "Unpack it, or save it as UTF-8."
            )

    @cached_property
    def head(self) -> list[str]:
        """The first lines, with their ends. Only the first that is not blank can be cut short."""
        text = self._bytes.sample.decode(self._encoding, "replace")
        lines = list(io.StringIO(text, newline=""))
        is_cut = not self._bytes.is_whole and not text.endswith("\n")
        if is_cut and any(map(str.strip, lines[:-1])):
            lines.pop()
        first = next((number for number, line in enumerate(lines) if line.strip()), 0)
        return lines[: first + _HEAD_LINES]

    @cached_property
    def first_rows(self) -> list[str]:
        """The first lines that are not blank, without their ends."""
        rows = (line.rstrip("\r\n").lstrip(BYTE_ORDER_MARK) for line in self.head)
        return [row for row in rows if row.strip()]

    def lines(self, limit: int = LONGEST_LINE, *, cut: bool = False) -> Iterator[str]:
        """Each line with its own end. One over the limit is refused, or else `cut`, unread."""
        read = self._decoded(newline="").readline
        number = 0
        piece = read(_PIECE)
        while line := piece:
            number += 1
            if len(piece) < _PIECE and len(piece) <= limit:
                yield self._checked(line, number)
                piece = read(_PIECE)
                continue
            pieces, length = [], 0
            while True:
                if length <= limit:
                    pieces.append(piece)
                length += len(piece.rstrip("\r\n"))
                if length > limit and not cut:
                    raise ValueError(
                        f"{self.name}, line {number}: the line is over the limit of {limit:,} "
                        "characters; split it or raise --max-length"
                    )
                last, piece = piece[-1], read(_PIECE)
                # A piece can end between a carriage return and its line feed.
                if not piece or last == "\n" or (last == "\r" and piece != "\n"):
                    break
            line = self._checked("".join(pieces), number)
            yield CutLine(line) if length > limit else line

    def whole(self, limit: int) -> str | None:
        """All the text, with line feeds for line ends; None as soon as it is over the limit."""
        read = self._decoded(newline=None).read
        pieces, length, number = [], 0, 1
        while piece := read(_PIECE):
            if (length := length + len(piece)) > limit:
                return None
            before = piece.partition(_UNDECODABLE)[0]
            pieces.append(self._checked(piece, number := number + before.count("\n")))
        return "".join(pieces)

    def _decoded(self, newline: str | None) -> io.TextIOWrapper:
        buffered = io.BufferedReader(self._bytes)
        return io.TextIOWrapper(buffered, self._encoding, _ERROR_HANDLER, newline=newline)

    def _checked(self, text: str, number: int) -> str:
        if _UNDECODABLE in text:
            raise ValueError(
                f"{self.name}, line {number}: these bytes are not "
                f"{self._encoding.removesuffix('-sig').upper()} text. Save the file as UTF-8."
            )
        return text


def text_lines(file: BinaryIO, name: str) -> Iterator[str]:
    """The lines of a file, each with its own line end."""
    return TextInput(file, name).lines()
