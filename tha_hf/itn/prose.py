"""Writes a token as Khmer prose has it: its numbers become digits, and its other words stay.

The grammar reads the token's words again, with only the classes that write bare numbers.
"""

from functools import cache

from tha_grammars import switches, terms
from tha_grammars.alphabet import LINE_EDGE
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Rewrite
from tha_hf.itn.advice import Edit
from tha_hf.itn.draft import Draft
from tha_hf.itn.number import Number
from tha_hf.itn.pieces import AFTER, BEFORE, Neighbour, find_rows, unjoined
from tha_hf.itn.runs import Run

_BARE_KINDS = ("cardinal", "decimal", "fraction")
_WORDY_KINDS = (*_BARE_KINDS, "money", "measure", "date", "time", "range", "arithmetic")
# Writers keep ម៉ឺន and the larger scale words, but prefer 6000 to 6ពាន់.
_ROUND_ENDING = "0000"
_HUNDRED, _THOUSAND, _MILLION = 10**2, 10**3, 10**6


def as_prose(token: Rewrite, draft: Draft, text: str) -> Rewrite:
    """The token is one of the draft, and its words are taken from the text, as they were typed."""
    if token.kind not in _WORDY_KINDS:
        return token
    numbers = {"time": _clock, "range": _range}.get(token.kind, _numbers)(token, draft.line)
    parts: list[str] = []
    done = draft.origin(token.start)
    for start, end, digits in numbers:
        parts += (text[done : draft.origin(start)], digits)
        done = draft.origin(end)
    return token._replace(output=unjoined("".join(parts) + text[done : draft.origin(token.end)]))


@cache
def _bare_rules() -> int:
    decoder, reader = load_engine("itn")
    rules = decoder.rules(frozenset([switches.SINGLE_DIGITS]))
    bare = (rule for rule in range(rules.bit_length()) if reader.kind(rule) in _BARE_KINDS)
    return rules & sum(1 << rule for rule in bare)


def _bare_numbers(line: str, start: int, end: int) -> list[Rewrite]:
    """The មួយ of ក្នុងមួយម៉ោង, "per hour", is none: it belongs to the unit."""
    (decoder, reader), words = load_engine("itn"), LINE_EDGE + line[start:end] + LINE_EDGE
    return [
        found._replace(start=found.start + start - 1, end=found.end + start - 1)
        for found in reader.rewrites(words, decoder.decode(words, _bare_rules()))
        if not Neighbour(words, found.start, BEFORE).is_a(terms.WITHIN)
    ]


def _numbers(token: Rewrite, line: str) -> list[Edit]:
    if token.kind in _BARE_KINDS:
        return [_written(token, line)]
    start, sign = token.start, []
    if "negative" in dict(token.fields):
        start = Neighbour(line, Neighbour(line, start, AFTER, (terms.MINUS,)).end, AFTER).start
        sign = [Edit(token.start, start, "-")]
    return sign + [_written(each, line) for each in _bare_numbers(line, start, token.end)]


def _range(token: Rewrite, line: str) -> list[Edit]:
    """Writers have a hyphen for ដល់ and ទល់. A scale word that both ends share stays a word."""
    fields = dict(token.fields)
    if "score" in fields:
        return [Edit(token.start, token.end, token.output)]
    first, *_, last = numbers = _numbers(token, line)
    if "quantity" in fields:
        numbers = [first, Edit(numbers[1].start, last.end, fields["last"] + fields["quantity"])]
    is_hyphen = unjoined(line[first.end : numbers[1].start]) == terms.TO
    return sorted(numbers + [Edit(first.end, numbers[1].start, "-")] * is_hyphen)


def _written(token: Rewrite, line: str) -> Edit:
    """A bare number. A year or a label is no amount, and so keeps no scale word."""
    start, end, digits = token.start, token.end, token.output
    if quantity := dict(token.fields).get("quantity"):
        digits = digits.removesuffix(" " + quantity) + quantity
    elif token.kind == "cardinal" and digits.endswith(_ROUND_ENDING) and digits[0] != "0":
        run = Run(line, start, end, None)
        is_label = run.follows_year_cue() or run.follows_label_cue()
        half = terms.HALF * Neighbour(line, end, BEFORE).is_a(terms.HALF)
        if not is_label and (amount := _round_amount(run.number)):
            digits = "-" * digits.startswith("-") + amount + half
    return Edit(start, end, digits)


def _round_amount(words: Number) -> str:
    """ម្ភៃប្រាំលាន is 25លាន, and បីលានបីសែន is 3លាន3សែន. Nothing if it is not as round."""
    for count, scale in words.cuts():
        is_scale = not scale.multiplier.words and scale.values[0] > max(*count.values, _HUNDRED)
        if is_scale and count.is_whole:
            return f"{count.value}{''.join(scale.words)}" if scale.values != (_THOUSAND,) else ""
    for millions, rest in words.cuts():
        if millions.values[-1] == _MILLION and rest.is_whole and (less := _round_amount(rest)):
            return more + less if (more := _round_amount(millions)) else ""
    return ""


def _clock(token: Rewrite, line: str) -> list[Edit]:
    """Where no word parts the hour from its minutes, a colon does: ម៉ោង8:30នាទី."""
    fields = dict(token.fields)
    start, end = next(find_rows(line, token.start, token.end)).span()
    later = Neighbour(line, end, AFTER)
    has_minutes = fields["minutes"] != "00" if end == token.end else later.is_a(terms.MINUTE)
    if "seconds" in fields and (has_minutes or later.is_a(terms.SECOND)):
        return [Edit(start, token.end, token.output)]
    return [Edit(start, end, token.output)] if has_minutes else _numbers(token, line)
