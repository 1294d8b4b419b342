"""A bracket that only repeats what stands before it, which is said once: ១៥ (ដប់ប្រាំ)."""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from tha_grammars import switches, terms
from tha_grammars.alphabet import (
    COENG,
    KHMER_LETTERS,
    LINE_EDGE,
    MARKS,
    SEPARATOR,
    ZERO_WIDTH_SPACE,
    fold,
)
from tha_grammars.lexicon import currency
from tha_grammars.wordlists import number_spellings, rows
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import USER_WORD, Rewrite, word_rewrite
from tha_hf.khmer.surroundings import BLANK, text_before
from tha_hf.khmer.words import Words, alternation, listed, quantity_words
from tha_hf.tn.readings.alternatives import Alternative, Choice

_AMOUNTS = ("cardinal", "decimal", "money", "measure", "fraction")
_LONGEST = 160
_UNIT_REACH = 32
_ITEM_NUMBER = re.compile(r"\((\d\d?)\)").search
_WITH_SINGLE_DIGITS = frozenset([switches.SINGLE_DIGITS])
_SAID_TWICE_COST = 1
_SAID_TWICE_MEANING = 1


class Bracket(NamedTuple):
    """A bracket in its line. Its span takes in the spaces before it."""

    line: str
    start: int
    end: int
    inner_start: int
    # The tokens inside it, and the last one before it.
    tokens: list[Rewrite]
    previous: Rewrite | None

    @property
    def said(self) -> str:
        """What it says, without spaces."""
        return self._spoken(self.inner_start, self.end - 1, self.tokens)

    @property
    def said_before(self) -> str:
        """The same for the text before it, back to the start of the last token."""
        start, previous = max(self.start - _LONGEST, 0), self.previous
        if previous and previous.end > start:
            return self._spoken(previous.start, self.start, [previous])
        return self._spoken(start, self.start, [])

    def _spoken(self, start: int, end: int, tokens: list[Rewrite]) -> str:
        pieces = []
        for token in tokens:
            pieces += [self.line[start : token.start], token.output]
            start = token.end
        return _bare("".join([*pieces, self.line[start:end]]))


def _bare(text: str) -> str:
    return fold(text).replace(" ", "").replace(ZERO_WIDTH_SPACE, "").replace(SEPARATOR, "")


# Whether a bracket only repeats.
Test = Callable[[Bracket], bool]


def repeats_amount(bracket: Bracket) -> bool:
    """១៥ (ដប់ប្រាំ), សាមសិប (៣០) and $500 (ប្រាំរយ): one value, in digits and in words."""
    tokens, previous = bracket.tokens, bracket.previous
    if tokens:
        is_amount = len(tokens) == 1 and tokens[0].kind in _AMOUNTS
    else:
        is_amount = previous is not None and previous.kind in _AMOUNTS
    if not is_amount or not _ends_like_amount(bracket):
        return False
    said = _plain_amount(bracket.said)
    if said.startswith(terms.ORDINAL) and _follows_ordinal(bracket):
        said = said.removeprefix(terms.ORDINAL)
    if not _number().match(said) or (tokens and _numbers_an_item(bracket)):
        return False
    before = _plain_amount(bracket.said_before)
    if tokens and previous and previous.kind in _AMOUNTS:
        before = before.removeprefix(_bare(previous.output))
    # The bracket may leave out the unit.
    units = [each for each in _units() if before.endswith(each)]
    return any(_ends_alike(before.removesuffix(unit), said) for unit in ["", *units])


def _follows_ordinal(bracket: Bracket) -> bool:
    """ទី២ or ទីពីរ, "second", which a bracket may repeat with its ទី."""
    before = fold(text_before(bracket.line, bracket.start, _UNIT_REACH))
    _, ordinal, number = before.rpartition(terms.ORDINAL)
    return bool(ordinal and (number.strip().isdigit() or _number().fullmatch(number.strip())))


def _plain_amount(words: str) -> str:
    """A contract's ប្រាំរយដុល្លារអាមេរិកគត់, "exactly 500 US dollars", is no more than $500."""
    for closer in listed("amount_closer"):
        words = words.removesuffix(closer)
    dollar = currency("USD")
    return words.replace(dollar.long_name, dollar.name)


def _ends_like_amount(bracket: Bracket) -> bool:
    """A quick test of the text before a bracket that has digits."""
    return not bracket.tokens or bool(
        _number().search(text_before(bracket.line, bracket.start, _UNIT_REACH))
    )


def _numbers_an_item(bracket: Bracket) -> bool:
    """ជម្រើសមួយ (១) ក (២) ខ: the next bracket has the next number, and repeats nothing."""
    line = bracket.line
    number = line[bracket.inner_start : bracket.end - 1]
    following = _ITEM_NUMBER(line, bracket.end, bracket.end + _LONGEST)
    if not (following and number.isdecimal() and int(following[1]) == int(number) + 1):
        return False
    return not Words(number_spellings()).ends(fold(text_before(line, following.start())))


