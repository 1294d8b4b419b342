"""A line as runs of number words, with what the rules ask about each by name."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import COENG, KHMER_LETTERS, SEPARATOR
from tha_hf.itn.number import Number, number
from tha_hf.itn.number_words import ONE
from tha_hf.itn.pieces import IN_RUNS, After, Before, Neighbour, Piece, number_pieces, unjoined
from tha_hf.itn.skipping import is_idle
from tha_hf.itn.swallowing import LISTED, SwallowingWords, segmenter_parts
from tha_hf.khmer.segmenter import WINDOW

# Room for the longest link between two numbers of one token, such as គុណនឹង or two letters' names.
_NEAR = 24
_MAKES = ("model_lead", "small_model_lead")


class Cut(NamedTuple):
    """A place between two words of a run, and the words on each side of it."""

    at: int
    head: Number
    tail: Number


class Run:
    """Number words with only joiners between two, and the words before and after them."""

    __slots__ = ("after", "before", "end", "number", "pieces", "previous", "start", "text")

    def __init__(self, text: str, pieces: list[Piece], previous: "Run | None" = None) -> None:
        self.text, self.pieces, self.previous = text, pieces, previous
        self.start, self.end = pieces[0].start, pieces[-1].end
        self.number = number(*[piece.word for piece in pieces])
        self.before: Neighbour = Before(text, self.start)
        self.after: Neighbour = After(text, self.end)

    def follows(self, *classes: str) -> bool:
        return not self.before.classes.isdisjoint(classes)

    def precedes(self, *classes: str) -> bool:
        return not self.after.classes.isdisjoint(classes)

    def is_glued(self) -> bool:
        return self.end - self.start == self.number.length

    def is_separated(self) -> bool:
        """Whether a program spoke it, and so left no word out."""
        return SEPARATOR in self.text[self.start : self.end]

    def cut(self, index: int) -> Cut:
        """Before the word with this index. At -1, the ពីរ of ប្រាំពីរ is a word by itself."""
        return Cut(self.pieces[index].start, *self.number.cut(index))

    def cuts(self) -> Iterator[Cut]:
        return map(self.cut, range(1, len(self.pieces)))

    def joints(self) -> Iterator[tuple[Piece, Piece]]:
        """Each two words that not even a joiner parts."""
        return (pair for pair in pairwise(self.pieces) if pair[0].end == pair[1].start)

    def linked_by(self, *classes: str) -> "Run | None":
        """The previous run, if only one word of the classes lies between."""
        if self.previous and self.follows(*classes):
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

    def segmenter_parts_after(self, word: Piece) -> bool:
        """Whether khmercut, reading on from this run, sees a word end with a later piece."""
        said = unjoined(self.text[self.start : word.end])
        return segmenter_parts(said + unjoined(self.text[word.end : word.end + WINDOW]), len(said))

    def follows_period(self, *classes: str) -> bool:
        """Whether ខែ or ឆ្នាំ names a date here, as it does not in មួយឆ្នាំ, "in one year"."""
        if not self.follows(*classes):
            return False
        earlier = self.before
        while earlier.is_a("period"):
            earlier = earlier.beyond("period")
        if earlier.is_a(ONE):
            return earlier.beyond(ONE).is_a(terms.ORDINAL, terms.MONTH, "number")
        return not earlier.is_a("rate_lead")

    def follows_year_cue(self) -> bool:
        return self.follows_period("year_lead", "month")

    def follows_label_cue(self) -> bool:
        return self.follows("label") and not self.follows("non_label")

    def follows_price_cue(self, *classes: str) -> bool:
        return self.before.leads_to(*classes or ("price_noun", "price_verb"), past="price_hedge")

    def follows_code_letter(self) -> bool:
        """The C of C125, or its name. ស៊ី ends many words, so it needs a make or letter before it."""
        return self.follows("sure_letter_name", "capital") or (
            self.follows("letter_name")
            and self.before.leads_to("model_lead", "sure_letter_name", "digit", past="letter_name")
        )

    def follows_model_cue(self) -> bool:
        is_named = self.follows(*_MAKES, "latin") or self.follows_code_letter()
        return is_named or self.follows_label_cue()

    def follows_model_year(self) -> bool:
        return self.before.leads_to(*_MAKES, past="period")

    def is_fraction(self) -> bool:
        return self.follows("point") and self.before.beyond("point").is_a("number")

    def precedes_fraction(self) -> bool:
        return self.precedes("point") and self.end_with_fraction() > self.end

    def end_with_fraction(self) -> int:
        end, word = self.end, self.after.beyond("point")
        while word.begins_number() and not (word.spaces or self.after.spaces):
            end, word = word.as_a(*IN_RUNS).end, word.beyond(*IN_RUNS)
        return end

    def precedes_quantity(self) -> bool:
        return self.precedes("counted", "unit")


def find_runs(text: str, listed: SwallowingWords = LISTED, *, idle: bool = True) -> list[Run]:
    """The runs of a folded line, with or without the `idle` ones, which are sure to stay words."""
    runs: list[Run] = []
    groups = number_pieces(text)
    for index, pieces in enumerate(groups):
        run = Run(text, pieces, runs[-1] if runs else None)
        is_near = (index and run.start - groups[index - 1][-1].end < _NEAR) or (
            index + 1 < len(groups) and groups[index + 1][0].start - run.end < _NEAR
        )
        if idle or is_near or not is_idle(run.before, run.number, run.after):
            if (own := _unswallowed(text, pieces, listed)) is pieces:
                runs.append(run)
            elif own:
                runs.append(Run(text, own, run.previous))
    return runs


def _unswallowed(text: str, pieces: list[Piece], listed: SwallowingWords) -> list[Piece]:
    """Without the បី of ក្របី, "buffalo", or the ពីរ of ពីរដ្ឋ, "from the state"."""
    first, last = 0, len(pieces)
    while first < last and (
        text[(at := pieces[first].start) - 1] == COENG or listed.surround(text, at)
    ):
        first += 1
    while first < last and listed.surround(text, pieces[last - 1].end):
        last -= 1 + (last > 1 and pieces[last - 2].is_a("short_ten"))
    return pieces if last - first == len(pieces) else pieces[first:last]
