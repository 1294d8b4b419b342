"""Keeps inverse normalization from cutting a word, or a run of number words, in two.

The grammar's boundary filter sees syllables. This sees words: first by a list of those that
swallow a number word or a unit, then, at the few edges still in doubt, by the word model.

A rule says whether a token may begin or end at an edge, or gives `None` if it cannot tell.

The list alone vetoes a left edge: khmercut takes ការហា for a word, and so would refuse real short
tens after 5 to 15% of common words. Nor can the word model replace the list. It keeps only 283 of
343 listed words whole, and would veto 107 of 1,210 numbers in spoken news.
"""

from tha_grammars import terms
from tha_grammars.alphabet import CONSONANTS, JOINERS, KHMER_LETTERS
from tha_hf.itn import number_words as numbers
from tha_hf.itn.likelihood import is_word_end
from tha_hf.itn.number import number
from tha_hf.itn.pieces import AFTER, BEFORE, Neighbour
from tha_hf.itn.runs import Run
from tha_hf.itn.swallowing import LISTED, SwallowingWords
from tha_hf.itn.vocabulary import RO
from tha_hf.khmer.segmenter import WINDOW, is_inside_syllable

_LETTERS = frozenset(KHMER_LETTERS)


def _is_one_number(run: Run) -> bool:
    """Half of a run is a wrong number. U+200B stands between any words, so it parts neither a
    token, nor a number without its first មួយ, nor ម្ភៃ|សាមសិបនាក់, "twenty or thirty people"."""
    words = run.number
    low, high = words.rough_count or (0, 0)
    is_count = run.after.touches("letter") and not run.before.is_a("label", terms.MONTH)
    is_rough = is_count and low > 0 and high == low // 10 * 10 + 10
    is_scale = words.begins_with("scale") and words.values[0] not in numbers.NOUNS_TOO
    lacks_one = is_scale and (number(numbers.ONE) + words).is_whole
    return (bool(words.kind) or is_rough or lacks_one) and not run.is_separated()


class WordGuard:
    """Knows where in one line a token may begin or end."""

    def __init__(self, runs: list[Run], listed: SwallowingWords = LISTED) -> None:
        self.listed = listed
        # The run at each place, its two ends included; and the places that no token need try.
        self.runs: dict[int, Run] = {}
        self.closed: set[int] = set()
        for run in runs:
            self.runs[run.start] = self.runs[run.end] = run
            if run.is_glued() or (_is_one_number(run) and self.is_edge(run.text, run.start)):
                self.closed.update(range(run.start + 1, run.end))
            else:
                self.runs.update(dict.fromkeys(range(run.start, run.end), run))

    def is_edge(self, text: str, at: int) -> bool:
        left, right = text[at - 1], text[at]
        is_glued = left in _LETTERS and right in _LETTERS
        if is_glued or left in JOINERS or right in JOINERS:
            edge = Edge(text, at, self)
            for rule in GLUED_RULES if is_glued else JOINER_RULES:
                if (answer := rule(edge)) is not None:
                    return answer
        return True


class Edge:
    """A place where a token would begin or end."""

    __slots__ = ("at", "guard", "is_in_run", "left_classes", "run", "text")

    def __init__(self, text: str, at: int, guard: WordGuard) -> None:
        self.text, self.at, self.guard = text, at, guard
        self.run = run = guard.runs.get(at)
        self.is_in_run = run.start < at < run.end if run else at in guard.closed
        if run and not self.is_in_run:
            self.left_classes = run.before.classes if at == run.start else run.number.last_classes
        else:
            self.left_classes = self.word(BEFORE).classes

    def word(self, side: int) -> Neighbour:
        return Neighbour(self.text, self.at, side)

    def is_in_word(self) -> bool:
        return self.guard.listed.surround(self.text, self.at)

    def is_in_word_but_for_joiner(self) -> bool:
        before = self.text[max(self.at - WINDOW, 0) : self.at - 1]
        after = self.text[self.at : self.at + WINDOW]
        return self.guard.listed.surround(before + after, len(before))

    def follows_joiner(self) -> bool:
        return self.text[self.at - 1] in JOINERS

    def follows_lone_consonant(self) -> bool:
        return self.text[self.at - 2] in JOINERS and self.text[self.at - 1] in CONSONANTS

    def precedes_number_word(self) -> bool:
        """Even one that begins another word, as in រយៈ."""
        return self.text.startswith(numbers.ALL, self.at)

    def precedes_ro(self) -> bool:
        return self.text[self.at] == RO

    def next_letter_ends_a_word(self) -> bool:
        text, at = self.text, self.at + 1
        return not is_inside_syllable(text, at) and self.guard.is_edge(text, at)


def inside_a_word(edge: Edge) -> bool | None:
    """ក្រ|បី, ម្ភៃ|សាមសិប, ▁ម|ហា: in a listed word or a run, or after a lone consonant."""
    # A run has no end inside a listed word.
    is_inside = edge.is_in_run or (not edge.run and edge.is_in_word())
    return False if is_inside or edge.follows_lone_consonant() else None


def silent_ro(edge: Edge) -> bool | None:
    """ដុល្លា|រ: the រ is the unit's, unless it begins the next word."""
    if "unit_without_ro" in edge.left_classes and edge.precedes_ro():
        return not edge.next_letter_ends_a_word()
    return None


def stray_short_ten(edge: Edge) -> bool | None:
    """ស្នេ|ហា▁មួយ, ប៉ោយ▁|ប៉ែត, ប៉ោយ▁|ប៉ែ▁ត: joiners show that a short ten is a part of a name."""
    if not (edge.follows_joiner() or (edge.run and "short_ten" in edge.run.number.classes)):
        return None
    word = edge.word(AFTER)
    if not word.is_a("short_ten") or word.start > edge.at:
        return None
    ten, rest = word.as_a("short_ten"), word.beyond("short_ten")
    if edge.follows_joiner():
        is_scattered = ten.has_joiner() and rest.touches("digit")
        return not (is_scattered or edge.is_in_word_but_for_joiner())
    return False if ten.end < rest.start and rest.touches("digit") else None


def doubtful_ending(edge: Edge) -> bool | None:
    """ម្ភៃបាត|ដៃ: a short unit begins many words, so the word model decides."""
    if "doubtful_ending" in edge.left_classes and not edge.precedes_number_word():
        return is_word_end(edge.text, edge.at)
    return None


def parted_digits(edge: Edge) -> bool | None:
    """ដប់|▁ពីរ is 12, and ពីរ|▁បី▁រយ is "two or three hundred": a joiner parts neither."""
    if not (edge.is_in_run and (digit := edge.word(AFTER)).is_a("digit")):
        return None
    left = edge.word(BEFORE)
    if left.is_a("ten"):
        return digit.beyond("digit").touches("scale")
    return not left.is_a("digit") or left.beyond("digit").touches("number")


# The first rule that answers decides. Where none does, a token may begin or end.
GLUED_RULES = (inside_a_word, silent_ro, stray_short_ten, doubtful_ending)
JOINER_RULES = (stray_short_ten, parted_digits)