def _ends_alike(before: str, said: str) -> bool:
    """The មួយ of ជាមួយ, "with", is no number, and a bracket without the minus says another."""
    first = _number().search(said)
    numbers = list(_number().finditer(before))[-len(_number().findall(said)) :]
    if not first or not numbers or _swallowing().ends(before, numbers[0].end()):
        return False
    start = numbers[0].start()
    if before.endswith((terms.MINUS, terms.DOT, terms.COMMA, terms.PARTS), 0, start):
        return False
    # Only words that differ need the other direction's tables.
    return before[start:] == said or _valued(before[start:]) == _valued(said)


@cache
def _number() -> re.Pattern[str]:
    return re.compile(f"(?<!{COENG})(?:{alternation(number_spellings())}(?![{MARKS}]))+")


@cache
def _units() -> tuple[str, ...]:
    return tuple(each for each in quantity_words() if not _number().fullmatch(each))


@cache
def _swallowing() -> Words:
    return Words(word for word, *_ in rows("swallowing", 3))


def _valued(text: str) -> str:
    return _number().sub(lambda number: _in_digits(number[0]), text)


@lru_cache(1024)
def _in_digits(words: str) -> str:
    """ដប់ពាន់ and មួយម៉ឺន are both 10000. Words that make no number stay."""
    decoder, reader = load_engine("itn")
    line = LINE_EDGE + words + LINE_EDGE
    rules = decoder.rules_taking(line, 1, len(line) - 1, decoder.rules(_WITH_SINGLE_DIGITS))
    return reader.read(rules[0], words).output if rules else words


@cache
def _brackets(*, with_names: bool) -> re.Pattern[str]:
    """Number words after an amount; an amount after Khmer words; and a name after them."""
    blank, inside = f"[{BLANK}]{{0,3}}", rf"[^()\n]{{0,{_LONGEST}}}"
    ordinal = f"(?:{terms.ORDINAL}{blank})?"
    words = ordinal + alternation(number_spellings())
    letter = f'[{KHMER_LETTERS}»”"]'
    after_word = f"(?:(?<={letter}.)|(?<={letter}[{BLANK}].)|(?<=[{BLANK}]{{2}}.))"
    name = r"[^\W\dក-៓]" if with_names else "(?!)"
    return re.compile(
        rf"\((?:{blank}{words}|{after_word}{blank}(?:{ordinal}[$៛€£]?\d|(?P<name>{name}))){inside}\)"
    )


def _restatements(line: str, tokens: list[Rewrite], repeats_name: Test | None) -> Iterator[Bracket]:
    done = 0
    for found in _brackets(with_names=bool(repeats_name)).finditer(line):
        start, end = found.span()
        while done < len(tokens) and tokens[done].end <= start:
            done += 1
        last = done
        while last < len(tokens) and tokens[last].start < end:
            last += 1
        inside, previous = tokens[done:last], tokens[done - 1] if done else None
        if any(each.start <= start or each.end >= end or each.rule == USER_WORD for each in inside):
            continue
        earliest = previous.end if previous else 0
        while start > earliest and line[start - 1] in BLANK:
            start -= 1
        test = repeats_name if found["name"] else repeats_amount
        bracket = Bracket(line, start, end, found.start() + 1, inside, previous)
        if len(inside) <= 1 and test and test(bracket):
            yield bracket


def _silence(bracket: Bracket) -> Rewrite:
    token = bracket.tokens[0] if bracket.tokens else bracket.previous
    return word_rewrite(bracket.start, bracket.end, token.kind if token else "", "")


def said_once(line: str, tokens: list[Rewrite], repeats_name: Test | None) -> list[Rewrite]:
    """The tokens, with a silent one for each bracket that only repeats."""
    brackets = list(_restatements(line, tokens, repeats_name))
    if not brackets:
        return tokens
    silenced = {each.start for bracket in brackets for each in bracket.tokens}
    return sorted(
        [*(each for each in tokens if each.start not in silenced), *map(_silence, brackets)]
    )


def choices_said_once(line: str, choices: list[Choice], repeats_name: Test | None) -> list[Choice]:
    """The same for readings, where saying the bracket too is the next choice."""
    tokens = [choice.alternatives[0].rewrite for choice in choices]
    by_start = {token.start: choice for token, choice in zip(tokens, choices, strict=True)}
    for bracket in _restatements(line, tokens, repeats_name):
        silence = _silence(bracket)
        if bracket.tokens:
            spoken = by_start.pop(bracket.tokens[0].start).alternatives
        else:
            start, end = bracket.inner_start, bracket.end - 1
            spoken = [Alternative(0, word_rewrite(start, end, silence.kind, line[start:end]))]
        others = [
            Alternative(cost + _SAID_TWICE_COST, rewrite, _SAID_TWICE_MEANING)
            for cost, rewrite, _ in spoken
            if rewrite.output
        ]
        by_start[bracket.start] = Choice([Alternative(0, silence), *others])
    return [by_start[start] for start in sorted(by_start)]
