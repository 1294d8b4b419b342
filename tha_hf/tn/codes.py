"""Numbers whose cue stands a few words away: លេខកូដ OTP សម្រាប់ចូល 482910, "the code to log in".

Any words may lie between. The kind of cue, the words that touch the number, and the number's own
shape decide whether it is a code, which is said digit by digit.
"""

import re
from enum import Enum, auto
from functools import cache

from tha_grammars import terms
from tha_grammars.alphabet import BASES, CODE_MARK
from tha_grammars.lexicon import currencies
from tha_hf.khmer.surroundings import BLANK, text_after, text_before
from tha_hf.khmer.words import Words, counted_noun, listed

# How far before its digits a cue may stand.
_REACH = 80
# Beyond this many characters, another clause may have begun.
_NEAR = 32
# Four digits or more, maybe in groups, that are no part of a longer number. Most are years.
_LONG_NUMBER = re.compile(
    rf"[0-9](?<=[ក-៓{BLANK}:៖«“\"(—].)(?<![0-9] .)"
    rf"(?<!{terms.YEAR}.)(?<!{terms.YEAR}[{BLANK}].)"
    r"[0-9]{2}(?:[0-9]|[ -][0-9]{3})[0-9]*(?:[ -][0-9]{2,}(?= ?[0-9]|-))*(?:[ -][0-9]{3,})?"
    r"(?![0-9]|[.,:/][0-9])"
)
# Before the number, a sentence has ended or another long number has used up the cue.
_OUT_OF_REACH = re.compile(r"[។៕!\n]|[0-9]{3}").split
_YEAR = re.compile(r"(?:19|20)[0-9]{2}(?![0-9])").match
_LIKE_A_TELEPHONE = re.compile(f"0[1-9][0-9]{{7,8}}|{terms.COUNTRY_CODE}[0-9]{{8,9}}").fullmatch
_SERIES = re.compile("[ :៖]*[A-Z]+").fullmatch
_OPENING_MARKS = ' :៖ៈ«“"(—'
_COLONS = ":៖ៈ"
_SHORTEST_CODE = 4
# From so many digits on, amounts are mostly round or have thousands marks.
_LONG_CODE = 6
_SHORTEST_ACCOUNT = 8


class Meaning(Enum):
    CODE = auto()
    # An amount, a year, a count, or whatever else the grammars make of it.
    OTHER = auto()
    UNDECIDED = auto()


class CuedNumber:
    """A long number, with the nearest cue before it and the words between the two."""

    def __init__(self, number: re.Match[str], cue: str, between: str) -> None:
        self.written, self.cue, self._between = number[0], cue, between
        self.digits = number[0].replace(" ", "").replace("-", "")
        self._line, self._end = number.string, number.end()
        self._words = between.rstrip(_OPENING_MARKS)
        self._after = text_after(self._line, self._end)

    def follows(self, *classes: str) -> bool:
        """Maybe across គឺ, "is"."""
        words = self._words.removesuffix(terms.BE).removesuffix(terms.IS).rstrip(" ")
        return listed(*classes).ends(words) or listed(*classes).ends(self._words)

    def comes_after(self, *classes: str) -> bool:
        """Anywhere since the cue."""
        return listed(*classes).occurs_in(self._words)

    @property
    def is_adjacent(self) -> bool:
        """Or with only the letters of a series between, as in លិខិតឆ្លងដែនលេខ EA 1234567."""
        is_serial = _SERIES(self._words) and len(self.digits) > _SHORTEST_CODE
        return not self._words or bool(is_serial)

    @property
    def is_far(self) -> bool:
        return len(self._words) > _NEAR

    @property
    def is_announced(self) -> bool:
        """By a colon, or by a word such as គឺ, "is", or របស់ខ្ញុំ, "my"."""
        has_colon = any(mark in _COLONS for mark in self._between[len(self._words) :])
        return has_colon or listed("cue_filler", "identifier_link").ends(self._words)

    @property
    def has_unit(self) -> bool:
        has_sign = self._after.startswith("%") or _money().begins(self._after)
        return has_sign or _money().ends(self._words) or bool(counted_noun(self._line, self._end))

    @property
    def opens_range(self) -> bool:
        link = listed("range_link").after(self._after, 0)
        return link is not None and self._after[link[1] :].lstrip(" ")[:1].isdigit()

    @property
    def may_count_next_word(self) -> bool:
        """No list has every noun that is counted."""
        is_word = self._after[:1] in set(BASES)
        return is_word and not listed("number_follower", "conjunction").begins(self._after)

    @property
    def is_round(self) -> bool:
        return self.digits.endswith("000")

    @property
    def cue_is_bank(self) -> bool:
        return self.cue in listed("bank").words

    @property
    def fewest_digits(self) -> int:
        """From which it is a code by its cue alone. កូដ may be software, but លេខកូដ is not."""
        if self.cue_is_bank or any(word in self.cue for word in listed("account")):
            return _SHORTEST_ACCOUNT
        is_clear = terms.NUMBER in self.cue or self.cue.isupper()
        return _SHORTEST_CODE if is_clear else _LONG_CODE


def quantity(number: CuedNumber) -> Meaning | None:
    """លេខកូដនេះមានតម្លៃ 5500, "costs 5500", and លេខកូដ… 1250 នាក់: a word says what it counts."""
    is_led = number.follows("amount_noun", "estimate_lead", "quantity_verb")
    is_price = number.follows("money_cue", "price_noun") and number.digits.endswith("00")
    return Meaning.OTHER if is_led or is_price or number.has_unit or number.opens_range else None


