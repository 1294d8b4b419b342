"""From a line and its tokens to the result: its text, its tagged string and the tokens' offsets."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from typing import TYPE_CHECKING, NamedTuple

from tha_grammars import flags
from tha_hf.engine.offsets import Edit, Traced
from tha_hf.engine.rewrites import SPELLING, Flag, Rewrite
from tha_hf.normalizers.analysis import AnalysisRow, TokenRow
from tha_hf.normalizers.merging import number_guard
from tha_hf.normalizers.protection import restored
from tha_hf.normalizers.tagged import tag_plain, tag_token

if TYPE_CHECKING:
    from tha_hf.normalizers.alphabets import Alphabet

# Takes the result so far and the spans of the tokens' outputs in it. No edit crosses their edges.
GapStage = Callable[[str, list[tuple[int, int]]], Iterable[Edit]]

# The tags of tokens that are no longer than this are remembered.
_LONG = 200
_short_tag = lru_cache(8192)(tag_token)


def token_tag(token: Rewrite) -> str:
    return (tag_token if len(token.output) > _LONG else _short_tag)(token.kind, token.fields)


class Result(NamedTuple):
    """The text after every stage, with its protected characters still hidden."""

    traced: Traced
    # Where each token's output starts and ends, in turn.
    edges: list[int]

    def restored(self) -> Traced:
        """With the protected characters back."""
        text, stages, hidden = self.traced.text, self.traced.stages, self.traced.hidden
        return Traced(restored([text], hidden)[0], stages) if hidden else self.traced


class _Piece(NamedTuple):
    """A token's output and the text before it. The last piece has only the text."""

    tagged_gap: str
    gap: str
    output: str


class Assembler:
    def __init__(
        self,
        stages: Sequence[GapStage],
        thousands_sep: str = "",
        alphabet: "Alphabet | None" = None,
    ) -> None:
        self._stages, self._alphabet = stages, alphabet
        self._edits_gaps = bool(stages or alphabet)
        self._guard = number_guard(thousands_sep)

    def row(self, raw: str, line: Traced, rewrites: list[Rewrite]) -> AnalysisRow:
        """Most lines need only their tokens' outputs put in, and for those no map is built."""
        if not (self._edits_gaps or line.hidden):
            if not rewrites:
                return line.text, tag_plain(line.text) if line.text else "", []
            row = _row(raw, line, rewrites, None)
            if not self._guard.may_touch(row[0], row[2]):
                return row
        return _row(raw, line, rewrites, _pieces(line, rewrites, self.result(line, rewrites)))

    def result(self, line: Traced, rewrites: list[Rewrite]) -> Result:
        if not (rewrites or self._edits_gaps):
            return Result(line, [])
        said, outputs, result, spaces = self._before_guard(line, rewrites)
        if alphabet := self._alphabet:
            spaces = ((start, end, alphabet.between_numbers) for start, end, _ in spaces)
        result = result.edited(spaces)
        if not result.stages:
            edges = list(chain(*outputs))
        elif self._edits_gaps:
            edges = [edge for output in outputs for edge in result.span_of(*output)]
        else:
            # Only an option may change the text between tokens, so a new space is a token's.
            gaps = _spans_between(chain(*outputs), len(said.text))[::2]
            edges = [edge for gap in gaps for edge in result.span_of(*gap)][1:-1]
        return Result(said.then(result), edges)

    def joined_numbers(self, line: str, rewrites: list[Rewrite]) -> Iterator[Flag]:
        """Where two numbers run together, for an alphabet that has nothing to part them."""
        said, _, result, spaces = self._before_guard(Traced(line), rewrites)
        for at, _, _ in spaces:
            start, end = said.then(result).raw_span(max(at - 1, 0), at + 1)
            yield Flag(flags.UNSPEAKABLE, start + 1, end + 1, "joined_numbers")

    def _before_guard(
        self, line: Traced, rewrites: list[Rewrite]
    ) -> tuple[Traced, list[tuple[int, int]], Traced, Iterator[Edit]]:
        """The line with its tokens said, their spans in that, what the options make of it, and
        the spaces that its numbers then need."""
        said = line.edited((each.start - 1, each.end - 1, each.output) for each in rewrites)
        outputs = [(start, end) for _, _, start, end in said.stages[-1]] if rewrites else []
        result = Traced(said.text)
        tokens = [
            (line.text[each.start - 1 : each.end - 1], output)
            for each, output in zip(rewrites, outputs, strict=True)
            if each.kind != SPELLING
        ]
        for stage in self._stages:
            result = result.edited(stage(result.text, [result.span_of(*at) for _, at in tokens]))
        if alphabet := self._alphabet:
            result = result.edited(alphabet.edits(result.text, keeps_hidden=bool(line.hidden)))
        rows = [("", source, said.text[slice(*at)], 0, 0, *at) for source, at in tokens]
        if not (self._edits_gaps or line.hidden or self._guard.may_touch(said.text, rows)):
            return said, outputs, result, iter(())
        return said, outputs, result, self._guard.spaces(said.text, tokens, result)


def _spans_between(edges: Iterable[int], length: int) -> list[tuple[int, int]]:
    """Of tokens' edges: the spans of gaps and tokens in turn, with a gap at each end."""
    return list(pairwise([0, *edges, length]))


def _pieces(line: Traced, rewrites: list[Rewrite], result: Result) -> list[_Piece]:
    edges = (edge - 1 for each in rewrites for edge in (each.start, each.end))
    tagged = [line.text[start:end] for start, end in _spans_between(edges, len(line.text))[::2]]
    text = result.traced.text
    parts = [text[start:end] for start, end in _spans_between(result.edges, len(text))]
    gaps, outputs = parts[::2], parts[1::2]
    if line.hidden:
        tagged, gaps = restored(tagged, line.hidden), restored(gaps, line.hidden)
    return list(map(_Piece, tagged, gaps, [*outputs, ""]))


def _row(
    raw: str, line: Traced, rewrites: list[Rewrite], changed: list[_Piece] | None
) -> AnalysisRow:
    text = line.text
    pieces: list[str] = []
    tags = []
    tokens: list[TokenRow] = []
    length = done = 0
    for first, last, kind, fields, output, _, _ in rewrites:
        start, end = first - 1, last - 1
        tagged_gap = gap = text[done:start]
        done = end
        if changed:
            tagged_gap, gap, output = changed[len(tokens)]
        if line.stages:
            start, end = line.raw_span(start, end)
        if tagged_gap:
            tags.append(tag_plain(tagged_gap))
        tags.append((tag_token if len(output) > _LONG else _short_tag)(kind, fields))
        pieces += (gap, output)
        output_start = length + len(gap)
        length = output_start + len(output)
        tokens.append((kind, raw[start:end], output, start, end, output_start, length))
    tagged_gap = gap = text[done:]
    if changed:
        tagged_gap, gap, _ = changed[-1]
    if tagged_gap:
        tags.append(tag_plain(tagged_gap))
    pieces.append(gap)
    return "".join(pieces), " ".join(tags), tokens
