"""Tokens that the grammars read, but that a person should look at."""

import re
from collections.abc import Iterator
from itertools import pairwise

from tha_grammars import flags, terms
from tha_grammars.alphabet import MARKS
from tha_hf.engine.rewrites import Flag, Rewrite
from tha_hf.khmer.surroundings import sentence_around, text_after, text_before
from tha_hf.khmer.words import listed, month_names
from tha_hf.tn.number import Number

_NUMBERS = ("cardinal", "decimal", "serial")
_LOOK_LIKE_REPEAT_MARK = ("1", "7")
_LONGEST_PLAIN_NUMBER = 6
_SHORTEST_CODE = 4
_LONGEST_FRACTION = 2
_JOINING = re.compile(r"[-–_/.:៖ៈ*#+|\\'A-Za-z]{1,4}|,").fullmatch
_ROUGH_COUNTS = frozenset(f"{count},{count + 1}" for count in range(1, 20))
_LONG_FRACTION = re.compile(r"[.,]\d{4}").search
_YEAR = re.compile(r"(?:19|20)\d\d").fullmatch
_PAST_A_YEAR = re.compile(r"\d{4}[.,]?\d+").fullmatch
_PAST_A_DAY = re.compile(r"[0-3]?\d[.,]\d\d?").fullmatch
_MIXED_MARKS = re.compile(r"-?(?:\d{4,}|\d{1,3}[.,]\d{3})[.,]\d{3}").fullmatch
_LIKE_A_LIST = re.compile(r"\d{2,3}(?:,[1-9]\d\d)+").fullmatch
_GROUP_OF_ZEROS = re.compile(r"00\d").fullmatch
_TEN_AND_EXPONENT = re.compile(r"10[1-9]\d?").fullmatch
_TWO_NUMBERS = re.compile(r"\d{1,2} [1-9]\d\d(?![\d.,]| \d)").match
_SHORT_CHAIN = re.compile(r"(?<![\d/-])\d\d?(?:-\d\d?){2,}(?![\d/-])")
_CALM = re.compile(
    rf"(?:[ក-៓] ?|\S[ក-៓])(?:\d{{1,3}}|(?:(?<={terms.YEAR})|(?<={terms.YEAR} ))\d{{4}})[ ក-ឳ។]"
).fullmatch
_SIGNED = re.compile(r"[\d.,]+ ?(?:%|°|ភាគរយ|អង្សា)").match


def long_and_bare(number: Number) -> str | None:
    """ផលិតផល 7315402: many digits that count nothing may be a label."""
    is_long = len(number.written) > _LONGEST_PLAIN_NUMBER and number.written.isdigit()
    return flags.UNPARSED if is_long and not number.counted_noun else None


def code_or_amount(number: Number) -> str | None:
    """លេខកូដដកប្រាក់ 482910: a cue some words away does not show the number to be its code."""
    return flags.AMBIGUOUS if len(number.written) >= _SHORTEST_CODE and number.may_be_code else None


def part_of_a_code(number: Number) -> str | None:
    """643687-NEF: a long number that touches Latin letters."""
    is_long = len(number.written) >= _SHORTEST_CODE and not _YEAR(number.written)
    return flags.UNPARSED if is_long and number.touches_latin else None


def inside_a_word(number: Number) -> str | None:
    """A digit typed for a letter: a vowel sign follows it, or ៧ stands for the ៗ of ផ្សេងៗ."""
    if number.next in MARKS and number.next != "ៈ":
        return flags.UNPARSED
    is_like_mark = number.written == "7" and number.touches_doubled_word
    return flags.AMBIGUOUS if is_like_mark and not number.counted_noun else None


def one_for_repeat_mark(number: Number) -> str | None:
    """ជារឿយ១ and ផ្សេង១គ្នា: ១ looks like ៗ, and no count fits here. In ឡានថ្មី១ one does."""
    if number.written != "1" or not number.touches_word or number.counted_noun:
        return None
    is_plural = number.touches_doubled_word and number.precedes("plural_follower")
    return flags.AMBIGUOUS if is_plural or number.follows("uncounted") else None


def label_and_price(number: Number) -> str | None:
    """សេរី 23 950$ may be model 23 at $950, unless a word for a price stands before it."""
    is_price = number.kind == "money" or number.precedes_dollars
    if not (is_price and _TWO_NUMBERS(number.written)):
        return None
    is_announced = number.follows(
        "money_cue", "price_hedge", "amount_noun", "range_lead", "choice_link"
    )
    return flags.AMBIGUOUS if number.before.strip() and not is_announced else None


def decimal_like_a_group(number: Number) -> str | None:
    """1617,204 and 1,245.310 may be mistyped thousands."""
    return flags.AMBIGUOUS if number.kind == "decimal" and _MIXED_MARKS(number.written) else None


def fraction_of_a_whole_thing(number: Number) -> str | None:
    """៣,៤នាក់ is "three or four people" as often as an average, and ១២,៣៤៥៦នាក់ is mistyped."""
    if number.kind == "cardinal" or not number.counts_whole_things:
        return None
    if number.kind == "serial":
        return flags.UNPARSED
    is_rough = number.written in _ROUGH_COUNTS
    return flags.AMBIGUOUS if is_rough or _LONG_FRACTION(number.written) else None


