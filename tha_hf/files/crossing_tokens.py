"""Finds the tokens that run over texts which are read apart, and settles each text's part."""

import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from tha_grammars.alphabet import KHMER_LETTERS, REPEAT_MARK
from tha_hf.files import seams
from tha_hf.normalizers.analysis import AnalysisRow
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.passages import parts_of, with_options, wrapped_at
from tha_hf.normalizers.pieces import Pieces, Settled
from tha_hf.normalizers.tagged import parse_tagged, tag_token
from tha_hf.normalizers.word_lines import are_phrases

_LETTERS = re.compile(f"[{KHMER_LETTERS}]").findall
_MOST_NOTES = 20


class Text(NamedTuple):
    text: str
    pieces: Pieces | None = None


class _Token(NamedTuple):
    start: int
    end: int
    # The row that has it, and its place among that row's tokens.
    row: AnalysisRow
    number: int


class _Span(NamedTuple):
    """A token's part in one of the texts."""

    owner: int
    start: int
    end: int
    text: str
    opens: bool
    closes: bool


class _Line:
    """The texts as one, joined as the lines of cues are."""

    def __init__(self, texts: Sequence[Text], breaks: Container[int] = ()) -> None:
        # Of each text: its offset, and where it begins and ends without its spaces.
        self._places: list[tuple[int, int, int]] = []
        parts, cuts, end, last = list[str](), list[int](), 0, ""
        for number, (own, pieces) in enumerate(texts):
            bare = own.strip()
            joiner = wrapped_at(last, bare) if last and bare else ""
            parts += (" " if joiner is None else joiner, bare)
            start = end + len(parts[-2])
            offset, end, last = start - own.index(bare), start + len(bare), bare or last
            self._places.append((offset, start, end))
            cuts += [start] * (joiner is None or number in breaks)
            cuts += [offset + pieces.starts[each] for each in pieces.breaks] if pieces else []
        self.text = "".join(parts)
        self.pieces = Pieces([0, *cuts], [*cuts, len(self.text)], range(1, len(cuts) + 1))
        self.pieces.is_word_spaced = any(each and each.is_word_spaced for _, each in texts)

    def spans_of(self, token: _Token) -> list[_Span]:
        spans = []
        first = bisect_right(self._places, token.start, key=itemgetter(2))
        for number in range(first, bisect_left(self._places, token.end, key=itemgetter(1))):
            offset, begins, ends = self._places[number]
            start, end = max(token.start, begins), min(token.end, ends)
            if text := self.text[start:end]:
                span = _Span(
                    number, start - offset, end - offset, text, start == begins, end == ends
                )
                spans.append(span)
        return spans


class CrossingTokens:
    def __init__(
        self, normalizer: BaseNormalizer[Any], separator: str | None, notes: list[str]
    ) -> None:
        # Each text is held to the limit when it is read.
        self._reader = with_options(normalizer, max_length=sys.maxsize)
        self._separator, self._notes = separator, notes

    def settled(self, texts: Sequence[Text]) -> list[list[Settled]]:
        """For each of these, which follow one another."""
        line = _Line(texts)
        found: list[list[Settled]] = [[] for _ in texts]
        for token in self._tokens(line.text, line.pieces):
            spans = line.spans_of(token)
            for span, share in zip(spans, self._shares(token, spans), strict=False):
                own = _settled(token, span, share, texts[span.owner].text, spans[0])
                found[span.owner].append(own)
        return found

    def parted_by_spaces(self, text: str, pieces: Pieces) -> list[Settled]:
        """Of spoken phrases in one text: the tokens that only a space between two would part."""
        starts, ends = pieces.starts, pieces.ends
        if not are_phrases(text, len(starts)):
            return []
        phrases = [Text(text[start:end]) for start, end in zip(starts, ends, strict=True)]
        line, found = _Line(phrases, set(pieces.breaks)), []
        whole = {(token.start, token.end) for token in self._tokens(text, pieces)}
        for token in self._tokens(line.text, line.pieces):
            if len(spans := line.spans_of(token)) > 1:
                first, last = spans[0], spans[-1]
                start, end = starts[first.owner] + first.start, starts[last.owner] + last.end
                if (start, end) not in whole:
                    self._note(spans)
                    found.append(Settled(start, end, None))
        return found

    def _tokens(self, line: str, pieces: Pieces) -> Iterator[_Token]:
        for part in parts_of(self._reader, line, pieces):
            try:
                row = part.reader.analysis_row(part.text)
            except ValueError:
                continue  # the text that is at fault says so when it is read
            for number, (_, _, _, start, end, _, _) in enumerate(row[2]):
                yield _Token(start + part.offset, end + part.offset, row, number)

    def _shares(self, token: _Token, spans: list[_Span]) -> Sequence[str | None]:
        """What each text says for its part: `None` if that stays words, and nothing at all if the
        parts may as well be read apart."""
        output, separator = token.row[2][token.number][2], self._separator
        sources = [span.text for span in spans]
        if len(spans) < 2:
            repeats_last = sources == [REPEAT_MARK] and spans[0].opens and spans[0].owner
            return [output.removeprefix(separator or "")] if repeats_last else []
        # The words of a transcript must stay with their audio.
        needs = [(span.opens and span.closes) or separator is None for span in spans]
        if (shares := seams.shares(output, sources, needs, separator)) is None:
            self._note(spans)
            return [None] * len(spans)
        apart = "".join(self._reader.analysis_row(source)[0] for source in sources)
        return [] if _LETTERS(apart) == _LETTERS(output) else shares

    def _note(self, spans: list[_Span]) -> None:
        words = " | ".join(span.text for span in spans)
        note = f"left {words!r:.80} in words, as it runs over segments"
        if len(self._notes) < _MOST_NOTES and note not in self._notes:
            self._notes.append(note)


def _settled(token: _Token, span: _Span, share: str | None, text: str, first: _Span) -> Settled:
    if share is None:
        return Settled(span.start, span.end, None)
    # What goes from a text's start takes the space after it.
    end = len(text) - len(text[span.end :].lstrip(" ")) if span.opens and not share else span.end
    source, (_, tagged, tokens) = text[span.start : end], token.row
    tags = [each for each in parse_tagged(tagged) if each[0] != "name"]
    own = (tokens[token.number][0], source, share, 0, len(source), 0, len(share))
    tag = tag_token(*tags[token.number]) if span is first else ""
    return Settled(span.start, end, (share, tag, [own]))
