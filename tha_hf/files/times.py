"""Finds the times of a recording in the first lines of a file, whatever its layout."""

import re
from collections.abc import Callable, Sequence
from itertools import chain, islice, pairwise
from typing import NamedTuple

from tha_grammars.alphabet import fold
from tha_hf.files.source import KHMER_LETTER
from tha_hf.khmer.words import counted_noun

_CLOCK = r"[0-9]+:[0-9]{2}(?::[0-9]{2})?(?:[.,:][0-9]+(?![0-9:]))?"
_TIME = rf"(?:{_CLOCK}|[0-9]+\.[0-9]+)"
_UNIT = r"(?:\ ?m?s\b)?"
_TO = r"\s*(?:[-=]+>|[-–—→,~]|to|,?\s*(?:end|stop|to)\w*\s*[=:]|[\]}>]\s*[\[{<])\s*|\s+"
_TIMES = re.compile(
    rf"""(?<![\w.,:$/]) (?P<open>[\[({{<]\s*)? (?P<start>{_TIME}) (?P<unit>{_UNIT})
    (?: (?P<to>{_TO}) (?P<end>{_TIME}) {_UNIT} )? (?![0-9%]|[.:][0-9]) \s*[\])}}>]?""",
    re.VERBOSE,
)
# Frames, samples or milliseconds: {25}{75}, 0 3500000
_COUNTS = re.compile(
    rf"""^\s* (?P<open>[\[{{]\s*)? (?P<start>[0-9]+) (?P<unit>{_UNIT})
    (?P<to>{_TO}) (?P<end>[0-9]+) {_UNIT} (?:[\]}}]|(?!\S))""",
    re.VERBOSE,
)
_LETTER = re.compile(r"[^\W\d_]")
_YEARS = range(1800, 2600)
# A recording, a channel and a speaker.
_MOST_FIELDS_BEFORE = 3
_MOST_TRIED = 20
_FEW_LINES, _MANY_LINES = 3, 8
_SHORTEST_LESSON = 10


class Stamp(NamedTuple):
    """A time on a line, or a start and an end."""

    start: str
    end: str
    # What parts the two: " ", "-", "-->".
    to: str
    # By brackets, an arrow or a unit.
    is_marked: bool
    before: str
    after: str

    @property
    def is_clock(self) -> bool:
        return ":" in self.start

    @property
    def is_count(self) -> bool:
        return self.start.isdecimal()

    @property
    def decimals(self) -> str:
        return "".join(re.findall(r"(?:[.,]|:\d\d:\d\d:)(\d+)$", self.start))

    @property
    def begins_early(self) -> bool:
        return bool(re.match(r"0+[:.]", self.start))

    @property
    def is_set_off(self) -> bool:
        """Alone on its line, or in brackets at its start."""
        return not _LETTER.search(self.before + ("" if self.is_marked else self.after))

    @property
    def has_place_of_a_time(self) -> bool:
        """In a sentence, a number needs more to be a time than at the line's start."""
        if not self.before.strip():
            return True
        is_spaced_pair = bool(self.end) and self.to.isspace()
        if not (self.is_clock or self.end):
            return False
        is_field = len(self.before.split()) <= _MOST_FIELDS_BEFORE
        stands_out = self.is_marked or is_spaced_pair or self.before.isascii()
        return (is_field and stands_out) or not _LETTER.search(self.after)

    @property
    def is_exact(self) -> bool:
        """As only a program writes it: 00:01.5, 0.250000, [00:12], {25}{75}"""
        if KHMER_LETTER.search(self.before) and not (self.is_clock and self.end and self.is_marked):
            return False
        if self.is_clock:
            return bool(self.decimals) or (self.is_marked and bool(self.end or self.begins_early))
        return (self.is_marked and bool(self.end)) or len(self.decimals) > 3

    @property
    def is_interval(self) -> bool:
        """0:01-0:04, 1.5 2.5; but 1.5-2.5 is also a range of amounts."""
        is_range = not self.is_clock and self.to.strip() in ("-", "–", "—", "~", "to")
        return bool(self.end) and not self.is_count and not is_range

    @property
    def is_uneven(self) -> bool:
        """1.37, which is neither a heading's number nor a round price."""
        digits = (self.end if self.is_count else self.decimals).rstrip("0")
        return not self.is_clock and len(digits) > 1 + self.is_count and digits[-1] != "5"

    @property
    def counts_something(self) -> bool:
        return not self.is_clock and bool(counted_noun(fold(self.after), 0))


def _value(time: str) -> float:
    value = 0.0
    for part in time.replace(",", ".").split(":")[:3]:
        value = 60 * value + float(part)
    return value


