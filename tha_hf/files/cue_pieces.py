"""A line of a cue: the pieces of text between its tags, and how it is put together again."""

import re
from dataclasses import dataclass, field

from tha_hf.files import entities

_TAG = (
    r"</?[A-Za-z][^<>]*>"  # <v Name>, <c.loud>, <font color=red>
    r"|<\d+:[\d:.,]+>"  # <00:01.000>
    r"|\{\\[^{}]*\}|\{[A-Za-z]:[^{}]*\}|\{/?[biu]\}|\\[Nh]"  # {\an8}, {y:i}, {b}, \N
)
MARKUP = re.compile(f"{_TAG}|{entities.ENTITY}")
# <v Sokha>, [SPEAKER_00]: as WhisperX writes it, [សុខា]:, Speaker 2:
_SPEAKER = r"<v[ .][^<>]*>|\[[^\[\]]{1,40}\]:|[\[(]?\b(?i:speaker|spk)[ _-]?\d+(?:[\])]:?|:)"
NO_TEXT = re.compile(f"(?P<speaker>{_SPEAKER})|{_TAG}")
# Tags that only style or time the text, so that a token may run through them.
_STYLE = re.compile(r"</?(?:[bcisuv]|font|lang|span)\b[^<>]*>|<\d[^<>]*>|\{[^{}]*\}", re.I)
_LINE_BREAK = re.compile(r"\\[Nh]|<br\s*/?>", re.I)
_WORD_TIME = re.compile(r"<\d+:[\d:.,]+>(?=(?:<c[^<>]*>)?$)")
_OPEN_CLASS = re.compile(r"<c(?:\.[^<>]*)?>$")
DASH = re.compile(r"\s*[-–—]")


@dataclass(slots=True)
class Piece:
    """The text between two tags, and all that is copied before it on its line."""

    before: str
    raw: str
    speaker: str | None = None

    @property
    def _other_tags(self) -> str:
        return _STYLE.sub("", self.before.replace(self.speaker or "\n", "")).strip()

    @property
    def touches_last(self) -> bool:
        """Whether only styles and times stand between it and the text before it."""
        return not self._other_tags

    @property
    def follows_unknown_tag(self) -> bool:
        """Such as <UNK>, through which no token may run."""
        return bool(_LINE_BREAK.sub("", self._other_tags))


@dataclass(slots=True)
class CueLine:
    number: int
    cue: int
    # The lines that are copied above it.
    above: str
    pieces: list[Piece] = field(default_factory=list)
    after: str = ""
    end: str = ""

    @property
    def text(self) -> str:
        return "".join(piece.raw for piece in self.pieces)


def pieces_of(text: str, protect: str | None) -> tuple[list[Piece], str]:
    """And what follows the last."""
    tags = entities.unprotected(NO_TEXT, text, protect)
    pieces: list[Piece] = []
    done, at, speaker = 0, 0, None
    for tag in [*tags, None]:
        raw = text[at : tag.start() if tag else None]
        if raw.strip() or (raw and pieces and tag):
            pieces.append(Piece(text[done:at], raw, speaker))
            done, speaker = at + len(raw), None
        if tag:
            at, speaker = tag.end(), tag["speaker"] or speaker
    if not pieces:
        return [], text
    # Spaces at a line's edges show nothing, and so part nothing.
    first, last = pieces[0], pieces[-1]
    first.before += first.raw[: -len(first.raw.lstrip())]
    first.raw = first.raw.lstrip()
    after = last.raw[len(last.raw.rstrip()) :] + text[done:]
    last.raw = last.raw.rstrip()
    return pieces, after


def part_dash(line: CueLine) -> None:
    """As a piece of its own, it is no minus."""
    first = line.pieces[0]
    if dash := DASH.match(first.raw):
        line.pieces.insert(1, Piece("", first.raw[dash.end() :]))
        first.raw = dash[0]


def written_lines(lines: list[CueLine], changed: set[int]) -> str:
    written: list[str] = []
    for previous, line in zip([None, *lines], lines, strict=False):
        text = _with_tags(line) if line.number in changed else _as_it_was(line)
        if line.number not in changed or line.text.strip():
            written += (line.above, text, line.end)
        elif written and previous and previous.cue == line.cue and not line.above:
            written[-2] += text.strip()  # a closing tag needs no line of its own
        else:  # a blank line would end the cue
            written += (line.above, text, line.end) if text.strip() else (line.above, "", "")
    return "".join(written)


def _as_it_was(line: CueLine) -> str:
    return "".join(piece.before + piece.raw for piece in line.pieces) + line.after


def _with_tags(line: CueLine) -> str:
    """A word of which nothing is left takes its time and its <c> with it."""
    text, closing = "", ""
    for piece in line.pieces:
        before, closing = piece.before.removeprefix(closing), ""
        if not piece.raw and _WORD_TIME.search(before):
            closing = "</c>" if _OPEN_CLASS.search(before) else ""
            before = _OPEN_CLASS.sub("", _WORD_TIME.sub("", before))
        text += before + piece.raw
    return text + line.after.removeprefix(closing)
