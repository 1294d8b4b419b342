"""The edits between two texts, in characters and in words."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from rapidfuzz.distance import Levenshtein

from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf.engine.offsets import Move
from tha_hf.khmer.word_model import STRAY_SYLLABLE, word_model
from tha_hf.normalizers.scoring import BOUNDARY, KHMER_RUN
from tha_hf.scoring.alignment import edits, laid_against, moves

# What the reference has, and what the hypothesis has for it. One of them may be empty.
Error = tuple[str, str]


def words_of(text: str) -> list[str]:
    """By the word model, which is twenty times as fast as khmercut. Syllables in a row that are in
    no word count as one."""
    pieces, costs = word_model().pieces(text)
    if STRAY_SYLLABLE not in costs and " " not in text:
        return pieces
    words: list[str] = []
    follows_stray = False
    for piece, cost in zip(pieces, costs, strict=True):
        is_stray = cost == STRAY_SYLLABLE
        if piece[0] not in KHMER_LETTERS:
            words += piece.split()
        elif is_stray and follows_stray:
            words[-1] += piece
        else:
            words.append(piece)
        follows_stray = is_stray
    return words


def errors_between(said: str | list[str], heard: str | list[str]) -> list[Error]:
    return [
        ("" if tag == "insert" else said[ours], "" if tag == "delete" else heard[theirs])
        for tag, ours, theirs in edits(said, heard)
    ]


def word_errors(said: list[str], heard: list[str]) -> Iterator[Error]:
    for start, end, first, last in _differences(said, heard):
        ours, theirs = said[start:end], heard[first:last]
        if len(ours) == len(theirs) == 1:
            yield ours[0], theirs[0]
        else:
            yield from errors_between(ours, _cut_alike(ours, theirs))


def _differences(said: list[str], heard: list[str]) -> list[Move]:
    """Each whole stretch between words that are right."""
    stretches: list[Move] = []
    for start, end, first, last in moves(said, heard):
        if stretches and stretches[-1][1::2] == (start, first):
            start, _, first, _ = stretches.pop()
        stretches.append((start, end, first, last))
    return stretches


def _cut_alike(ours: list[str], theirs: list[str]) -> list[str]:
    """A slip that breaks up a Khmer word, or joins two, is one wrong word."""
    said, heard, most = "".join(ours), "".join(theirs), max(len(ours), len(theirs))
    is_near = Levenshtein.distance(said, heard, score_cutoff=most) < most
    if not (is_near and KHMER_RUN.fullmatch((said + heard).replace(BOUNDARY, ""))):
        return theirs
    alignment = laid_against(said, heard)
    inner = [alignment.span_of(end, end + 1)[0] for end in accumulate(map(len, ours[:-1]))]
    return [heard[start:end] for start, end in pairwise([0, *inner, len(heard)]) if start < end]
