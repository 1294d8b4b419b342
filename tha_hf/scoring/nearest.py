"""Words a reference as its hypothesis does, so that a slip costs what it is.

Standard wordings alone would magnify it: only the side that has no slip gets rewritten.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter
from typing import Generic, NamedTuple, TypeVar

from rapidfuzz.distance import Levenshtein

from tha_hf.engine.offsets import Edit, Traced
from tha_hf.normalizers.scoring import FIVE_AND_DIGIT
from tha_hf.normalizers.wordings import other_wordings
from tha_hf.scoring.alignment import laid_against
from tha_hf.scoring.alternatives import Reader, phrase_wordings
from tha_hf.scoring.transcript import Span, Transcript, Written
from tha_hf.scoring.values import value_words

_CONTEXT = 12
_BESIDE = 4

Item = TypeVar("Item")


class Placed(Generic[Item]):
    """Items in order of their spans, which do not overlap."""

    def __init__(self, items: Sequence[Item], span: Callable[[Item], Span]) -> None:
        self._items, self._spans = items, list(map(span, items))

    def over(self, start: int, end: int) -> list[Item]:
        first = bisect_right(self._spans, start, key=itemgetter(1))
        return list(self._items[first : bisect_left(self._spans, end, key=itemgetter(0))])


class Pair(NamedTuple):
    """The two texts that are compared, each traced back to its standard wording."""

    said: Traced
    heard: Traced


def nearest(reader: Reader, reference: Transcript, hypothesis: Transcript) -> Pair:
    standard = Pair(Traced(reference.text), Traced(hypothesis.text))
    if reference.text == hypothesis.text or not (reference.text and hypothesis.text):
        return standard
    heard = standard.heard.edited(_own_wordings(hypothesis, reference))
    said = standard.said.edited(_Chooser(reader, reference, hypothesis, heard).best())
    if not said.stages and not heard.stages:
        return standard
    distance = Levenshtein.distance(said.text, heard.text, score_hint=_CONTEXT)
    plain = Levenshtein.distance(reference.text, hypothesis.text, score_cutoff=distance)
    return Pair(said, heard) if plain > distance else standard


def _own_wordings(hypothesis: Transcript, reference: Transcript) -> Iterator[Edit]:
    """A phrase that has an error in it or beside it is compared as it was said."""
    alignment = None
    for start, end in hypothesis.phrases:
        said = hypothesis.said(*hypothesis.form.raw_span(start, end))
        if said != hypothesis.text[start:end]:
            alignment = alignment or laid_against(hypothesis.text, reference.text)
            if _is_off(hypothesis.text, start, end, alignment):
                yield start, end, said


def _counterpart(alignment: Traced, start: int, end: int, reach: int) -> str:
    """What the other text has for a span and its surroundings."""
    first, last = alignment.span_of(start - reach, end + reach)
    return alignment.text[max(first, 0) : last]


def _is_off(text: str, start: int, end: int, alignment: Traced) -> bool:
    own = text[max(start - _BESIDE, 0) : end + _BESIDE]
    return own != _counterpart(alignment, start, end, _BESIDE)


class _Chooser:
    """Tries each wording of the reference in its surroundings."""

    def __init__(
        self, reader: Reader, reference: Transcript, hypothesis: Transcript, heard: Traced
    ) -> None:
        self._reader, self._reference, self._hypothesis = reader, reference, hypothesis
        self._heard, self._alignment = heard, laid_against(reference.text, heard.text)

    def best(self) -> list[Edit]:
        gains = [(self._gain(*edit), edit) for edit in dict.fromkeys(self._candidates())]
        chosen: list[Edit] = []
        for gain, edit in sorted(gains, key=itemgetter(0), reverse=True):
            at = bisect_left(chosen, edit)
            is_free = all(
                other[1] <= edit[0] or edit[1] <= other[0]
                for other in chosen[max(at - 1, 0) : at + 1]
            )
            if gain > 0 and is_free:
                chosen.insert(at, edit)
        return chosen

    def _candidates(self) -> Iterator[Edit]:
        reference = self._reference
        yield from (edit for edit in other_wordings(reference.text) if self._is_off(*edit[:2]))
        if not (phrases := [span for span in reference.phrases if self._is_off(*span)]):
            return
        tokens = Placed(reference.written, lambda token: token.said)
        amounts = Placed(reference.amounts, lambda amount: amount.span)
        typed = Placed(self._hypothesis.written, lambda token: token.said)
        for phrase in phrases:
            said = reference.form.raw_span(*phrase)
            written = tokens.over(*said)
            other_values = self._other_values(phrase, typed, is_written=bool(written))
            for each in phrase_wordings(
                self._reader, reference, phrase, written, amounts.over(*said)
            ):
                if not other_values or value_words(each) not in other_values:
                    yield *phrase, each

    def _other_values(self, phrase: Span, typed: Placed[Written], *, is_written: bool) -> set[str]:
        """Digits leave no doubt of a value: 2005៛ is not 2500៛, though both can be said alike.
        But a reference that has ប្រាំមួយ in words may have meant the digits 51."""
        hypothesis, own = self._hypothesis, value_words(self._reference.text[slice(*phrase)])
        heard = self._alignment.span_of(phrase[0] - _BESIDE, phrase[1] + _BESIDE)
        there = typed.over(*hypothesis.form.raw_span(*self._heard.raw_span(*heard)))
        sure = (each for each in there if is_written or not FIVE_AND_DIGIT.search(each.output))
        return {
            value_words(hypothesis.said(*hypothesis.form.raw_span(*span)))
            for span in (hypothesis.form.span_of(*token.said) for token in sure)
            if value_words(hypothesis.text[slice(*span)]) != own
        } - {""}

    def _is_off(self, start: int, end: int) -> bool:
        return _is_off(self._reference.text, start, end, self._alignment)

    def _gain(self, start: int, end: int, wording: str) -> int:
        text, heard = self._reference.text, _counterpart(self._alignment, start, end, _CONTEXT)
        left, right = text[max(start - _CONTEXT, 0) : start], text[end : end + _CONTEXT]
        standard, worded, left_out = (
            Levenshtein.distance(left + each + right, heard)
            for each in (text[start:end], wording, "")
        )
        # Where little of it was heard, a wording would win only by being short.
        return standard - worded if 2 * (left_out - worded) > len(wording) else 0
