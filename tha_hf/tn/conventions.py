"""What a line shows of its own way of writing, which no token can see from where it stands."""

import re
from functools import cache
from typing import NamedTuple

from tha_grammars import lexicon, switches, terms
from tha_grammars.alphabet import (
    BASES,
    DURATION_MARK,
    KHMER_DIGITS,
    LINE_EDGE,
    ZERO_WIDTH_SPACE,
    fold_written,
)
from tha_hf.khmer.surroundings import BLANK, sentence_around
from tha_hf.khmer.words import Words, alternation, counted_noun, listed
from tha_hf.tn.arithmetic import is_arithmetic
from tha_hf.tn.codes import with_codes_marked

_DIGIT = re.compile("[0-9]").search
_DOT_GROUP = re.compile(r"\.(?<=[0-9]\.)[0-9]{3}(?![0-9])")
_ONE_GROUP = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}([.,])([0-9]{3})(?![0-9]|[.,][0-9])")
_MARKED_NUMBER = re.compile(r"[0-9](?<![0-9.,:][0-9])[0-9]{0,2}(?:[.,][0-9]+)+")
_SWAPPED_MARKS = str.maketrans(".,", ",.")
_COMMA_DECIMAL = re.compile(r"[0-9]{1,3}(?:\.[0-9]{3})*,[0-9]{1,2}").fullmatch
_CLEAR_GROUPS = re.compile(r"[1-9][0-9]{0,2}(?:(?:\.[0-9]{3}){2}|\.000(?![0-9]))").match
_DOTTED = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}").fullmatch
_SIZE_AND_QUOTE = re.compile(
    r"""([0-9](?<![0-9.,'’′°][0-9])[0-9]{0,2}(?:[.,][0-9]{1,2})?)([”"]|'')"""
)
_QUOTE = re.compile("[“”\"]|''")
_GRAMS = re.compile(r"g(?:(?<=[0-9]g)|(?<=[0-9] g))").search
_METRES = re.compile(rf"m(?![A-Za-z0-9²³/])(?:(?<=[0-9]m)|(?<=[0-9][{BLANK}]m))").search
_DEGREE_LETTER = re.compile(
    rf"[CcF](?![A-Za-z])(?:(?<=[0-9].)|(?<=[0-9][{BLANK}].)|(?<=[{BLANK}]{{2}}.)|(?<=[0-9] [oO].))"
).search
_DASH_BEFORE_AMOUNT = re.compile(r"[-–](?<![0-9A-Za-z].)[$៛0-9]").search
_BEFORE_TURN = rf"[?!។{LINE_EDGE}][{BLANK}\t]{{0,3}}"
_TURN = re.compile(rf"{_BEFORE_TURN}[-–][{BLANK}]?[{BASES}]").search
_TURN_WITH_AMOUNT = re.compile(
    rf"({_BEFORE_TURN})[-–](?=[$៛]?[0-9](?![0-9.,]* ?(?:°|{terms.DEGREE})))"
)
_CLOCK_OF_24_HOURS = re.compile(r",? [0-2][0-9]:[0-5][0-9](?![0-9:]* ?[AaPp]\.?[Mm])").match
_DAY_PAST_TWELVE = re.compile(r"(?<![0-9])(?:1[3-9]|2[0-9]|3[01])([/-])[01]?[0-9]\1[0-9]{2}").search
_MOST_INCHES = 120
# In characters.
_WORD_OR_TWO = 12
# A convention holds for a whole paragraph.
_LINE_REACH = 1000


class Line(NamedTuple):
    # Cleaned, with `LINE_EDGE` at both ends.
    text: str
    # Folded, and so as long as `text`.
    typed: str
    # As the grammars read it: with each mark as the line shows it to be meant.
    folded: str
    switches: frozenset[str]


