"""Tokens that the grammars read, but that a person should look at."""

import re
from collections.abc import Iterator
from itertools import pairwise

from tha_grammars import flags, terms
from tha_grammars.alphabet import MARKS
from tha_grammars.lexicon import scale_words
from tha_hf.engine.rewrites import Flag, Rewrite
from tha_hf.khmer.surroundings import text_after, text_before
from tha_hf.khmer.words import counted_noun, doubled_words, listed, month_names
from tha_hf.tn.conventions import counts_whole_things

_NUMBERS = ("cardinal", "decimal", "serial")
_LONGEST_PLAIN_NUMBER = 6
_JOINING = re.compile(r"[-–_/.:៖ៈ*#+|\\'A-Za-z]{1,4}|,").fullmatch
_BESIDE_LETTERS = re.compile(r"(?![xX] ?\d)[-_/.]?[A-Za-z]").match
_LETTERS_BEFORE = re.compile(r"(?<!\d)[A-Za-z][-_/.]?$").search
_SPACED_MARK = re.compile(r"\d( [.,]|[.,] | )$").search
_WHOLE_PART = re.compile(r"(?<![\d.,:/-])[1-9]\d{0,2} $").search
_ROUGH_COUNTS = frozenset(f"{count},{count + 1}" for count in range(1, 20))
_LONG_FRACTION = re.compile(r"[.,]\d{4}").search
_YEAR = re.compile(r"(?:19|20)\d\d").fullmatch
_MIXED_MARKS = re.compile(r"-?(?:\d{4,}|\d{1,3}[.,]\d{3})[.,]\d{3}").fullmatch
_LIKE_A_LIST = re.compile(r"\d{2,3}(?:,[1-9]\d\d)+").fullmatch
_TWO_DAYS = re.compile(r"[0-3]?\d[.,][0-3]?\d").fullmatch
_LOST_EXPONENT = re.compile(r"[×x*] ?10[1-9]\d?/").search
_CALM = re.compile("(?:[ក-៓] ?|\\S[ក-៓])\\d+[ ក-ឳ។]").fullmatch
_SIGNED = re.compile(r"[\d.,]+ ?(?:%|°|ភាគរយ|អង្សា)").match


class Number:
    """A cardinal or decimal in its line."""

    def __init__(self, line: str, token: Rewrite) -> None:
        self.line, self.start, self.end = line, token.start, token.end
        self.kind, self.written = token.kind, line[token.start : token.end]

    @property
    def is_counted(self) -> bool:
        return bool(counted_noun(self.line, self.end))


def long_and_bare(number: Number) -> str | None:
    """ផលិតផល 7315402 may be a count or a label."""
    is_long = len(number.written) > _LONGEST_PLAIN_NUMBER and number.written.isdigit()
    return flags.UNPARSED if is_long and not number.is_counted else None


def overlong_year(number: Number) -> str | None:
    """ឆ្នាំ២០០១៦ has a digit too many."""
    is_long = len(number.written) == 5 and number.written.isdigit() and not number.is_counted
    is_year = is_long and text_before(number.line, number.start).endswith(terms.YEAR)
    return flags.AMBIGUOUS if is_year else None


def part_of_a_code(number: Number) -> str | None:
    """643687-NEF"""
    if len(number.written) < 4 or _YEAR(number.written):
        return None
    before = number.line[max(number.start - 2, 0) : number.start]
    touches = _BESIDE_LETTERS(number.line, number.end) or _LETTERS_BEFORE(before)
    return flags.UNPARSED if touches else None


def inside_a_word(number: Number) -> str | None:
    """A digit typed for a letter: a vowel sign follows it, or ៧ stands for the ៗ of ផ្សេងៗ."""
    if number.line[number.end] in MARKS and number.line[number.end] != "ៈ":
        return flags.UNPARSED
    is_like_mark = number.written == "7" and number.line.endswith(doubled_words(), 0, number.start)
    return flags.AMBIGUOUS if is_like_mark and not number.is_counted else None


def decimal_like_a_group(number: Number) -> str | None:
    """1617,204 and 1,245.310 may be mistyped thousands."""
    return flags.AMBIGUOUS if number.kind == "decimal" and _MIXED_MARKS(number.written) else None


def fraction_of_a_whole_thing(number: Number) -> str | None:
    """៣,៤នាក់ is "three or four people" as often as an average, and ១២,៣៤៥៦នាក់ is mistyped."""
    if number.kind == "cardinal" or not counts_whole_things(number.line, number.end):
        return None
    if number.kind == "serial":
        return flags.UNPARSED
    is_rough = number.written in _ROUGH_COUNTS
    return flags.AMBIGUOUS if is_rough or _LONG_FRACTION(number.written) else None


