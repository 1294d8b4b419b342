"""Where a line may be cut into utterances."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from itertools import accumulate, filterfalse

from tha_grammars.alphabet import HIDDEN, KHMER_LETTERS, MARKS, REPEAT_MARK, ZERO_WIDTH, fold
from tha_grammars.wordlists import number_spellings
from tha_hf.engine.rewrites import SPELLING, Rewrite
from tha_hf.khmer.segmenter import WINDOW, is_inside_syllable, split_words
from tha_hf.khmer.words import Words, counted_noun, listed
from tha_hf.normalizers.sentences import CLOSERS, ET_CETERA, is_full_stop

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
_SPACE = re.compile(rf"[ \t][{_BLANKS}]*")
# A pause's mark with the space after it, if it needs one, or the space before a quotation.
_AT_MARK = re.compile(
    rf"(?<=[{re.escape(_PAUSES + CLOSERS)}])[{ZERO_WIDTH}]?(?= )|(?<=[,;៖…、，])(?![\d ])|(?= [«“])"
)
_REPEATS = re.compile(f"[{_BLANKS}]{{0,3}}{REPEAT_MARK}").match
_PHRASE = re.compile(f"[{KHMER_LETTERS}{REPEAT_MARK}]+")
_LONGEST_WORD = 60
_ENDLESS = re.compile(rf"[^\s{HIDDEN}]{{{_LONGEST_WORD},}}")
_REACH = 8
# The kinds of token that are no number.
_WORDS = ("repeat", "whitelist", "letters", "word", SPELLING)
_FIRST, _LATER = b"F", b"L"
_ATTACHED = f"{_ENDS}{CLOSERS}{MARKS}{REPEAT_MARK}.,;:៖…"


@cache
def _number_words() -> Words:
    return Words(number_spellings())


class Places:
    """A place is the position of a cut in the cleaned line."""

    def __init__(self, line: str, tokens: list[Rewrite]) -> None:
        self._typed, self._tokens = line, tokens
        spans = [(each.start - 1, each.end - 1) for each in tokens]
        spans += [found.span() for found in ET_CETERA.finditer(line)]
        # For each character: 0 outside the tokens, and otherwise `_FIRST` or `_LATER`.
        self._taken = bytearray(len(line) + 1)
        for start, end in spans:
            self._taken[start:end] = _FIRST + _LATER * (end - start - 1)

    @cached_property
    def _line(self) -> str:
        return fold(self._typed)

    @cached_property
    def _number_starts(self) -> set[int]:
        return {each.start - 1 for each in self._tokens if each.kind not in _WORDS}

    @cached_property
    def _ends(self) -> dict[int, str]:
        return {each.end - 1: each.kind for each in self._tokens if each.kind != SPELLING}

    def sentence_ends(self) -> Iterator[int]:
        line, at = self._typed, 0
        while found := _END.search(line, at):
            start, at = found.span()
            if self._taken[start]:
                at = start + 1
                continue
            while self._taken[at - 1]:
                at -= 1
            if at < len(line) and self._is_end(start, at):
                yield at
        yield len(line)

    def _is_end(self, start: int, end: int) -> bool:
        line = self._typed
        if line[start] == "." and not any(mark in _ENDS for mark in line[start:end]):
            return is_full_stop(line, start)
        # ជួយផង!ៗ is said twice.
        return line[start].isspace() or not _REPEATS(line, end)

    def best_first(self, start: int, end: int, aim: int) -> Iterator[int]:
        """The places from `start` to `end`: each kind in turn, and within it the nearest to `aim`
        first. Few are asked for, so none is looked at before its turn."""

        def allowed(places: Iterable[int]) -> Iterator[int]:
            nearest = sorted((abs(at - aim), at) for at in places if start <= at <= end)
            return (at for _, at in nearest if self._is_allowed(at))

        line = self._typed
        marks = (found.end() for found in _AT_MARK.finditer(line, start, end + 2))
        yield from allowed(at for at in marks if not self._taken[self._gap(at)[0] - 1])
        spaces = [found.span() for found in _SPACE.finditer(line, start, end + _REACH)]
        opens_clause = listed("conjunction").begins
        yield from allowed(at for at, after in spaces if opens_clause(self._line, after))
        gaps = [at for at, _ in spaces]
        yield from filterfalse(self._is_beside_number, allowed(gaps))
        yield from (at for at in allowed(gaps) if not self._follows_number(self._gap(at)[0]))
        # The segmenter is slow, so it first gets only the text round the aim.
        near = self._word_edges(max(start, aim - _REACH), min(end, aim + _REACH))
        yield from filterfalse(self._is_beside_number, allowed(near))
        edges = list(self._word_edges(start, end))
        yield from filterfalse(self._is_beside_number, allowed(edges))
        yield from allowed(gaps)
        yield from allowed(edges)

    def last_resorts(self, start: int, end: int) -> Iterator[int]:
        """Beside a token, or in a run of letters that is longer than any word. The last first."""
        places = range(end, start - 1, -1)
        found = (at for at in places if at in self._ends or at in self._in_endless_runs)
        return filter(self._is_allowed, found)

    @cached_property
    def _in_endless_runs(self) -> set[int]:
        runs = _ENDLESS.finditer(self._typed)
        return {at for run in runs for at in range(run.start() + 1, run.end())}

    def _word_edges(self, start: int, end: int) -> Iterator[int]:
        line, last = self._typed, end + WINDOW
        for phrase in _PHRASE.finditer(line, max(start - WINDOW, 0), last):
            for at in accumulate(map(len, split_words(phrase[0])), initial=phrase.start()):
                if start <= at <= end and " " not in line[at - 1 : at + 1]:
                    yield at

    def _gap(self, at: int) -> tuple[int, int]:
        """The blanks round a place."""
        before, after = self._typed[max(at - _REACH, 0) : at], self._typed[at : at + _REACH]
        start = at - len(before) + len(before.rstrip(_BLANKS))
        return start, at + len(after) - len(after.lstrip(_BLANKS))

    def _is_beside_number(self, at: int) -> bool:
        """What a number counts or labels is not always in our lists."""
        start, end = self._gap(at)
        return end in self._number_starts or self._follows_number(start)

    def _is_allowed(self, at: int) -> bool:
        start, end = self._gap(at)
        is_within = start > 0 and end < len(self._typed)
        return is_within and self._taken[at] != ord(_LATER) and not self._is_forbidden(start, end)

    def _is_forbidden(self, start: int, end: int) -> bool:
        """No piece begins with a closing mark or ៗ, and none parts what is said as one."""
        line = self._line
        left, right = line[start - 1], line[end]
        return (
            right in _ATTACHED
            or left in _OPENERS
            or (left in ".។" and line[max(start - 2, 0)] != ".")
            or (start == end and is_inside_syllable(line, end))
            or (self._follows_number(start) and bool(counted_noun(line, end)))
        )

    def _follows_number(self, at: int) -> bool:
        kind = self._ends.get(at)
        if kind is None or kind in _WORDS:
            return _number_words().ends(self._line, at)
        return True
