"""SRT and WebVTT. Only the text of the cues changes."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from tha_hf.files import entities
from tha_hf.files.cue_lines import could_be_timing, is_data, is_timing
from tha_hf.files.lines import Line, LineSource, Parts
from tha_hf.files.source import KHMER_LETTER, Record
from tha_hf.text_input import BYTE_ORDER_MARK

_MARKUP = re.compile(
    r"</?[A-Za-z][^<>]*>"  # <v Name>, <c.loud>, <font color=red>
    r"|<\d+:[\d:.,]+>"  # <00:01.000>
    r"|\{\\[^{}]*\}|\{[A-Za-z]:[^{}]*\}|\{/?[biu]\}|\\[Nh]"  # {\an8}, {y:i}, {b}, \N
    rf"|{entities.ENTITY}"
)
# [SPEAKER_00]: as WhisperX writes it, [សុខា]:, Speaker 2:
_SPEAKER = r"\[[^\[\]]{1,40}\]:|[\[(]?\b(?i:speaker|spk)[ _-]?\d+(?:[\])]:?|:)"
_DATA_NOTE = "left cues alone that hold data, not text"


class Srt(LineSource):
    description = "SRT subtitles"
    protected = f"{_MARKUP.pattern}|{_SPEAKER}"
    keeps_blank_lines = True

    def numbered_lines(self) -> Iterator[Line]:
        self._has_cues = self._is_in_note = self._follows_times = self._follows_name = False
        # Whether the line that is being split is the first of its block, and the last.
        self._opens_block, self._closes_block = True, False
        self._above: list[Line] = []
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
        self._following, self._closes_block = following, len(held) > 1
        self._opens_block = not self._above or self._ends_block(self._above[1:])
        yield from held
        self._above = held

    def _ends_block(self, blanks: list[Line]) -> bool:
        return bool(blanks)

    def split(self, line: str) -> Parts:
        bare = line.lstrip(BYTE_ORDER_MARK).strip()
        if not bare:
            return Parts(line)
        follows_times, self._follows_times = self._follows_times, False
        follows_name, self._follows_name = self._follows_name, False
        if is_timing(bare) or (follows_name and could_be_timing(bare)):
            self._has_cues, self._is_in_note, self._follows_times = True, False, True
            return self._after_times(line)
        if self._opens_block and self._is_header(bare):
            self._is_in_note = True
        if follows_times and is_data(bare):
            self._is_in_note = True
            self.notes += [_DATA_NOTE] * (_DATA_NOTE not in self.notes)
        self._follows_name = self._is_cue_name(bare)
        if not self._has_cues or self._is_in_note or self._follows_name:
            return Parts(line)
        return Parts("", line)

    def _after_times(self, line: str) -> Parts:
        """The text may have lost the line break before it."""
        letter = KHMER_LETTER.search(line)
        return Parts(line[: letter.start()], line[letter.start() :]) if letter else Parts(line)

    def _is_header(self, line: str) -> bool:
        """Whether the line begins something that is no cue."""
        return False

    def _is_cue_name(self, line: str) -> bool:
        """A number may have lost the blank line above it, or gained one below."""
        signs = self._opens_block + (not self._closes_block) + line.isdecimal()
        if is_timing(self._following):
            return signs >= 2
        return signs == 3 and could_be_timing(self._following)

    def unescaped(self, text: str) -> str:
        return entities.decoded(text)

    def changed(self, original: str, cells: Sequence[Any]) -> str:
        result = self._among_markup(original, cells) if cells[0] else ""
        if is_timing(result):
            raise ValueError("the result would be taken for a cue's times")
        return self.escaped(result)

    def _among_markup(self, original: str, cells: Sequence[Any]) -> str:
        if new := entities.new_markup(cells[0], original, _MARKUP):
            raise ValueError(f"the result has {min(new)!r:.40}, which SRT would take for markup")
        return entities.respelled(cells[0], original)

    def rewritten(self, record: Record, cells: Sequence[Any]) -> str:
        line = super().rewritten(record, cells)
        # A line of which nothing is left would end its cue.
        return line if not cells or line.strip() else ""


class WebVtt(Srt):
    description = "WebVTT subtitles"

    def _is_header(self, line: str) -> bool:
        return bool(re.match(r"(WEBVTT|NOTE|STYLE|REGION)(\s|$)", line))

    def _ends_block(self, blanks: list[Line]) -> bool:
        """A line of spaces is part of a cue, unless the next cue's name plainly follows it."""
        precedes_name = not self._closes_block and is_timing(self._following)
        return any(precedes_name or not blank.content for blank in blanks)

    def _after_times(self, line: str) -> Parts:
        return Parts(line)

    def _among_markup(self, original: str, cells: Sequence[Any]) -> str:
        return entities.escaped(cells[0], cells[2], original)
