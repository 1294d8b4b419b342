"""For each character of a result, the span of the raw text that it came from."""

from collections.abc import Iterable, Mapping
from typing import Any


def source_spans(
    raw: str, result: str, tokens: Iterable[Mapping[str, Any]]
) -> list[tuple[int, int]]:
    spans: list[tuple[int, int]] = []
    done = 0
    for token in tokens:
        spans += _gap_spans(raw, done, token["start"], result[len(spans) : token["output_start"]])
        spans += [(token["start"], token["end"])] * len(token["output"])
        done = token["end"]
    return spans + _gap_spans(raw, done, len(raw), result[len(spans) :])


def _gap_spans(raw: str, start: int, end: int, gap: str) -> list[tuple[int, int]]:
    """Between tokens, characters are only reordered within a syllable, merged or removed."""
    if end - start == len(gap):
        return [(at, at + 1) for at in range(start, end)]
    from rapidfuzz.distance import Levenshtein

    places = [
        min(start + block.src_start + (0 if block.tag == "insert" else offset), end - 1)
        for block in Levenshtein.opcodes(raw[start:end], gap, score_hint=8)
        for offset in range(block.dest_end - block.dest_start)
    ]
    return [(at, at + 1) for at in places]
