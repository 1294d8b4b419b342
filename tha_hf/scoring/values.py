"""The words that tell a number's value, as against its unit."""

import re

from tha_grammars import terms
from tha_grammars.lexicon import months
from tha_hf.itn import number_words
from tha_hf.khmer.words import Words
from tha_hf.normalizers.wordings import CONTRACTED

VALUE_WORDS = Words(
    [
        *number_words.ALL,
        *CONTRACTED.values(),
        *(month.name for month in months()),
        *(terms.DOT, terms.COMMA, terms.HALF, terms.MINUS, terms.SHORT_OF),
    ]
)
_SHORT_TEN = f"{Words(number_words.SHORT_TENS).pattern}(?={Words(number_words.DIGITS).pattern})"
# The រយ of "per cent" is no hundred.
_RUN = re.compile(f"{terms.PERCENT}|((?:{VALUE_WORDS.pattern}|{_SHORT_TEN})+)")


def value_runs(text: str, start: int, end: int) -> list[re.Match[str]]:
    return [run for run in _RUN.finditer(text, start, end) if run[1]]


def value_words(text: str) -> str:
    return "".join(_RUN.findall(text))