def telephone_or_date(number: CuedNumber) -> Meaning | None:
    """លេខកូដបានផ្ញើទៅ 012 345 678, "was sent to", and លេខកូដផុតកំណត់ 2025-01-31, "expires"."""
    is_telephone = _LIKE_A_TELEPHONE(number.digits) and not number.is_announced
    is_date = _YEAR(number.written) and "-" in number.written and len(number.digits) <= 8
    return Meaning.OTHER if is_telephone or is_date or number.follows("telephone_lead") else None


def no_account(number: CuedNumber) -> Meaning | None:
    """ABA បានផ្ដល់ 25000: after a bank's name, or គណនី alone, most numbers are money."""
    is_loose = number.cue_is_bank or number.cue in listed("identified").words
    is_short = len(number.digits) < _SHORTEST_ACCOUNT
    return Meaning.OTHER if is_loose and (is_short or number.is_round) else None


def like_an_amount(number: CuedNumber) -> Meaning | None:
    """លេខកូដដកប្រាក់ 482910 is a code to draw money, or the money drawn. So may 5000 be."""
    is_led = number.follows("money_cue", "range_link")
    is_about_amount = is_led or number.comes_after("amount_noun", "price_noun")
    is_short = len(number.digits) < _SHORTEST_ACCOUNT
    return Meaning.UNDECIDED if number.is_round or (is_about_amount and is_short) else None


def announced(number: CuedNumber) -> Meaning | None:
    """កូដសម្រាប់ចូលគឺ 2019: "is" or a colon leads back to the cue."""
    return Meaning.CODE if number.is_announced else None


def short_and_plain(number: CuedNumber) -> Meaning | None:
    """លេខកូដទ្វារបន្ទប់ 1204 may name the room, លេខកូដប្រូម៉ូសិន 2025 the year, and a number before
    a word may count it."""
    is_plain = _YEAR(number.digits) or number.digits.endswith("00")
    has_other_use = number.follows("label_lead", "range_lead") or number.may_count_next_word
    is_weak = is_plain or has_other_use or number.is_far
    return Meaning.UNDECIDED if is_weak and len(number.digits) < _LONG_CODE else None


def long_enough(number: CuedNumber) -> Meaning:
    """លេខកូដសម្រាប់ចូល 4821 is a code, but លេខគណនីក្រុមហ៊ុន 4821 is too short for an account."""
    return Meaning.CODE if len(number.digits) >= number.fewest_digits else Meaning.UNDECIDED


# The first rule that answers decides.
RULES = (
    quantity,
    telephone_or_date,
    no_account,
    like_an_amount,
    announced,
    short_and_plain,
    long_enough,
)


@cache
def _money() -> Words:
    forms = (form for each in currencies() for form in (each.code, *each.forms))
    return Words(form for form in forms if len(form) > 1 or not form.isalpha())


@cache
def _cues(*, with_number: bool) -> tuple[str, ...]:
    """Those with លេខ, "number", or those that need none."""
    alone = listed("identifier_lead", "bank", "account").words
    if not with_number:
        return alone
    nouns = listed("identified", "identifier_lead").words
    return tuple(
        cue
        for gap in ("", " ")
        for cue in (
            *(terms.NUMBER + gap + noun for noun in nouns),
            *(word + gap + terms.NUMBER for word in alone),
        )
    )


def _is_whole(text: str, start: int, cue: str) -> bool:
    """The ID of COVID is no cue, nor is the កូដ of កូដកម្ម, nor the លេខ of តួលេខ."""
    end, padded = start + len(cue), f" {text} "
    if any(edge.isascii() and edge.isalpha() for edge in (padded[start:][:2], padded[end:][:2])):
        return False
    is_figure = listed("non_label").ends(text, start + len(terms.NUMBER))
    return not (is_figure or listed("non_code").begins(text, start))


def _last_cue(text: str, *, with_number: bool) -> tuple[int, str] | None:
    """Where it ends, and the cue."""
    if with_number and terms.NUMBER not in text:
        return None
    places = [(text.rfind(cue), cue) for cue in _cues(with_number=with_number) if cue in text]
    whole = [(at + len(cue), cue) for at, cue in places if _is_whole(text, at, cue)]
    return max(whole, key=lambda each: (each[0], len(each[1]))) if whole else None


def _meaning(found: re.Match[str]) -> Meaning:
    before = _OUT_OF_REACH(text_before(found.string, found.start(), _REACH))[-1]
    if not listed("identified", "identifier_lead", "bank", "account").occurs_in(before):
        return Meaning.OTHER
    # One with លេខ comes first: in លេខកូដ ABA the bank only says whose code it is.
    last = _last_cue(before, with_number=True) or _last_cue(before, with_number=False)
    if not last:
        return Meaning.OTHER
    end, cue = last
    number = CuedNumber(found, cue, before[end:])
    # The grammar reads a cue that touches its number.
    if number.is_adjacent:
        return Meaning.OTHER
    return next(answer for rule in RULES if (answer := rule(number)))


def with_codes_marked(line: str, first_digit: int) -> str:
    """The folded line, with `CODE_MARK` for the character before each such code."""
    if not (first := _LONG_NUMBER.search(line, first_digit)):
        return line
    numbers = _LONG_NUMBER.finditer(line, first.start())
    starts = [each.start() for each in numbers if _meaning(each) is Meaning.CODE]
    if not starts:
        return line
    characters = list(line)
    for start in starts:
        characters[start - 1] = CODE_MARK
    return "".join(characters)


def is_undecided(line: str, at: int) -> bool:
    """Whether a number that begins here may be a code as well as an amount."""
    found = _LONG_NUMBER.match(line, at)
    return found is not None and _meaning(found) is Meaning.UNDECIDED
