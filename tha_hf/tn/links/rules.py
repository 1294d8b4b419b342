"""What a mark between two quantities means."""

import re
from functools import cache
from typing import NamedTuple

from tha_grammars import lexicon, terms
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_hf.tn.links.pair import COLONS, CROSSES, HYPHENS, Pair

_HIGHEST_SCORE = 150
_MOST_GOALS = 9
_MOST_EDITIONS = 100
_YEARS = range(1900, 2100)
_ROUND_THE_CLOCK = (terms.HOUR, terms.DAY)
_ALWAYS_OPEN = ("24/24", "24/7", "7/7")
_CALENDAR_WORDS = (terms.DAY, terms.MONTH, terms.YEAR, terms.HOUR)
_OPERATORS = dict.fromkeys(":/", terms.DIVIDED) | dict.fromkeys(HYPHENS, terms.MINUS)
_SHORTEST_SUBSCRIBER = 5
_COORDINATE = re.compile(r"\d{5,}|\d+\.\d{2,}").fullmatch
_PRECISE_DEGREES = re.compile(r"[1-9]\d{0,2}\.\d{4,}").fullmatch
_RATE = re.compile(r"\d+[.,][\d,]+ ?/ ?(?:\d+,\d{3}[\d,]*|100+)")


class Link(NamedTuple):
    """The word that a mark is read as."""

    word: str
    # Set where it could as well be a range as a score.
    doubt: Doubt | None = None


# The mark stays as it is written.
UNREAD = Link("")


def across_brackets(pair: Pair) -> Link | None:
    """(6+2)*(2-2) and 10-(2+1): only an operator reaches into brackets."""
    if not pair.is_across_brackets:
        return None
    operator = terms.TIMES if pair.mark in CROSSES else _OPERATORS.get(pair.mark)
    return Link(operator) if operator and pair.is_in_arithmetic else UNREAD


def product(pair: Pair) -> Link | None:
    """4x6 and 4 * 6. A star with a space on one side only is a footnote mark or emphasis."""
    if pair.mark not in CROSSES:
        return None
    is_lopsided = pair.mark == "*" and pair.has_space_before != pair.has_space_after
    return UNREAD if is_lopsided else Link(terms.TIMES)


def operator(pair: Pair) -> Link | None:
    """20 : 5 = 4, 132 - 5 * 3 and x = 9 - 4: in arithmetic, a mark is an operator."""
    if pair.mark not in _OPERATORS or pair.rises_to_a_unit:
        return None
    first, second = pair.values
    is_falling = pair.is_bare and pair.has_space_before and first >= second >= 0
    is_sum = pair.is_in_arithmetic or (is_falling and pair.mark in HYPHENS and pair.is_exercise)
    return Link(_OPERATORS[pair.mark]) if is_sum else None


def rate(pair: Pair) -> Link | None:
    """0.31/100,000: too long to be a fraction."""
    return Link(terms.WITHIN) if pair.mark == "/" and _RATE.fullmatch(pair.written) else None


def one_over_another(pair: Pair) -> Link | None:
    """A slash is "over" in ២៤/២៤ ម៉ោង, ១៤០/១២០នាក់ and a blood pressure of 110/70."""
    if pair.mark != "/":
        return None
    if pair.first_unit in _ROUND_THE_CLOCK and pair.counted_noun in _ROUND_THE_CLOCK:
        return Link(terms.OVER)
    is_label = pair.is_chained or pair.follows("label_lead", "count_lead")
    is_label |= pair.numbers[0].startswith("0")
    is_whole = pair.first.kind == "cardinal" and pair.is_bare and not _is_year(pair.values[1])
    if is_label or not is_whole:
        return UNREAD
    is_compared = (
        (pair.counted_noun and not pair.precedes_date)
        or pair.second.kind == "measure"
        or pair.written in _ALWAYS_OPEN
        or pair.sentence_has("pressure_cue")
    )
    return Link(terms.OVER) if is_compared else UNREAD


def underscore(pair: Pair) -> Link | None:
    """២០២១_២០២៣, ៥_១០នាក់ and 8:00_11:00. Other underscores are in names of files."""
    if pair.mark != "_":
        return None
    if pair.second.kind in ("time", "date", "money", "measure") and not pair.is_chained:
        return None
    is_range = all(map(_is_year, pair.values)) or pair.counted_noun or pair.follows("range_lead")
    return Link(terms.TO) if is_range and pair.is_rising and not pair.is_chained else UNREAD


