"""What stands between two quantities: a range, a score, a product or a difference."""

import re
from functools import cache
from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import KHMER_LETTERS, LINE_EDGE, SEPARATOR, ZERO_WIDTH_SPACE
from tha_grammars.lexicon import currencies, quantity_words, scale_words
from tha_grammars.wordlists import rows
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.khmer.words import alternation, folded_words

QUANTITIES = frozenset(
    [
        "cardinal",
        "decimal",
        "fraction",
        "money",
        "measure",
        "time",
        "date",
        "ordinal",
        "roman",
        "year_range",
    ]
)
_BLANK = " " + ZERO_WIDTH_SPACE
_LONGEST_GAP = 40
# How far from the dash a sports word counts, on the same line.
_CUE_REACH = 200
_HIGHEST_SCORE = 150
_MAY_LINK = re.compile("[-–—~:៖xX*/]").search
_TEAM_BEFORE = re.compile(r"[A-Z][A-Za-z.]*\)?(?: U\d\d)? *$").search
_TEAM_AFTER = re.compile(r" *[A-Z][A-Za-z]").match
_EQUATION = re.compile(r"(?:[ \u200b]*[-−+×x*÷/][ \u200b]*[\d.,]+){0,8}[ \u200b]*=").match
# 0.31/100,000 and 153,822/2,240,191: too long to be fractions.
_IS_RATE = re.compile(r"\d+[.,][\d,]+ ?/ ?(?:\d+,\d{3}[\d,]*|100+)").fullmatch
_CHAINED = re.compile(r"[ \u200b]?[-–:][ \u200b]?\d").match
_CHAINED_BEFORE = re.compile(r"\d[ \u200b]?[-–:][ \u200b]?$").search


class Link(NamedTuple):
    """A mark between two quantities, and the word that it is read as."""

    start: int
    end: int
    word: str
    # Whether it could as well be a range as a score.
    is_ambiguous: bool = False


class _Words:
    def __init__(self) -> None:
        quantity = alternation(quantity_words())
        blank = f"[{_BLANK}]*"
        periods = alternation(name for *_, name in rows("day_periods", 3))
        # ៦ខែ-២ឆ្នាំ, ៨ព្រឹក-ម៉ោង៥, ទី១-ទី៣, ៥ មករា - ៩ មករា
        months = alternation(name for _, name, _ in rows("months", 3))
        after_first = f"(?:{blank}(?:{quantity}|{periods}|{months})){{0,3}}"
        leads = alternation([terms.ORDINAL, terms.DAY_OF_MONTH, terms.HOUR, terms.YEAR])
        before_second = f"(?:{leads}{blank})?"
        self.gap = re.compile(
            f"({after_first}){blank}(--?|[–—~:៖xX*/]){blank}({before_second})"
        ).fullmatch
        self.counted = re.compile(f"{blank}({quantity})").match
        self.sports = re.compile(alternation(folded_words("sports"))).search
        self.amounts = (
            *scale_words(),
            *(name for each in currencies() for name in each.spoken_names),
        )
        self.score_leads = folded_words("score_leads")
        self.range_leads = folded_words("range_leads")
        self.score_units = folded_words("score_followers")


_words = cache(_Words)


def find_link(line: str, first: Rewrite, second: Rewrite, *, scores: bool) -> Link | None:
    """How the text between two neighbouring tokens is read, if it links them."""
    if (
        second.start - first.end > _LONGEST_GAP
        or first.kind not in QUANTITIES
        or second.kind not in QUANTITIES
        or not _MAY_LINK(line, first.end, second.start)
    ):
        return None
    gap = _words().gap(line, first.end, second.start)
    if not gap:
        return None
    (start, end), mark = gap.span(2), gap[2]
    if mark in "xX*":
        return Link(start, end, terms.TIMES) if mark != "*" or _is_even(line, start, end) else None
    if mark == "/":
        return Link(start, end, terms.WITHIN) if _IS_RATE(line, first.start, second.end) else None
    bare = not gap[1] and not gap[3]
    if mark in ":៖" and not (bare and scores):
        return None
    if mark in "-–" and bare and _is_subtraction(line, first, second):
        return Link(start, end, terms.MINUS)
    before = line[max(first.start - 24, 0) : first.start]
    # Three numbers in a row are a list or a label, unless they are dates or times.
    is_chained = bare and (_CHAINED(line, second.end) or _CHAINED_BEFORE(before))
    if is_chained and (first.kind == "cardinal" or mark in ":៖"):
        return None
    # A range goes upwards, so in a sentence about sport 3-1 is a score whatever stands beside it.
    is_falling = _HIGHEST_SCORE >= _value(line, first) >= _value(line, second) >= 0
    if bare and scores and mark in "-–" and is_falling and _is_score(line, first, second, before):
        return Link(start, end, terms.AGAINST)
    if _is_label(line, first, second, before) or (
        second.kind == "money" != first.kind and _is_goods(gap, first)
    ):
        return None
    if bare and mark != "~" and _could_be_score(line, first, second, before):
        if scores and _is_score(line, first, second, before):
            return Link(start, end, terms.AGAINST)
        return None if mark in ":៖" else Link(start, end, terms.TO, scores)
    if mark in ":៖" or _is_list_item(line, gap, first, second):
        return None
    return Link(start, end, terms.TO)


