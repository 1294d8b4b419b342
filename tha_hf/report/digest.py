"""What the review page shows of a corpus, gathered in one pass and in bounded memory."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from random import Random
from typing import Any, Generic, NamedTuple, TypeVar

from tha_hf.khmer.segmenter import is_inside_syllable
from tha_hf.tn.leftovers import leftovers

EXAMPLES = 12
_CONTEXT = 36
_LONGEST_SPAN = 160
_LONGEST_ROW = 300
_MOST_COUNTED = 20_000

T = TypeVar("T")
TokenCells = Mapping[str, Any]


class Example(NamedTuple):
    row: int
    source: str
    output: str
    # The text on the two sides of the token, as it was and as it became.
    source_context: tuple[str, str]
    output_context: tuple[str, str]


class Sample(Generic[T]):
    """An even, repeatable random sample of a stream."""

    def __init__(self) -> None:
        self.seen = 0
        self.items: list[T] = []
        self._random = Random(0)

    def slot(self) -> slice | None:
        """Count one more item, and say where in `items` it goes, if it is kept."""
        self.seen += 1
        place = self.seen - 1 if self.seen <= EXAMPLES else self._random.randrange(self.seen)
        return slice(place, place + 1) if place < EXAMPLES else None


class Tally(Generic[T]):
    """Counts with an example each. When there are too many, the rarer half is forgotten."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.examples: dict[str, T] = {}

    def add(self, key: str) -> None:
        if len(self.counts) >= _MOST_COUNTED:
            self.counts = Counter(dict(self.counts.most_common(_MOST_COUNTED // 2)))
            self.examples = {
                kept: self.examples[kept] for kept in self.counts if kept in self.examples
            }
        self.counts[key] += 1


class Digest:
    def __init__(self, *, spoken: bool) -> None:
        """`spoken` is whether the results are to be read aloud."""
        self.is_spoken = spoken
        self.rows = self.changed = self.nulls = self.flagged = 0
        self.has_flags = False
        self.samples: dict[str, Sample[Example]] = defaultdict(Sample)
        self.commonest: dict[str, Tally[Example]] = defaultdict(Tally)
        self.left_over: dict[str, Tally[None]] = defaultdict(Tally)
        self.by_flag: dict[str, Sample[tuple[int, str, str]]] = defaultdict(Sample)

    def add(
        self, text: str | None, tokens: Sequence[TokenCells] | None, flags: Sequence[str] | None
    ) -> None:
        self.rows += 1
        if text is None or tokens is None:
            self.nulls += 1
            return
        self.changed += bool(tokens)
        original, spans = _before_rewriting(text, tokens)
        for token, span in zip(tokens, spans, strict=True):
            self._add_token(token, original, span, text)
        for kind, item in leftovers(text if self.is_spoken else original):
            self.left_over[kind].add(_shortened(item, 40))
        self.has_flags |= flags is not None
        self.flagged += bool(flags)
        for flag in flags or ():
            if slot := self.by_flag[flag].slot():
                self.by_flag[flag].items[slot] = [
                    (
                        self.rows - 1,
                        _shortened(original, _LONGEST_ROW),
                        _shortened(text, _LONGEST_ROW),
                    )
                ]

    def _add_token(
        self, token: TokenCells, original: str, span: tuple[int, int], text: str
    ) -> None:
        source, output = (_shortened(token[name], _LONGEST_SPAN) for name in ("source", "output"))
        sample, tally, key = (
            self.samples[token["kind"]],
            self.commonest[token["kind"]],
            f"{source}\0{output}",
        )
        tally.add(key)
        slot = sample.slot()
        if slot or key not in tally.examples:
            output_context = _context(text, token["output_start"], token["output_end"])
            example = Example(
                self.rows - 1, source, output, _context(original, *span), output_context
            )
            tally.examples.setdefault(key, example)
            if slot:
                sample.items[slot] = [example]


def _before_rewriting(text: str, tokens: Sequence[TokenCells]) -> tuple[str, list[tuple[int, int]]]:
    """The text with each token's source put back, so that the input column is not needed."""
    pieces, spans = [], []
    done = length = 0
    for token in tokens:
        start = length + token["output_start"] - done
        length = start + len(token["source"])
        pieces += [text[done : token["output_start"]], token["source"]]
        spans.append((start, length))
        done = token["output_end"]
    return "".join([*pieces, text[done:]]), spans


def _shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[:most] + "…"


def _context(text: str, start: int, end: int) -> tuple[str, str]:
    first, last = max(start - _CONTEXT, 0), min(end + _CONTEXT, len(text))
    while first < start and is_inside_syllable(text, first):
        first += 1
    while last > end and is_inside_syllable(text, last):
        last -= 1
    return "…" * (first > 0) + text[first:start], text[end:last] + "…" * (last < len(text))