def ratio(pair: Pair) -> Link | None:
    """សមាមាត្រ 4:3: after a word for "ratio", a colon is "against"."""
    is_ratio = pair.mark in COLONS and pair.is_bare and pair.follows("ratio_lead")
    return Link(terms.AGAINST + terms.WITH) if is_ratio and not pair.is_chained else None


def verse(pair: Pair) -> Link | None:
    """ម៉ាថាយ ៦:៩ keeps its colon, and ៦:៩-១៣ is a run of verses."""
    if pair.mark in HYPHENS and pair.follows_chapter and pair.is_rising:
        return Link(terms.TO)
    is_score = pair.follows("score_lead")
    return UNREAD if pair.mark in COLONS and pair.follows("verse_lead") and not is_score else None


def chain(pair: Pair) -> Link | None:
    """1-2-3 and 6-foot-6: three parts in a row are a list or a name, but for dates and times."""
    may_be_label = pair.is_bare and (pair.first.kind == "cardinal" or pair.mark in COLONS)
    return UNREAD if (may_be_label and pair.is_chained) or pair.follows_hyphened_unit else None


def falling_score(pair: Pair) -> Link | None:
    """ឈ្នះ Angkor ៣-១ ថ្ងៃនេះ: ranges mostly rise, so in a sentence about sport this is a score.
    ពី ១០-៥នាក់ counts something, and ថ្ងៃទី ៣០-២ are days."""
    first, second = pair.values
    if not (pair.mark in HYPHENS and pair.is_bare and _HIGHEST_SCORE >= first >= second >= 0):
        return None
    may_follow = pair.precedes("score_follower", "falling_score_follower")
    is_range = (pair.counted_noun and not may_follow) or (
        first > second > 0 and _has_range_lead(pair)
    )
    return Link(terms.AGAINST) if not is_range and _is_about_sport(pair) else None


def numbered_part(pair: Pair) -> Link | None:
    """មាត្រា ១២-២ and Boeing 737-800 each name one thing. មាត្រា ៥-៧ are three articles."""
    first, second = pair.values
    if pair.mark not in HYPHENS or not pair.is_bare or min(first, second) < 0:
        return None
    is_part = first >= second and pair.follows("part_lead", past=terms.ORDINAL)
    return UNREAD if is_part or (pair.follows("type_lead") and not pair.counted_noun) else None


def label(pair: Pair) -> Link | None:
    """02-0123, or any pair after ស្លាកលេខ, "plate", is one label."""
    _, second = pair.numbers
    is_padded = second.isdigit() and second.startswith("0") and len(second) > 2
    is_label = pair.first.kind == "cardinal" and (is_padded or terms.PLATE in pair.before)
    return UNREAD if is_label else None


def coordinates(pair: Pair) -> Link | None:
    """11.5564-104.9282 and និយាមកា 491234-1278456 name a place, and count nothing."""
    if not pair.is_bare or pair.counted_noun or not all(map(_COORDINATE, pair.numbers)):
        return None
    is_place = all(map(_PRECISE_DEGREES, pair.numbers)) or pair.sentence_has("coordinate_cue")
    return UNREAD if is_place else None


def hotline(pair: Pair) -> Link | None:
    """1900-545471: no range that counts nothing ends at such a number, so far from its start."""
    first, second = pair.numbers
    is_far = len(second) >= max(len(first) + 2, _SHORTEST_SUBSCRIBER) and not second.endswith("00")
    is_number = pair.is_bare and min(pair.values) > 1 and not pair.counted_noun
    return UNREAD if is_number and is_far and not pair.follows("range_lead") else None


def goods_and_price(pair: Pair) -> Link | None:
    """In ១កេស-$5 or 1kg-$5 the first is what is sold; in ៥លាន-$10M it is the lower price."""
    is_goods = pair.first.kind == "measure" or (
        pair.first_unit and not pair.first_unit.startswith(_amount_words())
    )
    return UNREAD if pair.second.kind == "money" != pair.first.kind and is_goods else None


def score(pair: Pair) -> Link | None:
    """ឈ្នះ ២-៣: two small bare numbers in a sentence about sport."""
    return Link(terms.AGAINST) if _could_be_score(pair) and _is_about_sport(pair) else None


def other_colon(pair: Pair) -> Link | None:
    """3:16 keeps its colon."""
    return UNREAD if pair.mark in COLONS else None