def spoken_link(line: str, link: Link, word: str) -> Rewrite:
    kind = "symbol" if link.word in (terms.TIMES, terms.WITHIN) else "dash"
    return spoken_mark(line, link.start, link.end, kind, word)


def spoken_mark(line: str, start: int, end: int, kind: str, word: str) -> Rewrite:
    """The word for a mark, with a separator on each side where it touches a word or number."""
    left, right = (SEPARATOR if _is_wordlike(line[at]) else "" for at in (start - 1, end))
    output = left + word + right if word else left and right
    return word_rewrite(start, end, kind, word)._replace(output=output)


def _is_wordlike(character: str) -> bool:
    return character.isalnum() or character in KHMER_LETTERS or character in "%$៛€£¥°"


def _is_even(line: str, start: int, end: int) -> bool:
    """A star with a space on one side only is a footnote mark or emphasis."""
    return (line[start - 1] == " ") == (line[end] == " ")


def _is_subtraction(line: str, first: Rewrite, second: Rewrite) -> bool:
    if first.kind not in ("cardinal", "decimal", "fraction", "money"):
        return False
    operator_before = line[max(first.start - 4, 0) : first.start].rstrip(_BLANK)
    return bool(_EQUATION(line, second.end)) or (
        operator_before.endswith(("+", "×", "÷"))
        and operator_before[:-1].rstrip(_BLANK)[-1:].isdigit()
    )


def _is_label(line: str, first: Rewrite, second: Rewrite, before: str) -> bool:
    """02-0123, or any pair after ស្លាកលេខ."""
    is_padded = (
        line[second.start] == "0" and _value(line, second) >= 0 and second.end - second.start > 2
    )
    return first.kind == "cardinal" and (is_padded or terms.PLATE in before)


def _is_goods(gap: re.Match[str], first: Rewrite) -> bool:
    """Before a price, ១កេស or 1kg is what is sold; ៥លាន or ៥០០០រៀល is the lower price."""
    unit = gap[1].strip(_BLANK)
    return first.kind == "measure" or (bool(unit) and not unit.startswith(_words().amounts))


def _is_list_item(line: str, gap: re.Match[str], first: Rewrite, second: Rewrite) -> bool:
    """In ៥នាក់ -៣នាក់របួស the dash opens an item; ឆ្នាំ២០២០ - ៥នាក់ names one."""
    start, end = gap.span(2)
    opens_item = (
        bool(gap[1])
        and line[start - 1] == " "
        and line[end] != " "
        and line[second.end : second.end + 40].lstrip(_BLANK).startswith(gap[1].strip(_BLANK))
    )
    if opens_item and _value(line, second) < _value(line, first):
        return True
    is_year = first.kind == "cardinal" and line[max(first.start - 12, 0) : first.start].rstrip(
        _BLANK
    ).endswith(terms.YEAR)
    labelled = is_year or first.kind in ("date", "year_range")
    counted = _words().counted(line, second.end)
    amount = second.kind in ("money", "measure") or (
        counted is not None and not counted[1].startswith(_CALENDAR_WORDS)
    )
    return labelled and amount and line[start - 1] == " "


_CALENDAR_WORDS = (terms.DAY, terms.MONTH, terms.YEAR, terms.HOUR)


def _value(line: str, token: Rewrite) -> int:
    """The value of a short whole number, or -1."""
    written = line[token.start : token.end]
    return int(written) if len(written) < 10 and written.isascii() and written.isdigit() else -1


def _could_be_score(line: str, first: Rewrite, second: Rewrite, before: str) -> bool:
    for token in (first, second):
        written = line[token.start : token.end].removesuffix("½")
        if not (len(written) <= 3 and written.isascii() and written.isdigit()):
            return False
        if int(written) > _HIGHEST_SCORE or (
            written[0] == "0" and len(written) > 1 and line[first.end] not in ":៖"
        ):
            return False
    words = _words()
    lead = before.rstrip(_BLANK)
    counted = words.counted(line, second.end)
    if (
        counted
        and lead.endswith(words.score_leads)
        and line.startswith(words.score_units, counted.start(1))
    ):
        return True
    return not counted and not lead.endswith(words.range_leads)


def _is_score(line: str, first: Rewrite, second: Rewrite, before: str) -> bool:
    words = _words()
    if before.rstrip(_BLANK).endswith(words.score_leads):
        return True
    low, high = _value(line, first), _value(line, second)
    # A range goes upwards, so beside a team's name 1-0 is a score.
    team_before, team_after = _TEAM_BEFORE(before), _TEAM_AFTER(line, second.end)
    if (team_before and team_after) or (low >= high and (team_before or team_after or high == 0)):
        return True
    start, end = max(first.start - _CUE_REACH, 0), second.end + _CUE_REACH
    start = max(start, line.rfind(LINE_EDGE, start, first.start))
    line_end = line.find(LINE_EDGE, second.end, end)
    return bool(words.sports(line, start, end if line_end < 0 else line_end))