def labels_in_a_row(number: Number) -> str | None:
    """ផ្លូវ ២៧១,៣៧១ and ទំព័រ 120,125 may list two numbers."""
    if not _LIKE_A_LIST(number.written) or number.is_counted:
        return None
    before = text_before(number.line, number.start)
    is_label = listed("label_lead", "short_list_lead").ends(before)
    is_amount = listed("amount_lead", "non_label").ends(before)
    return flags.AMBIGUOUS if is_label and not is_amount else None


def days_in_a_row(number: Number) -> str | None:
    """ថ្ងៃទី១៣.១៤ មេសា: a day of the month has no fraction."""
    if number.kind != "decimal" or not _TWO_DAYS(number.written):
        return None
    after = text_after(number.line, number.end).removeprefix(terms.MONTH).lstrip(" ")
    is_day = text_before(number.line, number.start).endswith(terms.DAY_OF_MONTH)
    return flags.AMBIGUOUS if is_day or after.startswith(month_names()) else None


def cut_by_a_space(number: Number) -> str | None:
    """៣, ៥ លាន and 20 ,000: what follows a point or a group mark is no number by itself."""
    mark = _SPACED_MARK(number.line, max(number.start - 3, 0), number.start)
    if not mark:
        return None
    is_fraction = (
        mark[1] != " "
        and len(number.written) < 3
        and counted_noun(number.line, number.end) in scale_words()
    )
    return (
        flags.UNPARSED
        if is_fraction or (number.written.startswith("00") and len(number.written) == 3)
        else None
    )


def lost_point(number: Number) -> str | None:
    """អស់២ ៨ពាន់លាន was 2.8, but ទី២ ៨លាន is a label and an amount."""
    whole = _WHOLE_PART(number.line, max(number.start - 5, 0), number.start)
    if not whole or len(number.written) > 2:
        return None
    before = text_before(number.line, whole.start())
    is_label = listed("ungrouped_lead", "label_lead").ends(before)
    is_scaled = counted_noun(number.line, number.end) in scale_words()
    return flags.UNPARSED if is_scaled and not is_label else None


def lost_exponent(number: Number) -> str | None:
    """4×109/L was 4×10⁹/L before it was copied."""
    is_power = number.written.startswith("10") and _LOST_EXPONENT(
        number.line, number.start - 2, number.end + 1
    )
    return flags.AMBIGUOUS if is_power else None


# The first rule that answers decides.
RULES = (
    long_and_bare,
    overlong_year,
    part_of_a_code,
    inside_a_word,
    decimal_like_a_group,
    fraction_of_a_whole_thing,
    labels_in_a_row,
    days_in_a_row,
    cut_by_a_space,
    lost_point,
    lost_exponent,
)


def number_doubts(line: str, rewrites: list[Rewrite]) -> Iterator[Flag]:
    """Flags that no reference can settle, as the right reading is none of those on offer."""
    for token in rewrites:
        if token.kind in _NUMBERS and not _is_everyday(line, token):
            number = Number(line, token)
            if flag := next(filter(None, (rule(number) for rule in RULES)), None):
                yield Flag(flag, token.start, token.end)
        if line[token.start - 1] == "-" and _may_have_lost_its_sign(line, token):
            yield Flag(flags.AMBIGUOUS, token.start - 1, token.end)
    numbers = [each for each in rewrites if each.rule >= 0 or each.kind in ("dash", "symbol")]
    for first, second in pairwise(numbers):
        if _is_joined(line, first, second):
            yield Flag(flags.UNPARSED, first.start, second.end)


def _is_everyday(line: str, token: Rewrite) -> bool:
    """Most numbers are short and stand between Khmer words, and no rule need be asked."""
    return (
        token.end - token.start <= 4
        and line[token.start] != "7"
        and bool(_CALM(line, token.start - 2, token.end + 1))
    )


def _may_have_lost_its_sign(line: str, token: Rewrite) -> bool:
    """ការនាំចេញ-៣.១%: a hyphen glued to a word may be a minus or a dash."""
    return "ក" <= line[token.start - 2] <= "៓" and bool(_SIGNED(line, token.start))


def _is_joined(line: str, first: Rewrite, second: Rewrite) -> bool:
    """12/345 and 12ab34: two numbers, and between them a mark or letters that nothing read."""
    if not (line[first.end - 1].isdigit() and line[second.start].isdigit()):
        return False
    gap = _JOINING(line, first.end, second.start)
    if not gap or first.kind == second.kind == "telephone":
        return False
    before = text_before(line, first.start)
    is_verse = gap[0] in ":៖" and listed("verse_lead").ends(before)
    is_list = gap[0] == "," and (second.end - second.start != 3 or listed("list_lead").ends(before))
    return not (is_verse or is_list)
