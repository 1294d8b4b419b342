"""Finds the listed words that swallow a number word or a unit: the បី of ក្របី is no 3."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from tha_grammars.alphabet import KHMER_LETTERS, fold
from tha_grammars.wordlists import rows
from tha_hf.itn.likelihood import is_word_end
from tha_hf.itn.number_words import DIGITS, SHORT_TENS
from tha_hf.itn.pieces import AFTER, Neighbour
from tha_hf.khmer.segmenter import is_inside_syllable


class _Cut(NamedTuple):
    word: str
    offset: int
    # Whether the rest of the word, from the cut on, is a number word.
    before_number: bool
    unless_after: tuple[str, ...]
    unless_before: tuple[str, ...]


class SwallowingWords:
    def __init__(self, rows: Iterable[tuple[str, ...]]) -> None:
        """Each row is a word, then the words before and after it that show it is not meant."""
        self._cuts: dict[str, list[_Cut]] = defaultdict(list)
        for word, unless_after, unless_before in (map(fold, row) for row in rows):
            exceptions = tuple(unless_after.split()), tuple(unless_before.split())
            for offset in range(1, len(word)):
                self._cuts[word[offset - 1 : offset + 1]].append(
                    _Cut(word, offset, word[offset:] in DIGITS + SHORT_TENS, *exceptions)
                )
        # Most positions are refused by one call: no word goes on from them as the line does.
        self._rests = {
            pair: tuple({cut.word[cut.offset :] for cut in cuts})
            for pair, cuts in self._cuts.items()
        }

    def surround(self, line: str, at: int) -> bool:
        """Whether this position of a folded line is inside one of the words."""
        pair = line[at - 1 : at + 1]
        if pair not in self._rests or not line.startswith(self._rests[pair], at):
            return False
        for cut in self._cuts[pair]:
            start = at - cut.offset
            if start > 0 and line.startswith(cut.word, start) and _is_meant(line, start, cut):
                return True
        return False


def _is_meant(line: str, start: int, cut: _Cut) -> bool:
    """Whether letters that spell a listed word are that word."""
    end = start + len(cut.word)
    if is_inside_syllable(line, start) or is_inside_syllable(line, end):
        return False
    if line.endswith(cut.unless_after, 0, start) or line.startswith(cut.unless_before, end):
        return False
    if not cut.before_number:
        return True
    # There is no មហា in ក្រោមហាសិប, and no ក្របី in រោងចក្របីរយ.
    if Neighbour(line, end, AFTER).touches("scale", "tens_ending"):
        return False
    return (
        line[start - 1] not in KHMER_LETTERS
        or is_word_end(line, start)
        or not is_word_end(line, start + cut.offset)
    )


LISTED, UNLISTED = SwallowingWords(rows("swallowing", 3)), SwallowingWords([])
