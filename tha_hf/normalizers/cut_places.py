"""Where a line may be cut into utterances, and how good each place is."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from enum import IntEnum
from functools import cache
from itertools import accumulate

from tha_grammars.alphabet import HIDDEN, KHMER_LETTERS, MARKS, REPEAT_MARK, ZERO_WIDTH, fold
from tha_grammars.wordlists import number_spellings
from tha_hf.engine.rewrites import SPELLING, Rewrite
from tha_hf.khmer.segmenter import is_inside_syllable, split_words
from tha_hf.khmer.words import Words, counted_noun, listed
from tha_hf.normalizers.sentences import CLOSERS, ET_CETERA, is_full_stop


class Rank(IntEnum):
    """The best first."""

    PUNCTUATION = 0
    CONJUNCTION = 1
    SPACE = 2
    WORD_EDGE = 3
    # What a number counts or labels is not always in our lists.
    BESIDE_NUMBER = 4
    # Between tokens that touch, or in a run of letters that is longer than any word.
    LAST_RESORT = 5


_ENDS = "។៕៚?!。？！"
_PAUSES = ",;:៖…—–-、，"
_OPENERS = "([{«“‘‹"
_BLANKS = " \t" + ZERO_WIDTH
_CLOSING = re.escape(_ENDS + CLOSERS + ".…")
# An end takes the marks after it. A straight quotation mark closes if it opens nothing.
_END = re.compile(
    rf"""[\r\n\v\f\x85\u2028\u2029]|[{_ENDS}.]"""
    rf"""(?:[{_BLANKS}]{{0,3}}[{_CLOSING}]|(?:["']|{HIDDEN}+|>>)(?![^\s{_CLOSING}{ZERO_WIDTH}]))*"""
    rf"[{ZERO_WIDTH}]*"
)
_GAP = re.compile(rf"[{ZERO_WIDTH}]*(?P<space>[ \t][{_BLANKS}]*)|[{ZERO_WIDTH}]+|(?<=[,;៖…、，])")
_PHRASE = re.compile(f"[{KHMER_LETTERS}{REPEAT_MARK}]+")
_LONGEST_WORD = 60
_ENDLESS = re.compile(rf"[^\s{HIDDEN}]{{{_LONGEST_WORD},}}")
_LAST_GAP = re.compile(f"[{_BLANKS}]*\\Z").search
_NEXT_GAP = re.compile(f"[{_BLANKS}]{{0,8}}").match
_REACH = 8


@cache
def _number_words() -> Words:
    return Words(number_spellings())


class Places:
    """A place is the position of a cut in the cleaned line."""

    def __init__(self, line: str, tokens: list[Rewrite]) -> None:
        self._line = fold(line)
        self._typed = line
        spans = [(each.start - 1, each.end - 1) for each in tokens]
        spans += [found.span() for found in ET_CETERA.finditer(line)]
        self._inside = {at for start, end in spans for at in range(start + 1, end)}
        self._taken = self._inside.union(start for start, _ in spans)
        said = [each for each in tokens if each.kind != SPELLING]
        self._starts = {each.start - 1: each.kind for each in said}
        self._ends = {each.end - 1: each.kind for each in said}
        self._edges = sorted(self._ends)

    def sentence_ends(self) -> Iterator[int]:
        line, at = self._typed, 0
        while found := _END.search(line, at):
            start, at = found.span()
            if start in self._taken:
                at = start + 1
                continue
            while at in self._inside or (at - 1 in self._taken and at > start + 1):
                at -= 1
            if self._is_end(start, at):
                yield at
        yield len(line)

    def _is_end(self, start: int, end: int) -> bool:
        line = self._typed
        if line[start] == "." and not any(mark in _ENDS for mark in line[start:end]):
            return is_full_stop(line, start)
        # ជួយផង!ៗ is said twice.
        return line[start].isspace() or not line.startswith(REPEAT_MARK, self._gap(end)[1])

    def at_gaps(self, start: int, end: int) -> Iterator[tuple[int, Rank]]:
        for gap in _GAP.finditer(self._typed, start, end):
            if gap["space"]:
                yield from self._ranked(gap.start("space"), Rank.SPACE)
            elif not gap[0] and not self._typed[gap.end() : gap.end() + 1].isdigit():
                yield from self._ranked(gap.end(), Rank.SPACE)

    def inside_phrases(self, start: int, end: int) -> Iterator[tuple[int, Rank]]:
        """These need the segmenter, and few sentences need them."""
        line = self._typed
        edges: set[int] = set()
        for phrase in _PHRASE.finditer(line, start, end):
            edges.update(accumulate(map(len, split_words(phrase[0])), initial=phrase.start()))
        for at in edges:
            if start < at < end and not (line[at].isspace() or line[at - 1].isspace()):
                yield from self._ranked(at, Rank.WORD_EDGE)
        last_resorts = self._edges[bisect_left(self._edges, start) : bisect_left(self._edges, end)]
        for run in _ENDLESS.finditer(line, start, end):
            last_resorts += range(run.start() + 1, run.end())
        for at in last_resorts:
            yield from self._ranked(at, Rank.LAST_RESORT)

    def _gap(self, at: int) -> tuple[int, int]:
        """The blanks round a place."""
        before = _LAST_GAP(self._typed, max(at - _REACH, 0), at)
        after = _NEXT_GAP(self._typed, at)
        return before.start() if before else at, after.end() if after else at

    def _ranked(self, at: int, rank: Rank) -> Iterator[tuple[int, Rank]]:
        """`rank` is that of the place if its neighbours are plain words."""
        start, end = self._gap(at)
        if at in self._inside or not start or end == len(self._line):
            return
        if self._is_forbidden(start, end):
            return
        left, right = self._line[start - 1], self._line[end]
        has_mark = (left in _PAUSES + CLOSERS and start - 1 not in self._taken) or right in _OPENERS
        if rank == Rank.SPACE and has_mark:
            yield at, Rank.PUNCTUATION
        elif rank == Rank.SPACE and listed("conjunction").begins(self._line, end):
            yield at, Rank.CONJUNCTION
        elif start == end and start in self._ends and end in self._starts:
            yield at, Rank.LAST_RESORT
        elif self._follows_number(start) or right.isdigit() or end in self._starts:
            yield at, max(rank, Rank.BESIDE_NUMBER)
        else:
            yield at, rank

    def _is_forbidden(self, start: int, end: int) -> bool:
        """No piece begins with a closing mark or ៗ, and none parts what is said as one."""
        line = self._line
        left, right = line[start - 1], line[end]
        is_attached = right in _ENDS + CLOSERS + MARKS + ".,;:៖…" + REPEAT_MARK
        return (
            is_attached
            or left in _OPENERS
            or (left in ".។" and line[max(start - 2, 0)] != ".")
            or (start == end and is_inside_syllable(line, end))
            or (self._follows_number(start) and bool(counted_noun(line, end)))
        )

    def _follows_number(self, at: int) -> bool:
        kind = self._ends.get(at)
        if kind in (None, "repeat", "whitelist", "letters", "word"):
            return _number_words().ends(self._line, at)
        return True
