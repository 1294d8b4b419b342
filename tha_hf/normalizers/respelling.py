"""The `spelling` option: the stage between cleanup and the tokens.

The rules read the line in its new spelling, so that ៗ repeats that, and a mended unit is a unit.
The changes become tokens only afterwards, where no other token has taken them in.
"""

from functools import lru_cache
from typing import NamedTuple

from tha_grammars import flags
from tha_grammars.alphabet import ZERO_WIDTH
from tha_hf.engine.offsets import Edit, Traced
from tha_hf.engine.rewrites import SPELLING, Flag, Rewrite, is_taken, word_rewrite
from tha_hf.khmer.syllables import split_syllables


class _Change(NamedTuple):
    """A word, and the syllables of it that changed. Positions count as those of a `Rewrite`."""

    word: tuple[int, int]
    syllables: tuple[int, int]


class Respelled(Traced):
    """A line in its new spelling, with what was changed and what was only doubted."""

    __slots__ = ("_changes", "doubts")

    def __init__(self, line: Traced, changes: list[_Change], doubts: list[Flag]) -> None:
        super().__init__(line.text, line.stages, line.hidden)
        self._changes, self.doubts = changes, doubts

    def with_changes(self, tokens: list[Rewrite]) -> list[Rewrite]:
        """The tokens and the changes, in order."""
        found = list(tokens)
        for change in self._changes:
            for start, end in change:
                if not is_taken(start, end, tokens):
                    found.append(word_rewrite(start, end, SPELLING, self.text[start - 1 : end - 1]))
                    break
        return sorted(found)


def respelled(line: Traced, own_words: list[Rewrite], *, rewrites: bool) -> Traced:
    """Without `rewrites`, typos are only doubted. The user's own words are passed over."""
    from tha_hf.khmer.checker import find_spellings

    edits, changes, doubts = [], [], []
    shift = 1
    for found in find_spellings(line.text, variants=rewrites):
        if own_words and is_taken(found.start + 1, found.end + 1, own_words):
            continue
        first = found.start + shift
        if rewrites and found.is_sure:
            start, end, letters = _changed_syllables(line.text[found.start : found.end], found.word)
            edits.append((found.start + start, found.start + end, letters))
            syllables = first + start, first + start + len(letters)
            shift += len(letters) - (end - start)
            changes.append(_Change((first, found.end + shift), syllables))
        else:
            doubts.append(
                Flag(flags.MISSPELLED, first, found.end + shift, "find_typos", found.word)
            )
    return Respelled(line.edited(edits), changes, doubts) if changes or doubts else line


@lru_cache(4096)
def _changed_syllables(typed: str, word: str) -> Edit:
    """At least one, and no more than needed, so that zero-width spaces beside them stay."""
    places = [at for at, character in enumerate(typed) if character not in ZERO_WIDTH]
    old, new = split_syllables("".join(map(typed.__getitem__, places))), split_syllables(word)
    first, last = 0, len(places) - 1
    while len(old) > 1 and len(new) > 1 and old[0] == new[0]:
        first += len(old.pop(0))
        del new[0]
    while len(old) > 1 and len(new) > 1 and old[-1] == new[-1]:
        last -= len(old.pop())
        del new[-1]
    return places[first], places[last] + 1, "".join(new)
