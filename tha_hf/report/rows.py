"""A text beside its result, and the spans that answer to each other in the two."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from tha_grammars.alphabet import LINE_EDGE, fold
from tha_hf.files.source import Place
from tha_hf.khmer.segmenter import is_inside_syllable
from tha_hf.normalizers.user_words import is_break

TokenCells = Mapping[str, Any]

# How far `is_break` looks to each side.
_BREAK_REACH = 2
_START, _END = attrgetter("start"), attrgetter("end")


class Mapped(NamedTuple):
    """A row's cells, as a transform left them."""

    place: Place
    text: str | None
    tokens: Sequence[TokenCells] | None
    flags: Sequence[str] | None = None
    # What may have been the input. It counts only if the tokens bear it out.
    source: object = None
    reference: object = None


class AlignedSpan(NamedTuple):
    """A part of the original, and what it became in the result. Only a token has a kind."""

    start: int
    end: int
    output_start: int
    output_end: int
    kind: str = ""

    def moved(self, by: int, output_by: int) -> "AlignedSpan":
        start, end, output_start, output_end, kind = self
        return AlignedSpan(
            start + by, end + by, output_start + output_by, output_end + output_by, kind
        )


class Row(NamedTuple):
    original: str
    text: str
    tokens: list[AlignedSpan]
    # Otherwise `original` was rebuilt from the result, and lacks what the options removed.
    is_exact: bool

    def source(self, span: AlignedSpan) -> str:
        return self.original[span.start : span.end]

    def output(self, span: AlignedSpan) -> str:
        return self.text[span.output_start : span.output_end]

    def tokens_in(self, start: int, end: int) -> list[AlignedSpan]:
        """The tokens that overlap a part of the original."""
        first = bisect_right(self.tokens, start, key=_END)
        return self.tokens[first : bisect_left(self.tokens, end, key=_START)]

    def beside(self, at: int) -> tuple[AlignedSpan | None, AlignedSpan | None]:
        """The tokens on the two sides of a place that is inside none."""
        index = bisect_right(self.tokens, at, key=_END)
        after = self.tokens[index] if index < len(self.tokens) else None
        return self.tokens[index - 1] if index else None, after

    def gap(self, index: int) -> AlignedSpan:
        """What lies before the token with this index, or after the last."""
        before = self.tokens[index - 1] if index else AlignedSpan(0, 0, 0, 0)
        if index == len(self.tokens):
            return AlignedSpan(before.end, len(self.original), before.output_end, len(self.text))
        after = self.tokens[index]
        return AlignedSpan(before.end, after.start, before.output_end, after.output_start)

    def covering(self, start: int, end: int) -> AlignedSpan:
        """A part of the original, widened so that it cuts no token."""
        if inside := self.tokens_in(start, end):
            start, end = min(start, inside[0].start), max(end, inside[-1].end)
        return AlignedSpan(start, end, self._in_output(start), self._in_output(end))

    def between_breaks(self, start: int, end: int) -> tuple[int, int]:
        """Widened so that it cuts no syllable, Latin word or number, as no whitelist entry does."""
        while start > 0 and not self._is_break(start):
            start -= 1
        while end < len(self.original) and not self._is_break(end):
            end += 1
        return start, end

    def whole_syllables(self, start: int, end: int, reach: int) -> tuple[int, int]:
        """With up to `reach` characters more on each side."""
        first, last = max(start - reach, 0), min(end + reach, len(self.original))
        while first < start and is_inside_syllable(self.original, first):
            first += 1
        while last > end and is_inside_syllable(self.original, last):
            last -= 1
        return first, last

    def round(self, span: AlignedSpan, reach: int) -> AlignedSpan:
        """The span with up to `reach` characters on each side, in whole syllables and tokens."""
        start, end = self.whole_syllables(span.start, span.end, reach)
        if inside := self.tokens_in(start, end):
            start = inside[0].end if inside[0].start < start else start
            end = inside[-1].start if inside[-1].end > end else end
        return self.covering(start, end)

    def part(self, span: AlignedSpan) -> "Row":
        inside = self.tokens_in(span.start, span.end)
        tokens = [token.moved(-span.start, -span.output_start) for token in inside]
        return Row(self.source(span), self.output(span), tokens, self.is_exact)

    def _is_break(self, at: int) -> bool:
        left = LINE_EDGE + self.original[max(at - _BREAK_REACH, 0) : at]
        return is_break(fold(left + self.original[at : at + _BREAK_REACH] + LINE_EDGE), len(left))

    def _in_output(self, at: int) -> int:
        gap = self.gap(bisect_right(self.tokens, at, key=_END))
        source, output, offset = self.source(gap), self.output(gap), at - gap.start
        if offset == len(source):
            return gap.output_end
        if offset and source != output:
            offset = next(
                min(output_start + offset - start, output_end)
                for _, start, end, output_start, output_end in _edits(source, output)
                if offset < end
            )
        return gap.output_start + offset


@lru_cache(16)
def _edits(source: str, output: str) -> list[tuple[str, int, int, int, int]]:
    """What cleanup and the options did to the text between two tokens."""
    from rapidfuzz.distance import Levenshtein

    return Levenshtein.opcodes(source, output, score_hint=1).as_list()


def aligned(text: str, cells: Sequence[TokenCells], source: object, *, is_sure: bool) -> Row:
    """`is_sure` says that `source` is the input even if no token shows it."""
    if (
        isinstance(source, str)
        and (cells or is_sure or source == text)
        and all(source[each["start"] : each["end"]] == each["source"] for each in cells)
    ):
        tokens = [
            AlignedSpan(
                each["start"], each["end"], each["output_start"], each["output_end"], each["kind"]
            )
            for each in cells
        ]
        return Row(source, text, tokens, is_exact=True)
    return _rebuilt(text, cells)


def _rebuilt(text: str, cells: Sequence[TokenCells]) -> Row:
    """With each token's source put back, so that the input column is not needed."""
    pieces, tokens = [], []
    done = length = 0
    for each in cells:
        start = length + each["output_start"] - done
        length = start + len(each["source"])
        pieces += [text[done : each["output_start"]], each["source"]]
        tokens.append(
            AlignedSpan(start, length, each["output_start"], each["output_end"], each["kind"])
        )
        done = each["output_end"]
    return Row("".join([*pieces, text[done:]]), text, tokens, is_exact=False)
