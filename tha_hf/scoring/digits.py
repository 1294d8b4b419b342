"""Tells apart the digits that sound alike: 51, said digit by digit, is ប្រាំមួយ, and so is 6."""

from collections.abc import Iterator
from itertools import accumulate

from tha_grammars.alphabet import SEPARATOR
from tha_hf.engine.offsets import Traced
from tha_hf.normalizers.scoring import BOUNDARY, FIVE_AND_DIGIT, as_said, with_minutes_apart
from tha_hf.scoring.alignment import laid_against
from tha_hf.scoring.nearest import Pair, Placed
from tha_hf.scoring.transcript import Span, Transcript, Written


def with_digits_apart(reference: Transcript, hypothesis: Transcript, pair: Pair) -> Pair:
    """Words leave it open which was meant, so only where both sides have digits."""
    if not (hypothesis.written and reference.written):
        return pair
    said, heard = pair
    return Pair(
        _parted(reference, said, hypothesis, heard), _parted(hypothesis, heard, reference, said)
    )


def _parted(side: Transcript, worded: Traced, other: Transcript, its_wording: Traced) -> Traced:
    if not (joints := sorted(set(_joints(side, worded)))):
        return worded
    alignment = laid_against(worded.text, its_wording.text)
    typed = Placed(other.written, lambda token: _place(other, its_wording, token))
    return worded.edited(
        (at, at, BOUNDARY)
        for at in joints
        if typed.over(*alignment.span_of(at - 1, at)) and typed.over(*alignment.span_of(at, at + 1))
    )


def _joints(side: Transcript, worded: Traced) -> Iterator[int]:
    """Where a written 5 ends, if the next word would make it 6, 7, 8 or 9."""
    for token in side.written:
        if len(parts := FIVE_AND_DIGIT.split(with_minutes_apart(token.output))) > 1:
            parts = [as_said(part).replace(SEPARATOR, "") for part in parts]
            start = worded.text.find("".join(parts), *_place(side, worded, token))
            if start >= 0:
                yield from (start + end for end in accumulate(map(len, parts[:-1])))


def _place(side: Transcript, worded: Traced, token: Written) -> Span:
    return worded.span_of(*side.form.span_of(*token.said))
