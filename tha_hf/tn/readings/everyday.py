"""Everyday wordings of an amount, most of which take in the word after it."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from tha_grammars import lexicon, terms
from tha_grammars.alphabet import LINE_EDGE, SEPARATOR, fold
from tha_grammars.wordlists import number_words, pairs, spellings
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Rewrite
from tha_hf.khmer.segmenter import is_inside_syllable
from tha_hf.khmer.words import Words
from tha_hf.tn.conventions import Line

_LONGEST_AMOUNT = 12
_WHOLE = re.compile(r"[1-9]\d*|[1-9]\d{0,2}(?:[,. ]\d{3})+").fullmatch
_DECIMAL = re.compile(r"(?:0|[1-9]\d{0,2})[.,]\d{1,3}").fullmatch
_TEN_THOUSAND = 10**4
_MILLION = 10**6


@cache
def _scales() -> dict[str, int]:
    words = number_words().items()
    return {fold(each): value for value, word in words if value >= 100 for each in spellings(word)}


@cache
def _next_words() -> Words:
    return Words([*lexicon.quantity_words(), *(noun for noun, _ in pairs("contractions"))])


@cache
def _currency_names() -> frozenset[str]:
    return frozenset(fold(name) for each in lexicon.currencies() for name in each.spoken_names)


def _said(value: int | Fraction) -> str:
    decoder, reader = load_engine("tn")
    digits = str(int(value))
    ((_, _, rule),) = decoder.decode(LINE_EDGE + digits + LINE_EDGE, decoder.rules(frozenset()))
    return reader.read(rule, digits).output


class Amount:
    """A cardinal or decimal, and the counted noun, unit or scale word after it."""

    def __init__(self, line: Line, token: Rewrite, value: Fraction, limit: int) -> None:
        self.value, self._token = value, token
        start, end = _next_words().after(line.folded, token.end) or (token.end, token.end)
        if end > limit or is_inside_syllable(line.folded, end):
            start = end = token.end
        self.word, self.typed_word = line.folded[start:end], line.text[start:end]
        self._word_end = end

    def alone(self, *words: str) -> Rewrite:
        output = SEPARATOR.join(words)
        return self._token._replace(output=output, fields=(("value", output),))

    def with_its_word(self, *words: str) -> Rewrite:
        return self.alone(*words)._replace(end=self._word_end)


def and_a_half(amount: Amount) -> Rewrite | None:
    """2.5ម៉ោង as ពីរម៉ោងកន្លះ, "two hours and a half", and 0.5ម៉ោង as កន្លះម៉ោង."""
    if amount.value.denominator != 2 or not amount.word or amount.word == terms.PERCENT:
        return None
    if amount.value < 1:
        return amount.with_its_word(terms.HALF, amount.typed_word)
    return amount.with_its_word(_said(amount.value), amount.typed_word, terms.HALF)


def multiplied_out(amount: Amount) -> Rewrite | None:
    """1.5លាន as មួយលានប្រាំសែន: the scale word is multiplied in."""
    total = amount.value * _scales().get(amount.word, 0)
    is_whole = total and total.denominator == 1 and amount.value.denominator > 1
    return amount.with_its_word(_said(total)) if is_whole else None


def half_a_million(amount: Amount) -> Rewrite | None:
    """500,000 as កន្លះលាន, "half a million"."""
    is_half = amount.value * 2 == _MILLION and amount.word not in _scales()
    return amount.alone(terms.HALF + number_words()[_MILLION]) if is_half else None


def in_ten_thousands(amount: Amount) -> Rewrite | None:
    """1,500,000រៀល as មួយរយហាសិបម៉ឺនរៀល: money is counted in ten thousands."""
    count = amount.value / _TEN_THOUSAND
    fits = count.denominator == 1 and 100 <= count < 1000 and amount.word in _currency_names()
    return amount.alone(_said(count) + number_words()[_TEN_THOUSAND]) if fits else None


def market_price(amount: Amount) -> Rewrite | None:
    """15,000រៀល as មួយម៉ឺនប្រាំរៀល: the last scale word goes unsaid."""
    if amount.word not in _currency_names() or amount.value.denominator > 1:
        return None
    if not re.fullmatch("[1-9]{2}0{2,5}", digits := str(amount.value)):
        return None
    scale = 10 ** (len(digits) - 1)
    return amount.alone(_said(int(digits[0]) * scale), _said(int(digits[1])))


def contracted(amount: Amount) -> Rewrite | None:
    """1នាក់ as ម្នាក់: "one" and its noun contract."""
    short = dict(pairs("contractions")).get(amount.word) if amount.value == 1 else None
    return amount.with_its_word(short) if short else None


# Every rule that answers adds a reading.
RULES = (and_a_half, multiplied_out, half_a_million, in_ten_thousands, market_price, contracted)


def wordings(line: Line, token: Rewrite, limit: int) -> Iterator[Rewrite]:
    """No wording reaches past `limit`, where the next token begins."""
    written = line.folded[token.start : token.end]
    if len(written) > _LONGEST_AMOUNT:
        return
    if token.kind == "cardinal" and _WHOLE(written):
        value = Fraction(re.sub(r"\D", "", written))
    elif token.kind == "decimal" and _DECIMAL(written):
        value = Fraction(written.replace(",", "."))
    else:
        return
    amount = Amount(line, token, value, limit)
    yield from filter(None, (rule(amount) for rule in RULES))
