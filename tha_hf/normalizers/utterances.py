"""A normalized text in pieces that a voice can take."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tha_grammars import flags
from tha_grammars.alphabet import ZERO_WIDTH
from tha_hf.engine.offsets import Traced
from tha_hf.engine.rewrites import Flag, Rewrite
from tha_hf.normalizers.analysis import AnalysisRow, TokenRow, Utterance
from tha_hf.normalizers.assembly import Result, token_tag
from tha_hf.normalizers.cut_places import Places
from tha_hf.normalizers.faults import has_nothing_to_say
from tha_hf.normalizers.protection import restored
from tha_hf.normalizers.raised_flags import flag_names, placed_flags
from tha_hf.normalizers.tagged import tag_plain

# A piece that is shorter is a scrap of a word or two.
_SHORTEST = 20
# How much of the line is searched at a time beyond the limit.
_STEP = 50

Span = tuple[int, int]


class Reading(NamedTuple):
    """A whole text, normalized."""

    raw: str
    line: Traced
    tokens: list[Rewrite]
    raised: list[Flag]
    # Traced to the line, not to the raw text.
    result: Result


class _Piece(NamedTuple):
    """Its span in the cleaned line, in the raw text and in the result."""

    line: Span
    raw: Span
    result: Span


class Splitter:
    """Cuts are chosen in the line, which still has its punctuation, and measured in the result."""

    def __init__(self, reading: Reading, max_chars: int, space: str) -> None:
        """`space` is what the result's alphabet writes for one."""
        if type(max_chars) is not int or max_chars < 1:
            raise ValueError(f"max_chars must be a whole number of at least 1, not {max_chars!r}")
        self._raw, self._line, self._tokens, self._raised, self._result = reading
        self._limit, self._space = max_chars, space
        self._text = self._result.restored().text
        self._places = Places(self._line.text, self._tokens)
        self._token_starts = [token.start - 1 for token in self._tokens]

    def utterances(self) -> list[Utterance]:
        return [
            Utterance(
                self._text[slice(*piece.result)],
                self._raw[slice(*piece.raw)],
                *piece.raw,
                tuple(placed_flags(self._line, raised)) if raised else (),
            )
            for piece, raised in self._flagged_pieces()
        ]

    def rows(self) -> list[tuple[AnalysisRow, list[str], Span]]:
        pieces = self._flagged_pieces()
        return [
            (self._row(piece), flag_names(raised) if raised else [], piece.raw)
            for piece, raised in pieces
        ]

    def _pieces(self) -> Iterator[_Piece]:
        ends = [0, *filter(self._parts_source, self._places.sentence_ends())]
        said_ends = [0, *map(self._in_result, ends[1:-1]), len(self._text)]
        for sentence, said_sentence in zip(pairwise(ends), pairwise(said_ends), strict=True):
            for span, said in self._parts(*sentence, *said_sentence):
                if self._text[slice(*said)].strip(ZERO_WIDTH + " "):
                    span = _stripped(self._line.text, *span)
                    yield _Piece(span, self._line.raw_span(*span), said)

    def _parts_source(self, at: int) -> bool:
        """Not so inside what markup spelled out, all of which has one place in the raw text."""
        line = self._line
        if not line.stages or at == len(line.text):
            return True
        return line.raw_span(at - 1, at)[1] <= line.raw_span(at, at + 1)[0]

    def _in_result(self, at: int) -> int:
        return self._result.traced.span_of(at, len(self._line.text))[0]

    def _in_line(self, at: int) -> int:
        """For a place inside a token's output, the token's start."""
        return self._result.traced.raw_span(at, len(self._text))[0]

    def _parts(self, start: int, end: int, first: int, last: int) -> Iterator[tuple[Span, Span]]:
        """Those of a sentence, in the line and in the result, where it is `first` to `last`."""
        first, last = _stripped(self._text, first, last, self._space)
        while last - first > self._limit:
            places = self._choices(start, end, first, last)
            cut = next((at for at in places if start < at < end and self._parts_source(at)), None)
            if cut is None:
                break
            said = self._in_result(cut)
            yield (start, cut), _stripped(self._text, first, min(said, last), self._space)
            start, first = cut, _stripped(self._text, max(said, first), last, self._space)[0]
        yield (start, end), (first, last)

    def _choices(self, start: int, end: int, first: int, last: int) -> Iterator[int]:
        """The places for the next cut: the best first, and of equals what evens out the pieces."""
        places, in_line, limit = self._places, self._in_line, self._limit
        shortest, count = min(_SHORTEST, limit // 3), -((first - last) // limit)
        aim, reach = in_line(first + (last - first) // count), in_line(first + limit)
        no_scrap = in_line(first + shortest), min(reach, in_line(last - shortest - 1))
        yield from places.best_first(*no_scrap, aim)
        start = max(start, in_line(first)) + 1
        yield from places.best_first(start, reach, aim)
        yield from places.last_resorts(start, reach)
        # Nothing fits, so the piece is as short as it can be.
        for at in range(reach + 1, end, _STEP):
            stretch = at, min(at + _STEP, end)
            yield from sorted([*places.best_first(*stretch, at), *places.last_resorts(*stretch)])

    def _flagged_pieces(self) -> Iterator[tuple[_Piece, list[Flag]]]:
        """Each piece has the flags that it overlaps, and is `empty` or not by itself."""
        pieces = list(self._pieces())
        found: list[list[Flag]] = [[] for _ in pieces]
        starts, ends = [each.line[0] for each in pieces], [each.line[1] for each in pieces]
        for flag in self._raised:
            if flag.name != flags.EMPTY:
                for at in range(bisect_left(ends, flag.start), bisect_left(starts, flag.end - 1)):
                    found[at].append(flag)
        for piece, own in zip(pieces, found, strict=True):
            if has_nothing_to_say(self._result.traced.text[slice(*piece.result)], []):
                start, end = piece.line
                own.append(Flag(flags.EMPTY, start + 1, end + 1, "has_nothing_to_say"))
            yield piece, own

    def _row(self, piece: _Piece) -> AnalysisRow:
        """The tokens' offsets count in the piece's own source and text."""
        (done, end), (offset, _), (first, last) = piece
        text, edges = self._text[first:last], self._result.edges
        tags: list[str] = []
        rows: list[TokenRow] = []
        starts = self._token_starts
        for index in range(bisect_left(starts, done), bisect_left(starts, end)):
            token = self._tokens[index]
            if done < token.start - 1:
                tags.append(tag_plain(self._typed[done : token.start - 1]))
            tags.append(token_tag(token))
            done = token.end - 1
            start, stop = self._line.raw_span(token.start - 1, done)
            left = min(max(edges[2 * index] - first, 0), len(text))
            right = min(max(edges[2 * index + 1] - first, 0), len(text))
            source, output = self._raw[start:stop], text[left:right]
            rows.append((token.kind, source, output, start - offset, stop - offset, left, right))
        if done < end:
            tags.append(tag_plain(self._typed[done:end]))
        return text, " ".join(tags), rows

    @cached_property
    def _typed(self) -> str:
        """The line with its protected characters back."""
        return (
            restored([self._line.text], self._line.hidden)[0]
            if self._line.hidden
            else self._line.text
        )


def _stripped(text: str, start: int, end: int, space: str = "") -> Span:
    while start < end and (text[start].isspace() or text[start] == space):
        start += 1
    while start < end and (text[end - 1].isspace() or text[end - 1] == space):
        end -= 1
    return start, end
