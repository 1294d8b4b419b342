"""SRT and WebVTT. Only the text of the cues changes."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from tha_hf.files import entities
from tha_hf.files.cue_lines import could_be_timing, is_data, is_timing, seconds
from tha_hf.files.cue_pieces import MARKUP
from tha_hf.files.cue_text import CueText
from tha_hf.files.lines import Line, LineSource, Parts
from tha_hf.files.source import KHMER_LETTER, Record
from tha_hf.text_input import BYTE_ORDER_MARK

_DATA_NOTE = "left cues alone that hold data, not text"
# More lines than these between two cues are a note, or cues with no text.
_MOST_WAITING = 20


class Srt(LineSource):
    description = "SRT subtitles"
    protected = entities.ENTITY
    keeps_blank_lines = True

    def records(self) -> Iterator[Record]:
        """One for each cue, or for several if a token may run over them."""
        text = CueText(self.settings)
        # Times and other lines that wait for the next text, which may go on with the last.
        waiting: list[str] = []
        times = following = None
        is_new_cue = True
        for record in super().records():
            parts, end = record.original
            if self._follows_times and (parts.before.strip() or parts.text):
                times, following, is_new_cue = following, seconds(parts.before), True
            if parts.text is None:
                waiting.append(parts.before + end)
                if len(waiting) > _MOST_WAITING or text.is_empty:
                    yield from self._closed(text, waiting)
                    text, waiting = CueText(self.settings), []
                continue
            if is_new_cue and not text.goes_on(parts.text, times, following):
                yield from self._closed(text, waiting)
                text, waiting = CueText(self.settings), []
            text.add(record.place.line or 0, "".join(waiting), parts, end, is_new_cue=is_new_cue)
            waiting, is_new_cue = [], False
        yield from self._closed(text, waiting)

    def _closed(self, text: CueText, waiting: list[str]) -> Iterator[Record]:
        if not text.is_empty:
            line, pieces, numbers = text.as_one()
            yield (
                self.passage(line, pieces, numbers, text)
                if numbers
                else Record(self.place(1), (), text)
            )
        if waiting:
            yield Record(self.place(1), (), "".join(waiting))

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

    def rewritten(self, record: Record, cells: Sequence[Any]) -> str:
        if isinstance(record.original, str):
            return record.original
        text: CueText = record.original
        return text.rewritten(cells[-1] or () if cells else (), self._piece)

    def _piece(self, parts: Sequence[tuple[str, bool]], original: str) -> str:
        result = self.escaped(self._among_markup(parts, original))
        if is_timing(result):
            raise ValueError("the result would be taken for a cue's times")
        return result

    def _among_markup(self, parts: Sequence[tuple[str, bool]], original: str) -> str:
        result = "".join(part for part, _ in parts)
        if new := entities.new_markup(result, original, MARKUP):
            raise ValueError(f"the result has {min(new)!r:.40}, which SRT would take for markup")
        return entities.respelled(result, original)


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

    def _among_markup(self, parts: Sequence[tuple[str, bool]], original: str) -> str:
        return entities.escaped(parts, original)
