"""For each character of a result, the span of the raw text that it came from."""

from collections.abc import Iterable, Mapping
from typing import Any

from tha_grammars.alphabet import ZERO_WIDTH, ZERO_WIDTH_SPACE

_IN_WORDS = ZERO_WIDTH.replace(ZERO_WIDTH_SPACE, "")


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


def _is_blank(character: str) -> bool:
    return character.isspace() or character in ZERO_WIDTH


def _gap_spans(raw: str, start: int, end: int, gap: str) -> list[tuple[int, int]]:
    """Blanks come and go, so the other characters are aligned first. A new space has no width."""
    if raw[start:end] == gap:
        return [(at, at + 1) for at in range(start, end)]
    places = _places(raw, start, end, "".join(each for each in gap if not _is_blank(each)))
    places.append(end)
    spans = []
    done, index = start, 0
    for character in gap:
        if _is_blank(character):
            span = _blank_span(raw, done, places[index], character)
        else:
            span = places[index], min(places[index] + 1, end)
            index += 1
        spans.append(span)
        done = span[1]
    return spans


def _blank_span(raw: str, start: int, end: int, blank: str) -> tuple[int, int]:
    """Among blanks and removed marks, the like of this one, or else what a space stands for."""
    at = raw.find(blank, start, end)
    if at < 0:
        at = next((at for at in range(start, end) if raw[at] not in _IN_WORDS), -1)
    return (start, start) if at < 0 else (at, at + 1)


def _places(raw: str, start: int, end: int, visible: str) -> list[int]:
    """Between tokens, characters are only reordered within a syllable, merged or removed."""
    places = [at for at in range(start, end) if not _is_blank(raw[at])]
    if len(places) == len(visible):
        return places
    from rapidfuzz.distance import Levenshtein

    typed = "".join(raw[at] for at in places)
    places.append(places[-1] if places else start)
    return [
        places[block.src_start + (0 if block.tag == "insert" else offset)]
        for block in Levenshtein.opcodes(typed, visible, score_hint=8)
        for offset in range(block.dest_end - block.dest_start)
    ]
