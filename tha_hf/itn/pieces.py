"""Cuts a line into pieces: its number words, and the known words beside them.

Rules see a line only through these. Khmer has no spaces between words, so known words overlap, as
ខែ and ប្រាក់ខែ do. A piece is the longest at its place, and has the classes of all of them.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from tha_grammars.alphabet import BASES, CLOSING_MARKS, COENG, JOINERS, KHMER_LETTERS, MARKS
from tha_hf.itn.number_words import DIGITS, FIVE, VALUES
from tha_hf.itn.vocabulary import CLASSES, FALSE_STARTS, words_in
from tha_hf.khmer.segmenter import WINDOW

# A node has the next node for each letter, and under WORD the word that ends with it.
Trie = dict[str, Any]
WORD = ""


def _trie(words: Iterable[str], step: int = 1) -> Trie:
    root: Trie = {}
    for word in words:
        node = root
        for letter in word[::step]:
            node = node.setdefault(letter, {})
        node[WORD] = word
    return root


BEFORE, AFTER = -1, 1
# For each side: its words, and what may stand inside one.
_SIDES = {BEFORE: (_trie(CLASSES, -1), JOINERS + " "), AFTER: (_trie(CLASSES), JOINERS)}
# Room for the longest word and the gaps by it.
_REACH = 40
_GAPS = frozenset(JOINERS + " ")
_LETTERS = frozenset(KHMER_LETTERS)
# What begins with a Khmer letter has this class, even if it is no known word.
_LETTER, NO_CLASS = frozenset(["letter"]), frozenset[str]()
IN_RUNS = ("number", "short_ten", "tens_ending")
# As ranges, since patterns that list every letter take long to compile.
SYLLABLE_ENDS = f"(?![{MARKS[0]}-{MARKS[-2]}{MARKS[-1]}]|[{BASES[0]}-{BASES[-1]}][{CLOSING_MARKS}])"
_ends_syllable = re.compile(SYLLABLE_ENDS).match
# Segmenters cut before a last syllable: ហា|សិប, ប្រាំ|ពិល.
_LAST_SYLLABLE = re.compile(f"(?<=[^{COENG}])(?=[{BASES}][ា-ៅ])")


def unjoined(text: str) -> str:
    for joiner in JOINERS:
        text = text.replace(joiner, "")
    return text


class Piece:
    __slots__ = ("classes", "end", "start", "word")

    def __init__(self, start: int, end: int, word: str) -> None:
        self.start, self.end, self.word = start, end, word
        self.classes = CLASSES.get(word, NO_CLASS)

    @property
    def value(self) -> int:
        return VALUES.get(self.word, 0)

    def is_a(self, *classes: str) -> bool:
        """Whether it has any of the classes."""
        return not self.classes.isdisjoint(classes)

    def has_joiner(self) -> bool:
        return self.end - self.start > len(self.word)


class Neighbour(Piece):
    """The known word that lies `BEFORE` or `AFTER` a place, past any joiners and spaces.

    Joiners inside it do not count, nor do spaces inside one before: ប្រាក់ ខែ. With `only`, it is
    the longest word of those classes. Where none is known, it is empty.
    """

    __slots__ = ("_place", "spaces")

    def __init__(self, text: str, at: int, side: int, only: tuple[str, ...] = ()) -> None:
        self._place = text, at, side
        # The places of the spaces that lie between.
        self.spaces: tuple[int, ...] = ()
        if side == AFTER:
            letters = text[at : at + _REACH]
        else:
            letters = text[at - 1 : at - _REACH : -1] if at > _REACH else text[:at][::-1]
        while (first := letters[:1]) in _GAPS:
            if first == " ":
                self.spaces += (at if side == AFTER else at - 1,)
            at, letters = at + side, letters[1:]
        node, inside = _SIDES[side]
        longest, classes, near, far = "", _LETTER if first in _LETTERS else NO_CLASS, at, at
        for letter in letters:
            at += side
            if letter in node:
                if WORD in (node := node[letter]):
                    word = node[WORD]
                    its = CLASSES[word] if side == BEFORE else _classes_before(text, at, word)
                    if its and not (only and its.isdisjoint(only)):
                        longest, classes, far = word, classes | its if longest else its, at
            elif letter not in inside:
                break
        self.word, self.classes = longest, classes
        self.start, self.end = (far, near) if side == BEFORE else (near, far)

    def touches(self, *classes: str) -> bool:
        """Like `is_a`, with no space between."""
        return not (self.spaces or self.classes.isdisjoint(classes))

    def begins_number(self) -> bool:
        is_short = self.is_a("short_ten") and self.beyond("short_ten").touches("digit")
        return is_short or self.is_a("number", "tens_ending")

    def as_a(self, *classes: str) -> "Neighbour":
        return Neighbour(*self._place, classes)

    def beyond(self, *classes: str) -> "Neighbour":
        """The next word outwards, if this one has one of the classes; otherwise an empty one."""
        if self.classes.isdisjoint(classes):
            return _NOTHING
        text, _, side = self._place
        is_shorter = CLASSES.get(self.word, NO_CLASS).isdisjoint(classes)
        word = self.as_a(*classes) if is_shorter else self
        return Neighbour(text, word.end if side == AFTER else word.start, side)

    def leads_to(self, *classes: str, past: str) -> bool:
        """Whether a word of the classes is here, or further out with only `past` words between."""
        word = self
        while word.classes.isdisjoint(classes):
            if past not in word.classes:
                return False
            word = word.beyond(past)
        return True


def _classes_before(text: str, end: int, word: str) -> frozenset[str]:
    """Those that a word keeps: it must end with a syllable, and be no false start of another."""
    classes = CLASSES[word]
    if not _ends_syllable(text, end):
        return NO_CLASS
    for rests, lacking in FALSE_STARTS.get(word, ()):
        if unjoined(text[end : end + WINDOW]).startswith(rests):
            classes -= lacking
    return classes


def pattern_of(words: Iterable[str]) -> str:
    """Letter by letter, so that `re` refuses quickly; the longest word first. A tab is a joiner."""

    def rests(node: Trie) -> str:
        choices = [
            (f"[{JOINERS}]" if letter == "\t" else re.escape(letter)) + rests(rest)
            if letter
            else ""
            for letter, rest in sorted(node.items(), reverse=True)
        ]
        return choices[0] if len(choices) == 1 else f"(?:{'|'.join(choices)})"

    return rests(_trie(words))


# ប្រាំមួយ, "five-one", is two pieces, as a run may part between them.
_WORDS = words_in(*IN_RUNS) - {FIVE + word for word in DIGITS}
_WORD = pattern_of([*_WORDS, *(_LAST_SYLLABLE.sub("\t", each) for each in _WORDS)]) + SYLLABLE_ENDS
_NUMBER_WORD = re.compile(_WORD)
# Number words with only joiners between two.
find_rows = re.compile(f"{_WORD}(?:[{JOINERS}]*{_WORD})*").finditer
_NOTHING = Neighbour("", 0, AFTER)


def number_pieces(text: str, start: int, end: int) -> list[Piece]:
    words = _NUMBER_WORD.finditer(text, start, end)
    return [Piece(*word.span(), unjoined(word[0])) for word in words]


def row_spans(text: str) -> list[tuple[int, int]]:
    return [*map(re.Match.span, find_rows(text))]


def words_of_row(row: str) -> Iterator[str]:
    return map(unjoined, _NUMBER_WORD.findall(row))
