"""A number in its line, and what the rules of `doubts.py` ask about it."""

import re
from functools import cache

from tha_grammars import terms
from tha_grammars.alphabet import KHMER_LETTERS
from tha_grammars.lexicon import scale_words
from tha_grammars.wordlists import spellings
from tha_hf.engine.rewrites import Rewrite
from tha_hf.khmer.surroundings import text_after, text_before
from tha_hf.khmer.words import counted_noun, doubled_words, listed, month_names
from tha_hf.tn.codes import is_undecided
from tha_hf.tn.conventions import counts_whole_things

# Room for the longest match of a pattern that looks back.
_REACH = 5
_LETTERS_AFTER = re.compile(r"(?![xX] ?\d)[-_/.]?[A-Za-z]").match
_LETTERS_BEFORE = re.compile(r"(?:(?<!\d)[A-Za-z]|[A-Za-z][-_/.])$").search
_SPACED_MARK = re.compile(r"\d( [.,]|[.,] | )$").search
_WHOLE_PART = re.compile(r"(?<![\d.,:/-])[1-9]\d{0,2} $").search
_WORD_AND_POINT = re.compile(r"[ក-៓] ?\d{1,3}\.$").search
_SHORT_FRACTION = re.compile(r"\d\d?(?![\d.,])").match
_TIMES = re.compile(r"[×x*] ?$").search
_scale_words = cache(scale_words)


class Number:
    def __init__(self, line: str, token: Rewrite) -> None:
        self._line, self._start, self._end = line, token.start, token.end
        self.kind, self.written = token.kind, line[token.start : token.end]
        # The character that touches its end.
        self.next = line[token.end]
        self.before = text_before(line, token.start)
        # The counted noun, unit or scale word after it, if there is one.
        self.counted_noun = counted_noun(line, token.end)

    def precedes(self, *classes: str) -> bool:
        return listed(*classes).begins(text_after(self._line, self._end))

    def follows(self, *classes: str) -> bool:
        return listed(*classes).ends(self.before)

    @property
    def counts_whole_things(self) -> bool:
        return counts_whole_things(self._line, self._end)

    @property
    def may_be_code(self) -> bool:
        return is_undecided(self._line, self._start)

    @property
    def is_scaled(self) -> bool:
        return self.counted_noun in _scale_words()

    @property
    def precedes_dollars(self) -> bool:
        return self.counted_noun in spellings(terms.DOLLAR)

    @property
    def is_factor(self) -> bool:
        return bool(_TIMES(*self._just_before))

    @property
    def touches_latin(self) -> bool:
        """Maybe across a mark. The x of 1920x1080 is no letter."""
        return bool(_LETTERS_AFTER(self._line, self._end) or _LETTERS_BEFORE(*self._just_before))

    @property
    def touches_doubled_word(self) -> bool:
        return self._line.endswith(doubled_words(), 0, self._start)

    @property
    def touches_word(self) -> bool:
        return self._line[self._start - 1] in KHMER_LETTERS

    @property
    def precedes_month(self) -> bool:
        after = text_after(self._line, self._end).removeprefix(terms.MONTH).lstrip(" ")
        return after.startswith(month_names())

    @property
    def gap_after_digit(self) -> str:
        """The space, with any dot or comma, that parts it from an earlier digit."""
        gap = _SPACED_MARK(*self._just_before)
        return gap[1] if gap else ""

    @property
    def follows_spaced_point(self) -> bool:
        """A word, a small number, a point and a space stand before its one or two digits."""
        line, start = self._line, self._start
        return (
            line.endswith(". ", 0, start)
            and bool(_SHORT_FRACTION(self.written))
            and bool(_WORD_AND_POINT(text_before(line, start)))
        )

    @property
    def follows_small_amount(self) -> bool:
        """A whole number below 1000 that is no label, and a space."""
        whole = _WHOLE_PART(*self._just_before)
        labels = listed("ungrouped_lead", "label_lead")
        return whole is not None and not labels.ends(text_before(self._line, whole.start()))

    @property
    def _just_before(self) -> tuple[str, int, int]:
        return self._line, max(self._start - _REACH, 0), self._start
