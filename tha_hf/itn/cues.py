"""The words that tell what a number beside them is, in the forms that rules match.

Those that come before a number are tuples, for `endswith`; those that come after are patterns.
"""

import re
from collections.abc import Iterable

from tha_grammars import lexicon, terms
from tha_grammars.alphabet import CLOSING_MARKS, CONSONANTS, KHMER_LETTERS, MARKS, fold
from tha_grammars.word_classes import false_starts
from tha_grammars.wordlists import pairs, spellings
from tha_hf.itn import number_words as numbers
from tha_hf.khmer.words import alternation, listed, month_names

# As ranges, since patterns that list every letter take long to compile.
LETTER = f"[{KHMER_LETTERS[0]}-{KHMER_LETTERS[-2]}{KHMER_LETTERS[-1]}]"
_MARK = f"[{MARKS[0]}-{MARKS[-2]}{MARKS[-1]}]"
SYLLABLE_ENDS = f"(?!{_MARK}|[{CONSONANTS[0]}-{CONSONANTS[-1]}][{CLOSING_MARKS}])"


def whole(words: Iterable[str]) -> re.Pattern[str]:
    """One of the words, where its last syllable ends with it."""
    return re.compile(alternation(words) + SYLLABLE_ENDS)


def _whole_noun(noun_class: str) -> re.Pattern[str]:
    """A noun of the class, where it does not begin another word."""
    others = {fold(noun): alternation(rest) for noun, rest in false_starts().items()}
    nouns = (
        noun + (f"(?!{others[noun]})" if noun in others else "") for noun in listed(noun_class)
    )
    return re.compile(f"(?:{'|'.join(nouns)}){SYLLABLE_ENDS}")


def _units(words: Iterable[str]) -> re.Pattern[str]:
    """A short unit begins many other words, so it counts only where no letter follows."""
    names, doubtful = set(map(fold, words)), set(listed("doubtful_ending"))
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
NON_LABELS = listed("non_label").words
YEAR_LEADS = listed("year_lead").words + _MONTHS
DOUBTFUL_ENDINGS = listed("doubtful_ending").words
RATE_LEADS = listed("rate_lead").words
AGE_LEADS = listed("age_lead").words
VAGUE_LEADS = listed("vague_lead").words
MODEL_LEADS = listed("model_lead").words
SMALL_MODEL_LEADS = listed("small_model_lead").words
PRICE_NOUNS = listed("price_noun").words
PRICE_VERBS = listed("price_verb").words
PRICE_HEDGES = listed("price_hedge").words
HOUR_HEDGES = listed("hour_hedge").words
DIGIT_STRING_LEADS = listed("digit_string_lead", "telephone_lead").words
CUE_FILLERS = listed("cue_filler").words
LETTERS = tuple(fold(letter.name) for letter in lexicon.letters())
LETTERS_ONLY = tuple(fold(letter.name) for letter in lexicon.letters() if not letter.is_word)
WORDLIKE_LETTERS = tuple(each for each in LETTERS if each not in LETTERS_ONLY)
NUMBERED_NAMES = {fold(name): int(number) for name, number in pairs("numbered_names")}

POINT = whole(POINTS)
MONTH = re.compile(f"(?:{terms.MONTH})?{alternation(_MONTHS)}")
RIEL = whole([lexicon.currency("KHR").name])
CURRENCY = _units(_CURRENCIES)
MEASURE = _units(_MEASURES)
COUNTED = whole(listed("counted"))
SOLD_BY = _whole_noun("sold_by")
CLASSIFIER = _whole_noun("classifier")
DIGIT = whole(numbers.DIGITS)
SCALE = whole(numbers.SCALES)
DATE_WORD = whole([terms.DAY, terms.MONTH, terms.HOUR])
ARTICLE_FOLLOWER = whole(listed("article_follower", "demonstrative"))
CLOCK_WORD = whole([terms.MINUTE, terms.SECOND, terms.HALF])
PEOPLE = whole(["នាក់"])
