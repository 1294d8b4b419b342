"""Tells a cue's times, and a cue of data, from text."""

import re

from tha_hf.files.source import KHMER_LETTER

_LONGEST_TIMES = 200
_TIME = r"-?\d+(?:[:.,;]\d+){1,3}"
_EXACT_TIME = r"-?\d+(?:[:.]\d+[:.]\d+[.,:;]\d+|:\d+[.,]\d{3})"
# Translating and typing damage the times in every way, so they are matched without their spaces.
_BLANK = re.compile(r"[\s\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_ARROW = r"(?:[^\w:.]{1,4}|-*&gt;|to)"
_TIMES = re.compile(rf"(?=[^>]*:){_TIME}-->-?\d+[:.]\d|{_EXACT_TIME}{_ARROW}{_TIME}")
_REMAINS_OF_TIMES = re.compile(rf"{_EXACT_TIME}(?:[-=]+>|[-=]*$)|.*-->{_EXACT_TIME}")
# A track of metadata has JSON for text, or the address of a thumbnail.
_DATA = re.compile(
    r"""
      [\[\s]* \{ \s* (" | \}? $)
    | \[ \s* ( $ | " .* " \s* [,\]] $ | -?\d [^\]]* , [^\]]* \] $ )
    | \S+ \. (jpe?g | png | webp) ([#?] \S*)? $
    """,
    re.VERBOSE,
)


def _squeezed(line: str) -> str:
    return _BLANK.sub("", line[:_LONGEST_TIMES]).replace("：", ":")


def is_timing(line: str) -> bool:
    squeezed = _squeezed(line)
    return bool(_TIMES.match(squeezed) or _REMAINS_OF_TIMES.match(squeezed))


def has_only_times(line: str) -> bool:
    """Whether the line is a cue's times, and not a timetable's 7:30 --> 8:30."""
    squeezed = _squeezed(line)
    is_exact = re.search(r"\d[.,]\d{3}|\d:\d\d:\d\d", squeezed)
    return bool(_TIMES.match(squeezed) and is_exact) and not KHMER_LETTER.search(line)


def could_be_timing(line: str) -> bool:
    """Enough on the line after a cue's number."""
    return bool(re.search(r"\d:\d.*\d:\d", _squeezed(line))) and not KHMER_LETTER.search(line)


def seconds(timing: str) -> tuple[float, float] | None:
    """A cue's start and end, unless they are too damaged to read."""
    found = re.findall(r"(?<![\w:-])(?:(\d+):)?(\d+):(\d+)([.,]\d+)?", _squeezed(timing))
    if len(found) < 2:
        return None
    start, end = (
        3600 * float(hours or 0) + 60 * float(minutes) + float(whole + part.replace(",", "."))
        for hours, minutes, whole, part in found[:2]
    )
    return start, end


def is_data(line: str) -> bool:
    return bool(_DATA.match(line))
