"""Keeps inverse normalization from cutting a word, or a run of number words, in two.

The grammar's boundary filter sees syllables. This sees words: first by a list of those that
swallow a number word or a unit, then, at the few edges still in doubt, by khmercut.

A rule says whether a token may begin or end at an edge, or gives `None` if it cannot tell.
"""

from collections.abc import Callable, Iterable
from functools import cache, partial

from tha_grammars.alphabet import JOINERS, KHMER_LETTERS
from tha_grammars.wordlists import rows
from tha_hf.itn import number_words as numbers
from tha_hf.itn.edge import Edge
from tha_hf.itn.swallowing import SwallowingWords, segmenter_parts
from tha_hf.khmer.words import listed
from tha_hf.tables import EdgeTest

EdgeRule = Callable[[Edge], bool | None]

_LETTERS = frozenset(KHMER_LETTERS)
_DOUBTFUL_ENDINGS = listed("doubtful_ending").words


def listed_word(edge: Edge) -> bool | None:
    """ក្រ|បី: a word that swallows a number word."""
    return False if edge.is_in_word() else None


def stranded_consonant(edge: Edge) -> bool | None:
    """▁ម|ហា: where joiners mark the words, one consonant is no word."""
    return False if edge.follows_lone_consonant() else None


def run_of_numbers(edge: Edge) -> bool | None:
    """ម្ភៃ|សាមសិប: half of a run of number words is a wrong number."""
    if edge.next_number and edge.follows(numbers.ALL):
        return not edge.pairs_with(edge)
    return None


def other_seven(edge: Edge) -> bool | None:
    """ប្រាំ|ពិល: a seven whose second half is no number word."""
    return False if edge.is_in_other_seven() else None


def silent_ro(edge: Edge) -> bool | None:
    """ដុល្លា|រ: the រ is the unit's, unless it begins the next word."""
    if not edge.precedes_silent_ro():
        return None
    after_it = edge.moved(1)
    return after_it.is_in_syllable() or not _is_edge(edge.listed, edge.line, after_it.at)


def short_ten_ending_a_word(edge: Edge) -> bool | None:
    """ស្នេ|ហា▁មួយ: where joiners mark the words, a short ten that ends one is no number."""
    return False if edge.precedes_parted_short_ten() else None


def doubtful_ending(edge: Edge) -> bool | None:
    """ម្ភៃបាត|ដៃ: a short unit begins many words, so khmercut decides."""
    if not edge.next_number and edge.follows(_DOUBTFUL_ENDINGS):
        return segmenter_parts(edge.line, edge.at)
    return None


def name_cut_in_two(edge: Edge) -> bool | None:
    """ប៉ោយ▁|ប៉ែត: typists and segmenters cut names in two."""
    if edge.follows_joiner() and edge.precedes(numbers.SHORT_TENS):
        return not edge.is_in_word_but_for_joiners()
    return None


def word_cut_in_pieces(edge: Edge) -> bool | None:
    """ប៉ោយ▁|ប៉ែ▁ត▁មួយ: letters that only joiners gather into a short ten are a part of a word."""
    return False if edge.follows_joiner() and edge.precedes_scattered_short_ten() else None


def rough_count(edge: Edge) -> bool | None:
    """ម្ភៃ|សាមសិបនាក់, parted by U+200B, is still "twenty or thirty people"."""
    return False if edge.is_in_rough_count() else None


def parted_digits(edge: Edge) -> bool | None:
    """ដប់|▁ពីរ is 12, and ពីរ|▁បី▁រយ is "two or three hundred": a joiner parts neither."""
    left, right = edge.round_joiner()
    if not (right.precedes_digit() and left.pairs_with(right)):
        return None
    if left.follows(numbers.TENS):
        return right.next_number_has_scale()
    return not left.follows_lone_digit()


# The first rule that answers decides. Where none does, a token may begin or end.
BETWEEN_LETTERS: tuple[EdgeRule, ...] = (
    listed_word,
    stranded_consonant,
    run_of_numbers,
    other_seven,
    silent_ro,
    short_ten_ending_a_word,
    doubtful_ending,
)
BESIDE_A_JOINER: tuple[EdgeRule, ...] = (
    rough_count,
    name_cut_in_two,
    word_cut_in_pieces,
    parted_digits,
)


def _is_edge(listed: SwallowingWords, line: str, at: int) -> bool:
    left, right = line[at - 1], line[at]
    if left in _LETTERS and right in _LETTERS:
        rules = BETWEEN_LETTERS
    elif left in JOINERS or right in JOINERS:
        rules = BESIDE_A_JOINER
    else:
        return True
    edge = Edge(line, at, listed)
    for rule in rules:
        if (answer := rule(edge)) is not None:
            return answer
    return True


class WordGuard:
    def __init__(self, swallowing: Iterable[tuple[str, ...]]) -> None:
        self.listed = SwallowingWords(swallowing)
        # Whether a token may begin or end at a position of a folded line.
        self.is_edge: EdgeTest = partial(_is_edge, self.listed)


@cache
def word_guard() -> WordGuard:
    return WordGuard(rows("swallowing", 3))
