"""Number words in a row, wherever they stand. Only the grammar says what they are worth."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from tha_grammars import switches, terms
from tha_grammars.alphabet import LINE_EDGE
from tha_grammars.wordlists import number_words
from tha_hf.engine.loading import load_engine
from tha_hf.itn.number_words import TENS_ENDING, VALUES, ZERO
from tha_hf.itn.pieces import NO_CLASS, words_of_row
from tha_hf.itn.vocabulary import CLASSES

_WITH_SINGLE_DIGITS = frozenset([switches.SINGLE_DIGITS])
# The far end of a rough count is at most so many times its near end: ដប់ម្ភៃ, បីដប់.
_WIDEST_ROUGH_COUNT = 4
_MOST_WORDS_IN_A_ROUGH_COUNT = 20
# After these a last digit may stand for the next smaller scale.
_SHORTENING_SCALES = frozenset([10**3, 10**4, 10**5, 10**6])


class Number:
    def __init__(self, words: tuple[str, ...]) -> None:
        self.words, self._text = words, "".join(words)
        self.is_long, self.letters = len(words) > 1, len(self._text)
        self.values = tuple([VALUES.get(word, 0) for word in words])
        each = [CLASSES.get(word, NO_CLASS) for word in words] or [NO_CLASS]
        self.classes, self._first, self.last_classes = NO_CLASS.union(*each), each[0], each[-1]
        self._whole = CLASSES.get(self._text, NO_CLASS)
        # Whether it lacks its first word, as ពាន់ដប់ and សិបប្រាំ do.
        self.is_headless = "scale" in self._first or TENS_ENDING in self._first

    def __add__(self, other: "Number") -> "Number":
        return number(*self.words, *other.words)

    def is_a(self, *classes: str) -> bool:
        """Whether all of it is one word of the classes. ប្រាំមួយ is a digit."""
        return not self._whole.isdisjoint(classes)

    def begins_with(self, word_class: str) -> bool:
        return word_class in self._first

    def ends_with(self, word_class: str) -> bool:
        return word_class in self.last_classes

    def as_a_time(self) -> "Number":
        return number(terms.HOUR, *self.words, terms.MINUTE)

    def cut(self, index: int) -> tuple["Number", "Number"]:
        return number(*self.words[:index]), number(*self.words[index:])

    def cuts(self) -> Iterator[tuple["Number", "Number"]]:
        return map(self.cut, range(1, len(self.words)))

    @cached_property
    def _rule(self) -> int | None:
        decoder, line = load_engine("itn").decoder, LINE_EDGE + self._text + LINE_EDGE
        taking = decoder.rules_taking(line, 1, len(line) - 1, decoder.rules(_WITH_SINGLE_DIGITS))
        return taking[0] if taking else None

    @cached_property
    def kind(self) -> str:
        """The class of the token that the words make by themselves, or nothing."""
        return "" if self._rule is None else load_engine("itn").reader.kind(self._rule)

    @cached_property
    def is_whole(self) -> bool:
        """Whether they make one whole number. A string of digits, such as សូន្យប្រាំពីរ, is none."""
        return ZERO not in self.words and self.kind == "cardinal"

    @cached_property
    def value(self) -> int:
        """The whole number that they make, or 0 if they make none."""
        if self._rule is None or not self.is_whole:
            return 0
        return int(load_engine("itn").reader.read(self._rule, self._text).output)

    @cached_property
    def digits(self) -> tuple[str, ...]:
        """The digits, if it is nothing else. They are as few as can be: ប្រាំមួយ is one."""
        if max(self.values, default=0) >= 10:
            return ()
        found: list[str] = []
        for word in self.words:
            if found and number(found[-1], word).is_a("digit"):
                found[-1] += word
            else:
                found.append(word)
        return tuple(found) if all(number(word).is_a("digit", ZERO) for word in found) else ()

    @cached_property
    def multiplier(self) -> "Number":
        """Without the scale words at the end."""
        count = len(self.words)
        while count and self.values[count - 1] >= 100:
            count -= 1
        return self.cut(count)[0]

    @cached_property
    def left_out_scale(self) -> str:
        """The ពាន់ that មួយម៉ឺនប្រាំ, "15 (thousand)", leaves out, or nothing."""
        if _SHORTENING_SCALES.isdisjoint(self.values[-3:]):
            return ""
        head, digit = self.cut(-2 if self.cut(-2)[1].is_a("digit") else -1)
        if not (digit.is_a("digit") and head.words and head.values[-1] in _SHORTENING_SCALES):
            return ""
        scale = number_words()[head.values[-1] // 10]
        return scale if (self + number(scale)).is_whole else ""

    @cached_property
    def rough_count(self) -> tuple[int, int] | None:
        """The near numbers of "about so many": ពីរបីរយ, ដប់ម្ភៃ, ចិតប៉ែតសិប, ដប់ពីរបី, ពីរបីបួន."""
        if self.is_whole or len(self.words) > _MOST_WORDS_IN_A_ROUGH_COUNT:
            return None
        for head, tail in self.cuts():
            low = head.value or (head + number(TENS_ENDING)).value
            for high in (tail.value, tail.multiplier.value):
                if low < high <= low * _WIDEST_ROUGH_COUNT or high == low % 10 + 1 > 1:
                    return low, high
            if 0 < low < 8 and any(
                (a.value, b.value) == (low + 1, low + 2) for a, b in tail.cuts()
            ):
                return low, low + 2
        return None


@lru_cache(8192)
def number(*words: str) -> Number:
    return Number(words)


@lru_cache(8192)
def number_in(text: str) -> Number:
    return number(*words_of_row(text))
