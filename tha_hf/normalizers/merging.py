"""Two numbers never become one, whatever a token or an option does to the text between them.

The rule is asked of the finished result, so no stage needs to know of it.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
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
    fold,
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
_SCALES = tuple(number_spellings(100))
# The words that end a number, and those that can go on with it: twenty one, and five one for six.
_CONTINUATIONS = (
    (tuple(number_spellings(10, 90)), tuple(number_spellings(1, 9))),
    (tuple(number_spellings(5, 5)), tuple(number_spellings(1, 4))),
)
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
    def __init__(self, thousands_sep: str) -> None:
        self._thousands_sep = thousands_sep
        filler = f"[{re.escape(_UNSEEN + ''.join(_POINTS) + thousands_sep)}]"
        last_letters = "".join(word[-1] for word in number_spellings())
        # What may stand beside a token that touches a number, other than a digit.
        fillers = {*_UNSEEN, *_POINTS, *thousands_sep}
        self._may_open = fillers | {fold(word)[0] for word in number_spellings()}
        self._may_close = fillers | set(last_letters)
        self._runs_on = re.compile(f"(?<![ {SEPARATOR}]){filler}*(?:{_OPENING})").match
        self._is_run_into = re.compile(
            f"(?<=[\\d{last_letters}])(?:{_after_number()})(?:{_OPENING})"
            f"|(?<={filler})(?:(?<={filler}.)|{_after_number('.')})(?:{_OPENING})"
        ).match

    def may_touch(self, text: str, tokens: list[TokenRow]) -> bool:
        """A quick test, for a result in which only the tokens were edited."""
        for _, source, output, _, _, start, end in tokens:
            after, before = text[end : end + 1], text[start - 1 : start]
            is_near = (
                (after in self._may_open or after.isdigit()) and self._runs_on(text, end)
            ) or (
                (before in self._may_close or before.isdigit()) and self._is_run_into(text, start)
            )
            if is_near and (not output or _is_number(source, output)):
                return True
        return False

    def spaces(self, said: str, tokens: Iterable[_Token], result: Traced) -> Iterator[Edit]:
        """A space wherever two numbers of `said` would read as one in `result`, which was made
        from it."""
        for seam in _seams(said, tokens):
            _, left = result.span_of(seam.start - 1, seam.start)
            right, _ = result.span_of(seam.end, seam.end + 1)
            if self._parts_nothing(result.text, left, right, seam) and _parts_two_numbers(seam):
                at = right if seam.opens_token else left
                # Where a space groups digits, one alone would not part them.
                is_bare = self._thousands_sep == " " and " " not in result.text[left:right]
                yield at, at, "  " if is_bare and _THREE_DIGITS.match(result.text, right) else " "

    def _parts_nothing(self, text: str, start: int, end: int, seam: "Seam") -> bool:
        """Nor does a point beside a token's digits. In 1.5 as it was typed, it is meant not to."""
        between = text[start:end].strip(_UNSEEN)
        if between and seam.is_in_digits and (seam.opens_token or seam.closes_token):
            is_group = between == self._thousands_sep and _THREE_DIGITS.match(text, end)
            return between in _POINTS or bool(is_group)
        return not between


number_guard = lru_cache(16)(NumberGuard)


@dataclass(slots=True)
class Seam:
    """What stands between a letter or digit and the number after it, before any option acts."""

    said: str
    start: int
    end: int
    # The source of the token that says a number and ends here, or nothing.
    closes_token: str
    opens_token: bool
    # A mark stood here, and was read as silence.
    had_mark: bool

    @property
    def is_in_digits(self) -> bool:
        return self.said[self.start - 1].isdigit() and self.said[self.end].isdigit()

    @property
    def is_unseen(self) -> bool:
        return not self.said[self.start : self.end].strip(_UNSEEN)

    @property
    def follows_scale(self) -> bool:
        return self.said.endswith(_SCALES, 0, self.start)

    @property
    def is_continued(self) -> bool:
        """Whether the digit word after it could be a part of the number word before it."""
        return any(
            self.said.endswith(first, 0, self.start) and self.said.startswith(second, self.end)
            for first, second in _CONTINUATIONS
        )


def _seams(said: str, tokens: Iterable[_Token]) -> Iterator[Seam]:
    starts, sources, silences = set(), {}, set()
    for source, (start, end) in tokens:
        if start == end:
            silences.add(start)
        elif _is_number(source, said[start:end]):
            starts.add(start)
            sources[end] = source
    spans = {at: at for at in (*starts, *sources, *silences) if _OPENS_NUMBER(said, at)}
    spans.update((run.end(), run.start()) for run in _BEFORE_NUMBER.finditer(said))
    for end, start in sorted(spans.items()):
        places = range(start, end + 1)
        source = "".join([sources[at] for at in places if at in sources])
        if start and (source or _ENDS_NUMBER(said, start)):
            opens_token, had_mark = not starts.isdisjoint(places), not silences.isdisjoint(places)
            yield Seam(said, start, end, source, opens_token, had_mark)


def _is_number(source: str, output: str) -> bool:
    """Words that are only repeated or respelled are as much a part of a number as they were."""
    if _NUMBER_WORD.search(output) and not _KHMER_WORDS.fullmatch(source):
        return True
    return bool(_DIGIT.search(output))


def digits_and_words(seam: Seam) -> bool | None:
    """20ប្រាំ, "20 five": digits and a word never look like one number."""
    return False if seam.said[seam.start - 1].isdigit() != seam.said[seam.end].isdigit() else None


def touching_whole_number(seam: Seam) -> bool | None:
    """20មួយ would be heard as 21, but 2មួយ only as "two one", and so needs no space."""
    if seam.closes_token.isdigit() and seam.is_unseen:
        return seam.follows_scale or seam.is_continued
    return None


def after_amount(seam: Seam) -> bool | None:
    """$5 10: a second token would be the first one's cents or minutes."""
    return None if _ENDS_NUMBER(seam.said, seam.start) else seam.opens_token


def after_token(seam: Seam) -> bool | None:
    """5000មួយគីឡូ, "5000 a kilo": a token is all of its number."""
    return True if seam.closes_token else None


def before_token(seam: Seam) -> bool | None:
    """ម្ភៃ5 is "twenty, 5". But 2ពាន់500, "2 thousand 500", was written as one number."""
    if not seam.opens_token:
        return None
    return seam.is_in_digits or not seam.is_unseen or seam.is_continued


def marked(seam: Seam) -> bool | None:
    """ម្ភៃ,ប្រាំ is "twenty, five". Spacing alone does not part the words of a number."""
    return seam.had_mark or not _ONLY_SPACING.fullmatch(seam.said, seam.start, seam.end)


# Whether a seam is between two numbers. The first rule that answers decides.
RULES = (digits_and_words, touching_whole_number, after_amount, after_token, before_token, marked)


def _parts_two_numbers(seam: Seam) -> bool:
    return next(answer for rule in RULES if (answer := rule(seam)) is not None)
