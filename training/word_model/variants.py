"""Finds the words that have several spellings, and chooses one.

An alternation says which letters may stand for each other. The data says where they do: the two
forms must have the same sounds, and the one that is used more is the standard.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from tha_grammars.alphabet import COENG, CONSONANTS
from tha_grammars.lexicon import currencies, units
from tha_grammars.wordlists import number_words, spellings
from tha_hf.khmer.cleanup import clean_text
from tha_hf.khmer.slips import COMMON_SLIP, slip_cost
from tha_hf.khmer.syllables import fold_coeng
from training.word_model.sources import Sources

_C = f"[{CONSONANTS}]"
_NO_SUBSCRIPT = f"(?<!{COENG})"


class Alternation(NamedTuple):
    pattern: str
    other: str
    # It never changes the sound, so it also holds for a form that no list has.
    is_sure: bool = False
    # Borrowed words have no settled length of vowel, nor sounds to compare.
    is_for_loans: bool = False


def _either_way(one: str, other: str, after: str = "", **kind: bool) -> list[Alternation]:
    return [Alternation(after + one, other, **kind), Alternation(after + other, one, **kind)]


# Alone, ឱ is a rare cry, and អោ mostly a part of a name.
_SPELLED_OUT = {f"ឱ(?:{COENG}|(?={_C}))": "អោ", "ឱ": "ឲ", "ឬ": "រឺ", "ឭ": "លឹ", "ឮ": "លឺ"}
_ALTERNATIONS = [
    # A first syllable's m, as a sign or as a letter: សម្រាប់, សំរាប់; សំឡេង, សម្លេង.
    Alternation(f"(?<={_C})ម{COENG}(?=[^ម].)", "ំ", is_sure=True),
    Alternation(f"(?<={_C})ំ(?=[ងបពភរល].)", f"ម{COENG}", is_sure=True),
    *_either_way(f"ម{COENG}ល", "ំឡ", f"(?<={_C})", is_sure=True),
    # An independent vowel, spelled out: ឱកាស, អោកាស. The dictionary has the independent one.
    *(
        Alternation(_NO_SUBSCRIPT + vowel, spelled, is_sure=True)
        for vowel, spelled in _SPELLED_OUT.items()
    ),
    *_either_way("ឫ", "រឹ"),
    *_either_way("ឯ", "អែ"),
    # A later syllable takes its series from the first, so either letter serves: ស្រឡាញ់, ស្រលាញ់.
    *_either_way("ឡ", "ល", "(?<=.)"),
    *_either_way("ណ", "ន", "(?<=.)"),
    # A short vowel that has two signs, or needs none: មិត្តភក្តិ, មិត្តភ័ក្តិ.
    *_either_way("ិ", "ឹ"),
    Alternation("័(?!យ)", ""),
    Alternation(f"(?<=.{_C})(?={_C}[{COENG}៌])|(?<=^{_C})(?={_C}៌)", "័"),
    # ប៉ូលិស, ប៉ូលីស; អ៊ីនធឺណិត, អ៊ិនធឺណិត.
    Alternation(f"ិ(?={_C}(?![{COENG}ា-ៅ]))", "ី", is_for_loans=True),
    Alternation(f"ី(?={_C}(?![{COENG}ា-ៅ]))", "ិ", is_for_loans=True),
]
_LOAN = re.compile(f"[៉៊]|ហ{COENG}[វគក]")
_SHORTEST_LOAN = 6
# A rarer word has too few counts to choose a spelling by, or to be worth unlisted variants.
_LEAST_COUNT = 8
_LEAST_LOAN_COUNT = 30
# A short form of a rare word is more often a scrap of another.
_SHORT, _LEAST_SHORT_COUNT = 4, 100
# Many villages and people are called by a word. Only a common word takes their spelling too.
_FAR_MORE_THAN_A_NAME = 200
# Two headwords that are used about as often may be two words, unless the alternation is sure.
_CLEAR_LEAD = 2


def find_variants(sources: Sources) -> dict[str, str]:
    """The standard spelling of each variant."""
    standard: dict[str, str] = {}
    chosen: set[str] = set()
    common = (word for word in sources.words() if sources.count(word) >= _LEAST_COUNT)
    for word in sorted(common, key=lambda word: _preference(word, sources), reverse=True):
        if word in standard:
            continue
        chosen.add(word)
        for near in list(_variants(word, sources)):
            for form in (near, *_variants(near, sources, word)):
                if form not in chosen:
                    standard.setdefault(form, word)
    return standard | dict(_number_variants(sources))


def _number_variants(sources: Sources) -> Iterator[tuple[str, str]]:
    """The grammars know how numbers are also spelled: ម៉ីន for ម៉ឺន. ប្រាំពិល is also said otherwise."""
    for word in number_words().values():
        for other in spellings(word)[1:]:
            if slip_cost(other, word) <= COMMON_SLIP and not sources.news[other]:
                yield fold_coeng(other), fold_coeng(word)


def _preference(word: str, sources: Sources) -> tuple[int, float]:
    """Independent vowels first, as writers prefer ឲ្យ to the dictionary's ឱ្យ."""
    return len(re.findall("[ឱឬឭឮ]", word)), sources.count(word)


def _variants(form: str, sources: Sources, word: str = "") -> Iterator[str]:
    """The forms that are one alternation from this one, and are the same word."""
    for alternation in _ALTERNATIONS:
        for found in re.finditer(alternation.pattern, form):
            other = clean_text(form[: found.start()] + alternation.other + form[found.end() :])
            if _is_same_word(word or form, other, alternation, sources):
                yield other


def _is_same_word(word: str, other: str, alternation: Alternation, sources: Sources) -> bool:
    count, other_count = sources.count(word), sources.count(other)
    if other in _unit_words() or (other in sources.names and count < _FAR_MORE_THAN_A_NAME):
        return False
    if alternation.is_sure:
        return len(other) > _SHORT or (len(other) > 1 and count >= _LEAST_SHORT_COUNT)
    is_name = other in sources.names or (word in sources.names and word not in sources.headwords)
    if is_name or sources.sealang[other] > _CLEAR_LEAD * sources.sealang[word]:
        return False
    if count < other_count * (_CLEAR_LEAD if other in sources.headwords else 1):
        return False
    if alternation.is_for_loans:
        is_loan = len(word) >= _SHORTEST_LOAN and bool(_LOAN.search(word))
        return is_loan and count >= _LEAST_LOAN_COUNT and word not in sources.names
    has_sounds = word in sources.sounds and other in sources.sounds
    # Words of one syllable often sound alike by chance: និង "and", នឹង "will".
    is_long = sources.syllables(word) > 1
    return other_count > 0 and is_long and (sources.sound_alike(word, other) or not has_sounds)


@cache
def _unit_words() -> frozenset[str]:
    """The grammars' names of units and currencies stay as they are: អោន is also an ounce."""
    names = [unit.name for unit in units()] + [currency.name for currency in currencies()]
    return frozenset(map(fold_coeng, names))