def read_line(options: frozenset[str], text: str) -> Line:
    """`options` are the switches that the user turned on."""
    typed = folded = fold_written(text)
    # Every convention is about numbers.
    if not (digit := _DIGIT(folded)):
        return tuple.__new__(Line, (text, typed, folded, options))
    first = digit.start()
    if switches.DOT_THOUSANDS in options and _DOT_GROUP.search(folded, first):
        folded = _with_thousands_before_scales(folded)
    # One character is found several times as fast as two.
    if '"' in folded or "”" in folded or ("'" in folded and "''" in folded):
        folded = _with_inches(folded)
    if terms.NUMBER in folded and (terms.PLATE in folded or terms.OTHER_PLATE in folded):
        options |= {switches.PLATE_NAMED}
    if "g" in folded and _GRAMS(folded, first) and listed("gadget").occurs_in(folded):
        options |= {switches.ABOUT_GADGETS}
    if ("-" in folded or "–" in folded) and _DASH_BEFORE_AMOUNT(folded, first - 2):
        folded = _with_turns(folded)
    if "m" in folded and _METRES(folded, first) and _names_duration(folded):
        folded = _with_durations(folded)
    has_letter = "C" in folded or "c" in folded or "F" in folded
    if has_letter and _DEGREE_LETTER(folded, first) and listed("heat_cue").occurs_in(folded):
        options |= {switches.ABOUT_HEAT}
    return tuple.__new__(Line, (text, typed, with_codes_marked(folded, first), options))


def _names_duration(line: str) -> bool:
    return any(word in line for word in listed("minutes_lead"))


@cache
def _late_minutes() -> re.Pattern[str]:
    words = f"[{BLANK}]?(?P<words>[ក-៓{ZERO_WIDTH_SPACE}]{{1,{_WORD_OR_TWO}}}[:៖]?[{BLANK}]?)"
    minutes = f"(?=(?:[0-9]{{1,3}} ?[-–] ?)?[0-9]{{1,3}}[{BLANK}]?m(?![A-Za-z0-9²³/]))"
    return re.compile(listed("minutes_lead").pattern + words + minutes)


def _with_durations(line: str) -> str:
    """រយៈពេលប្រឡង 45m says what lasts so long, but រយៈពេលនេះទឹកឡើង 2m says how far water rose."""

    def marked(found: re.Match[str]) -> str:
        words = found["words"].replace(ZERO_WIDTH_SPACE, "").rstrip(" :៖")
        is_read = not words or words in listed("hour_hedge").words
        is_length = listed("distance_lead", "length_lead").ends(words)
        return found[0] if is_read or is_length else found[0][:-1] + DURATION_MARK

    return _late_minutes().sub(marked, line)


def _with_turns(line: str) -> str:
    """-ប៉ុន្មាន? -5000 រៀល: where dashes open the turns of a dialogue, none of them is a minus."""
    return _TURN_WITH_AMOUNT.sub(r"\1—", line) if _TURN(line) else line


def shows_day_first(line: Line, start: int, end: int) -> bool:
    """Month first is an American habit. It goes with no Khmer digits, dots or 24-hour clock, and
    with no other date whose day comes first."""
    folded = line.folded
    return bool(
        line.text[end - 1] in KHMER_DIGITS
        or "." in folded[start:end]
        or _CLOCK_OF_24_HOURS(folded, end)
        or _DAY_PAST_TWELVE(folded, *sentence_around(folded, start, end, _LINE_REACH))
    )


def shows_shares(line: Line, start: int, end: int) -> bool:
    """Beside a percentage or in a sum, 2/3 is a share, and no date."""
    sentence = line.folded[slice(*sentence_around(line.folded, start, end))]
    return "%" in sentence or terms.PERCENT in sentence or is_arithmetic(line.folded, end)


@cache
def _before(words: str) -> re.Pattern[str]:
    return re.compile(f"[{BLANK}]*{words}")


