"""A normalized text in pieces that a voice can take."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tha_grammars import flags
from tha_grammars.alphabet import ZERO_WIDTH
from tha_hf.engine.offsets import Traced
from tha_hf.engine.rewrites import Flag, Rewrite
from tha_hf.normalizers.analysis import AnalysisRow, TokenRow, Utterance
from tha_hf.normalizers.assembly import Result
from tha_hf.normalizers.cut_places import Places, Rank
from tha_hf.normalizers.faults import has_nothing_to_say
from tha_hf.normalizers.protection import restored
from tha_hf.normalizers.raised_flags import flag_names, placed_flags
from tha_hf.normalizers.tagged import tag_plain, tag_token

# A piece that is shorter is a scrap of a word or two.
_SHORTEST = 20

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


class _Place(NamedTuple):
    in_result: int
    in_line: int
    rank: Rank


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
        return [(self._row(piece), flag_names(raised), piece.raw) for piece, raised in pieces]

    def _pieces(self) -> Iterator[_Piece]:
        for start, end in pairwise([0, *filter(self._parts_source, self._places.sentence_ends())]):
            for span in pairwise([start, *self._cuts(start, end), end]):
                said = self._said(*span)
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
        return self._result.traced.span_of(at, len(self._line.text))[0] if at else 0

    def _said(self, start: int, end: int) -> Span:
        last = len(self._text) if end == len(self._line.text) else self._in_result(end)
        return _stripped(self._text, min(self._in_result(start), last), last, self._space)

    def _cuts(self, start: int, end: int) -> Iterator[int]:
        """Each is the best place that leaves no scrap, and of equals, the one that evens out the
        pieces. Where there is none within the limit, it is the first beyond."""
        (first, last), limit = self._said(start, end), self._limit
        if last - first <= limit:
            return
        places, has_all = self._measured(self._places.at_gaps(start, end)), False
        shortest = min(_SHORTEST, limit // 3)
        while (length := last - first) > limit:
            fitting = _between(places, first + 1, first + limit)
            roomy = _between(fitting, first + shortest, last - shortest - 1)
            if not has_all and all(place.rank > Rank.SPACE for place in roomy):
                places = sorted(places + self._measured(self._places.inside_phrases(start, end)))
                has_all = True
                continue
            even = first + length / -(-length // limit)
            usual = [place for place in roomy if place.rank < Rank.LAST_RESORT]
            beyond = bisect_left(places, (first + limit + 1,))
            choice = min(
                usual or fitting or places[beyond : beyond + 1],
                key=lambda place: (place.rank, abs(place.in_result - even)),
                default=None,
            )
            if choice is None:
                return
            yield choice.in_line
            first = _stripped(self._text, choice.in_result, last, self._space)[0]

    def _measured(self, places: Iterator[tuple[int, Rank]]) -> list[_Place]:
        return [
            _Place(self._in_result(at), at, rank) for at, rank in places if self._parts_source(at)
        ]

    def _flagged_pieces(self) -> Iterator[tuple[_Piece, list[Flag]]]:
        """Each piece has the flags that it overlaps, and is `empty` or not by itself."""
        pieces = list(self._pieces())
        found: list[list[Flag]] = [[] for _ in pieces]
        starts, ends = ([piece.line[side] for piece in pieces] for side in (0, 1))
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
        for index in range(*(bisect_left(self._token_starts, at) for at in piece.line)):
            token = self._tokens[index]
            if done < token.start - 1:
                tags.append(tag_plain(self._typed[done : token.start - 1]))
            tags.append(tag_token(token.kind, token.fields))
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


def _between(places: list[_Place], first: int, last: int) -> list[_Place]:
    return places[bisect_left(places, (first,)) : bisect_right(places, (last + 1,))]


def _stripped(text: str, start: int, end: int, space: str = "") -> Span:
    while start < end and (text[start].isspace() or text[start] == space):
        start += 1
    while start < end and (text[end - 1].isspace() or text[end - 1] == space):
        end -= 1
    return start, end
