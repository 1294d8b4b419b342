"""HTML, SSML and TTML documents. Only the text between the tags changes."""

import re
from collections.abc import Iterator, Sequence
from itertools import cycle, groupby, pairwise
from typing import Any

from tha_hf.files import entities
from tha_hf.files.markup_pieces import Cutter, Piece
from tha_hf.files.source import InOrder, Record

# The parser searches all that is still open each time that it is fed.
_FED_AT_ONCE = 2**16
# A longer line is read in parts, between its tags.
_LONGEST_SENTENCE = 10_000
_INLINE_TAG = re.compile(entities.TAG)
_ENCODING = re.compile(
    r"""(^<(?:\?xml\s[^>]*?\bencoding|meta\s[^>]*?\bcharset)\s*=\s*["']?)(?!utf-?8\b)[\w-]+""", re.I
)
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f]")


class Markup(InOrder):
    description = "a document with markup"
    ends_last_line = True
    protected = rf"{entities.TAG}|(?!&(?:amp|lt|gt|quot|apos);){entities.ENTITY}"

    def records(self) -> Iterator[Record]:
        number = 1
        for piece in _with_inline_tags(self._pieces()):
            values = {"text": (entities.decoded(piece.raw),), "cdata": (piece.raw,), "markup": ()}
            yield Record(self.place(number), values[piece.kind], piece)
            number += piece.raw.count("\n")

    def _pieces(self) -> Iterator[Piece]:
        """No text has a line's end in it."""
        cutter = Cutter()
        for more in self._stretches():
            for kind, raw in cutter.pieces(more):
                if kind == "markup":
                    # The output is UTF-8, whatever the input was.
                    yield Piece(kind, _ENCODING.sub(r"\g<1>UTF-8", raw))
                else:
                    parts = filter(None, re.split("(\n)", raw))
                    yield from (Piece("markup" if part == "\n" else kind, part) for part in parts)
            if len(cutter.unread) > self.settings.longest_row:
                break
        if (
            cutter.unread[:1] not in "<" and not cutter.open
        ):  # the parser waits for the rest of an entity
            yield Piece("text", cutter.unread)
        elif cutter.unread or cutter.open:
            unclosed = f"<{cutter.open[0]}" if cutter.open else cutter.unread.split()[0]
            raise ValueError(
                f"{self.place(cutter.getpos()[0])}: {unclosed:.40} is not closed. "
                "To read every line as prose, markup and all, pass --format text."
            )

    def _stretches(self) -> Iterator[str]:
        held, length = [], 0
        for line in self.lines():
            content = line.rstrip("\r\n")
            held.append(content + "\n" * (self.ends_last_line or content != line))
            if (length := length + len(line)) > _FED_AT_ONCE:
                yield "".join(held)
                held, length = [], 0
        yield "".join(held)

    def rewritten(self, record: Record, cells: Sequence[Any]) -> str:
        piece: Piece = record.original
        if not cells or cells[0] in (None, record.values[0]):
            return piece.raw
        result: str = cells[0]
        if set(_NOT_IN_XML.findall(result)) - set(piece.raw):
            raise ValueError("the result has a control character, which XML cannot hold")
        if piece.kind == "cdata":
            return result.replace("]]>", "]]]]><![CDATA[>")
        edges = [token[edge] for token in cells[2] for edge in ("output_start", "output_end")]
        parts = (result[start:end] for start, end in pairwise([0, *edges, len(result)]))
        return entities.escaped(zip(parts, cycle((False, True))), piece.raw)


def _with_inline_tags(pieces: Iterator[Piece]) -> Iterator[Piece]:
    """A line's text is read with the simple tags in it, so that a cue word reaches past them."""

    def is_inline(piece: Piece) -> bool:
        is_tag = piece.kind == "markup" and _INLINE_TAG.fullmatch(piece.raw)
        return piece.kind == "text" or bool(is_tag and "\n" not in piece.raw)

    def joined(run: list[Piece]) -> Piece:
        has_text = any(kind == "text" and raw.strip() for kind, raw in run)
        return Piece("text" if has_text else "markup", "".join(raw for _, raw in run))

    for are_inline, group in groupby(pieces, is_inline):
        if not are_inline:
            yield from group
            continue
        run: list[Piece] = []
        length = 0
        for piece in group:
            if piece.kind == "markup" and length + len(piece.raw) > _LONGEST_SENTENCE:
                yield from (joined(run), piece)
                run, length = [], 0
            else:
                run.append(piece)
                length += len(piece.raw)
        yield joined(run)
