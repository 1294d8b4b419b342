"""Praat TextGrids in the long form. Only the labels change, and the intervals of words."""

import re
from collections.abc import Iterator
from shutil import copyfileobj
from tempfile import SpooledTemporaryFile
from typing import BinaryIO

from tha_hf.files.lines import Line, LineSource, Parts
from tha_hf.files.source import Record, Result
from tha_hf.files.word_tier import WordTier, intervals_of

_STRING = re.compile(r'\s*(?P<key>\w[\w ]*?)\s*=\s*"(?P<text>(?:[^"]|"")*)"\s*')
_LABEL_KEYS = ("text", "mark", "value")
# The digit of a phone such as AH0 is no number.
_PHONE_TIER = re.compile(r"(?<![a-z])phon(e|eme)s?$", re.IGNORECASE)
_WORD_TIER = re.compile(r"(?<![a-z])words?$|^ort\b", re.IGNORECASE)
_SIZE = re.compile(r"(\s*intervals\s*:\s*size\s*=\s*)\d+")
_NEXT_TIER = re.compile(r"\s*item\s*\[")
_NUMBER = re.compile(r"(?<=\[)\s*\d+\s*(?=\])")
# A larger tier waits on disk until its intervals have been counted.
_TIER_BYTES = 2**20


class _TierStart(str):
    """The line that says how many intervals follow."""


class TextGrid(LineSource):
    description = "a Praat TextGrid"
    takes = ("column",)
    keeps_blank_lines = True

    def records(self) -> Iterator[Record]:
        tier: WordTier | None = None
        for record in super().records():
            parts, end = record.original
            if tier and _NEXT_TIER.match(parts.before):
                yield from self._closed(tier)
                tier = None
            if tier:
                yield from tier.add(record.place.line or 0, parts, end)
            elif _SIZE.match(parts.before) and self._is_in_word_tier():
                tier = WordTier(self)
                yield record._replace(original=_TierStart(parts.before + end))
            else:
                yield record
        if tier:
            yield from self._closed(tier)

    def _is_in_word_tier(self) -> bool:
        return any(_WORD_TIER.search(name) and self._is_wanted(name) for name in self._tiers[-1:])

    def _closed(self, tier: WordTier) -> Iterator[Record]:
        yield from tier.close()
        yield Record(self.place(1), (), (Parts(tier.unread), ""))

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        for record, cells in results:
            if isinstance(record.original, _TierStart):
                self._write_words(record.original, results, output)
            else:
                output.write(self.written(record, cells))

    def _write_words(self, start: str, results: Iterator[Result], output: BinaryIO) -> None:
        """Takes the tier's results, of which the last has the silences at its end."""
        count = 0
        with SpooledTemporaryFile(_TIER_BYTES) as tier:
            for record, cells in results:
                run, separator = record.original, self.settings.separator
                for before, label, after in intervals_of(run, cells, separator) if cells else run:
                    count += 1
                    tier.write(f"{_NUMBER.sub(str(count), before, 1)}{label}{after}".encode())
                if not cells:
                    break
            output.write(_SIZE.sub(rf"\g<1>{count}", start).encode())
            tier.seek(0)
            copyfileobj(tier, output)

    def numbered_lines(self) -> Iterator[Line]:
        """A string that runs over several lines comes as one."""
        self._tiers: list[str] = []
        if self.text.first_rows and not any("xmin" in row for row in self.text.first_rows):
            raise ValueError(
                f"{self.settings.name} is not a TextGrid in the long form; "
                'in Praat, choose "Save as text file"'
            )
        held: list[Line] = []
        quotes = length = 0
        for line in super().numbered_lines():
            held.append(line)
            quotes, length = quotes + line.content.count('"'), length + len(line.content) + 1
            if quotes % 2 == 0:
                yield Line(held[0].number, "\n".join(each.content for each in held), line.end)
                held, length = [], 0
            elif length > self.settings.max_length:
                break
        if held:
            raise ValueError(
                f"{self.place(held[0].number)}: a quote is not closed within --max-length "
                'characters. Inside a label, write a quote as "".'
            )
        if (tier := self.settings.column) is not None and tier not in self._tiers:
            raise self.settings.missing_column(self.settings.name, [tier], self._tiers)

    def split(self, line: str) -> Parts:
        if '"' not in line:
            return Parts(line)
        if not (match := _STRING.fullmatch(line.lstrip("\ufeff"))):
            raise ValueError('expected name = "text", with "" for a quote inside the text')
        if match["key"] == "name":
            self._tiers.append(tier := self.unescaped(match["text"]))
            if self.settings.column is None and not self._is_wanted(tier):
                self.notes.append(f"left the tier {tier!r} alone; --column reads it")
        is_label = match["key"] in _LABEL_KEYS and self._tiers
        return Parts.around(match) if is_label and self._is_wanted(self._tiers[-1]) else Parts(line)

    def _is_wanted(self, tier: str) -> bool:
        wanted = self.settings.column
        return not _PHONE_TIER.search(tier) if wanted is None else tier == wanted

    def unescaped(self, text: str) -> str:
        return text.replace('""', '"')

    def escaped(self, result: str) -> str:
        return result.replace('"', '""')
