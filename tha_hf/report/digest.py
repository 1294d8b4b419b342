"""What the review page shows of a corpus, gathered in one pass and in bounded memory."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import partial
from typing import NamedTuple

from tha_grammars import flags
from tha_hf.engine.rewrites import SPELLING, Flag
from tha_hf.files.source import Place
from tha_hf.normalizers.user_words import bare_form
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
_SPELLINGS = 100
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
    rule: str = ""
    # Otherwise the span is all the row's tokens, of which some raised the flag.
    is_placed: bool = True
    # The word that was likeliest meant, if the span is a misspelled one.
    suggestion: str | None = None

    @property
    def key(self) -> Hashable:
        """What tells it from other examples."""
        return self.place, self.offset, self.excerpt.original, self.span, self.flag

    @property
    def is_spelling(self) -> bool:
        return bool(self.suggestion) or (self.kind == SPELLING and not self.flag)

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
        self.misspelled: Tally[Example] = Tally(_SPELLINGS)
        self.respelled: Tally[Example] = Tally(_SPELLINGS)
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
        typos = [flag for flag in located.found if flag.suggestion]
        self.spool.add(row, {(typo.start, typo.end) for typo in typos})
        for typo in typos:
            word = bare_form(row.original[typo.start : typo.end])
            self.misspelled.add(word, partial(self._example, mapped.place, row, typo))
        if located.found or located.unplaced:
            self._add_flags(mapped.place, row, located)
            self._add_words(mapped.place, row, located.found)
        for kind, item in leftovers(row.text if self.run.is_spoken else row.original):
            self.left_over[kind].add(shortened(item, _LONGEST_LEFTOVER), lambda: None)

    def examples(self) -> Iterator[Example]:
        for sample in (self.drawn, *self.samples.values(), *self.by_flag.values()):
            yield from sample.items
        for tally in (self.words, self.misspelled, self.respelled, *self.commonest.values()):
            yield from (example for _, _, example in tally.commonest())

    def share_cleared(self, most: int) -> float:
        """Of the rows with Latin words, the share that has none but the `most` commonest."""
        top = {word for word, _, _ in self.words.commonest()[:most]}
        rows = self.rows_with_words.items
        return sum(words <= top for words in rows) / len(rows)

    def _example(self, place: Place, row: Row, flag: Flag, *, is_placed: bool = True) -> Example:
        """Of a token, the flag has only its span."""
        span = row.covering(flag.start, flag.end)
        if place.lines:
            place = place.of(span.start)
        elif place.line and self._counts_line_breaks:
            breaks = len(_LINE_BREAK.findall(row.original, 0, span.start))
            place = place._replace(line=place.line + breaks)
        shown = row.round(span, _CONTEXT)
        inner = span.moved(-shown.start, -shown.output_start)
        return Example(
            place,
            span.start,
            row.part(shown),
            inner,
            is_cut_before=shown.start > 0,
            is_cut_after=shown.end < len(row.original),
            flag=flag.name,
            rule=flag.rule,
            is_placed=is_placed,
            suggestion=None if row.tokens_in(span.start, span.end) else flag.suggestion,
        )

    def _add_token(self, place: Place, row: Row, token: AlignedSpan) -> None:
        make = partial(self._example, place, row, Flag("", token.start, token.end))
        key = f"{row.source(token)[:_LONGEST_KEY]}\0{row.output(token)[:_LONGEST_KEY]}"
        self.commonest[token.kind].add(key, make)
        self.samples[token.kind].add(make)
        self.drawn.add(make)
        if token.kind == SPELLING:
            self.respelled.add(bare_form(key), make)

    def _add_flags(self, place: Place, row: Row, located: Located) -> None:
        self.flagged += 1
        firsts = {flag.name: flag for flag in reversed(located.found)}
        for name, flag in firsts.items():
            self.by_flag[name].add(partial(self._example, place, row, flag))
        for name in located.unplaced:
            start, end = (row.tokens[0].start, row.tokens[-1].end) if row.tokens else (0, 0)
            is_placed = len(row.tokens) == 1 and name == flags.REFERENCE_MISMATCH
            make = partial(self._example, place, row, Flag(name, start, end), is_placed=is_placed)
            self.by_flag[name].add(make)

    def _add_words(self, place: Place, row: Row, found: list[Flag]) -> None:
        words: dict[tuple[int, int], Flag] = {}
        for flag in found:
            if flag.name in WORD_FLAGS:
                words.setdefault(row.between_breaks(flag.start, flag.end), flag)
        keys = [row.original[start:end][:_LONGEST_KEY] for start, end in words]
        for key, ((start, end), flag) in zip(keys, words.items(), strict=True):
            word = flag._replace(start=start, end=end)
            self.words.add(key, partial(self._example, place, row, word))
        if keys:
            self.rows_with_words.add(partial(frozenset, keys))


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[:most] + "…"
