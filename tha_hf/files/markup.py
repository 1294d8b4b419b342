"""HTML, SSML and TTML documents. Only the text between the tags changes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, pairwise
from typing import Any, cast

from tha_hf.files import entities
from tha_hf.files.markup_pieces import Cutter, Kind, Piece
from tha_hf.files.source import InOrder, Record
from tha_hf.normalizers.passages import REACH, can_cut, wrapped_at
from tha_hf.normalizers.pieces import Pieces, grouped

# The parser searches all that is still open each time that it is fed.
_FED_AT_ONCE = 2**16
# A longer line is read in parts, between its tags.
_LONGEST_SENTENCE = 10_000
_INLINE_TAG = re.compile(entities.TAG)
_STYLE = re.compile(r"</?(?:[biu]|em|strong|mark|span|font)(?![\w:-])", re.IGNORECASE)
_BREAK = re.compile(r"<br\b|[ \t]*\n", re.IGNORECASE)
_TAG_OR_WRAP = re.compile(rf"{entities.TAG}|(?<![ \t])[ \t]*\n[ \t]*")
# Room for a line's indent and its first words.
_INDENT = 200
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
            if piece.kind == "text":
                yield self._sentence(number, piece.raw)
            else:
                yield Record(self.place(number), (piece.raw,) * (piece.kind == "cdata"), piece)
            number += piece.raw.count("\n")

    def _sentence(self, number: int, raw: str) -> Record:
        """It is read through line breaks and styles, as <b>$2</b> លាន is two million."""
        marks = entities.unprotected(_TAG_OR_WRAP, raw, self.settings.protect)
        cuts = [mark.span() for mark in marks if _STYLE.match(mark[0]) or _BREAK.match(mark[0])]
        # Text and what cuts it, in turn.
        parts = [raw[start:end] for start, end in pairwise([0, *chain(*cuts), len(raw)])]
        text, starts, ends, breaks, lines = "", list[int](), list[int](), list[int](), list[int]()
        for cut, read in zip(["", *parts[1::2]], map(entities.decoded, parts[::2]), strict=True):
            joiner = wrapped_at(text, read) if _BREAK.match(cut) else _styled_at(text, read)
            breaks += [len(starts)] * (joiner is None)
            text += " " if joiner is None else joiner
            starts.append(len(text))
            ends.append(len(text := text + read))
            lines.append(number := number + cut.count("\n"))
        return self.passage(text, Pieces(starts, ends, breaks), lines, parts)

    def _pieces(self) -> Iterator[Piece]:
        cutter = Cutter()
        for more in self._stretches():
            for kind, raw in cutter.pieces(more):
                if kind == "markup":
                    # The output is UTF-8, whatever the input was.
                    yield Piece(kind, _ENCODING.sub(r"\g<1>UTF-8", raw))
                else:
                    yield from (piece for piece in _lines(kind, raw) if piece.raw)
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
        if isinstance(piece := record.original, Piece):
            if not cells or cells[0] is None:
                return piece.raw
            return _checked(cells[0], piece.raw).replace("]]>", "]]]]><![CDATA[>")
        parts, shares = list(record.original), defaultdict(list)
        groups = grouped(cells[-1] or (), record.values[0], cast(Pieces, record.pieces))
        for text, first, last, _, _, is_token in chain(*groups):
            for number in range(first, last + 1):
                shares[2 * number].append((text if number == first else "", is_token))
        for at, share in shares.items():
            if "".join(text for text, _ in share) != entities.decoded(parts[at]):
                parts[at] = _checked(entities.escaped(share, parts[at]), parts[at])
        return "".join(parts)


def _styled_at(before: str, after: str) -> str | None:
    """A page may set a price's cents, or the next page's number, in a tag of its own."""
    return None if before.rstrip()[-1:].isdigit() and after.lstrip()[:1].isdigit() else ""


def _lines(kind: Kind, raw: str) -> Iterator[Piece]:
    """A line's end is markup, unless a token may run over it."""
    done = 0
    for end in re.finditer(r"\n", raw):
        before = raw[max(end.start() - REACH, 0) : end.start()].rpartition("\n")[2].strip()
        after = raw[end.end() : end.end() + _INDENT].partition("\n")[0].strip()
        if kind == "cdata" or not (before and after) or can_cut(before, after):
            yield from (Piece(kind, raw[done : end.start()]), Piece("markup", "\n"))
            done = end.end()
    yield Piece(kind, raw[done:])


def _checked(result: str, original: str) -> str:
    if set(_NOT_IN_XML.findall(result)) - set(original):
        raise ValueError("the result has a control character, which XML cannot hold")
    return result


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
