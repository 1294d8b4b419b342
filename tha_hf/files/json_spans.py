"""Finds and edits objects inside valid JSON text, so that the rest keeps its spelling."""

import json
import re
from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

ANY_KEY = "*"

_SPACE = re.compile(r"[ \t\r\n\ufeff]*")
_BETWEEN_VALUES = re.compile(r"[ \t\r\n,:]*")
_decode = json.JSONDecoder().raw_decode


class Raw(str):
    """A value that is JSON already."""


class Member(NamedTuple):
    key: str
    value: Any
    key_start: int
    start: int
    end: int


class Found(NamedTuple):
    """An object, and where its text lies."""

    start: int
    end: int
    members: Sequence[Member]

    def as_row(self) -> dict[str, Any]:
        return {member.key: member.value for member in self.members}


def _skip(pattern: re.Pattern[str], text: str, at: int) -> int:
    match = pattern.match(text, at)
    return match.end() if match else at


def values(text: str) -> Iterator[tuple[int, Any]]:
    """The values that follow one another in a text, each after its start. Raises if invalid."""
    at = 0
    while (at := _skip(_SPACE, text, at)) < len(text):
        value, end = _decode(text, at)
        yield at, value
        at = end


def object_at(text: str, start: int) -> Found:
    members = []
    at = start + 1
    while text[at := _skip(_BETWEEN_VALUES, text, at)] != "}":
        key, key_end = _decode(text, at)
        value, end = _decode(text, value_start := _skip(_BETWEEN_VALUES, text, key_end))
        members.append(Member(key, value, at, value_start, end))
        at = end
    return Found(start, at + 1, members)


def objects(text: str, start: int, keys: Sequence[str]) -> Iterator[Found]:
    """The objects to which the keys lead from the value at `start`, through any lists."""
    if text[start] == "[":
        at = start + 1
        while text[at := _skip(_BETWEEN_VALUES, text, at)] != "]":
            yield from objects(text, at, keys)
            at = _decode(text, at)[1]
    elif text[start] == "{":
        found = object_at(text, start)
        if not keys:
            yield found
            return
        for member in found.members:
            if keys[0] in (member.key, ANY_KEY):
                yield from objects(text, member.start, keys[1:])


class Array(NamedTuple):
    """The JSON of each item, and the spacing round them."""

    items: list[str]
    opening: str
    comma: str
    closing: str

    @classmethod
    def of(cls, text: str, found: Found, key: str) -> "Array":
        """The object's member, which is an array with some items."""
        member = next(member for member in reversed(found.members) if member.key == key)
        spans, at = [], member.start + 1
        while text[at := _skip(_BETWEEN_VALUES, text, at)] != "]":
            spans.append((at, at := _decode(text, at)[1]))
        opening = text[member.start : spans[0][0]]
        comma = text[spans[0][1] : spans[1][0]] if len(spans) > 1 else "," + (opening[1:] or " ")
        items = [text[start:end] for start, end in spans]
        return cls(items, opening, comma, text[spans[-1][1] : member.end])

    def holding(self, items: list[str]) -> Raw:
        return Raw(self.opening + self.comma.join(items) + self.closing)


def _dumped(value: Any, *, is_escaped: bool = False) -> str:
    return value if isinstance(value, Raw) else json.dumps(value, ensure_ascii=is_escaped)


def edited(text: str, found: Found, cells: Mapping[str, Any]) -> str:
    """The object's text with these members: written over where it has them, else added."""
    pieces: list[str] = []
    done = found.start
    # Of two members with one key, readers take the last.
    present = {member.key: member for member in found.members if member.key in cells}
    for member in sorted(present.values(), key=lambda member: member.start):
        if isinstance(cells[member.key], Raw) or member.value != cells[member.key]:
            old = text[member.start : member.end]
            is_escaped = old.isascii() and "\\u" in old
            new = _dumped(cells[member.key], is_escaped=is_escaped)
            pieces += (text[done : member.start], new)
            done = member.end
    end = found.members[-1].end if found.members else found.start + 1
    pieces.append(text[done:end])
    if added := [name for name in cells if name not in present]:
        comma = "," + _space_before_keys(text, found)
        members = (f"{_dumped(name)}: {_dumped(cells[name])}" for name in added)
        pieces += (comma if found.members else "", comma.join(members))
    return "".join([*pieces, text[end : found.end]])


def edited_within(text: str, key: str, cells: Mapping[str, Any]) -> str:
    """The object's text with these members in its object `key`, and none of them in itself."""
    text = _without(text, object_at(text, 0), cells)
    found = object_at(text, 0)
    holder = next((member for member in reversed(found.members) if member.key == key), None)
    if holder is None or holder.value is None:
        return edited(text, found, {key: cells})
    if not isinstance(holder.value, dict):
        raise ValueError(f"the new fields belong in {key!r}, which is not an object here")
    inner = edited(text, object_at(text, holder.start), cells)
    return text[: holder.start] + inner + text[holder.end :]


def _without(text: str, found: Found, keys: Container[str]) -> str:
    """The object has other members too."""
    first = next(index for index, member in enumerate(found.members) if member.key not in keys)
    pieces = [text[found.start : found.members[0].key_start]]
    done = found.members[first].key_start
    for before, member in pairwise(found.members[first:]):
        if member.key in keys:
            pieces.append(text[done : before.end])
            done = member.end
    return "".join([*pieces, text[done : found.end]])


def _space_before_keys(text: str, found: Found) -> str:
    """A line break and the indent, if the object is pretty-printed."""
    if not found.members:
        return " "
    *others, last = found.members
    gap = text[others[-1].end if others else found.start : last.key_start]
    return "\n" + gap.rpartition("\n")[2].replace(",", " ") if "\n" in gap else " "
