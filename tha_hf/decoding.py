"""Reads text files as people save them: any line ends, with or without a byte-order mark."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import BinaryIO, cast

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096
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


def text_lines(file: BinaryIO, name: str) -> Iterator[str]:
    """The lines of a file, each with its own line end."""
    buffered = (
        file if isinstance(file, io.BufferedReader) else io.BufferedReader(cast(io.RawIOBase, file))
    )
    encoding = detect_encoding(buffered.peek(_SAMPLE)[:_SAMPLE])
    decoded = io.TextIOWrapper(buffered, encoding, _ERROR_HANDLER, newline="")
    try:
        for number, line in enumerate(decoded, 1):
            if _UNDECODABLE in line:
                raise ValueError(
                    f"{name}, line {number}: these bytes are not "
                    f"{encoding.removesuffix('-sig').upper()} "
                    "text. Save the file as UTF-8."
                )
            yield line
    finally:
        # The file is the caller's to close.
        if not decoded.closed:
            decoded.detach()
