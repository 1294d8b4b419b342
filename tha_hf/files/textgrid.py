"""Praat TextGrids in the long form. Only the labels change."""

import re
from collections.abc import Iterator

from tha_hf.files.lines import Line, LineSource, Parts

_STRING = re.compile(r'\s*(?P<key>\w[\w ]*?)\s*=\s*"(?P<text>(?:[^"]|"")*)"\s*')
_LABEL_KEYS = ("text", "mark", "value")
# The digit of a phone such as AH0 is no number.
_PHONE_TIER = re.compile(r"(?<![a-z])phon(e|eme)s?$", re.IGNORECASE)


class TextGrid(LineSource):
    description = "a Praat TextGrid"
    takes = ("column",)
    keeps_blank_lines = True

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
