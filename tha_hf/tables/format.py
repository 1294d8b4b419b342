"""The compiled form of a grammar, and its file format: a JSON header and plain arrays."""

import json
import struct
import sys
import zlib
from array import array
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

_MAGIC = b"THA-HFl\n"  # l for little-endian, which the arrays are on every machine
_PREAMBLE = struct.Struct("<8sII")  # magic, checksum of the rest, length of the header
# The label of a transducer's arcs to its end. No token contains it.
END = "\0"
# What a character outside tokens costs; the rules' weights are in the same thousandths.
PLAIN_COST = 1000
# What a transducer pays to pass over a joiner that its grammar does not read.
JOINER_COST = 4

# (start, end, rule)
RuleSpan = tuple[int, int, int]
# Whether a token may begin or end at a position of the line.
EdgeTest = Callable[[str, int], bool]


class DamagedTablesError(Exception):
    pass


@dataclass(frozen=True)
class Tables:
    header: dict[str, Any]
    arrays: Mapping[str, Sequence[int]]


def encode(tables: Tables, key: str) -> bytes:
    lengths = {name: len(values) for name, values in tables.arrays.items()}
    header = json.dumps({"key": key, "lengths": lengths, "header": tables.header}).encode()
    header += b" " * (-len(header) % 4)
    body = header + b"".join(map(_to_bytes, tables.arrays.values()))
    return _PREAMBLE.pack(_MAGIC, zlib.crc32(body), len(header)) + body


def decode(data: memoryview, key: str) -> Tables:
    """Read tables without copying their arrays, unless the machine is big-endian."""
    if len(data) < _PREAMBLE.size:
        raise DamagedTablesError("the file is cut short")
    magic, checksum, header_length = _PREAMBLE.unpack_from(data)
    body = data[_PREAMBLE.size :]
    if magic != _MAGIC or checksum != zlib.crc32(body):
        raise DamagedTablesError("the checksum does not match")
    try:
        stored = json.loads(bytes(body[:header_length]))
    except ValueError as error:
        raise DamagedTablesError("the header is unreadable") from error
    if stored["key"] != key or len(body) != header_length + 4 * sum(stored["lengths"].values()):
        raise DamagedTablesError("the file holds other tables")
    arrays = {}
    offset = header_length
    for name, length in stored["lengths"].items():
        arrays[name] = _from_bytes(body[offset : offset + 4 * length])
        offset += 4 * length
    return Tables(stored["header"], arrays)


def _to_bytes(values: Sequence[int]) -> bytes:
    numbers = array("i", values.tobytes() if isinstance(values, memoryview) else values)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers.tobytes()


def _from_bytes(data: memoryview) -> Sequence[int]:
    if sys.byteorder == "little":
        return data.cast("i")
    numbers = array("i", data.tobytes())
    numbers.byteswap()
    return memoryview(numbers)
