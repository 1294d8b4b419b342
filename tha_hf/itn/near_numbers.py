"""Finds letters beside a number that are one slip away from a number word.

A pattern for each side rules out nearly every place at once.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from math import inf

from tha_grammars import terms
from tha_grammars.alphabet import KHMER_LETTERS, MARKS, ZERO_WIDTH_SPACE
from tha_grammars.wordlists import number_words
from tha_hf.itn import number_words as numbers
from tha_hf.itn.pieces import AFTER, BEFORE, SYLLABLE_ENDS, Piece, pattern_of, unjoined
from tha_hf.itn.vocabulary import END_OF_HUNDRED, FROM, RO
from tha_hf.khmer.segmenter import is_inside_syllable
from tha_hf.khmer.slips import COMMON_SLIP, is_by_ear, slip_cost

_ANY_LETTER, _LETTER = "?", f"[{KHMER_LETTERS[0]}-{KHMER_LETTERS[-1]}]"
_VOWELS = frozenset(map(chr, range(ord("ា"), ord("ៅ") + 1)))
# A shorter word is one letter away from too many others, so only common slips count in it.
_SHORTEST_WITH_ANY_SLIP = 4
# One sound that is lost or spelled otherwise, though that takes two letters.
_SOUNDS = (("ាំ", ""), ("្រ", ""), ("ៃ", "័យ"))

# ប្រាំមួយ is two words, and the ពិល of ប្រាំពិល is one too.
_SIMPLE = [word for word in numbers.ALL if word not in {numbers.FIVE + x for x in numbers.DIGITS}]
_HALVES = [word.removeprefix(numbers.FIVE) for word in numbers.spelt(7, 7)]
_WORDS = sorted({*_SIMPLE, *_HALVES, terms.DOT, terms.COMMA})
# A slip is less likely to have been made in a word's rarer spelling.
_VARIANTS, _RARER = {*_SIMPLE} - {*number_words().values()}, 2.0
# ពី, "from", is too common a word to be weighed, and has a rule of its own.
_NO_SLIPS = frozenset([*numbers.ALL, terms.DOT, terms.COMMA, FROM])
# ប្រ begins so many words that after a number it needs the rest of a digit: ប្រមួយ.
_BARE_FIVE = numbers.FIVE.replace(*_SOUNDS[0])
_THREE_AND_RO = numbers.THREE + RO
# Room for the longest word with a slip, and for joiners in it.
_REACH = max(map(len, _WORDS)) + 4


class Slip(Piece):
    """Letters, the number word that they may stand for, and the cost of typing them for it."""

    __slots__ = ("cost", "meant")

    def __init__(self, start: int, end: int, typed: str, meant: str, cost: float) -> None:
        super().__init__(start, end, typed)
        self.meant, self.cost = meant, cost

    def has_extra_vowel(self) -> bool:
        """It may be that of a next word which lost its consonant: ប្រាំ|ួន for ប្រាំបួន."""
        return len(self.word) > len(self.meant) and bool({*self.word} & _VOWELS - {*self.meant})


def _cost(typed: str, word: str) -> float:
    if any(typed == word.replace(*sound) for sound in _SOUNDS):
        return COMMON_SLIP
    if (cost := slip_cost(typed, word)) == inf or cost <= COMMON_SLIP:
        return cost
    is_long = len(word) >= _SHORTEST_WITH_ANY_SLIP
    if is_by_ear(typed, word) and (is_long or len(typed) > len(word)):
        return COMMON_SLIP
    return cost if is_long else inf


def _mistyped(word: str) -> Iterator[str]:
    yield from (word.replace(*sound) for sound in _SOUNDS)
    for at in range(len(word)):
        head, letter, tail = word[:at], word[at], word[at + 1 :]
        yield head + tail
        if len(word) >= _SHORTEST_WITH_ANY_SLIP:
            yield head + _ANY_LETTER + tail
            yield head + letter + _ANY_LETTER + tail if tail else word
        else:
            others = [head + other + tail for other in KHMER_LETTERS]
            others += [head + letter + mark + tail for mark in MARKS if letter not in MARKS]
            yield from (typed for typed in others if _cost(typed, word) < inf)


@cache
def _forms(word: str) -> set[str]:
    """Too many words begin or end with a single letter, so only the យ of រយ counts."""
    forms = (typed for typed in _mistyped(word) if len(typed) > 1 or typed == END_OF_HUNDRED)
    return {typed for typed in forms if typed[0] not in MARKS} - _NO_SLIPS


def slip_pattern(words: Iterable[str], side: int) -> str:
    """Matches one of the words with a slip, in text that runs away from a number to this side."""
    forms = set[str]().union(*(_forms(word) for word in words if word in _WORDS))
    if side == BEFORE:
        forms.discard(END_OF_HUNDRED)
    elif _BARE_FIVE in forms:
        forms = forms - {_BARE_FIVE} | {_BARE_FIVE + word for word in numbers.spelt(1, 4)}
    mistyped = pattern_of(form[::side] for form in forms).replace(re.escape(_ANY_LETTER), _LETTER)
    # With any letter in a place, a long word would match as it is.
    long_words = (word[::side] for word in _WORDS if len(word) >= _SHORTEST_WITH_ANY_SLIP)
    end = SYLLABLE_ENDS * (side == AFTER)
    return f"(?!{pattern_of(long_words)}{end}){mistyped}{end}"


STRAY_RO = f"{RO}(?<={_THREE_AND_RO}){SYLLABLE_ENDS}"
_FORWARDS = re.compile(f"{slip_pattern(_WORDS, AFTER)}|{STRAY_RO}")
_begins_with_slip, _ends_with_slip = _FORWARDS.match, re.compile(slip_pattern(_WORDS, BEFORE)).match


# With ំ for its ម, a word's vowel joins the syllable before it, and cleanup puts the ំ last.
_AFTER_MO = (re.split("([ា-ៅ])", word) for word in number_words().values() if word[0] == "ម")
find_piled = re.compile(
    "|".join(
        f"ំ(?:(?<={vowel}.)|(?<={vowel}[{MARKS}].)){rest}{SYLLABLE_ENDS}"
        for _, vowel, rest in _AFTER_MO
    )
).search


def may_have_slip(text: str, start: int, end: int) -> bool:
    """A quick test of both sides of a span."""
    far = start - _REACH if start > _REACH else 0
    backwards = text[start - 1 : far : -1]
    if text.find(ZERO_WIDTH_SPACE, far, end + _REACH) >= 0:
        before = text[start:end]
        text, end = before + unjoined(text[end : end + _REACH]), len(before)
        backwards = unjoined(backwards)
    return bool(_begins_with_slip(text, end) or _ends_with_slip(backwards))


def stray_ro(text: str, end: int) -> Piece | None:
    """The រ after a បី that ends here, if it has no vowel."""
    is_there = text.startswith(_THREE_AND_RO, end - len(numbers.THREE))
    return Piece(end, end + 1, RO) if is_there and not is_inside_syllable(text, end + 1) else None


@lru_cache(4096)
def _meant(typed: str, words: tuple[str, ...]) -> list[tuple[str, float]]:
    near = (word for word in words or _WORDS if abs(len(word) - len(typed)) <= 2)
    costs = ((word, _cost(typed, word) + _RARER * (word in _VARIANTS)) for word in near)
    return [(word, cost) for word, cost in costs if cost < inf]


def slips_at(text: str, at: int, side: int, words: tuple[str, ...] = ()) -> Iterator[Slip]:
    """Each run of whole syllables `BEFORE` or `AFTER` a place that may be a mistyped number word,
    or one of `words`."""
    while text[at - (side == BEFORE)] == ZERO_WIDTH_SPACE:
        at += side
    typed = ""
    for far in range(at + side, at + side * _REACH, side):
        if (letter := text[far - (side == AFTER)]) == ZERO_WIDTH_SPACE:
            continue
        if letter not in KHMER_LETTERS:
            return
        typed = typed + letter if side == AFTER else letter + typed
        is_near = words or typed == _BARE_FIVE or _FORWARDS.fullmatch(typed)
        if is_near and typed not in _NO_SLIPS and not is_inside_syllable(text, far):
            for word, cost in _meant(typed, words):
                yield Slip(min(at, far), max(at, far), typed, word, cost)
