"""Two quantities with a mark between them, and what the link rules ask about them."""

import re
from functools import cache

from tha_grammars import lexicon, terms
from tha_grammars.alphabet import KHMER_LETTERS
from tha_hf.engine.rewrites import Rewrite
from tha_hf.khmer.surroundings import BLANK, sentence_around, text_after, text_before
from tha_hf.khmer.words import (
    Words,
    alternation,
    counted_noun,
    listed,
    month_names,
    quantity_words,
)
from tha_hf.tn.arithmetic import is_arithmetic

_OPERANDS = frozenset(["cardinal", "decimal", "fraction", "money", "measure"])
QUANTITIES = _OPERANDS | {"time", "date", "ordinal", "roman", "year_range"}
HYPHENS = ("-", "–")
COLONS = (":", "៖")
CROSSES = ("x", "X", "*")
_MARKS = ("--", *HYPHENS, "—", "~", *COLONS, *CROSSES, "/", "_")

_LONGEST_GAP = 40
_MOST_UNIT_WORDS = 3
_LONGEST_VALUE = 9
has_mark = re.compile(f"[{re.escape(''.join(_MARKS))}]").search
_TEAM_BEFORE = re.compile(r"[A-Z][A-Za-z.]*\)?(?: U\d\d)?$").search
_TEAM_AFTER = re.compile(r" *[A-Z][A-Za-z]").match
_RESULT = re.compile(r"(?<![\d.,:/-])(?<![\d.,:/-] )(\d) ?[-–] ?(\d)(?![\d%]|[.,:/-]\d)").finditer
_LEADING_DIGITS = re.compile(r"\d{1,9}").match
_ITEM_LETTER = re.compile(r"\s[ក-ច][.)]$").search
_CHAPTER_BEFORE = re.compile(r"(?<![\d:-])\d{1,3}:$").search
_CHAINED_AFTER = re.compile(r"[ \u200b]?[-–:_/][ \u200b]?\d").match
_CHAINED_BEFORE = re.compile(r"\d[ \u200b]?[-–:_/]$").search


@cache
def _gap() -> re.Pattern[str]:
    """A mark, with any unit before it and any lead after it:
    ៦ខែ-២ឆ្នាំ, ៨ព្រឹក-ម៉ោង៥, ទី១-ទី៣, ៥ មករា - ៩ មករា"""
    blank = f"[{BLANK}]*"
    lead = alternation([terms.ORDINAL, terms.DAY_OF_MONTH, terms.HOUR, terms.YEAR])
    return re.compile(
        f"(?P<unit>(?:[{BLANK}{KHMER_LETTERS}]*[{KHMER_LETTERS}])?)[{BLANK})]*"
        f"(?P<mark>{alternation(_MARKS)})[{BLANK}(]*(?P<lead>(?:{lead}{blank})?)"
    )


@cache
def _names() -> Words:
    return Words(
        [each.name for each in lexicon.day_periods()] + [each.name for each in lexicon.months()]
    )


def _is_unit(words: str, most: int = _MOST_UNIT_WORDS) -> bool:
    """Nothing, or a few counted nouns, units, months and parts of the day."""
    words = words.lstrip(BLANK)
    if not words or not most:
        return not words
    firsts = quantity_words().all_at(words, 0) + _names().all_at(words, 0)
    return any(_is_unit(words[len(first) :], most - 1) for first in firsts)


