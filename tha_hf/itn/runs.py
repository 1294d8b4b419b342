"""A line as runs of number words, with what the rules ask about each by name."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import COENG, KHMER_LETTERS, SEPARATOR
from tha_hf.itn.likelihood import is_word_end
from tha_hf.itn.number import Number, number, number_in
from tha_hf.itn.number_words import ONE
from tha_hf.itn.pieces import (
    AFTER,
    BEFORE,
    IN_RUNS,
    Neighbour,
    Piece,
    find_rows,
    number_pieces,
    pattern_of,
    row_spans,
    unjoined,
)
from tha_hf.itn.swallowing import LISTED, SwallowingWords
from tha_hf.itn.vocabulary import words_in
from tha_hf.khmer.segmenter import WINDOW

YEAR_CUES = ("year_lead", "month")
_MAKES = ("model_lead", "small_model_lead")
_LONGEST_HESITATION = 40
_PAUSE = rf"\[[^]]*]|\([^)]*\)|{pattern_of(words_in('hesitation') - {*'[]()', '..', '...'})}"
_LINK = f"({pattern_of(words_in('point', 'minute_link'))})?"
_hesitation = re.compile(
    rf"[ ,.]*{_LINK}[ ,]*(?:\.\.|{_PAUSE})(?:[ ,.]|{_PAUSE})*{_LINK} ?"
).fullmatch


class Cut(NamedTuple):
    """A place between two words of a run, and the words on each side of it."""

    at: int
    head: Number
    tail: Number


class Run:
    """Number words with only joiners between two, and the words before and after them."""

    __slots__ = ("after", "before", "end", "number", "previous", "start", "text")

    def __init__(self, text: str, start: int, end: int, previous: "Run | None") -> None:
        self.text, self.start, self.end, self.previous = text, start, end, previous
        self.number = number_in(text[start:end])
        self.before, self.after = Neighbour(text, start, BEFORE), Neighbour(text, end, AFTER)

    def pieces(self) -> list[Piece]:
        return number_pieces(self.text, self.start, self.end)

    def follows(self, word_class: str) -> bool:
        return word_class in self.before.classes

    def precedes(self, word_class: str) -> bool:
        return word_class in self.after.classes

    def is_glued(self) -> bool:
        return self.end - self.start == self.number.letters

    def is_separated(self) -> bool:
        """Whether a program spoke it, and so left no word out."""
        return SEPARATOR in self.text[self.start : self.end]

    def is_separated_from(self, word: Piece) -> bool:
        """Whether a program joined an earlier word to it."""
        return SEPARATOR in self.text[word.end : self.start]

    def cut(self, index: int) -> Cut:
        """Before the word with this index. At -1, the ពីរ of ប្រាំពីរ is a word by itself."""
        head, tail = self.number.cut(index)
        at = self.start + head.letters if self.is_glued() else self.pieces()[index].start
        return Cut(at, head, tail)

    def cuts(self) -> Iterator[Cut]:
        for piece, parts in zip(self.pieces()[1:], self.number.cuts(), strict=True):
            yield Cut(piece.start, *parts)

    def joints(self) -> Iterator[tuple[Piece, Piece]]:
        """Each two words that not even a joiner parts."""
        return (pair for pair in pairwise(self.pieces()) if pair[0].end == pair[1].start)

    def linked_by(self, *classes: str) -> "Run | None":
        """The previous run, if only one word of the classes lies between."""
        if self.previous and self.before.is_a(*classes):
            return self.previous if self.before.beyond(*classes).end == self.previous.end else None
        return None

    def letters_since(self, earlier: "Run", most: int) -> Piece | None:
        """What lies between the two, if it is only so many letters."""
        if self.start - earlier.end > 2 * most:
            return None
        letters = unjoined(self.text[earlier.end : self.start])
        is_word = len(letters) <= most and not letters.strip(KHMER_LETTERS) and " " not in letters
        return Piece(earlier.end, self.start, letters) if is_word else None

    def is_swallowed(self, word: Piece) -> bool:
        """Whether a later piece ends inside a listed word."""
        return LISTED.surround(self.text, word.end)

    def word_ends_with(self, word: Piece) -> bool:
        """Whether the word model, reading on from this run, sees a word end with a later piece."""
        said = unjoined(self.text[self.start : word.end])
        return is_word_end(said + unjoined(self.text[word.end : word.end + WINDOW]), len(said))

    def follows_period(self, *classes: str) -> bool:
        """Whether ខែ or ឆ្នាំ names a date here, as it does not in មួយឆ្នាំ, "in one year"."""
        if not self.before.is_a(*classes):
            return False
        earlier = self.before
        while earlier.is_a("period"):
            earlier = earlier.beyond("period")
        if earlier.is_a(ONE):
            return earlier.beyond(ONE).is_a(terms.ORDINAL, terms.MONTH, "number")
        return not earlier.is_a("rate_lead")

    def follows_year_cue(self) -> bool:
        return self.follows_period(*YEAR_CUES)

    def follows_label_cue(self) -> bool:
        return self.follows("label") and not self.follows("non_label")

    def follows_code_cue(self) -> bool:
        return self.before.leads_to("digit_string_lead", "telephone_lead", past="cue_filler")

    def comes_soon_after(self, word_class: str, letters: int) -> bool:
        places = range(self.start, max(self.start - letters, 0), -1)
        return any(Neighbour(self.text, at, BEFORE, (word_class,)).word for at in places)

    def is_on_a_clock(self) -> bool:
        return self.before.leads_to(terms.HOUR, past="hour_hedge")

    def resuming(self, earlier: "Run") -> Number | None:
        """The words of both, if only hesitations, noises and a link lie between: អឺ, [noise], …"""
        gap = unjoined(self.text[earlier.end : self.start])
        if len(gap) < _LONGEST_HESITATION and (found := _hesitation(gap)):
            return earlier.number + number(*filter(None, found.groups())) + self.number
        return None

    def follows_price_cue(self, *classes: str) -> bool:
        return self.before.leads_to(*classes or ("price_noun", "price_verb"), past="price_hedge")

    def follows_unit_of_sale(self) -> bool:
        """As in មួយគីឡូ…, "a kilo is …"."""
        return self.follows("sold_by") and self.before.beyond("sold_by").is_a(ONE, terms.HALF)

    def follows_code_letter(self) -> bool:
        """The C of C125, or its name. ស៊ី ends many words, so it needs a make or letter before it."""
        return self.before.is_a("sure_letter_name", "capital") or (
            self.follows("letter_name")
            and self.before.leads_to("model_lead", "sure_letter_name", "digit", past="letter_name")
        )

    def follows_model_cue(self) -> bool:
        is_named = self.before.is_a(*_MAKES, "latin") or self.follows_code_letter()
        return is_named or self.follows_label_cue()

    def follows_model_year(self) -> bool:
        return self.before.leads_to(*_MAKES, past="period")

    def is_fraction(self) -> bool:
        return self.follows("point") and self.before.beyond("point").is_a("number")

    def could_be(self, words: Number) -> bool:
        """Whether these words would make one token in its place: as decimals or a time too."""
        if self.is_fraction():
            words = number(ONE, terms.DOT) + words
        elif not words.kind and self.is_on_a_clock():
            words = words.as_a_time()
        return bool(words.kind)

    def precedes_fraction(self) -> bool:
        return self.precedes("point") and self.end_with_fraction() > self.end

    def end_with_fraction(self) -> int:
        end, word = self.end, self.after.beyond("point")
        while word.begins_number() and not (word.spaces or self.after.spaces):
            end, word = word.as_a(*IN_RUNS).end, word.beyond(*IN_RUNS)
        return end

    def after_fraction(self) -> Neighbour:
        """The word after it, or after its decimals."""
        return Neighbour(self.text, self.end_with_fraction(), AFTER)

    def precedes_quantity(self) -> bool:
        return self.after.is_a("counted", "unit")


def find_runs(text: str, listed: SwallowingWords = LISTED) -> list[Run]:
    """The runs of a folded line."""
    return runs_in(text, row_spans(text), listed)


def runs_in(text: str, rows: list[tuple[int, int]], listed: SwallowingWords) -> list[Run]:
    """The runs that these rows of number words hold."""
    runs: list[Run] = []
    run = None
    for start, end in rows:
        is_in_doubt = "short_ten" in number_in(text[start:end]).classes or text[start - 1] == COENG
        if is_in_doubt or listed.surround(text, start) or listed.surround(text, end):
            for span in _own_words(text, start, end, listed):
                runs.append(run := Run(text, *span, run))
        else:
            runs.append(run := Run(text, start, end, run))
    return runs


def run_at(text: str, at: int) -> Run | None:
    """The run that begins at a place, past any joiners."""
    word = Neighbour(text, at, AFTER)
    if word.spaces or not word.begins_number():
        return None
    row = next(find_rows(text, word.start), None)
    spans = _own_words(text, *row.span(), LISTED) if row else []
    return Run(text, *spans[0], None) if spans and spans[0][0] == word.start else None


def _own_words(text: str, start: int, end: int, listed: SwallowingWords) -> list[tuple[int, int]]:
    """A row of number words without the បី of ក្របី, "buffalo", or the ពីរ of ពីរដ្ឋ, "from the state".

    A ten may lack its សិប only before a digit, or before the next ten: ចិតប៉ែតសិប, "70 or 80".
    """
    groups: list[list[Piece]] = [[]]
    for piece, later in pairwise([*number_pieces(text, start, end), Piece(end, end, "")]):
        is_next_ten = later.is_a("ten") and later.value == piece.value + 10
        if piece.is_a("short_ten") and not (later.is_a("digit") or is_next_ten):
            groups.append([])
        elif groups[-1] or not (
            text[piece.start - 1] == COENG or listed.surround(text, piece.start)
        ):
            groups[-1].append(piece)
    for group in groups:
        while group and (group[-1].is_a("short_ten") or listed.surround(text, group[-1].end)):
            del group[-1]
    return [(group[0].start, group[-1].end) for group in groups if group]
