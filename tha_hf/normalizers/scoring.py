"""One form for references and hypotheses, so that an error rate counts only real errors."""

import re
import sys
from fractions import Fraction
from functools import cache, lru_cache
from itertools import groupby

from tha_grammars import terms
from tha_grammars.alphabet import JOINERS, KHMER_LETTERS, fold
from tha_grammars.wordlists import number_spellings, number_words, spellings
from tha_hf.khmer.cleanup import clean_text
from tha_hf.khmer.segmenter import split_words
from tha_hf.khmer.words import alternation
from tha_hf.normalizers.analysis import Token
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer
from tha_hf.normalizers.training_text import is_punctuation

# Parts two numbers that would be another number if they ran together: 20·5 is not 25.
BOUNDARY = "·"

_SPOKEN = Normalizer(separator="")
_WRITTEN = InverseNormalizer(single_digits=True, max_length=sys.maxsize)
_RESPOKEN = Normalizer(separator="", dot_thousands=False, scores=False)
_AMOUNT_KINDS = (
    "cardinal",
    "decimal",
    "money",
    "measure",
    "time",
    "date",
    "telephone",
    "fraction",
    "range",
)
_LONGEST_NUMBER = 120
_SCALED = re.compile(f"(?<![\\d-])(\\d+\\.\\d+) ([{KHMER_LETTERS}]+)")
_KHMER_RUN = re.compile(f"([{KHMER_LETTERS}]+)")


def scoring_form(text: str, *, words: bool = False) -> str:
    """The text as it is spoken, in one spelling, without case, punctuation or spacing.

    With `words`, a space stands between khmercut's words, for a word error rate.
    """
    pieces = _pieces(_spoken(text))
    joined = _joined(pieces, keep_latin_gaps=words)
    seven = number_words()[7]
    for spelling in spellings(seven)[1:]:
        joined = joined.replace(spelling, seven)
    form = fold(_in_standard_wording(joined))
    if not words:
        return form
    parts = _KHMER_RUN.split(form)
    return " ".join(
        word
        for index, part in enumerate(parts)
        for word in (split_words(part) if index % 2 else part.split())
    )


def _spoken(text: str) -> str:
    """Normalized, with a boundary mark between written numbers that only spaces part."""
    analysis = _SPOKEN.analyze(text)
    pieces = []
    done = 0
    for token in analysis.tokens:
        gap = analysis.text[done : token.output_start]
        pieces += [BOUNDARY if done and gap.isspace() else "", gap, token.output]
        done = token.output_end
    return "".join([*pieces, analysis.text[done:]])


def _pieces(spoken: str) -> list[tuple[str, str]]:
    """(the spacing and punctuation before a run of letters, that run)"""
    runs = ["".join(run) for _, run in groupby(" " + fold(spoken).casefold(), _is_silent)]
    return list(zip(runs[::2], runs[1::2], strict=False))


def _is_silent(character: str) -> bool:
    return character.isspace() or character in JOINERS + "\u200d" or is_punctuation(character)


def _joined(pieces: list[tuple[str, str]], *, keep_latin_gaps: bool) -> str:
    joined: list[str] = []
    tail = ""
    for gap, letters in pieces:
        if any(map(is_punctuation, gap)) and _would_merge(tail, letters):
            letters = BOUNDARY + letters
        elif (
            keep_latin_gaps
            and any(map(str.isspace, gap))
            and tail
            and letters
            and not _KHMER_RUN.search(tail[-1] + letters[0])
        ):
            letters = " " + letters
        joined.append(letters)
        tail = (tail + letters)[-_LONGEST_NUMBER:]
    return clean_text("".join(joined))


@cache
def _number_run() -> re.Pattern[str]:
    return re.compile(alternation(number_spellings()) + "+")


def _would_merge(left: str, right: str) -> bool:
    """Whether two numbers, run together, would read as one."""
    first = [run[0] for run in _number_run().finditer(left) if run.end() == len(left)]
    second = _number_run().match(right, 0, _LONGEST_NUMBER)
    return bool(first and second and _is_number(first[0] + second[0]))


@lru_cache(1024)
def _is_number(words: str) -> bool:
    return bool(_WRITTEN.analyze(words).tokens)


def _in_standard_wording(spoken: str) -> str:
    """Each amount is written and spoken again, so that ដប់ពាន់ becomes មួយម៉ឺន."""
    pieces = []
    done = 0
    for token in _WRITTEN.analyze(spoken).tokens:
        if token.kind in _AMOUNT_KINDS:
            pieces += [spoken[done : token.start], _respoken(token)]
            done = token.end
    return "".join([*pieces, spoken[done:]])


def _respoken(token: Token) -> str:
    # A comma that inverse normalization wrote is always a decimal point.
    written = _SCALED.sub(_multiplied_out, token.output.strip().replace(",", "."))
    spoken = _RESPOKEN.normalize(written).replace(" ", "")
    if token.kind == "range" and terms.AGAINST in token.source:
        return token.source
    return spoken if _KHMER_RUN.fullmatch(spoken) else token.source


def _multiplied_out(amount: re.Match[str]) -> str:
    """2.5 លាន is 2500000."""
    scale = _WRITTEN.inverse_normalize(number_words()[1] + amount[2])
    value = Fraction(amount[1]) * int(scale) if scale.isdigit() else None
    return amount[0] if value is None or value % 1 else str(int(value))