class Pair:
    def __init__(
        self, line: str, first: Rewrite, second: Rewrite, gap: re.Match[str], *, scores: bool
    ) -> None:
        self.line, self.first, self.second = line, first, second
        # The `scores` option.
        self.allows_scores = scores
        self.mark = gap["mark"]
        self.mark_start, self.mark_end = gap.span("mark")
        # The words between the first number and the mark: the ខែ of ៦ខែ-២ឆ្នាំ.
        self.first_unit = gap["unit"].strip(BLANK)
        # The word before the second number: the ម៉ោង of ៨ព្រឹក-ម៉ោង៥.
        self.second_lead = gap["lead"].strip(BLANK)
        # Nothing but the mark and spaces stands between the two.
        self.is_bare = not gap["unit"] and not gap["lead"]
        # A bracket closes before the mark, or opens after it: (6+2)*(2-2).
        self.is_across_brackets = ")" in gap[0] or "(" in gap[0]
        self.before = text_before(line, first.start)
        self.after = text_after(line, second.end)

    @property
    def written(self) -> str:
        return self.line[self.first.start : self.second.end]

    @property
    def numbers(self) -> tuple[str, str]:
        """The two as they are written, in ASCII digits."""
        first, second = self.first, self.second
        return self.line[first.start : first.end], self.line[second.start : second.end]

    @property
    def values(self) -> tuple[int, int]:
        """Of two short whole numbers; -1 stands for any other quantity."""
        first, second = map(_value, self.numbers)
        return first, second

    @property
    def has_space_before(self) -> bool:
        return self.line[self.mark_start - 1] == " "

    @property
    def has_space_after(self) -> bool:
        return self.line[self.mark_end] == " "

    @property
    def counted_noun(self) -> str:
        """The counted noun, unit or scale word after the second number, if there is one. It
        may begin a longer word, as ថ្ងៃ does in ថ្ងៃនេះ: see the class `score_follower`."""
        return counted_noun(self.line, self.second.end)

    @property
    def counts_past_bracket(self) -> bool:
        """The days of 5 (2-9) ថ្ងៃ."""
        end = self.second.end
        return self.line[end] == ")" and bool(counted_noun(self.line, end + 1))

    @property
    def precedes_date(self) -> bool:
        return self.after.startswith(terms.DAY_OF_MONTH)

    @property
    def precedes_month(self) -> bool:
        return self.after.startswith(month_names())

    @property
    def is_in_arithmetic(self) -> bool:
        return (
            self.is_bare
            and self.first.kind in _OPERANDS
            and is_arithmetic(self.line, self.mark_start)
        )

    @property
    def is_exercise(self) -> bool:
        """It counts nothing, and follows =, an item's letter or a word for "calculate"."""
        if self.counted_noun:
            return False
        is_item = self.before.endswith("=") or bool(_ITEM_LETTER(self.before))
        return is_item or (self.sentence_has("arithmetic_lead") and not self.sentence_has("sport"))

    @property
    def rises_to_a_unit(self) -> bool:
        """5-10%: the unit belongs to both, as it does in a range."""
        upper = _LEADING_DIGITS(self.numbers[1])
        return (
            self.second.kind == "measure"
            and upper is not None
            and 0 <= self.values[0] < int(upper[0])
        )

    @property
    def is_among_results(self) -> bool:
        """Its sentence has another pair of single digits that does not rise, and counts nothing."""
        others = _RESULT(self.line, *sentence_around(self.line, self.first.start, self.second.end))
        return any(
            other.start() != self.first.start
            and other[1] >= other[2]
            and not counted_noun(self.line, other.end())
            for other in others
        )

    @property
    def is_chained(self) -> bool:
        """A third number is joined to the two."""
        return bool(_CHAINED_AFTER(self.line, self.second.end) or _CHAINED_BEFORE(self.before))

    @property
    def is_rising(self) -> bool:
        first, second = self.values
        return 0 <= first < second

    @property
    def follows_chapter(self) -> bool:
        """The two are verses: ១៩:៣៣-៣៤."""
        return bool(_CHAPTER_BEFORE(self.before))

    @property
    def follows_hyphened_unit(self) -> bool:
        """The first is a measure with a hyphen in it: 6-foot."""
        return self.first.kind == "measure" and "-" in self.numbers[0].removeprefix("-")

    @property
    def is_between_words(self) -> bool:
        return self.before[-1:] in KHMER_LETTERS and self.after[:1] in KHMER_LETTERS

    @property
    def teams(self) -> int:
        """How many of its two sides have a Latin name."""
        return bool(_TEAM_BEFORE(self.before)) + bool(_TEAM_AFTER(self.line, self.second.end))

    def follows(self, *classes: str, past: str = "") -> bool:
        """A word of these classes stands before the first number, with at most the word `past`
        between."""
        return listed(*classes).ends(self.before.removesuffix(past).rstrip(BLANK))

    def precedes(self, *classes: str) -> bool:
        return listed(*classes).begins(self.after)

    def sentence_has(self, *classes: str) -> bool:
        sentence = sentence_around(self.line, self.first.start, self.second.end)
        return listed(*classes).occurs_in(self.line, *sentence)


def pair_of(line: str, first: Rewrite, second: Rewrite, *, scores: bool) -> Pair | None:
    """The two neighbouring tokens as a pair, if they are quantities that a mark joins."""
    gap = (
        second.start - first.end <= _LONGEST_GAP
        and first.kind in QUANTITIES
        and second.kind in QUANTITIES
        and _gap().fullmatch(line, first.end, second.start)
    )
    return Pair(line, first, second, gap, scores=scores) if gap and _is_unit(gap["unit"]) else None


def _value(written: str) -> int:
    is_short = len(written) <= _LONGEST_VALUE and written.isascii() and written.isdigit()
    return int(written) if is_short else -1
