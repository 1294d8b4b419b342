"""Layouts of lines. Each says where the text lies, and all else is copied."""

import re
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar, NamedTuple

from tha_hf.files.source import InOrder, Record
from tha_hf.text_input import BYTE_ORDER_MARK, CutLine

_LONGEST_ID = 4096


class Parts(NamedTuple):
    """A line, cut round its text. One that has no text is all `before`."""

    before: str
    text: str | None = None
    after: str = ""
    reference: str | None = None

    @classmethod
    def around(cls, match: re.Match[str]) -> "Parts":
        """From a match that has a group named `text`."""
        start, end = match.span("text")
        return cls(match.string[:start], match["text"], match.string[end:])


class Line(NamedTuple):
    number: int
    content: str
    end: str


class LineSource(InOrder):
    keeps_blank_lines: ClassVar[bool] = False

    @abstractmethod
    def split(self, line: str) -> Parts:
        """Raises a `ValueError` that says what was expected."""

    def unescaped(self, text: str) -> str:
        return text

    def escaped(self, result: str) -> str:
        """The result as the layout writes it. Raises a `ValueError` if it cannot."""
        if "\n" in result or "\r" in result:
            raise ValueError("the result has a line break")
        return result

    def numbered_lines(self) -> Iterator[Line]:
        for number, line in enumerate(self.lines(), 1):
            content = line.rstrip("\r\n")
            if isinstance(line, CutLine):
                yield Line(number, CutLine(content), "\n")
            elif self.keeps_blank_lines or content.strip():
                yield Line(number, content, "\n" * (self.ends_last_line or content != line))

    def records(self) -> Iterator[Record]:
        for line in self.numbered_lines():
            place = self.place(line.number)
            try:
                parts = self.split(line.content)
            except ValueError as error:
                raise ValueError(
                    f"{place}: {error}. If the file is not {self.description}, "
                    "say what it is with --format."
                ) from error
            yield Record(place, self._values(parts, line), (parts, line.end))

    def _values(self, parts: Parts, line: Line) -> tuple[Any, ...]:
        if parts.text is None:
            return ()
        if isinstance(line.content, CutLine):
            limit = self.settings.max_length
            return (ValueError(f"the line is over the limit of {limit:,} characters"),)
        text = self.unescaped(parts.text)
        return (text,) if parts.reference is None else (text, parts.reference)

    def rewritten(self, record: Record, cells: Sequence[Any]) -> str:
        parts, end = record.original
        if not cells:
            return f"{parts.before}{end}"
        text = parts.text if cells[0] == record.values[0] else self.escaped(cells[0] or "")
        return f"{parts.before}{text}{parts.after}{end}"


class PlainText(LineSource):
    description = "plain text"
    keeps_blank_lines = ends_last_line = True

    def lines(self) -> Iterator[str]:
        limit = max(self.settings.max_length, _LONGEST_ID)
        return self.text.lines(limit, cut=self.settings.skips_errors)

    def split(self, line: str) -> Parts:
        return Parts("", line)


class Kaldi(LineSource):
    """utt01 text"""

    description = "Kaldi text"
    # Any space ends an id, and so does a zero-width one between ASCII and Khmer.
    ID = re.compile(r"\s*(?P<id>[!-~]+(?=\u200b[\u1780-\u17ff])|\S+)[\s\u200b]?")
    protected = r"\[[^\W\d][^\s\[\]]*\]|<[^\W\d][^\s<>]*>|(?<!\S)![A-Za-z]\w*"
    ends_last_line = True

    def lines(self) -> Iterator[str]:
        limit = self.settings.max_length + _LONGEST_ID
        return self.text.lines(limit, cut=self.settings.skips_errors)

    def split(self, line: str) -> Parts:
        identifier = self.ID.match(line)
        return Parts(identifier[0], line[identifier.end() :]) if identifier else Parts(line)


class Trn(LineSource):
    """text (utt01)"""

    description = "a NIST trn transcript"
    protected = Kaldi.protected
    END = re.compile(r"[ \t]?\((?P<id>[^\s()]+)\)\s*\Z")

    def split(self, line: str) -> Parts:
        if end := self.END.search(line):
            return Parts("", line[: end.start()], end[0])
        raise ValueError("expected text (id)")


class Festival(LineSource):
    """( utt01 "text" )"""

    description = "Festival prompts"
    START = re.compile(rf'^[\s{BYTE_ORDER_MARK}]*\(\s*(?P<id>[^\s"()]+)\s*"')
    _LINE = re.compile(rf'{START.pattern}(?P<text>.*)"\s*\)\s*')
    COMMENT = re.compile(r"\s*;")

    def split(self, line: str) -> Parts:
        match = self._LINE.fullmatch(line)
        if match and not re.search(r'(?<!\\)"\s*\)\s*\(', match["text"]):
            return Parts.around(match)
        if self.COMMENT.match(line):
            return Parts(line)
        raise ValueError('expected one ( id "text" ) on the line')

    def unescaped(self, text: str) -> str:
        return re.sub(r'\\(["\\])', r"\1", text)

    def escaped(self, result: str) -> str:
        return re.sub(r'["\\]', r"\\\g<0>", super().escaped(result))
