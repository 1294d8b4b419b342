"""What the review page shows of a corpus, gathered in one pass and in bounded memory."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import partial
from typing import NamedTuple

from tha_grammars import flags
from tha_hf.engine.rewrites import Flag
from tha_hf.files.source import Place
from tha_hf.report.locating import Located, locate
from tha_hf.report.rows import AlignedSpan, Mapped, Row, aligned
from tha_hf.report.run import Run
from tha_hf.report.sampling import Sample, Tally
from tha_hf.report.spool import Spool
from tha_hf.tn.leftovers import leftovers

WORDS = 200
DRAWN = 200
WORD_FLAGS = (flags.GUESSED, flags.LATIN)

_OF_A_CLASS = 12
_OF_A_FLAG = 20
_LEFTOVERS = 60
_ROWS_WITH_WORDS = 20_000
_CONTEXT = 44
_LONGEST_KEY = 160
_LONGEST_LEFTOVER = 40
_LINE_BREAK = re.compile("\r\n?|\n")


class Example(NamedTuple):
    place: Place
    # Where the span begins in the whole text.
    offset: int
    # The span and the text round it.
    excerpt: Row
    span: AlignedSpan
    is_cut_before: bool
    is_cut_after: bool
    flag: str = ""
    # Otherwise the span is all the row's tokens, of which some raised the flag.
    is_placed: bool = True

    @property
    def key(self) -> Hashable:
        """What tells it from other examples."""
        return self.place, self.offset, self.excerpt.original, self.span, self.flag

    @property
    def kind(self) -> str:
        tokens = self.excerpt.tokens_in(self.span.start, self.span.end)
        return "+".join(dict.fromkeys(token.kind for token in tokens))


class Digest:
    def __init__(self, run: Run, spool: Spool, *, counts_line_breaks: bool) -> None:
        """`counts_line_breaks` says that a line break in a text begins a line of its file."""
        self.run, self.spool, self._counts_line_breaks = run, spool, counts_line_breaks
        self.rows = self.changed = self.nulls = self.flagged = 0
        self.drawn: Sample[Example] = Sample(DRAWN)
        self.samples: dict[str, Sample[Example]] = defaultdict(lambda: Sample(_OF_A_CLASS))
        self.commonest: dict[str, Tally[Example]] = defaultdict(lambda: Tally(_OF_A_CLASS))
        self.by_flag: dict[str, Sample[Example]] = defaultdict(lambda: Sample(_OF_A_FLAG))
        # The guessed and leftover Latin words, and those of each row that has some.
        self.words: Tally[Example] = Tally(WORDS)
        self.rows_with_words: Sample[frozenset[str]] = Sample(_ROWS_WITH_WORDS)
        self.left_over: dict[str, Tally[None]] = defaultdict(lambda: Tally(_LEFTOVERS))

    def add(self, mapped: Mapped) -> None:
        self.rows += 1
        if mapped.text is None or mapped.tokens is None:
            self.nulls += 1
            return
        row = aligned(mapped.text, mapped.tokens, mapped.source, is_sure=self.run.is_known)
        self.changed += bool(row.tokens)
        self.run.note_entries(row)
        for token in row.tokens:
            self._add_token(mapped.place, row, token)
        located = locate(self.run, row, mapped.flags, mapped.reference)
        typos = [(flag.start, flag.end) for flag in located.found if flag.name == flags.MISSPELLED]
        self.spool.add(row, typos)
        if located.found or located.unplaced:
            self._add_flags(mapped.place, row, located)
            self._add_words(mapped.place, row, located.found)
        for kind, item in leftovers(row.text if self.run.is_spoken else row.original):
            self.left_over[kind].add(shortened(item, _LONGEST_LEFTOVER), lambda: None)

    def examples(self) -> Iterator[Example]:
        for sample in (self.drawn, *self.samples.values(), *self.by_flag.values()):
            yield from sample.items
        for tally in (self.words, *self.commonest.values()):
            yield from (example for _, _, example in tally.commonest())

    def share_cleared(self, most: int) -> float:
        """Of the rows with Latin words, the share that has none but the `most` commonest."""
        top = {word for word, _, _ in self.words.commonest()[:most]}
        rows = self.rows_with_words.items
        return sum(words <= top for words in rows) / len(rows)

    def _example(
        self, place: Place, row: Row, start: int, end: int, flag: str = "", is_placed: bool = True
    ) -> Example:
        span = row.covering(start, end)
        if place.line and self._counts_line_breaks:
            breaks = len(_LINE_BREAK.findall(row.original, 0, span.start))
            place = place._replace(line=place.line + breaks)
        shown = row.round(span, _CONTEXT)
        inner = span.moved(-shown.start, -shown.output_start)
        cuts = shown.start > 0, shown.end < len(row.original)
        return Example(place, span.start, row.part(shown), inner, *cuts, flag, is_placed)

    def _add_token(self, place: Place, row: Row, token: AlignedSpan) -> None:
        make = partial(self._example, place, row, token.start, token.end)
        key = f"{row.source(token)[:_LONGEST_KEY]}\0{row.output(token)[:_LONGEST_KEY]}"
        self.commonest[token.kind].add(key, make)
        self.samples[token.kind].add(make)
        self.drawn.add(make)

    def _add_flags(self, place: Place, row: Row, located: Located) -> None:
        self.flagged += 1
        firsts = {flag.name: flag for flag in reversed(located.found)}
        for name, start, end, *_ in firsts.values():
            self.by_flag[name].add(partial(self._example, place, row, start, end, name))
        for name in located.unplaced:
            start, end = (row.tokens[0].start, row.tokens[-1].end) if row.tokens else (0, 0)
            is_placed = len(row.tokens) == 1 and name == flags.REFERENCE_MISMATCH
            self.by_flag[name].add(partial(self._example, place, row, start, end, name, is_placed))

    def _add_words(self, place: Place, row: Row, found: list[Flag]) -> None:
        words: dict[tuple[int, int], str] = {}
        for flag in found:
            if flag.name in WORD_FLAGS:
                words.setdefault(row.between_breaks(flag.start, flag.end), flag.name)
        keys = [row.original[start:end][:_LONGEST_KEY] for start, end in words]
        for key, ((start, end), name) in zip(keys, words.items(), strict=True):
            self.words.add(key, partial(self._example, place, row, start, end, name))
        if keys:
            self.rows_with_words.add(partial(frozenset, keys))


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[:most] + "…"
