"""Cuts a line into pieces: its number words, and the known words beside them.

Rules see a line only through these. Khmer has no spaces between words, so known words overlap, as
ខែ and ប្រាក់ខែ do. A piece is the longest at its place, and has the classes of all of them.
"""

import re

from tha_grammars.alphabet import BASES, CLOSING_MARKS, COENG, JOINERS, KHMER_LETTERS, MARKS
from tha_hf.itn.number_words import VALUES
from tha_hf.itn.vocabulary import BACKWARDS, CLASSES, FALSE_STARTS, FORWARDS, WORD, Trie, trie
from tha_hf.khmer.segmenter import WINDOW, is_inside_syllable

_GAPS = frozenset(JOINERS + " ")
_LETTERS = frozenset(KHMER_LETTERS)
# What begins with a Khmer letter has this class, even if it is no known word.
_LETTER, _NO_CLASS = frozenset(["letter"]), frozenset[str]()
IN_RUNS = ("number", "short_ten", "tens_ending", "misspelt")
# As ranges, since patterns that list every letter take long to compile.
SYLLABLE_ENDS = f"(?![{MARKS[0]}-{MARKS[-2]}{MARKS[-1]}]|[{BASES[0]}-{BASES[-1]}][{CLOSING_MARKS}])"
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
        self.classes = CLASSES.get(word, _NO_CLASS)

    @property
    def value(self) -> int:
        return VALUES.get(self.word, 0)

    def is_a(self, *classes: str) -> bool:
        """Whether it has any of the classes."""
        return not self.classes.isdisjoint(classes)

    def has_joiner(self) -> bool:
        return self.end - self.start > len(self.word)


class Neighbour(Piece):
    """The word on one side of a place, past any joiners and spaces. It is empty if none is known.

    With `only`, it is the longest word that has one of those classes.
    """

    __slots__ = ("_at", "_text", "spaces")
    # The places of the spaces that lie between.
    spaces: tuple[int, ...]
    _text: str
    _at: int

    def __init__(self, text: str, at: int, only: tuple[str, ...] = ()) -> None:
        raise NotImplementedError

    def touches(self, *classes: str) -> bool:
        """Like `is_a`, with no space between."""
        return not (self.spaces or self.classes.isdisjoint(classes))

    def begins_number(self) -> bool:
        is_short = self.is_a("short_ten") and self.beyond("short_ten").touches("digit")
        return is_short or self.is_a("number", "tens_ending", "misspelt")

    def as_a(self, *classes: str) -> "Neighbour":
        return type(self)(self._text, self._at, classes)

    def beyond(self, *classes: str) -> "Neighbour":
        """The next word outwards, if this one has one of the classes; otherwise an empty one."""
        word = self.as_a(*classes)
        far_edge = word.end if isinstance(self, After) else word.start
        return type(self)(self._text, far_edge) if word.word else type(self)("\0", 0)

    def leads_to(self, *classes: str, past: str) -> bool:
        """Whether a word of the classes is here, or further out with only `past` words between."""
        word = self
        while word.classes.isdisjoint(classes):
            if past not in word.classes:
                return False
            word = word.beyond(past)
        return True


class Before(Neighbour):
    """Spaces inside the word do not count either: ប្រាក់ ខែ."""

    __slots__ = ()

    def __init__(self, text: str, at: int, only: tuple[str, ...] = ()) -> None:
        self._text, self._at, self.spaces = text, at, ()
        while (letter := text[at - 1]) in _GAPS:
            at -= 1
            self.spaces += (at,) * (letter == " ")
        self.start = self.end = at
        self.word, classes, node = "", _NO_CLASS, BACKWARDS
        while at and (letter in node or letter in _GAPS):
            at -= 1
            if letter in node and WORD in (node := node[letter]):
                its = CLASSES[node[WORD]]
                if not (only and its.isdisjoint(only)):
                    self.start, self.word, classes = (
                        at,
                        node[WORD],
                        classes | its if classes else its,
                    )
            letter = text[at - 1]
        self.classes = classes


class After(Neighbour):
    """A word must end with a syllable, and not be the false start of another."""

    __slots__ = ()

    def __init__(self, text: str, at: int, only: tuple[str, ...] = ()) -> None:
        self._text, self._at, self.spaces = text, at, ()
        while (letter := text[at : at + 1]) in _GAPS:
            self.spaces += (at,) * (letter == " ")
            at += 1
        self.start = self.end = at
        self.word, classes, node = "", _LETTER if letter in _LETTERS else _NO_CLASS, FORWARDS
        for letter in text[at : at + 2 * WINDOW]:
            at += 1
            if letter in node:
                its = WORD in (node := node[letter]) and _classes_before(text, at, node[WORD])
                if its and not (only and its.isdisjoint(only)):
                    self.end, self.word, classes = (
                        at,
                        node[WORD],
                        classes | its if self.word else its,
                    )
            elif letter not in JOINERS:
                break
        self.classes = classes


def _classes_before(text: str, end: int, word: str) -> frozenset[str]:
    """The classes that a word keeps, given what follows it."""
    classes = CLASSES[word]
    if is_inside_syllable(text, end) and "run_on" not in classes:
        return _NO_CLASS
    for rests, lacking in FALSE_STARTS.get(word, ()):
        if unjoined(text[end : end + WINDOW]).startswith(rests):
            classes -= lacking
    return classes


def _pattern(node: Trie) -> str:
    """Letter by letter, so that `re` refuses quickly; the longest word first."""
    rests = {letter: rest for letter, rest in node.items() if letter != WORD}
    choices = [(f"[{JOINERS}]" if key == " " else key) + _pattern(rests[key]) for key in rests]
    return f"(?:{'|'.join(choices + [''] * (WORD in node))})"


# ប្រាំមួយ, "five-one", is two pieces, as a run may part between them.
_WORDS = [
    word
    for word, classes in CLASSES.items()
    if not classes.isdisjoint(IN_RUNS)
    and not any(word[:at] in VALUES and word[at:] in VALUES for at in range(len(word)))
]
_SPLIT_WORDS = [_LAST_SYLLABLE.sub(" ", word) for word in _WORDS]
_find_words = re.compile(_pattern(trie(_WORDS + _SPLIT_WORDS)) + SYLLABLE_ENDS).finditer


def number_pieces(text: str) -> list[list[Piece]]:
    """The number words of a folded line, in groups that have only joiners between two."""
    groups: list[list[Piece]] = []
    last = Piece(0, 0, "")
    for found in _find_words(text):
        start, end = found.span()
        piece = Piece(start, end, word if (word := found[0]) in CLASSES else unjoined(word))
        is_next = start == last.end or (
            text[last.end] in JOINERS and not text[last.end : start].strip(JOINERS)
        )
        if (
            is_next
            and groups
            and ("short_ten" not in last.classes or _needs_no_ending(last, piece))
        ):
            groups[-1].append(piece)
        else:
            groups.append([piece])
        last = piece
    for group in groups:
        if "short_ten" in group[-1].classes:
            del group[-1]
    return list(filter(None, groups))


def _needs_no_ending(short_ten: Piece, following: Piece) -> bool:
    """A ten may lack its សិប before a digit, or before the next ten: ចិតប៉ែតសិប, "70 or 80"."""
    is_next_ten = following.is_a("ten") and following.value == short_ten.value + 10
    return is_next_ten or following.is_a("digit")
