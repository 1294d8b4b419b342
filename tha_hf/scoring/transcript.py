"""One side of a row: as it was said, in its standard wording, and the numbers in it."""

import re
from functools import cached_property
from typing import NamedTuple

from tha_grammars.alphabet import COENG, LINE_EDGE, SEPARATOR, fold
from tha_hf.engine.offsets import Traced
from tha_hf.engine.rewrites import Rewrite
from tha_hf.itn import number_words
from tha_hf.itn.pieces import SYLLABLE_ENDS
from tha_hf.khmer.words import alternation
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer
from tha_hf.normalizers.scoring import as_said, spoken_line
from tha_hf.normalizers.standard_form import Amount, Form, standard_forms
from tha_hf.scoring.alignment import laid_against
from tha_hf.scoring.values import value_words

Span = tuple[int, int]

_NO_NUMBERS = frozenset(["whitelist", "electronic", "letters", "word", "repeat"])
_UNIT_FIELDS = frozenset(["currency_sign", "currency", "units", "mark", "per"])
_HAS_DIGIT = re.compile(r"\d").search
# A lone មួយ is most often the article "a". The បី of ដើម្បី, "in order to", is no whole syllable.
_DIGIT_WORD = re.compile(f"(?<!{COENG}){alternation(number_words.spelt(2, 9))}{SYLLABLE_ENDS}")
_LONE_DIGITS = InverseNormalizer(segmented=False, single_digits=True)


def overlap(one: Span, other: Span) -> bool:
    return one[0] < other[1] and other[0] < one[1]


class Written(NamedTuple):
    """A token that the text has in writing."""

    # Its span of what was said.
    said: Span
    kind: str
    source: str
    # Where it begins in the written line.
    start: int
    output: str


class Number(NamedTuple):
    """`span` is of the standard wording, and `label` is the number in digits."""

    span: Span
    kind: str
    label: str
    unit: tuple[str, ...] = ()
    is_written: bool = False
    # Whether ITN found a number word in it that is misspelled, cut short or unsaid.
    is_mended: bool = False


class _Speech(NamedTuple):
    line: str
    spoken: str
    # Each with the place of its output in what is spoken.
    tokens: list[tuple[Rewrite, int]]
    said: str


def transcripts(normalizer: Normalizer, lines: list[str]) -> "list[Transcript]":
    """Of written lines. Two that say the same, as a row without errors does, share their form."""
    spoken = list(map(spoken_line, lines, normalizer.all_rewrites(lines)))
    said = [as_said(text, keep_digits_apart=True) for text, _ in spoken]
    distinct = list(dict.fromkeys(said))
    forms = dict(zip(distinct, standard_forms(distinct), strict=True))
    return [
        Transcript(_Speech(line, *its_speech, its_words), forms[its_words])
        for line, its_speech, its_words in zip(lines, spoken, said, strict=True)
    ]


class Transcript:
    def __init__(self, speech: _Speech, form: Form) -> None:
        self.line, self._spoken, self._tokens, self._said = speech
        self.form, self.amounts = form
        self.text = self.form.text
        # Empty until `find_numbers` is called, as an error rate needs none.
        self.numbers: list[Number] = []

    def said(self, start: int, end: int) -> str:
        return self._said[start:end].replace(SEPARATOR, "")

    @cached_property
    def written(self) -> list[Written]:
        if not self._tokens:
            return []
        closing = laid_against(fold(self._spoken).lower(), self._said)
        return [
            Written(said, token.kind, self.line[token.start : token.end], token.start, token.output)
            for token, at in self._tokens
            if (said := closing.span_of(at, at + len(token.output)))[0] < said[1]
        ]

    @cached_property
    def phrases(self) -> list[Span]:
        """The stretches of the standard wording that a token or a rule wrote, each whole."""
        stages = self.form.stages
        spans = [self.form.span_of(*token.said) for token in self.written]
        for done, moves in enumerate(stages, 1):
            later = Traced("", stages[done:])
            spans += (later.span_of(start, end) for _, _, start, end in moves)
        merged: list[Span] = []
        for start, end in sorted(spans):
            if merged and start < merged[-1][1]:
                merged[-1] = merged[-1][0], max(end, merged[-1][1])
            elif start < end:
                merged.append((start, end))
        return merged

    def numbers_of_tokens(self) -> list[Number]:
        """Where two overlap, the wider names the number: "5 ដុល្លារ" is money."""
        found = [
            Number(token.said, token.kind, token.source, is_written=True)
            for token in self.written
            if token.kind == "roman" or _is_number(token.kind, token.source)
        ]
        found += (
            Number(each.span, each.kind, each.written, _unit(each), is_mended=_is_mended(each))
            for each in self.amounts
            if _is_number(each.kind, each.written)
        )
        return _merged(
            [each._replace(span=self.form.span_of(*each.span)) for each in _merged(found)]
        )

    def has_other_digits(self) -> bool:
        edges = [0, *(edge for number in self.numbers for edge in number.span), len(self.text)]
        gaps = zip(edges[::2], edges[1::2], strict=True)
        return any(_DIGIT_WORD.search(self.text, *gap) for gap in gaps)


def find_numbers(sides: list[Transcript]) -> None:
    """Gives each its `numbers`. ITN looks for lone digits only where a digit's word is left."""
    for side in sides:
        side.numbers = side.numbers_of_tokens()
    rest = [side for side in sides if side.has_other_digits()]
    found = _LONE_DIGITS.all_rewrites([LINE_EDGE + side.text + LINE_EDGE for side in rest])
    for side, tokens in zip(rest, found, strict=True):
        digits = [
            Number((token.start - 1, token.end - 1), token.kind, token.output.strip())
            for token in tokens
            if _DIGIT_WORD.fullmatch(side.text, token.start - 1, token.end - 1)
        ]
        side.numbers = _merged(side.numbers + digits)


def _is_number(kind: str, written: str) -> bool:
    return kind not in _NO_NUMBERS and bool(_HAS_DIGIT(written))


def _is_mended(amount: Amount) -> bool:
    return amount.read != amount.said and value_words(amount.read) != value_words(amount.said)


def _unit(amount: Amount) -> tuple[str, ...]:
    """Five cents have the number word of five dollars, so they need a unit of their own."""
    unit = tuple(value for name, value in amount.fields if name in _UNIT_FIELDS)
    is_minor = amount.kind == "money" and ("integer_part", "0") in amount.fields
    return (*unit, "minor") if is_minor else unit


def _merged(numbers: list[Number]) -> list[Number]:
    merged: list[Number] = []
    for number in sorted(numbers, key=lambda each: each.span[0]):
        if merged and overlap(merged[-1].span, number.span):
            last = merged.pop()
            widest = max(last, number, key=lambda each: each.span[1] - each.span[0])
            span = last.span[0], max(last.span[1], number.span[1])
            unit, is_written = last.unit or number.unit, last.is_written or number.is_written
            is_mended = last.is_mended or number.is_mended
            number = Number(span, widest.kind, widest.label, unit, is_written, is_mended)
        merged.append(number)
    return merged
