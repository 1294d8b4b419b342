"""Formats with one text on each line: plain text, Kaldi and LJSpeech."""

import re
from abc import abstractmethod
from collections.abc import Iterator
from typing import BinaryIO

from tha_hf.decoding import text_lines
from tha_hf.files.source import Record, Result, Source


class LineSource(Source):
    has_columns = False

    @abstractmethod
    def split(self, line: str, number: int) -> tuple[str, str] | None:
        """What stays at the start of the line, and the text. None leaves the line out."""

    def records(self) -> Iterator[Record]:
        for number, line in enumerate(text_lines(self.file, self.layout.name), 1):
            if parts := self.split(line.rstrip("\r\n"), number):
                yield Record(f"line {number}", (parts[1],), parts[0])

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        for record, (text, *_) in results:
            if "\n" in (text or ""):
                raise ValueError(f"{self.layout.name}, {record.place}: the result has a line break")
            output.write(f"{record.original}{text or ''}\n".encode())
            if self.file.isatty():
                output.flush()


class PlainText(LineSource):
    def split(self, line: str, number: int) -> tuple[str, str]:
        return "", line


class Kaldi(LineSource):
    """`id text`"""

    def split(self, line: str, number: int) -> tuple[str, str] | None:
        identifier = re.match(r"[ \t]*[^ \t]+[ \t]?", line)
        return (identifier[0], line[identifier.end() :]) if identifier else None


class LJSpeech(LineSource):
    """`id|raw|normalized`; the last field is written anew, and may be missing."""

    def split(self, line: str, number: int) -> tuple[str, str] | None:
        if not line.strip():
            return None
        fields = line.split("|")
        if len(fields) not in (2, 3):
            raise ValueError(
                f"{self.layout.name}, line {number}: expected id|raw or id|raw|normalized, "
                f"but found {len(fields)} fields"
            )
        return f"{fields[0]}|{fields[1]}|", fields[1]