def range_or_score(pair: Pair) -> Link | None:
    """Nothing says what is counted. គឺ 2-3 is sooner a range, and the small falling pair between
    two names in កម្ពុជា ៣-១ ឡាវ a score. យ៉ូប ៣៨-៤០ are chapters, ៥-៨ តុលា days, and
    20-25 is too many goals."""
    if not (pair.allows_scores and _could_be_score(pair)):
        return None
    first, second = pair.values
    if pair.is_rising and (
        first > _MOST_GOALS or pair.precedes_month or pair.follows("verse_lead")
    ):
        return None
    if pair.is_rising and pair.counts_past_bracket:
        return None
    is_score = _MOST_GOALS >= first >= second >= 0 and pair.is_between_words
    return Link(terms.AGAINST if is_score else terms.TO, Doubt(AMBIGUOUS, "range_or_score"))


def list_item(pair: Pair) -> Link | None:
    """ស្លាប់៥នាក់ -៣នាក់របួស: the dash opens the next item."""
    first, second = pair.values
    is_bullet = pair.has_space_before and not pair.has_space_after
    counts_again = pair.first_unit and pair.after.startswith(pair.first_unit)
    return UNREAD if is_bullet and counts_again and second < first else None


def dated_amount(pair: Pair) -> Link | None:
    """ឆ្នាំ២០២០ - ៥នាក់: the first number names the second."""
    is_dated = pair.first.kind in ("date", "year_range") or (
        pair.first.kind == "cardinal" and pair.before.endswith(terms.YEAR)
    )
    is_amount = pair.second.kind in ("money", "measure") or (
        pair.counted_noun and not pair.counted_noun.startswith(_CALENDAR_WORDS)
    )
    return UNREAD if is_dated and is_amount and pair.has_space_before else None


def heading_and_year(pair: Pair) -> Link | None:
    """លើកទី១០ -ឆ្នាំ២០១៧ and ទី១ - ២០១៧: a year names what stands before it."""
    first, second = pair.values
    is_dated = _is_year(second) and 0 <= first < _MOST_EDITIONS and not pair.first_unit
    return (
        UNREAD
        if is_dated and (pair.second_lead == terms.YEAR or pair.before.endswith(terms.ORDINAL))
        else None
    )


def span(_: Pair) -> Link:
    """៦ខែ-២ឆ្នាំ: any other dash makes a range."""
    return Link(terms.TO)


# The first rule that answers decides.
RULES = (
    across_brackets,
    product,
    operator,
    rate,
    one_over_another,
    underscore,
    ratio,
    verse,
    chain,
    falling_score,
    numbered_part,
    label,
    coordinates,
    hotline,
    goods_and_price,
    score,
    other_colon,
    range_or_score,
    list_item,
    dated_amount,
    heading_and_year,
    span,
)


@cache
def _amount_words() -> tuple[str, ...]:
    names = (name for each in lexicon.currencies() for name in each.spoken_names)
    return (*lexicon.scale_words(), *names)


def _could_be_score(pair: Pair) -> bool:
    """Two small numbers that count nothing, unless ឈ្នះ stands before and ថ្ងៃនេះ after."""
    if not pair.is_bare or pair.mark == "~":
        return False
    # 02:01 is a scoreboard's, but 34:06 is a length of time.
    is_scoreboard = pair.mark in COLONS and pair.written.startswith("0")
    if not all(_is_points(number, may_be_padded=is_scoreboard) for number in pair.numbers):
        return False
    if pair.counted_noun:
        return pair.follows("score_lead") and pair.precedes("score_follower")
    return not _has_range_lead(pair)


def _has_range_lead(pair: Pair) -> bool:
    """ប៉េណាល់ទី and ស៊ីទី only end like ទី, but នាទី leads a range itself."""
    is_other_word = pair.follows("score_lead", "non_label")
    return pair.before.endswith(terms.MINUTE) or (pair.follows("range_lead") and not is_other_word)


def _is_year(value: int) -> bool:
    return value in _YEARS


def _is_points(number: str, *, may_be_padded: bool) -> bool:
    whole = number.removesuffix("½")
    is_small = (
        len(whole) <= 3 and whole.isascii() and whole.isdigit() and int(whole) <= _HIGHEST_SCORE
    )
    return is_small and (may_be_padded or whole == str(int(whole)))


def _is_about_sport(pair: Pair) -> bool:
    """A range goes upwards, so beside one team's name 1-0 is a score."""
    first, second = pair.values
    return pair.allows_scores and (
        pair.follows("score_lead")
        or pair.teams == 2
        or (first >= second and (pair.teams == 1 or second == 0))
        or pair.sentence_has("sport")
        or (max(first, second) <= _MOST_GOALS and pair.is_among_results)
    )
