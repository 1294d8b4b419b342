"""The edits between two texts, in characters and in words."""

from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise

from rapidfuzz.distance import Levenshtein

from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf.khmer.word_model import STRAY_SYLLABLE, word_model
from tha_hf.normalizers.scoring import BOUNDARY, KHMER_RUN
from tha_hf.scoring.transcript import laid_against, steps

# What the reference has, and what the hypothesis has for it. One of them may be empty.
Error = tuple[str, str]


def words_of(text: str) -> list[str]:
    """By the word model, which is twenty times as fast as khmercut. Syllables in a row that are in
    no word count as one."""
    words: list[str] = []
    follows_stray = False
    for piece, cost in zip(*word_model().pieces(text), strict=True):
        is_stray = cost >= STRAY_SYLLABLE - 0.01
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
        (
            "" if edit.tag == "insert" else said[edit.src_pos],
            "" if edit.tag == "delete" else heard[edit.dest_pos],
        )
        for edit in steps(said, heard).as_editops()
    ]


def word_errors(said: list[str], heard: list[str]) -> Iterator[Error]:
    for is_right, group in groupby(steps(said, heard), lambda step: step.tag == "equal"):
        if not is_right:
            run = list(group)
            ours = said[run[0].src_start : run[-1].src_end]
            theirs = heard[run[0].dest_start : run[-1].dest_end]
            yield from errors_between(ours, _cut_alike(ours, theirs))


def _cut_alike(ours: list[str], theirs: list[str]) -> list[str]:
    """A slip that breaks up a Khmer word, or joins two, is one wrong word."""
    said, heard, most = "".join(ours), "".join(theirs), max(len(ours), len(theirs))
    is_near = Levenshtein.distance(said, heard, score_cutoff=most) < most
    if not (is_near and KHMER_RUN.fullmatch((said + heard).replace(BOUNDARY, ""))):
        return theirs
    alignment = laid_against(said, heard)
    inner = [alignment.span_of(end, end + 1)[0] for end in accumulate(map(len, ours[:-1]))]
    return [heard[start:end] for start, end in pairwise([0, *inner, len(heard)]) if start < end]
