"""Chooses each token's reading by a rough transcript of the same speech.

The line is aligned with the transcript, and each token takes the reading that brings its
surroundings closest to their stretch of it. A few rounds let neighbours settle.
"""

from bisect import bisect_left, bisect_right
from functools import lru_cache
from itertools import accumulate

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from tha_grammars.alphabet import REPEAT_MARK
from tha_hf.khmer.cleanup import clean_text
from tha_hf.khmer.spelling import bare_form
from tha_hf.tn.readings.aligning import aligned
from tha_hf.tn.readings.alternatives import Choice, Verdict
from tha_hf.tn.readings.number_words import says_another_number

_CONTEXT = 16
_ROUNDS = 4
_SLACK = 4
# The share of a reading, in percent, that must be found in the transcript.
_NEAR = 66
# A reading this short proves nothing by itself, so its surroundings must be near too.
_SHORT = 5

_bare_reading = lru_cache(8192)(bare_form)


class _Alignment:
    """The line as it is now read, laid against the transcript."""

    def __init__(self, gaps: list[str], readings: list[str], heard: str) -> None:
        pieces = [piece for pair in zip(gaps, [*readings, ""], strict=True) for piece in pair]
        self.said, self.heard = "".join(pieces), heard
        edges = list(accumulate(map(len, pieces)))
        self.spans = list(zip(edges[:-2:2], edges[1::2], strict=False))
        self.is_exact = self.said == heard
        self._blocks = [] if self.is_exact else aligned(self.said, heard)
        self._starts = [block.said_start for block in self._blocks]
        self._ends = [block.said_end for block in self._blocks]

    def stretch(self, start: int, end: int) -> tuple[int, int]:
        """The part of the transcript for a span of the line, with what was added at its edges."""
        start, end = max(start, 0), min(end, len(self.said))
        source, source_end, target, target_end = self._blocks[bisect_left(self._ends, start)]
        first = min(target + start - source, target_end)
        source, source_end, target, target_end = self._blocks[bisect_right(self._starts, end) - 1]
        return first, target_end if end == source_end else min(target + end - source, target_end)

    def distances(self, token: int, readings: list[str]) -> tuple[list[int], int]:
        """How far each reading leaves the token's surroundings, and how long those are."""
        start, end = self.spans[token]
        left, right = self.said[max(start - _CONTEXT, 0) : start], self.said[end : end + _CONTEXT]
        heard = self.heard[slice(*self.stretch(start - _CONTEXT, end + _CONTEXT))]
        distance = Levenshtein.distance
        return [distance(left + reading + right, heard) for reading in readings], len(
            left + right
        ) + end - start


def choose(text: str, choices: list[Choice], reference: str) -> list[Verdict]:
    """`text` is the line that the choices' positions count in."""
    defaults = [choice.alternatives[0].rewrite for choice in choices]
    heard = bare_form(clean_text(reference))
    if not heard or not choices:
        return [Verdict(default) for default in defaults]
    # Some readings take in the next word; the others are compared with that word after them.
    ends = [max(each.rewrite.end for each in choice.alternatives) for choice in choices]
    starts = [default.start for default in defaults]
    gaps = [
        bare_form(text[start:end])
        for start, end in zip([0, *ends], [*starts, len(text)], strict=True)
    ]
    readings = [
        [
            _bare_reading(each.rewrite.output + text[each.rewrite.end : end])
            for each in choice.alternatives
        ]
        for choice, end in zip(choices, ends, strict=True)
    ]
    ranks = [0] * len(choices)
    alignment = _Alignment(gaps, [each[0] for each in readings], heard)
    for _ in range(_ROUNDS):
        if alignment.is_exact:
            break
        better = [
            _closest(choice, readings[token], alignment.distances(token, readings[token])[0])
            for token, choice in enumerate(choices)
        ]
        if better == ranks:
            break
        ranks = better
        alignment = _Alignment(
            gaps, [each[rank] for each, rank in zip(readings, ranks, strict=True)], heard
        )
    return [
        _verdict(
            alignment,
            token,
            choice,
            readings[token],
            ranks[token],
            bare_form(text[slice(*defaults[token][:2])]),
        )
        for token, choice in enumerate(choices)
    ]


def _closest(choice: Choice, readings: list[str], distances: list[int]) -> int:
    """One character is not enough to change a meaning, unless one is all that differs: ដល់, ទល់."""
    handicapped = [
        distance + bool(alternative.meaning and Levenshtein.distance(reading, readings[0]) > 1)
        for distance, reading, alternative in zip(
            distances, readings, choice.alternatives, strict=True
        )
    ]
    return handicapped.index(min(handicapped))


def _verdict(
    alignment: _Alignment, token: int, choice: Choice, readings: list[str], rank: int, written: str
) -> Verdict:
    default, chosen = choice.alternatives[0].rewrite, choice.alternatives[rank]
    if alignment.is_exact:
        return Verdict(chosen.rewrite, is_settled=True)
    start, end = alignment.spans[token]
    first, last = alignment.stretch(start, end)
    around = alignment.heard[max(first - _SLACK, 0) : last + _SLACK]
    reading = readings[rank]
    # A transcript that writes the token as the text does says nothing of how it was spoken.
    if reading not in around or not reading:
        wider = alignment.heard[slice(*alignment.stretch(start - _CONTEXT, end + _CONTEXT))]
        if _is_written_alike(written, wider):
            return Verdict(default)
    distances, length = alignment.distances(token, readings)
    if len(reading) < _SHORT:
        is_near = 100 * (length - distances[rank]) >= _NEAR * length or (
            bool(reading) and rank == 0 and reading in around
        )
    else:
        compare = fuzz.partial_ratio if len(around) >= len(reading) else fuzz.ratio
        is_near = compare(reading, around) >= _NEAR
    if not is_near or says_another_number(
        alignment.said, (start, end), alignment.heard, (first, last)
    ):
        return Verdict(default, is_mismatch=True)
    rivals = [
        distance
        for distance, other in zip(distances, choice.alternatives, strict=True)
        if other.meaning != chosen.meaning
    ]
    # Its surroundings can bear out a short number, but not a guess at a name.
    is_heard = not choice.is_guessed or not reading or fuzz.partial_ratio(reading, around) >= _NEAR
    is_settled = is_heard and all(distance > distances[rank] for distance in rivals)
    return Verdict(chosen.rewrite, is_settled)


def _is_written_alike(written: str, heard: str) -> bool:
    digits = "".join(filter(str.isdigit, written))
    heard_digits = "".join(filter(str.isdigit, heard))
    if digits:
        return digits in heard_digits
    return written in heard if written == REPEAT_MARK or written.isalpha() else bool(heard_digits)
