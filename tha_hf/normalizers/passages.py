"""Pieces of text that are read together, and whose results go back each to its place.

The pieces are timed words, or the lines of subtitles. They lie in one line, with or without
gaps between them.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from tha_grammars import flags
from tha_grammars.alphabet import KHMER_LETTERS, REPEAT_MARK, ZERO_WIDTH_SPACE, fold
from tha_grammars.wordlists import number_spellings
from tha_hf.khmer.words import Words
from tha_hf.normalizers.analysis import AnalysisRow, TokenRow
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.options import ITN_KINDS
from tha_hf.normalizers.pieces import Part, Pieces, Stretch, stretches_in

# A line that is longer than this is cut at the next place that no token can cross, and at the
# latest when it is several times as long.
LONG_LINE = 10_000
LONGEST_LINE = 5 * LONG_LINE
# No token reaches further than this from its nearest number word, digit or Latin letter.
REACH = 30
_KHMER = re.compile(f"[{KHMER_LETTERS}]{{2}}").fullmatch
_NEEDS_READING = re.compile(rf"[\dA-Za-z{REPEAT_MARK}]")


class Passage(NamedTuple):
    row: AnalysisRow
    flags: list[str]
    # What changed, in order.
    stretches: list[Stretch]


@cache
def _number_words() -> Words:
    return Words(number_spellings())


def has_number_word(text: str) -> bool:
    return _number_words().occurs_in(fold(text))


def can_cut(before: str, after: str) -> bool:
    """Whether no token could have a part in both texts."""
    near = before[-REACH:] + after[:REACH]
    return not _NEEDS_READING.search(near) and not has_number_word(near)


def wrapped_at(before: str, after: str) -> str | None:
    """What a line break stands for; None if it parts two numbers. Khmer wraps without a space."""
    if before[-1:].isdigit() and after[:1].isdigit() and after[0] not in "0០":
        return None
    if before[-1:].isspace() or after[:1].isspace():
        return ""
    return ZERO_WIDTH_SPACE if _KHMER(before[-1:] + after[:1]) else " "


@lru_cache(8)
def with_options(normalizer: BaseNormalizer[Any], **options: Any) -> BaseNormalizer[Any]:
    kind: Any = type(normalizer)
    changed: BaseNormalizer[Any] = kind(**normalizer.changed_options() | options)
    return changed


@lru_cache(8)
def _for_spaced_words(normalizer: BaseNormalizer[Any]) -> BaseNormalizer[Any]:
    """A line of two or three words does not show that it is word-spaced, but here it is known."""
    is_unknown = getattr(normalizer.options, "segmented", True) is None
    return with_options(normalizer, segmented=True) if is_unknown else normalizer


def _reader(normalizer: BaseNormalizer[Any], pieces: Pieces) -> BaseNormalizer[Any]:
    return _for_spaced_words(normalizer) if pieces.is_word_spaced else normalizer


def parts_of(normalizer: BaseNormalizer[Any], line: str, pieces: Pieces) -> list[Part]:
    reader = _reader(normalizer, pieces)
    if not (pieces.breaks or pieces.settled):
        return [Part(reader, line, 0)]
    cuts = [0, *(pieces.starts[number] for number in pieces.breaks), len(line)]
    if pieces.settled:
        return list(_parts_round_settled(reader, line, pieces, cuts))
    numbers = pairwise([0, *pieces.breaks, len(pieces.starts)])
    return [
        Part(reader, line[start:end], start, range(*its_numbers))
        for (start, end), its_numbers in zip(pairwise(cuts), numbers, strict=True)
    ]


def _parts_round_settled(
    reader: BaseNormalizer[Any], line: str, pieces: Pieces, cuts: list[int]
) -> Iterator[Part]:
    """These may begin and end inside a piece."""
    rows = {(start, end): row for start, end, row in pieces.settled}
    for start, end in pairwise(sorted(set(cuts).union(*rows))):
        row = rows.get((start, end))
        stays_words = (start, end) in rows and row is None
        own = with_options(reader, skip=ITN_KINDS) if stays_words else reader
        numbers = range(bisect_right(pieces.ends, start), bisect_left(pieces.starts, end))
        yield Part(own, line[start:end], start, numbers, row)


def stretches_of(normalizer: BaseNormalizer[Any], line: str, pieces: Pieces) -> list[Stretch]:
    """Those of `read_together`. Most lines have no break and no change, and need no more."""
    if pieces.breaks or pieces.settled:
        return read_together(normalizer, line, pieces).stretches
    reader = _reader(normalizer, pieces)
    row = reader.analysis_row(line)
    if not row[2] and row[0] == line:
        return []
    return stretches_in(Part(reader, line, 0), pieces, row)


def read_together(
    normalizer: BaseNormalizer[Any],
    line: str,
    pieces: Pieces,
    reference: str | None = None,
    *,
    is_flagged: bool = False,
) -> Passage:
    rows: list[tuple[int, AnalysisRow]] = []
    raised: list[str] = []
    stretches: list[Stretch] = []
    parts = parts_of(normalizer, line, pieces)
    for part in parts:
        row, names = _read(part, reference, is_flagged=is_flagged)
        raised += names
        if rows and rows[-1][1][0][-1:].isdigit() and row[0][:1].isdigit():
            rows.append((part.offset, (" ", "", [])))  # two numbers never become one
            if part.numbers:
                first = part.numbers[0]
                stretches.append((" ", first, first, part.offset, part.offset, False))
        rows.append((part.offset, row))
        has_pieces = part.numbers is None or len(part.numbers) > 0
        if has_pieces and (row[2] or row[0] != part.text):
            stretches += stretches_in(part, pieces, row, reference)
    if len(parts) == 1:
        return Passage(row, raised, stretches)
    # A line is not empty because one of its parts is.
    unfounded = {flags.EMPTY} if raised.count(flags.EMPTY) < len(parts) else set()
    return Passage(_joined(rows), sorted(set(raised) - unfounded, key=flags.ALL.index), stretches)


def _read(part: Part, reference: str | None, *, is_flagged: bool) -> tuple[AnalysisRow, list[str]]:
    if part.row:
        return part.row, []
    if is_flagged or reference is not None:
        return part.reader.flagged_row(part.text, reference)
    return part.reader.analysis_row(part.text), []


def _joined(rows: list[tuple[int, AnalysisRow]]) -> AnalysisRow:
    tokens: list[TokenRow] = []
    length = 0
    for offset, (result, _, its_tokens) in rows:
        tokens += [
            (kind, source, output, start + offset, end + offset, first + length, last + length)
            for kind, source, output, start, end, first, last in its_tokens
        ]
        length += len(result)
    texts, tags, _ = zip(*(row for _, row in rows), strict=True)
    return "".join(texts), " ".join(filter(None, tags)), tokens