def labels_in_a_row(number: Number) -> str | None:
    """ផ្លូវ ២៧១,៣៧១ and ទំព័រ 120,125 may list two numbers."""
    if not _LIKE_A_LIST(number.written) or number.counted_noun:
        return None
    is_label = number.follows("label_lead", "short_list_lead")
    return flags.AMBIGUOUS if is_label and not number.follows("amount_lead", "non_label") else None


def no_part_of_a_date(number: Number) -> str | None:
    """ឆ្នាំ២០០១៦ and ថ្ងៃទី១៣.១៤ មេសា: where a year or a day belongs, the number goes on past one."""
    if number.before.endswith(terms.YEAR) and _PAST_A_YEAR(number.written):
        return None if number.counted_noun else flags.AMBIGUOUS
    is_day = number.before.endswith(terms.DAY_OF_MONTH) or number.precedes_month
    is_decimal = number.kind == "decimal"
    return flags.AMBIGUOUS if is_day and is_decimal and _PAST_A_DAY(number.written) else None


def cut_by_a_space(number: Number) -> str | None:
    """The end of the number before: 20 ,000, ៣, ៥ លាន, and អស់២ ៨ពាន់លាន, which has lost its
    point. But ទី២ ៨លាន is a label and an amount."""
    if not (gap := number.gap_after_digit):
        return None
    is_fraction = (
        len(number.written) <= _LONGEST_FRACTION
        and number.is_scaled
        and (gap != " " or number.follows_small_amount)
    )
    return flags.UNPARSED if is_fraction or _GROUP_OF_ZEROS(number.written) else None


def point_and_space(number: Number) -> str | None:
    """កម្ពស់ ១. ៦៥ ម៉ែត្រ is 1.65, or else an item's number and an amount."""
    is_measured = number.kind != "cardinal" or (
        number.counted_noun and not number.counts_whole_things
    )
    return flags.AMBIGUOUS if number.follows_spaced_point and is_measured else None


def lost_exponent(number: Number) -> str | None:
    """4×109/L was 4×10⁹/L before it was copied."""
    is_power = _TEN_AND_EXPONENT(number.written) and number.is_factor and number.next == "/"
    return flags.AMBIGUOUS if is_power else None


# The first rule that answers decides, and the flag bears its name.
RULES = (
    long_and_bare,
    code_or_amount,
    part_of_a_code,
    inside_a_word,
    one_for_repeat_mark,
    label_and_price,
    decimal_like_a_group,
    fraction_of_a_whole_thing,
    labels_in_a_row,
    no_part_of_a_date,
    cut_by_a_space,
    point_and_space,
    lost_exponent,
)
_PRICE_RULES = (label_and_price, point_and_space)
_RULES_OF = dict.fromkeys(_NUMBERS, RULES) | {"money": _PRICE_RULES, "measure": (point_and_space,)}


def number_doubts(line: str, rewrites: list[Rewrite]) -> Iterator[Flag]:
    """Flags that no reference can settle, as the right reading is none of those on offer."""
    for token in rewrites:
        rules = _RULES_OF.get(token.kind)
        if rules and token.output and not _is_everyday(line, token):
            number = Number(line, token)
            for rule in rules:
                if flag := rule(number):
                    yield Flag(flag, token.start, token.end, rule.__name__)
                    break
        if line[token.start - 1] == "-" and _may_have_lost_its_sign(line, token):
            yield Flag(flags.AMBIGUOUS, token.start - 1, token.end, "minus_or_dash")
        elif line[token.start] in "-–" and _may_open_a_reply(line, token):
            yield Flag(flags.AMBIGUOUS, token.start, token.end, "minus_or_dash")
    numbers = [each for each in rewrites if each.rule >= 0 or each.kind in ("dash", "symbol")]
    for first, second in pairwise(numbers):
        if _is_joined(line, first, second):
            yield Flag(flags.UNPARSED, first.start, second.end, "joined_numbers")


def _is_everyday(line: str, token: Rewrite) -> bool:
    """Most numbers are short or years, between Khmer words, and no rule need be asked."""
    return (
        token.end - token.start <= 4
        and line[token.start : token.end] not in _LOOK_LIKE_REPEAT_MARK
        and bool(_CALM(line, token.start - 2, token.end + 1))
    )


def _may_have_lost_its_sign(line: str, token: Rewrite) -> bool:
    """ការនាំចេញ-៣.១%: a hyphen glued to a word may be a minus or a dash."""
    return "ក" <= line[token.start - 2] <= "៓" and bool(_SIGNED(line, token.start))


def _may_open_a_reply(line: str, token: Rewrite) -> bool:
    """ប៉ុន្មាន? -5000 រៀល: after a question, a minus may be the dash that opens the answer."""
    return token.rule >= 0 and text_before(line, token.start).endswith("?")


def _is_list_of_counts(line: str, at: int) -> bool:
    """The days of ១០-១១-១២ វិច្ឆិកា, and wins, draws and losses in sport, are said one by one."""
    sentence = sentence_around(line, at, at)
    chains = _SHORT_CHAIN.finditer(line, *sentence)
    chain = next((each for each in chains if each.start() < at < each.end()), None)
    return chain is not None and (
        text_after(line, chain.end()).startswith((terms.MONTH, *month_names()))
        or listed("sport").occurs_in(line, *sentence)
    )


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
    return not (is_verse or is_list or _is_list_of_counts(line, first.end))
