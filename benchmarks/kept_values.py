"""Speaks each written line, closes its spaces and writes it again: do the numbers keep their value?

The values are read from the digits on both sides by the patterns here, not by the grammars.

A number is kept if a token made from its words has its value, or if it is below ten and stays its
word. Two numbers with only a space between them may stay words, or have the words of one number.
"""

import re
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from benchmarks import corpora
from benchmarks.results import Result
from tha_grammars.alphabet import KHMER_LETTERS, fold_written
from tha_grammars.lexicon import scales
from tha_grammars.wordlists import number_words, spellings
from tha_hf import Analysis, InverseNormalizer, Normalizer, Token, clean_text
from tha_hf.khmer.words import alternation

KEPT, SMALL, WORDS, WRONG = "kept", "below ten", "stays words", "wrong"

_CONTEXT = 20
_FACTORS = {
    spelling: value
    for value, word in number_words().items()
    if value >= 100
    for spelling in spellings(word)
}
_FACTORS |= {
    form: _FACTORS[scale.name] for scale in scales() for form in scale.forms if form not in "MmBb"
}
_SCALE = re.compile(f"{alternation(_FACTORS)}(?![\u17b4-\u17d3A-Za-z])")
_GAP = "[ \u200b]*"
_AMOUNT = re.compile(
    r"(?P<digits>\d{1,3}(?:(?: \d{3})+|, 000)(?!\d)|(?:(?<= )\.)?\d+(?:\u200b?[.,]?\u200b?\d)*)"
    rf"(?P<scales>(?:{_GAP}{_SCALE.pattern})*)(?P<half>[{KHMER_LETTERS}]{{0,12}}?{_GAP}កន្លះ)?"
)
# The zero seconds of a time are not said, and the 2 of ម2 is "square".
_UNSPOKEN = re.compile(r"(?<=\d:\d\d:)00|(?<=\dម)[23]|(?<=\d ម)[23]")
_SPACES = re.compile(f"(?<=[{KHMER_LETTERS}]) +(?=[{KHMER_LETTERS}])")


class Amount(NamedTuple):
    start: int
    end: int
    # What it may stand for: 1.500 is 1500 or 1.5, and the 5ពាន់ of 1ម៉ឺន5ពាន់ is a part of 15000.
    values: set[Fraction]


def _plain_values(digits: str) -> set[Fraction]:
    digits = digits.replace("\u200b", "").replace(", ", ",").rjust(len(digits) + 1, "0")
    *groups, last = parts = re.split("[., ]", digits)
    if not groups:
        return {Fraction(last)}
    values = {Fraction("".join(parts))} if len(last) == 3 else set()
    if " " in digits or len(set(re.findall("[.,]", digits))) < min(len(groups), 2):
        return values or set(map(Fraction, parts))
    return values | {Fraction(f"{''.join(groups)}.{last}")}


def amounts(text: str) -> list[Amount]:
    line = fold_written(text)
    found: list[Amount] = []
    chain: list[Amount] = []
    total, last_factor = Fraction(0), 1
    for match in _AMOUNT.finditer(line):
        factor = 1
        for word in _SCALE.findall(match["scales"]):
            factor *= _FACTORS[word]
        plain = _plain_values(match["digits"])
        values = {each * factor for each in plain}
        if match["half"]:
            values |= {(each + Fraction(1, 2)) * factor for each in plain}
        amount = Amount(match.start(), match.end(), values)
        goes_on = chain and line[chain[-1].end : amount.start].strip(" \u200b") in ("", "និង")
        if not (goes_on and min(values) < last_factor):
            chain, total = [], Fraction(0)
        chain.append(amount)
        total, last_factor = total + min(values), factor
        for part in chain:
            part.values.add(total)
        found.append(amount)
    return found


def _closed_up(spoken: Analysis) -> tuple[str, list[tuple[int, int]]]:
    """The spoken text without spaces between Khmer letters, and its tokens' places in that."""
    removed = [at for gap in _SPACES.finditer(spoken.text) for at in range(*gap.span())]

    def moved(position: int) -> int:
        return position - sum(at < position for at in removed)

    places = [(moved(each.output_start), moved(each.output_end)) for each in spoken.tokens]
    return _SPACES.sub("", spoken.text), places


def _overlap(start: int, end: int, other_start: int, other_end: int) -> bool:
    return start < other_end and other_start < end


def _digits(text: str) -> str:
    return re.sub(r"\D", "", fold_written(text)).lstrip("0")


def _verdict(amount: Amount, token: Token, back: list[Token], values: list[set[Fraction]]) -> str:
    """`back` are the tokens written from the amount's words, and `values` those in them."""
    # ITN leaves a number below ten as its word by design.
    as_words = SMALL if any(each in range(10) for each in amount.values) else WORDS
    if not back:
        return as_words
    same_digits = _digits(token.source) == _digits("".join(each.output for each in back))
    if same_digits and token.kind in ("telephone", "serial", "license_plate", "electronic", "time"):
        return KEPT
    wanted = set(amount.values)
    if token.kind in ("date", "year_range"):
        wanted |= {each + century for each in wanted for century in (1900, 2000) if each < 100}
    if any(wanted & each for each in values):
        return KEPT
    # The month of 02/01/2014 is said by name, and the first half of a token may stay words.
    others = {value for each in amounts(token.source) for value in each.values}
    return as_words if all(each & others for each in values) else WRONG


def verdicts(line: str, spoken: Analysis, writer: InverseNormalizer) -> Iterator[tuple[str, str]]:
    """(verdict, the number in its context) for each number of a clean line."""
    speech, places = _closed_up(spoken)
    written = writer.analyze(speech)
    written_amounts = amounts(written.text)
    for amount in amounts(line):
        if _UNSPOKEN.match(fold_written(line), amount.start):
            continue
        for token, place in zip(spoken.tokens, places, strict=True):
            if token.start <= amount.start < token.end:
                back = [each for each in written.tokens if _overlap(*place, each.start, each.end)]
                values = [
                    other.values
                    for other in written_amounts
                    if any(_overlap(*other[:2], e.output_start, e.output_end) for e in back)
                ]
                before = line[max(amount.start - _CONTEXT, 0) : amount.start]
                number, after = line[amount.start : amount.end], line[amount.end :][:_CONTEXT]
                became = " ".join(each.output for each in back) or speech[slice(*place)]
                verdict = _verdict(amount, token, back, values)
                yield verdict, f"{before}⟦{number}⟧{after} → {became}"


def kept_values(data: Path) -> Iterator[Result]:
    speaker, writer = Normalizer(separator=""), InverseNormalizer()
    lines = map(clean_text, corpora.corpus(data, *corpora.WRITTEN_CORPORA, "web"))
    found = [each for line in lines for each in verdicts(line, speaker.analyze(line), writer)]
    counts = Counter(verdict for verdict, _ in found)
    misses = [f"{kind}: {case}" for kind in (WRONG, WORDS) for its, case in found if its == kind]
    small = counts.pop(SMALL, 0)
    counts[KEPT] += small
    yield Result(
        f"{len(found):,} numbers spoken and written again: "
        f"kept ({small:,} of them below ten, as words), stay words, wrong",
        "not tested",
        ", ".join(
            f"{counts[each]:,} ({counts[each] / len(found):.2%})" for each in (KEPT, WORDS, WRONG)
        ),
        misses,
    )
