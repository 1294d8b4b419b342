"""Finds typos: letters that are far likelier as a slip in a word than as they stand.

A typo breaks its word into scraps. So the pieces round a scrap are compared with the words that
are one slip away, and with the other thing that they may be: a name that no list has.

`pieces` are the words of a line, with coeng ត for coeng ដ, and the gaps round its runs of letters.
`costs` are theirs. A gap costs nothing.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from tha_grammars.alphabet import MARKS
from tha_hf.khmer.near_words import SHORTEST, NearWords
from tha_hf.khmer.slips import COMMON_SLIP, LOOK_ALIKE, SILENT_LETTER, slip_cost
from tha_hf.khmer.syllables import FINAL_SIGN
from tha_hf.khmer.word_model import word_model

# The least costs of a scrap and of a broken word, in all and for each letter. They only save time.
_SCRAP, _SCRAP_PER_LETTER = 8.5, 2.1
_BROKEN, _BROKEN_PER_LETTER = 19.0, 1.9
_MOST_PIECES = 4
# A word that costs more is never suggested. Nor is a short rare one, as a name would be likelier.
_DEAREST_MEANT = 15.5
_DEAREST_BY_LENGTH = {1: 10.0, 2: 10.0, 3: 10.0, 4: 10.0, 5: 11.0, 6: 12.5, 7: 14.0}

# By how much the slip must be cheaper than any reading of the letters as they stand.
_TO_FLAG = 4.0
_TO_MEND = 10.5
_TO_MEND_LOOK_ALIKE = 6.0
# And, to be mended, than a slip in another word.
_OVER_NEXT_WORD = 3.0

# How many pieces on each side may belong to the same unknown word.
_NAME_REACH = 2


class Typo(NamedTuple):
    """The pieces from `first` up to `last`, and the word that they stand for."""

    first: int
    last: int
    meant: str
    # How much cheaper the slip is than the text as it stands.
    lead: float
    is_sure: bool


def find_typos(pieces: Sequence[str], costs: Sequence[float]) -> list[Typo]:
    """In order and apart."""
    found = [
        typo
        for first, last, cost in _windows(pieces, costs)
        if (meant := _meant("".join(pieces[first:last])))
        and cost - meant[0][0] >= _TO_FLAG
        and (typo := _weighed(pieces, costs, first, last))
    ]
    chosen, taken = [], set[int]()
    for typo in sorted(found, key=lambda typo: -typo.lead):
        if taken.isdisjoint(places := range(typo.first, typo.last)):
            chosen.append(typo)
            taken.update(places)
    return sorted(chosen)


def is_in_unknown_word(pieces: Sequence[str], costs: Sequence[float], at: int) -> bool:
    """Whether a piece is likelier a part of a name or loanword than a word: លឺ in ហ៊ីតលឺ."""
    if (
        costs[at] < _SCRAP_PER_LETTER * len(pieces[at])
        or max(costs[at - 1], costs[at + 1]) < _SCRAP
    ):
        return False
    return _cost_in_place(pieces, costs, at, at + 1) < min(costs[at], _name_cost(pieces[at])) - 1


def _windows(pieces: Sequence[str], costs: Sequence[float]) -> Iterator[tuple[int, int, float]]:
    """Each few pieces in a row that hold a scrap and may be a broken word, with their cost."""
    scrap = -_MOST_PIECES
    for at, cost in enumerate(costs):
        if cost >= _SCRAP and cost >= _SCRAP_PER_LETTER * len(pieces[at]):
            scrap = at
        if at - scrap >= _MOST_PIECES:
            continue
        first, total, length = at, 0.0, 0
        while costs[first] and at - first < _MOST_PIECES:
            total += costs[first]
            length += len(pieces[first])
            if first <= scrap and total >= _BROKEN and total >= _BROKEN_PER_LETTER * length:
                yield first, at + 1, total
            first -= 1


def _weighed(pieces: Sequence[str], costs: Sequence[float], first: int, last: int) -> Typo | None:
    typed = "".join(pieces[first:last])
    (cost, meant), *others = _meant(typed)
    # A letter beside a whole word is more often a word or an initial of its own.
    if typed[1:] == meant or (typed[:-1] == meant and typed[-1] != SILENT_LETTER):
        return None
    lead = _cost_in_place(pieces, costs, first, last) - cost
    if lead < _TO_FLAG:
        return None
    standard = word_model().standard
    has_rival = any(
        other_cost - cost < _OVER_NEXT_WORD and standard(other) != standard(meant)
        for other_cost, other in others
    )
    to_mend = _TO_MEND_LOOK_ALIKE if slip_cost(typed, meant) == LOOK_ALIKE else _TO_MEND
    is_sure = lead >= to_mend and not has_rival and not _is_frayed(typed, meant)
    # A short word in ះ may be a rare one of its own: រយះ "torn" beside រយៈ "span".
    is_sure = is_sure and not (typed.endswith("ះ") and len(typed) < SHORTEST)
    return Typo(first, last, meant, lead, is_sure)


def _is_frayed(typed: str, meant: str) -> bool:
    """A word that lacks its first or last letter may go on past a space, and one with another last
    vowel may be Pali. A lost final mark or silent letter is a common slip."""
    if typed == meant[:-1]:
        return meant[-1] not in MARKS + SILENT_LETTER or meant[-1] == FINAL_SIGN
    is_last_wrong = typed[:-1] == meant[:-1] and slip_cost(typed, meant) > COMMON_SLIP
    return typed == meant[1:] or is_last_wrong


def _cost_in_place(pieces: Sequence[str], costs: Sequence[float], first: int, last: int) -> float:
    """What these pieces add to the cost of their neighbours, with which they may form a name."""
    start, end = first, last
    while first - start < _NAME_REACH and costs[start - 1]:
        start -= 1
    while end - last < _NAME_REACH and costs[end]:
        end += 1
    whole, before, after = (
        _cost_with_names(pieces[span], costs[span])
        for span in (slice(start, end), slice(start, first), slice(last, end))
    )
    return whole - before - after


def _cost_with_names(pieces: Sequence[str], costs: Sequence[float]) -> float:
    """The least cost of a few pieces, if any of them in a row may be an unknown word."""
    best = [0.0]
    for end, cost in enumerate(costs, 1):
        as_names = (best[start] + _name_cost("".join(pieces[start:end])) for start in range(end))
        best.append(min(best[-1] + cost, *as_names))
    return best[-1]


@lru_cache(4096)
def _name_cost(letters: str) -> float:
    return word_model().new_word_cost(letters)


@lru_cache(4096)
def _meant(typed: str) -> list[tuple[float, str]]:
    return _near_words().meant(typed)


@cache
def _near_words() -> NearWords:
    words = word_model().words(_DEAREST_MEANT).items()
    dearest = _DEAREST_BY_LENGTH.get
    return NearWords({word: cost for word, cost in words if cost <= dearest(len(word), cost)})