@cache
def _scale() -> re.Pattern[str]:
    """A scale word, maybe after the other end of a range: 2.345-2.500 លាន."""
    other_end = f"(?:(?:[-–]|{terms.TO}|{terms.TOWARDS})[{BLANK}]*[0-9.,]+[{BLANK}]*)?"
    return _before(other_end + alternation(lexicon.scale_words()))


@cache
def _nouns() -> tuple[Words, Words]:
    """Those that are counted whole, and those that only begin like one."""
    return Words(lexicon.whole_things()), listed("measured")


def counts_whole_things(line: str, at: int) -> bool:
    whole, measured = _nouns()
    return bool(whole.after(line, at)) and not measured.after(line, at)


def groups_with(mark: str, line: str, start: int, end: int) -> bool:
    """Whether numbers near a span show that the mark groups thousands."""
    nearby = _MARKED_NUMBER.finditer(line, *sentence_around(line, start, end, _LINE_REACH))
    return any(_shows_groups(mark, number) for number in nearby)


def _shows_groups(mark: str, number: re.Match[str]) -> bool:
    """For a dot: 1.234.567, 12.000, 1.234 នាក់, or an amount such as 12,5%."""
    line, end = number.string, number.end()
    # As it would be written if the mark were a dot.
    written = number[0] if mark == "." else number[0].translate(_SWAPPED_MARKS)
    if _COMMA_DECIMAL(written) and (
        line[end : end + 2].lstrip(BLANK).startswith("%") or counted_noun(line, end)
    ):
        return True
    return bool(_CLEAR_GROUPS(written) or (_DOTTED(written) and counts_whole_things(line, end)))


def _with_thousands_before_scales(line: str) -> str:
    """2.345 លាន is a decimal, unless it ends in 00 or the line groups with dots. The grammars
    read a comma there as thousands."""

    def regrouped(number: re.Match[str]) -> str:
        mark, group = number.groups()
        is_grouped = (
            mark == "."
            and _scale().match(line, number.end())
            and (group.endswith("00") or groups_with(".", line, *number.span()))
        )
        return number[0].replace(".", ",") if is_grouped else number[0]

    return _ONE_GROUP.sub(regrouped, line)


def shows_thousands(line: Line, start: int, end: int) -> bool:
    """Whether the line shows that a token's one group, as in 1.234 or 1,234, is thousands."""
    folded = line.folded
    number = _ONE_GROUP.search(folded, start, end)
    if not number:
        return False
    mark, group = number.groups()
    if mark == "." and _scale().match(folded, number.end()):
        return False
    is_regrouped = mark == "," and line.text[number.start(1)] == "."
    # 1.500kg may well be weighed to the gram.
    is_round = group.endswith("00") and (
        mark == "," or not _fine_unit().match(folded, number.end())
    )
    return bool(
        is_regrouped
        or is_round
        or counts_whole_things(folded, number.end())
        or groups_with(mark, folded, start, end)
    )


@cache
def _fine_unit() -> re.Pattern[str]:
    return _before(listed("finely_measured").pattern)


def _with_inches(line: str) -> str:
    """អេក្រង់ 15.6”: a quotation mark after a size, where no quotation is open."""
    inch_marks: set[int] = set()
    for size in _SIZE_AND_QUOTE.finditer(line):
        start, end = sentence_around(line, *size.span())
        earlier = (quote.start() for quote in _QUOTE.finditer(line, start, size.start()))
        is_open = sum(at not in inch_marks for at in earlier) % 2
        is_size = 0 < float(size[1].replace(",", ".")) <= _MOST_INCHES
        is_cued = not size[1].isdigit() or listed("measured_in_inches").occurs_in(line, start, end)
        if is_size and is_cued and not is_open:
            inch_marks.add(size.start(2))
    if not inch_marks:
        return line
    return _QUOTE.sub(
        lambda quote: (
            "″".rjust(len(quote[0]), ZERO_WIDTH_SPACE) if quote.start() in inch_marks else quote[0]
        ),
        line,
    )
