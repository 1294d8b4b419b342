"""Which of a reference's numbers the hypothesis has in their places, and which it invented."""

import re
from collections.abc import Callable
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from tha_grammars.alphabet import fold
from tha_grammars.lexicon import day_periods
from tha_hf.engine.offsets import Traced
from tha_hf.itn.pieces import SYLLABLE_ENDS
from tha_hf.itn.vocabulary import words_in
from tha_hf.khmer.words import alternation
from tha_hf.scoring.alignment import laid_against
from tha_hf.scoring.nearest import Pair, Placed
from tha_hf.scoring.transcript import Number, Span, Transcript
from tha_hf.scoring.values import VALUE_WORDS, value_runs

# A unit that is further than this from the right one is no misspelling of it.
_SLIP = 2
# By how much an alignment may misplace an edge.
_SLACK = 3
# So many letters tell one neighbour from another.
_TELLING = 2
_UNIT = re.compile(alternation(words_in("maybe_unit")) + SYLLABLE_ENDS)
_NOON = 12
_EVENING = {fold(each.name) for each in day_periods() if each.hours[-1] >= _NOON}
_IS_MORNING = {fold(each.name): fold(each.name) not in _EVENING for each in day_periods()}
_PERIOD = re.compile(alternation(_IS_MORNING))
_LONGEST_PERIOD = max(map(len, _IS_MORNING))


class NumberErrors(NamedTuple):
    wrong: list[Number]
    invented: list[Number]


class _Found(NamedTuple):
    """A number, with its span of the text that is compared."""

    number: Number
    text: str
    span: Span

    def stands_in(self, other: str, place_of: Callable[[int, int], Span]) -> bool:
        return all(
            _stands(self.text, run.span(), other, place_of(*run.span()))
            for run in value_runs(self.text, *self.span)
        )

    def is_founded_on(self, said: str, place_of: Callable[[int, int], Span]) -> bool:
        """ដប់ពីនាក់, "12 people" with a slip, is not 10, though it has no other number word."""
        there = said[slice(*place_of(*self.span))] if self.number.is_mended else self.words
        # Within one slip of the reference, its letters are sooner the word that stands there.
        is_near = Levenshtein.distance(self.words, there) <= 1
        return is_near and self.stands_in(said, place_of)

    @property
    def words(self) -> str:
        return self.text[slice(*self.span)]

    @property
    def next_unit(self) -> str:
        """One that ITN leaves a word, as it does a coin that no currency is named for."""
        found = None if self.number.unit else _UNIT.match(self.text, self.span[1])
        return found[0] if found else ""

    @property
    def unit(self) -> tuple[str, ...] | str:
        return self.number.unit or self.next_unit

    def has_unit_of(self, other: "_Found") -> bool:
        """Whether its unit is only a part of the other's, whose rest may follow with a slip:
        គីឡូម៉ែត is a misspelled kilometre, though ITN finds the kilo in it."""
        meant, read = other.words + other.next_unit, self.words + self.next_unit
        if meant.endswith(read) or (self.next_unit and self.next_unit in meant):
            return True
        start = self.span[0]
        ends = range(start + len(read) + 1, start + len(meant) + _SLIP + 1)
        most = min(_SLIP, Levenshtein.distance(meant, read) // 2)
        return any(Levenshtein.distance(meant, self.text[start:end]) <= most for end in ends)

    @property
    def is_morning(self) -> bool | None:
        period = _PERIOD.search(self.text, self.span[0], self.span[1] + _LONGEST_PERIOD)
        return _IS_MORNING[period[0]] if period else None

    @property
    def hour(self) -> int:
        figure = re.search(r"\d{1,2}", self.number.label)
        return int(figure[0]) % _NOON if figure else 0


def number_errors(reference: Transcript, hypothesis: Transcript, pair: Pair) -> NumberErrors:
    said, heard = pair.said.text, pair.heard.text
    if said == heard or not (reference.numbers or hypothesis.numbers):
        return NumberErrors([], [])
    alignment = laid_against(said, heard)
    ours, theirs = _found(reference, pair.said), _found(hypothesis, pair.heard)
    unfounded = {each for each in theirs if not each.is_founded_on(said, alignment.raw_span)}
    placed, met, wrong = Placed(theirs, lambda each: each.span), set(), []
    for own in ours:
        there = placed.over(*alignment.span_of(*own.span))
        met.update(there)
        if not own.stands_in(heard, alignment.span_of) or any(
            each in unfounded or _has_other_unit(own, each) or _is_other_time(own, each)
            for each in there
        ):
            wrong.append(own.number)
    return NumberErrors(wrong, sorted(each.number for each in unfounded - met))


def _found(transcript: Transcript, worded: Traced) -> list[_Found]:
    return [_Found(each, worded.text, worded.span_of(*each.span)) for each in transcript.numbers]


def _stands(text: str, run: Span, other: str, place: Span) -> bool:
    """Whether the other text has these number words in that place, and no more beside them."""
    start, end = run
    words, limit = text[start:end], place[1] + _SLACK
    at = other.find(words, max(place[0] - _SLACK, 0), limit)
    while at >= 0:
        after = at + len(words)
        gains_before = VALUE_WORDS.ends(other, at) and not text.endswith(
            other[at - _TELLING : at], 0, start
        )
        gains_after = VALUE_WORDS.begins(other, after) and not text.startswith(
            other[after : after + _TELLING], end
        )
        if not (gains_before or gains_after):
            return True
        at = other.find(words, at + 1, limit)
    return False


def _has_other_unit(ours: _Found, theirs: _Found) -> bool:
    """$5 is not 5៛, nor 5 cents."""
    if not (ours.unit and theirs.unit) or ours.unit == theirs.unit:
        return False
    return not (ours.has_unit_of(theirs) or theirs.has_unit_of(ours))


def _is_other_time(ours: _Found, theirs: _Found) -> bool:
    """8:30 AM is not 8:30 PM, nor is 10:05 the hour 15, though they have the same number words."""
    if "time" not in (ours.number.kind, theirs.number.kind):
        return False
    is_other_hour = theirs.number.is_written and ours.hour != theirs.hour
    return is_other_hour or {ours.is_morning, theirs.is_morning} == {True, False}
