"""For each of a tokenizer's pieces, the span of the raw text that it came from."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from tha_hf.engine.offsets import Traced
from tha_hf.normalizers.base import BaseNormalizer


def traced_result(
    normalizer: BaseNormalizer[Any],
    values: Sequence[Any],
    result: str,
    tokens: Iterable[Mapping[str, Any]],
) -> Traced:
    """`values` are a row's raw text and any reference. In most rows only the tokens changed, and
    those need not be read again."""
    traced = Traced(values[0]).edited(
        (each["start"], each["end"], each["output"]) for each in tokens
    )
    return traced if traced.text == result else normalizer.traced(*values).restored()


def piece_spans(traced: Traced, spans: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Special and padding tokens end at 0, and stay there."""
    return [_raw_span(traced, start, end) if end else [0, 0] for start, end in spans]


def _raw_span(traced: Traced, start: int, end: int) -> list[int]:
    # A piece often takes the space before a word; it stands for the word.
    piece = traced.text[start:end]
    if piece.strip():
        start += len(piece) - len(piece.lstrip())
    return list(traced.raw_span(start, end))
