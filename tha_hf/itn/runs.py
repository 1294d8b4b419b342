"""Runs of number words, with what the rules about them ask by name."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

from tha_grammars.alphabet import BASES, COENG, JOINERS, LATIN, SEPARATOR, ZERO_WIDTH_SPACE, fold
from tha_grammars.wordlists import rows, short_tens
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.word_edges import word_guard

# Room for a cue, the words after it and their joiners.
_REACH = 40
_LATIN, _CAPITALS = tuple(LATIN), tuple(ascii_uppercase)
_JOINER = f"[{JOINERS}]?"

MISSPELT = {
    fold(form): fold(word) for word, forms, _ in rows("misspellings", 3) for form in forms.split()
}


def _letter_by_letter(words: Iterable[tuple[str, str]]) -> str:
    """A pattern for (word, what follows it) that `re` refuses quickly, the longest word first."""
    rests, followers = defaultdict(list), []
    for word, follower in words:
        if word:
            rests[word[0]].append((word[1:], follower))
        else:
            followers.append(follower)
    choices = [first + _letter_by_letter(each) for first, each in rests.items()] + followers
    return choices[0] if len(choices) == 1 else f"(?:{'|'.join(choices)})"


def _word_pattern() -> str:
    """ប្រាំមួយ is two words here, as a run may part between them."""
    low_digits = {numbers.FIVE + digit for digit in numbers.DIGITS}
    ending = numbers.TENS_ENDING
    words = [word for word in numbers.ALL if word not in low_digits and not word.endswith(ending)]
    stems = [word.removesuffix(ending) for word in numbers.TENS if word.endswith(ending)]
    before_digit = f"(?={_JOINER}(?:{'|'.join(numbers.DIGITS)}))"
    choices = [
        *((word, "") for word in (*words, *MISSPELT, ending)),
        *((stem, _JOINER + ending) for stem in stems),
        *((stem, before_digit) for stem in numbers.SHORT_TENS),
        # The ចិត of ចិតប៉ែតសិប, "seventy or eighty".
        *(
            (stem, f"(?={_JOINER}{higher}{_JOINER}{ending})")
            for stem, higher in pairwise(short_tens().values())
        ),
    ]
    return _letter_by_letter(choices) + cues.SYLLABLE_ENDS


WORD = re.compile(_word_pattern())
_RUN = re.compile(f"{WORD.pattern}((?:{_JOINER}{WORD.pattern})*)")
_POINT = re.compile(f"{_JOINER}{cues.POINT.pattern}{_JOINER}")


def _unjoined(text: str) -> str:
    return text.replace(ZERO_WIDTH_SPACE, "").replace(SEPARATOR, "")


def without_suffixes(text: str, words: tuple[str, ...]) -> str:
    while text.endswith(words):
        text = text[: -max(len(word) for word in words if text.endswith(word))]
    return text


class Span(NamedTuple):
    """Where a run lies. Its first or last word may yet be a part of another; see `trimmed`."""

    start: int
    end: int
    has_several: bool


class Run:
    """Number words with at most a joiner between two. A cue counts across joiners and spaces."""

    __slots__ = ("_later", "after", "before", "end", "ends_in_digit", "line", "start", "words")

    def __init__(self, line: str, start: int, end: int) -> None:
        self.line, self.start, self.end = line, start, end
        words, after = line[start:end], line[end : end + _REACH]
        before = line[start - _REACH if start > _REACH else 0 : start]
        if ZERO_WIDTH_SPACE in (near := before + words + after) or SEPARATOR in near:
            before, words, after = _unjoined(before), _unjoined(words), _unjoined(after)
        self.before, self.words, self.after = before.replace(" ", ""), words.replace(" ", ""), after
        self._later = after.lstrip(" ")
        self.ends_in_digit = self.words.endswith(numbers.DIGITS)

    def follows(self, words: str | tuple[str, ...], past: tuple[str, ...] = ()) -> bool:
        """Whether one of the words comes before the run, with only those of `past` between."""
        return self.before.endswith(words) or (
            bool(past) and without_suffixes(self.before, past).endswith(words)
        )

    def precedes(self, words: re.Pattern[str]) -> bool:
        return words.match(self._later) is not None

    def touches(self, words: re.Pattern[str]) -> bool:
        """Like `precedes`, with no space between."""
        return words.match(self.after) is not None

    def value(self) -> int:
        return numbers.value(self.words)

    def is_number(self) -> bool:
        return numbers.is_number(self.words)

    def is_glued(self) -> bool:
        return len(self.words) == self.end - self.start

    def is_separated(self) -> bool:
        """Whether a program spoke it, and so left no word out."""
        return SEPARATOR in self.line[self.start : self.end]

    def word_starts(self) -> list[int]:
        return [word.start() for word in WORD.finditer(self.line, self.start, self.end)]

    def reaching(self, end: int) -> "Run":
        return Run(self.line, self.start, end)

    def pieces(self, places: list[int]) -> list[str]:
        edges = pairwise([self.start, *places, self.end])
        return [_unjoined(self.line[start:end]) for start, end in edges]

    def last_cut(self) -> tuple[int, str, str]:
        """Like `cuts`, before the last word: the ពីរ of ប្រាំពីរ is a likelier count than the whole."""
        at = self.word_starts()[-1]
        first, last = self.pieces([at])
        return at, first, last

    def cuts(self) -> Iterator[tuple[int, str, str]]:
        """(position, the words before it, those after it) for each place between two words."""
        for at in self.word_starts()[1:]:
            first, rest = self.pieces([at])
            yield at, first, rest

    def follows_period(self, period: str | tuple[str, ...]) -> bool:
        """Whether ខែ or ឆ្នាំ names a date here, as it does not in មួយឆ្នាំ, "in one year"."""
        if not self.before.endswith(period):
            return False
        earlier = without_suffixes(self.before, cues.PERIODS)
        if earlier.endswith(numbers.ONE):
            return earlier.removesuffix(numbers.ONE).endswith(cues.DATE_PARTS + numbers.ALL)
        return not earlier.endswith(cues.RATE_LEADS)

    def follows_year_cue(self) -> bool:
        return self.follows_period(cues.YEAR_LEADS)

    def follows_label_cue(self) -> bool:
        return self.follows(cues.LABEL_LEADS) and not self.follows(cues.NON_LABELS)

    def follows_code_letter(self) -> bool:
        """The C of C125, or its name. ស៊ី ends many words, so it needs a make or letter before it."""
        if self.follows(cues.LETTERS_ONLY) or self.follows(_CAPITALS):
            return True
        return self.follows(cues.LETTERS) and self.follows(
            cues.MODEL_LEADS + cues.LETTERS_ONLY + numbers.DIGITS, past=cues.WORDLIKE_LETTERS
        )

    def follows_model_cue(self) -> bool:
        return (
            self.follows(cues.MODEL_LEADS + cues.SMALL_MODEL_LEADS)
            or self.follows(_LATIN)
            or self.follows_code_letter()
            or self.follows_label_cue()
        )

    def follows_model_year(self) -> bool:
        return self.follows(cues.MODEL_LEADS + cues.SMALL_MODEL_LEADS, past=cues.PERIODS)

    def begins_with_scale(self, *, surely: bool) -> bool:
        """Before unknown letters, សែន is sooner "very", and any other might begin a word."""
        if self.words not in numbers.SCALES:
            return self.words.startswith(numbers.SCALES)
        is_whole = self.after[:1] not in BASES or self.precedes_quantity()
        return is_whole or not (surely or self.words in cues.DOUBTFUL_ENDINGS)

    def is_fraction(self) -> bool:
        return self.follows(cues.POINTS) and self.follows(numbers.ALL, past=cues.POINTS)

    def precedes_fraction(self) -> bool:
        return self.end_with_fraction() > self.end

    def end_with_fraction(self) -> int:
        point = _POINT.match(self.line, self.end)
        fraction = point and _RUN.match(self.line, point.end())
        return fraction.end() if fraction else self.end

    def precedes_unit(self) -> bool:
        return self.precedes(cues.CURRENCY) or self.precedes(cues.MEASURE)

    def touches_unit(self) -> bool:
        return self.touches(cues.CURRENCY) or self.touches(cues.MEASURE)

    def precedes_goods(self) -> bool:
        return self.precedes(cues.SOLD_BY) or self.precedes(cues.COUNTED)

    def precedes_quantity(self) -> bool:
        return self.precedes(cues.COUNTED) or self.precedes_unit()


def find_runs(line: str) -> list[Span]:
    # A third of the time that calling the class takes.
    return [tuple.__new__(Span, (*run.span(), bool(run[1]))) for run in _RUN.finditer(line)]


def trimmed(line: str, span: Span) -> Run | None:
    """The run without the បី of ក្របី or the ពីរ of ពីរដ្ឋ; None if nothing is left."""
    start, end, _ = span
    is_in_word = word_guard().listed.surround
    while start < end and (line[start - 1] == COENG or is_in_word(line, start)):
        first = WORD.match(line, start)
        start = first.end() + (line[first.end()] in JOINERS) if first else end
    while start < end and is_in_word(line, end):
        end = max((word.start() for word in WORD.finditer(line, start, end)), default=start)
        end -= line[end - 1] in JOINERS
    return Run(line, start, end) if start < end else None
