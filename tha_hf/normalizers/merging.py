"""Two numbers never become one, whatever a token or an option does to the text between them.

The rule is asked of the finished result, so no stage needs to know of it.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby

from tha_grammars.alphabet import (
    COENG,
    JOINERS,
    KHMER_LETTERS,
    MARKS,
    REPEAT_MARK,
    SEPARATOR,
    ZERO_WIDTH,
)
from tha_grammars.wordlists import number_spellings
from tha_hf.engine.offsets import Edit, Traced
from tha_hf.khmer.words import alternation
from tha_hf.normalizers.analysis import TokenRow

# A token's source, and the span of its output.
_Token = tuple[str, tuple[int, int]]

# These part nothing to the eye or the ear.
_UNSEEN = ZERO_WIDTH + "\u00ad"
_POINTS = (".", ",")
# A digit would go on with these. After a scale word it is meant to: 2ពាន់500 is 2,500.
_UNFINISHED = tuple(number_spellings(5, 5) + number_spellings(10, 90))
# No digit goes on with a whole number that ends in one of these: ពីរមួយ is "two one".
_FINISHED = tuple(number_spellings(1, 4))
# Six to nine begin with five. A scale word goes on with the number before it, and opens none.
_OPENING = rf"\d|{alternation(number_spellings(0, 5) + number_spellings(10, 90))}(?![{MARKS}])"
_OPENS_NUMBER = re.compile(_OPENING).match
_NO_LETTER = rf"[^{KHMER_LETTERS}A-Za-z\d]"
_BEFORE_NUMBER = re.compile(f"{_NO_LETTER}(?<!{_NO_LETTER}{{2}}){_NO_LETTER}*(?={_OPENING})")
_NUMBER_WORD = re.compile(alternation(number_spellings()))
_KHMER_WORDS = re.compile(rf"[{KHMER_LETTERS}{REPEAT_MARK}{JOINERS}\s]*")
_ONLY_SPACING = re.compile(rf"[{_UNSEEN}{JOINERS}\s]*")
_DIGIT = re.compile(r"\d")
_THREE_DIGITS = re.compile(r"\d{3}(?!\d)")


def _after_number(then: str = "") -> str:
    """A pattern that looks behind for a digit or number word. The បី of ដើម្បី is none."""
    lengths = groupby(sorted(number_spellings(), key=len), len)
    words = (alternation(words) + then for _, words in lengths)
    return "|".join([rf"(?<=\d{then})", *(f"(?<={each})(?<!{COENG}{each})" for each in words)])


_ENDS_NUMBER = re.compile(_after_number()).match


class NumberGuard:
    def __init__(self, thousands_sep: str = "") -> None:
        self._thousands_sep = thousands_sep
        filler = f"[{re.escape(_UNSEEN + ''.join(_POINTS) + thousands_sep)}]"
        self._runs_on = re.compile(f"(?<![ {SEPARATOR}]){filler}*(?:{_OPENING})").match
        self._is_run_into = re.compile(
            f"(?<! )(?={_OPENING})(?:{_after_number()})"
            f"|(?<={filler})(?={_OPENING})(?:(?<={filler}.)|{_after_number('.')})"
        ).match

    def may_touch(self, text: str, tokens: list[TokenRow]) -> bool:
        """A quick test, for a result in which only the tokens were edited."""
        for _, _, _, _, _, start, end in tokens:
            if self._runs_on(text, end) or self._is_run_into(text, start):
                return True
        return False

    def spaces(self, said: str, tokens: Iterable[_Token], result: Traced) -> Iterator[Edit]:
        """A space wherever two numbers of `said` would read as one in `result`, which was made
        from it."""
        seams = _Seams(said, tokens)
        for start, end in seams.between_numbers():
            _, left = result.span_of(start - 1, start)
            right, _ = result.span_of(end, end + 1)
            opens_token = seams.opens_token(start, end)
            is_ours = opens_token or seams.closes_token(start, end)
            if self._reads_as_one(result.text, left, right, is_ours=is_ours):
                at = right if opens_token else left
                yield at, at, " "

    def _reads_as_one(self, text: str, start: int, end: int, *, is_ours: bool) -> bool:
        """A point between digits that the writer typed is the writer's own 1.5."""
        between = text[start:end].strip(_UNSEEN)
        if not (between and is_ours and text[start - 1].isdigit() and text[end].isdigit()):
            return not between
        is_group = between == self._thousands_sep and _THREE_DIGITS.match(text, end)
        return between in _POINTS or bool(is_group)


number_guard = lru_cache(16)(NumberGuard)


class _Seams:
    """What stands between the last letter or digit of one thing and the first of a number."""

    def __init__(self, said: str, tokens: Iterable[_Token]) -> None:
        self._said = said
        self._number_starts: set[int] = set()
        self._number_ends: set[int] = set()
        self._finished_ends: set[int] = set()
        self._silent_marks: set[int] = set()
        for source, (start, end) in tokens:
            if start == end:
                self._silent_marks.add(start)
            elif _is_number(source, said[start:end]):
                self._number_starts.add(start)
                self._number_ends.add(end)
                if source.isdigit() and said.endswith(_FINISHED, start, end):
                    self._finished_ends.add(end)

    def opens_token(self, start: int, end: int) -> bool:
        return not self._number_starts.isdisjoint(range(start, end + 1))

    def closes_token(self, start: int, end: int) -> bool:
        return not self._number_ends.isdisjoint(range(start, end + 1))

    def between_numbers(self) -> list[tuple[int, int]]:
        said = self._said
        seams = [run.span() for run in _BEFORE_NUMBER.finditer(said)]
        edges = self._number_starts | self._number_ends | self._silent_marks
        edges -= {end for _, end in seams}
        seams += [(at, at) for at in edges if _OPENS_NUMBER(said, at)]
        return sorted(seam for seam in seams if seam[0] and self._parts_numbers(*seam))

    def _parts_numbers(self, start: int, end: int) -> bool:
        """Spacing alone does not part the words of a number, but a token's edge or a mark does."""
        said = self._said
        if said[start - 1].isdigit() != said[end].isdigit():
            return False
        touch = not said[start:end].strip(_UNSEEN)
        if touch and start in self._finished_ends:
            return False
        if not _ENDS_NUMBER(said, start):
            # What follows an amount would be its cents or minutes: $5 10.
            return self.closes_token(start, end) and self.opens_token(start, end)
        if self.closes_token(start, end):
            return True
        if self.opens_token(start, end):
            return not touch or said[end].isdigit() or said.endswith(_UNFINISHED, 0, start)
        is_marked = not self._silent_marks.isdisjoint(range(start, end + 1))
        return is_marked or not _ONLY_SPACING.fullmatch(said, start, end)


def _is_number(source: str, output: str) -> bool:
    """Words that are only repeated or respelled are as much a part of a number as they were."""
    if _DIGIT.search(output):
        return True
    return bool(_NUMBER_WORD.search(output)) and not _KHMER_WORDS.fullmatch(source)
