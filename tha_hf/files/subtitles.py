"""SRT and WebVTT. Only the text of the cues changes."""

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tha_hf.decoding import BYTE_ORDER_MARK
from tha_hf.files.lines import Line, LineSource, Parts
from tha_hf.files.source import KHMER_LETTER, Record

# A cue's times. The second form takes in the arrows that are mistyped.
_TIMING = re.compile(
    r"\s*(?:\d+:\d[\d:.,]*\s*-->\s*\d+:\d"
    r"|\d+:\d+:\d+[.,:]\s?\d+\s*(?:[-–—]+\s?(?:>|&gt;)?|→|,)\s*\d+:\d+:\d)"
)
_MARKUP = (
    r"</?[A-Za-z][^<>]*>",  # <v Name>, <c.loud>, <font color=red>
    r"<\d+:[\d:.,]+>",  # <00:01.000>
    r"\{\\[^{}]*\}|\{[A-Za-z]:[^{}]*\}|\{/?[biu]\}|\\[Nh]",  # {\an8}, {y:i}, {b}, \N
    r"&(?:[A-Za-z][A-Za-z0-9]*|[#]\d+|[#][xX][0-9A-Fa-f]+);",
)


def has_only_times(line: str) -> bool:
    """Whether the line is a cue's times, and not a timetable's 7:30 --> 8:30."""
    is_exact = re.search(r"\d[.,]\d{3}\b|\d:\d\d:\d\d", line)
    return bool(_TIMING.match(line) and is_exact) and not KHMER_LETTER.search(line)


class Srt(LineSource):
    description = "SRT subtitles"
    protected = "|".join(_MARKUP)
    keeps_blank_lines = True

    def numbered_lines(self) -> Iterator[Line]:
        self._has_cues = self._is_in_note = False
        # Whether the line that is being split is the first of its block, and the last.
        self._opens_block, self._closes_block = True, False
        held: list[Line] = []  # a line, and the blank ones after it
        for line in super().numbered_lines():
            if line.content.strip() and held:
                yield from self._released(held, line.content)
                held = []
            if held or line.content.strip():
                held.append(line)
            else:
                yield line
        yield from self._released(held, "")
        if held and not self._has_cues and not self._is_header(self.text.first_rows[0]):
            raise ValueError(
                f"{self.settings.name}: found no cue, such as 00:00:01,000 --> 00:00:02,000; "
                "say what the file is with --format"
            )

    def _released(self, held: list[Line], following: str) -> Iterator[Line]:
        self._precedes_times, self._closes_block = bool(_TIMING.match(following)), len(held) > 1
        yield from held
        self._opens_block = self._closes_block

    def split(self, line: str) -> Parts:
        bare = line.lstrip(BYTE_ORDER_MARK).strip()
        if not bare:
            return Parts(line)
        if _TIMING.match(bare):
            self._has_cues, self._is_in_note = True, False
            return Parts(line)
        if self._opens_block and self._is_header(bare):
            self._is_in_note = True
        if not self._has_cues or self._is_in_note or self._is_cue_name(bare):
            return Parts(line)
        return Parts("", line)

    def _is_header(self, line: str) -> bool:
        """Whether the line begins something that is no cue."""
        return False

    def _is_cue_name(self, line: str) -> bool:
        """A number may have lost the blank line above it, or gained one below."""
        signs = self._opens_block + (not self._closes_block) + line.isdecimal()
        return self._precedes_times and signs >= 2

    def escaped(self, result: str, tokens: Sequence[Mapping[str, Any]]) -> str:
        if _TIMING.match(result):
            raise ValueError("the result would be taken for a cue's times")
        return super().escaped(result, tokens)

    def written(self, record: Record, cells: Sequence[Any]) -> str:
        line = super().written(record, cells)
        # A line of which nothing is left would end its cue.
        return line if not cells or line.strip() else ""


class WebVtt(Srt):
    description = "WebVTT subtitles"

    def _is_header(self, line: str) -> bool:
        return bool(re.match(r"(WEBVTT|NOTE|STYLE|REGION)(\s|$)", line))

    def escaped(self, result: str, tokens: Sequence[Mapping[str, Any]]) -> str:
        for token in reversed(tokens):
            output = html.escape(token["output"], quote=False)
            result = result[: token["output_start"]] + output + result[token["output_end"] :]
        return super().escaped(result, tokens)