def _stamp(row: str) -> Stamp | None:
    for found in chain(islice(_TIMES.finditer(row), _MOST_TRIED), _COUNTS.finditer(row)):
        start, to, end = found["start"], found["to"] or "", found["end"] or ""
        # Prose has numbers in round brackets too: (1.2), (3.0-7.2)
        is_bracketed = found["open"] and (":" in start or "(" not in found["open"])
        # Each word has its own times, and one begins as the last ends: (0.00-0.50) … (0.50-1.20)
        is_chained = end and f"({end}{to}" in row[found.end() :]
        is_marked = bool(is_bracketed or is_chained or found["unit"] or ">" in to)
        stamp = Stamp(start, end, to, is_marked, row[: found.start()], row[found.end() :])
        if stamp.is_count:
            # Not the sources [1][2], the ages 0-5, or a year and its amount.
            is_long = float(end) - float(start) > 2 if is_marked else len(end) > 3 and to.isspace()
            if is_long and (is_marked or len(start) != 4 or int(start) not in _YEARS):
                return stamp
        elif stamp.has_place_of_a_time:
            return stamp
    return None


def _mostly(items: Sequence[Stamp], test: Callable[[Stamp], object]) -> bool:
    return 2 * sum(bool(test(item)) for item in items) > len(items)


def _rise(stamps: list[Stamp]) -> bool:
    """They may fall where another recording begins."""
    steps = [
        _value(second.start) - _value(first.end if first.is_count else first.start)
        for first, second in pairwise(stamps)
        if _value(second.start) > 0
    ]
    is_constant = bool(steps) and len({stamp.start for stamp in stamps}) == 1
    return not is_constant and 3 * sum(step >= 0 for step in steps) >= 2 * len(steps)


def _are_headings(stamps: list[Stamp]) -> bool:
    """1.1, 1.2, 2.1"""
    if any(stamp.is_clock or stamp.is_count or len(stamp.decimals) > 2 for stamp in stamps):
        return False
    numbers = [tuple(map(float, stamp.start.split("."))) for stamp in stamps]
    follows = [
        later == (part, item + 1) or (later[0] == part + 1 and later[1] <= 1)
        for (part, item), later in pairwise(numbers)
    ]
    return numbers[0][0] > 0 and 2 * sum(follows) > len(follows) and not stamps[0].end


def _are_a_timetable(stamps: list[Stamp]) -> bool:
    """8:00, 9:30: round times of day, far apart."""
    times = [re.fullmatch(r"([01]?\d|2[0-4]):(\d[05])(:00)?", stamp.start) for stamp in stamps]
    minutes = [60 * int(time[1]) + int(time[2]) for time in times if time]
    steps = [abs(later - earlier) for earlier, later in pairwise(minutes)]
    shortest = _SHORTEST_LESSON if minutes and minutes[0] >= 60 else 3 * 60
    has_start = bool(steps) or (bool(minutes) and minutes[0] >= 60)
    return all(times) and has_start and 2 * sum(step >= shortest for step in steps) >= len(steps)


def _are_surely_times(stamps: list[Stamp]) -> bool:
    first, is_several = stamps[0], len(stamps) > 1
    begins_at_zero = _value(first.start) == 0
    if _mostly(stamps, lambda stamp: stamp.is_exact) or (begins_at_zero and is_several):
        return True
    if _mostly(stamps, lambda stamp: stamp.counts_something):
        return False
    if not is_several:
        return begins_at_zero and bool(first.end) and not KHMER_LETTER.search(first.before)
    if _mostly(stamps, lambda stamp: stamp.is_interval):
        return True
    if first.is_clock:
        has_more = len(stamps) >= _FEW_LINES or first.start.count(":") > 1 or first.is_marked
        return _mostly(stamps, lambda stamp: stamp.is_set_off) or (first.begins_early and has_more)
    signs = (
        first.begins_early,
        _mostly(stamps, lambda stamp: stamp.is_uneven),
        _mostly(stamps, lambda stamp: stamp.is_set_off),
        len(stamps) >= _FEW_LINES,
        len(stamps) >= _MANY_LINES,
    )
    return sum(signs) > 1


class Timing(NamedTuple):
    example: str
    is_sure: bool


def timing(rows: Sequence[str]) -> Timing | None:
    """Times that rise from line to line are no prose where they come as a start and an end, have
    fractions of a second, or stand alone on their lines."""
    found = [_stamp(row) for row in rows]
    stamps = [stamp for stamp in found if stamp]
    # Numbers with no text at all are there to be read.
    has_text = any(
        _LETTER.search(stamp.before + stamp.after if stamp else row)
        for row, stamp in zip(rows, found, strict=True)
    )
    if not stamps or not has_text or _are_headings(stamps):
        return None
    if not _rise(stamps) and not _mostly(stamps, lambda stamp: stamp.is_exact):
        return None
    first, share = stamps[0], len(stamps) / len(rows)
    example = f"{first.start}{first.to}{first.end}"[:40]
    if _are_surely_times(stamps):
        is_common = share >= (1 / 8 if len(stamps) > 1 else 1 / 4)
        return Timing(example, is_common and not _are_a_timetable(stamps))
    could_be = len(stamps) > 1 and share >= 1 / 2 and not first.is_clock
    return Timing(example, is_sure=False) if could_be else None
