"""Cuts HTML or XML into text and markup, with the standard library's parser."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import Literal, NamedTuple

_NO_TEXT_INSIDE = ("script", "style", "metadata")
_DECLARATIONS = "!DOCTYPE"
_CDATA = re.compile(r"(<!\[CDATA\[)(.*)(\]\]>)", re.DOTALL)

Kind = Literal["text", "cdata", "markup"]


class Piece(NamedTuple):
    kind: Kind
    raw: str


class Cutter(HTMLParser):
    """Its pieces, and then `unread`, are what it was given."""

    def __init__(self) -> None:
        super().__init__()
        self.unread = ""
        # The open elements whose content is no text.
        self.open: list[str] = []
        self._starts: list[tuple[tuple[int, int], Kind]] = []

    def pieces(self, more: str) -> Iterator[Piece]:
        text, (line, column) = self.unread + more, self.getpos()
        self._starts = [((line, column), "markup")]
        try:
            self.feed(more)
        except AssertionError as error:  # older parsers, at a section such as <![x[
            raise ValueError(f"the markup cannot be read ({error})") from error
        lines = [-column, *(found.end() for found in re.finditer("\n", text))]
        places = [*(place for place, _ in self._starts), self.getpos()]
        cuts = [lines[number - line] + offset for number, offset in places]
        self.unread = text[cuts[-1] :]
        for (_, kind), start, end in zip(self._starts, cuts, cuts[1:], strict=False):
            if kind == "cdata" and (section := _CDATA.fullmatch(text, start, end)):
                yield Piece("markup", section[1])
                yield Piece("cdata", section[2])
                yield Piece("markup", section[3])
            elif start < end:
                yield Piece("text" if kind == "text" else "markup", text[start:end])

    def _note(self, kind: Kind = "markup") -> None:
        self._starts.append((self.getpos(), "markup" if self.open else kind))

    def handle_data(self, data: str) -> None:
        self._note("text")

    def unknown_decl(self, data: str) -> None:
        self._note("cdata")

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._note()
        if self.open == [_DECLARATIONS]:
            self.open.clear()
        if tag.rpartition(":")[2] in _NO_TEXT_INSIDE:
            self.open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        self._note()
        if self.open[-1:] == [tag]:
            self.open.pop()

    def handle_decl(self, decl: str) -> None:
        self._note()
        if "[" in decl:
            self.open.append(_DECLARATIONS)

    def handle_comment(self, data: str) -> None:
        self._note()

    def handle_pi(self, data: str) -> None:
        self._note()
