"""Every word that a rule can ask about, with its classes.

A word has the classes that the lists in `data/` give it, those that are derived below from other
lists, and itself, so that a rule can ask for `terms.HOUR` as it does for "price_noun".
"""

from collections import defaultdict
from collections.abc import Iterable
from string import ascii_uppercase

from tha_grammars import lexicon, terms
from tha_grammars.alphabet import DIGITS, HIDDEN, KHMER_LETTERS, LATIN, REPEAT_MARK, fold
from tha_grammars.word_classes import classified_words, false_starts
from tha_grammars.wordlists import pairs, spellings
from tha_hf.itn import number_words as numbers
from tha_hf.khmer.words import listed, month_names

RO = "រ"
# "From", and what is left of រយ when it shares its រ with ពីរ.
FROM, END_OF_HUNDRED = numbers.TWO.removesuffix(RO), numbers.HUNDRED.removeprefix(RO)

NUMBERED_NAMES = {fold(name): int(number) for name, number in pairs("numbered_names")}

_CURRENCIES = [name for each in lexicon.currencies() for name in each.spoken_names]
_MEASURES = [name for unit in lexicon.units() if unit.symbol for name in spellings(unit.name)]
_MINOR_UNITS = [each.minor for each in lexicon.currencies() if each.minor]
_UNITS = lexicon.unit_words()
_AGAINST = [terms.AGAINST + gap + word for word in (terms.WITH, terms.AND) for gap in ("", " ")]

_DERIVED: dict[str, Iterable[str]] = {
    "number": numbers.ALL,
    "digit": numbers.DIGITS,
    "ten": numbers.TENS,
    "scale": numbers.SCALES,
    "short_ten": numbers.SHORT_TENS,
    "tens_ending": [numbers.TENS_ENDING],
    "slip": [FROM, END_OF_HUNDRED],
    "unit": _CURRENCIES + _MEASURES,
    "currency": _CURRENCIES,
    "measure": _MEASURES,
    "dollar": lexicon.currency("USD").spoken_names,
    "riel": lexicon.currency("KHR").spoken_names,
    "metre": spellings(terms.METRE),
    "maybe_unit": [*_CURRENCIES, *_MEASURES, *_MINOR_UNITS, terms.DEGREE_OF_ARC],
    "unit_without_ro": [word for word in _UNITS if word + RO in _UNITS],
    "point": [terms.DOT, terms.COMMA],
    "link": [terms.DOT, terms.COMMA, terms.PARTS, terms.AGAINST, *_AGAINST],
    "operator": [terms.PLUS, terms.MINUS, terms.TIMES, terms.DIVIDED, terms.POWER, terms.EQUALS],
    "temperature": [terms.DEGREE, terms.DEGREE_OF_ARC],
    # The ends of an ellipsis, of [noise] and of protected text. A list has the words.
    "hesitation": ["..", "...", "…", *"[]()", HIDDEN],
    "label": lexicon.spoken_label_leads(),
    "numbered_name": NUMBERED_NAMES,
    "letter_name": [each.name for each in lexicon.letters()],
    "sure_letter_name": [each.name for each in lexicon.letters() if not each.is_word],
    "month": [lead + name for name in month_names() for lead in ("", terms.MONTH)],
    "period": [terms.MONTH, terms.YEAR],
    "clock_word": [terms.MINUTE, terms.SECOND, terms.HALF],
    "day_period": [each.name for each in lexicon.day_periods()],
    "term": [REPEAT_MARK, *(word for name, word in vars(terms).items() if name.isupper())],
    "figure": DIGITS,
    "latin": LATIN,
    "capital": ascii_uppercase,
    "colon": ":៖",
    "stop": "។៕\n",
}


def _classes() -> dict[str, frozenset[str]]:
    found = defaultdict(set, {word: {*its} for word, its in classified_words().items()})
    for name, words in _DERIVED.items():
        for word in map(fold, words):
            found[word].add(name)
    return {
        word: frozenset([word, *its, *["letter"] * (word[0] in KHMER_LETTERS)])
        for word, its in found.items()
    }


def _false_starts() -> dict[str, list[tuple[tuple[str, ...], set[str]]]]:
    """Letters that make a word the start of another, and the classes that it then lacks."""
    found = defaultdict(list)
    for noun, rests in false_starts().items():
        found[fold(noun)].append((tuple(map(fold, rests)), {"classifier", "sold_by"}))
    for unit in listed("doubtful_ending"):
        if "riel" not in CLASSES[unit]:
            found[unit].append((tuple(KHMER_LETTERS), {"unit", "currency", "measure"}))
    return dict(found)


def words_in(*classes: str) -> set[str]:
    return {word for word, its in CLASSES.items() if not its.isdisjoint(classes)}


CLASSES = _classes()
FALSE_STARTS = _false_starts()
