"""The words that tell what a number beside them is, in the forms that rules match.

Those that come before a number are tuples, for `endswith`; those that come after are patterns.
"""

import re
from collections.abc import Iterable

from tha_grammars import lexicon, terms
from tha_grammars.alphabet import CLOSING_MARKS, CONSONANTS, KHMER_LETTERS, MARKS, fold
from tha_grammars.wordlists import pairs, rows, spellings
from tha_hf.itn import number_words as numbers
from tha_hf.khmer.words import alternation, folded_words, month_names

# As ranges, since patterns that list every letter take long to compile.
LETTER = f"[{KHMER_LETTERS[0]}-{KHMER_LETTERS[-2]}{KHMER_LETTERS[-1]}]"
_MARK = f"[{MARKS[0]}-{MARKS[-2]}{MARKS[-1]}]"
SYLLABLE_ENDS = f"(?!{_MARK}|[{CONSONANTS[0]}-{CONSONANTS[-1]}][{CLOSING_MARKS}])"


def whole(words: Iterable[str]) -> re.Pattern[str]:
    """One of the words, where its last syllable ends with it."""
    return re.compile(alternation(words) + SYLLABLE_ENDS)


def _marked(name: str, mark: str) -> tuple[str, ...]:
    return tuple(fold(word) for word, its_mark in rows(f"context/{name}", 2) if its_mark == mark)


def _units(words: Iterable[str]) -> re.Pattern[str]:
    """A short unit begins many other words, so it counts only where no letter follows."""
    names, doubtful = set(map(fold, words)), set(folded_words("doubtful_endings"))
    short = (names & doubtful) - {fold(lexicon.currency("KHR").name)}
    return re.compile(
        f"{alternation(names - short)}{SYLLABLE_ENDS}|{alternation(short)}(?!{LETTER})"
    )


_MONTHS = month_names()
_CURRENCIES = [name for each in lexicon.currencies() for name in each.spoken_names]
_MEASURES = [name for unit in lexicon.units() if unit.symbol for name in spellings(unit.name)]

POINTS = (terms.DOT, terms.COMMA)
DOLLARS = tuple(map(fold, lexicon.currency("USD").spoken_names))
LABEL_LEADS = (terms.ORDINAL, terms.NUMBER)
PERIODS = (terms.MONTH, terms.YEAR)
DATE_PARTS = (terms.ORDINAL, terms.MONTH)
NON_LABELS = folded_words("non_labels")
YEAR_LEADS = folded_words("year_leads") + _MONTHS
DOUBTFUL_ENDINGS = folded_words("doubtful_endings")
RATE_LEADS = folded_words("rate_leads")
AGE_LEADS = folded_words("age_leads")
VAGUE_LEADS = folded_words("vague_leads")
MODEL_LEADS = _marked("model_leads", "")
SMALL_MODEL_LEADS = _marked("model_leads", "small")
PRICE_NOUNS = _marked("price_leads", "")
PRICE_VERBS = _marked("price_leads", "verb")
PRICE_HEDGES = folded_words("price_hedges")
HOUR_HEDGES = folded_words("hour_hedges")
DIGIT_STRING_LEADS = folded_words("digit_string_leads") + folded_words("telephone_leads")
CUE_FILLERS = folded_words("cue_fillers")
LETTERS = tuple(fold(letter.name) for letter in lexicon.letters())
LETTERS_ONLY = tuple(fold(letter.name) for letter in lexicon.letters() if not letter.is_word)
WORDLIKE_LETTERS = tuple(each for each in LETTERS if each not in LETTERS_ONLY)
NUMBERED_NAMES = {fold(name): int(number) for name, number in pairs("context/numbered_names")}

POINT = whole(POINTS)
MONTH = re.compile(f"(?:{terms.MONTH})?{alternation(_MONTHS)}")
RIEL = whole([lexicon.currency("KHR").name])
CURRENCY = _units(_CURRENCIES)
MEASURE = _units(_MEASURES)
COUNTED = whole(folded_words("counted"))
SOLD_BY = whole(folded_words("sale_units"))
CLASSIFIER = re.compile(
    "(?:"
    + "|".join(
        fold(word) + (f"(?!{alternation(others.split())})" if others else "")
        for word, others in rows("context/classifiers", 2)
    )
    + f"){SYLLABLE_ENDS}"
)
DIGIT = whole(numbers.DIGITS)
SCALE = whole(numbers.SCALES)
DATE_WORD = whole([terms.DAY, terms.MONTH, terms.HOUR])
ARTICLE_FOLLOWER = whole(folded_words("article_followers") + folded_words("demonstratives"))
CLOCK_WORD = whole([terms.MINUTE, terms.SECOND, terms.HALF])
PEOPLE = whole(["នាក់"])
