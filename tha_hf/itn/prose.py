"""Writes a token as Khmer prose has it: its numbers become digits, and its other words stay.

The grammar reads the token's words again, with only the classes that write bare numbers.
"""

import re
from collections.abc import Iterable
from functools import cache

from tha_grammars import switches, terms
from tha_grammars.alphabet import JOINERS, LINE_EDGE, fold
from tha_grammars.wordlists import pairs
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.itn.advice import HIDING, Edit
from tha_hf.itn.draft import Draft
from tha_hf.itn.grouping import grouped, is_label
from tha_hf.itn.number import Number
from tha_hf.itn.pieces import AFTER, BEFORE, Neighbour, find_rows, unjoined
from tha_hf.itn.runs import Run
from tha_hf.itn.vocabulary import words_in

_BARE_KINDS = ("cardinal", "decimal", "fraction")
_WORDY_KINDS = (*_BARE_KINDS, "money", "measure", "date", "time", "range", "arithmetic")
_HUNDRED, _THOUSAND, _MILLION = 10**2, 10**3, 10**6


def _pattern(words: Iterable[str]) -> re.Pattern[str]:
    """Any of the words, wherever a segmenter has cut it."""
    return re.compile("|".join(f"[ {JOINERS}]?".join(fold(word)) for word in sorted(words)))


_MONTH = _pattern(words_in("month"))
_ERAS = {
    written.removesuffix("."): _pattern([spoken])
    for written, spoken in pairs("abbreviations")
    if written in words_in("year_lead")
}


def in_prose(tokens: list[Rewrite], draft: Draft, text: str, thousands_sep: str) -> list[Rewrite]:
    """The tokens are the draft's, and their words are taken from the text, as they were typed."""
    return [
        token._replace(output=_output(token, draft, text, thousands_sep))
        if token.kind in _WORDY_KINDS
        else token
        for token in tokens
    ]


def _output(token: Rewrite, draft: Draft, text: str, thousands_sep: str) -> str:
    if is_label(token, draft.line):
        return token.output
    numbers = {"time": _clock, "range": _range}.get(token.kind, _numbers)(token, draft.line)
    parts: list[str] = []
    done = draft.origin(token.start)
    for start, end, digits in numbers:
        parts += (text[done : draft.origin(start)], digits)
        done = draft.origin(end)
    return grouped(unjoined("".join(parts) + text[done : draft.origin(token.end)]), thousands_sep)


def abbreviated_eras(tokens: list[Rewrite], line: str) -> list[Rewrite]:
    """Before the digits of a year, writers have ព.ស for ពុទ្ធសករាជ, "Buddhist era"."""
    years = {token.start for token in tokens if token.kind == "cardinal"}
    return [
        word_rewrite(*era.span(), "whitelist", written)
        for written, pattern in _ERAS.items()
        for era in pattern.finditer(line)
        if Neighbour(line, era.end(), AFTER).start in years
    ]


@cache
def _bare_rules() -> int:
    decoder, reader = load_engine("itn")
    rules = decoder.rules(frozenset([switches.SINGLE_DIGITS]))
    bare = (rule for rule in range(rules.bit_length()) if reader.kind(rule) in _BARE_KINDS)
    return rules & sum(1 << rule for rule in bare)


def _bare_numbers(line: str, start: int, end: int) -> list[Rewrite]:
    """The មួយ of ក្នុងមួយម៉ោង, "per hour", is none, nor is the ហា of សីហា, "August", fifty."""
    decoder, reader = load_engine("itn")
    words = _MONTH.sub(lambda name: HIDING * len(name[0]), LINE_EDGE + line[start:end] + LINE_EDGE)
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
    numbers = [_written(each, line) for each in _bare_numbers(line, start, token.end)]
    # ដកកន្លះដុល្លារ, "minus half a dollar", has no digit for a sign to stand before.
    return sign + numbers if numbers else []


def _range(token: Rewrite, line: str) -> list[Edit]:
    """Writers have a hyphen for ដល់ and ទល់. A scale word that both ends share stays a word."""
    fields = dict(token.fields)
    if "score" in fields:
        return [Edit(token.start, token.end, token.output)]
    first, second, *others = _numbers(token, line)
    last = second._replace(end=others[-1].end) if others else second
    # A scale word at one end alone would seem shared: 500-2លាន.
    if "quantity" in fields or first.text[-1].isdigit() or last.text[-1].isdigit():
        first = first._replace(text=fields["first"])
        last = last._replace(text=fields["last"] + fields.get("quantity", ""))
    is_hyphen = unjoined(line[first.end : last.start]) == terms.TO
    return [first, Edit(first.end, last.start, "-"), last] if is_hyphen else [first, last]


def _written(token: Rewrite, line: str) -> Edit:
    """A bare number, with the scale words that a round amount keeps."""
    start, end, digits = token.start, token.end, token.output
    if quantity := dict(token.fields).get("quantity"):
        digits = digits.removesuffix(" " + quantity) + quantity
    elif token.kind == "cardinal" and digits.endswith("000"):
        run = Run(line, start, end, None)
        if _keeps_scale(run) and (amount := _round_amount(run.number)):
            half = terms.HALF * Neighbour(line, end, BEFORE).is_a(terms.HALF)
            digits = "-" * digits.startswith("-") + amount + half
    return Edit(start, end, digits)


def _keeps_scale(run: Run) -> bool:
    """Writers keep ម៉ឺន and the larger scale words, but prefer 6000 to 6ពាន់.

    They do keep ពាន់ in an estimate, ជាង6ពាន់, and in a count of ten thousands or more, 17ពាន់.
    """
    words = run.number
    if words.values[-1] != _THOUSAND:
        return True
    count = words.multiplier
    is_thousands = count.value * _THOUSAND == words.value
    return is_thousands and (run.follows("estimate_lead") or not count.is_a("digit"))


def _round_amount(words: Number) -> str:
    """ម្ភៃប្រាំលាន is 25លាន, and បីលានបីសែន is 3លាន3សែន. Nothing if it is not as round."""
    for count, scale in words.cuts():
        is_scale = not scale.multiplier.words and scale.values[0] > max(*count.values, _HUNDRED)
        if is_scale and count.is_whole:
            return f"{count.value}{''.join(scale.words)}"
    for millions, rest in words.cuts():
        if millions.values[-1] >= _MILLION and rest.is_whole and (less := _round_amount(rest)):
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
