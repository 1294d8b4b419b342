"""Gives each word its standard spelling: that of its parts, with coeng ដ and ត told apart."""

import re
from collections.abc import Callable, Mapping
from itertools import accumulate

from tha_grammars.alphabet import COENG
from tha_hf.khmer.names import titles
from tha_hf.khmer.syllables import split_syllables
from training.word_model.sources import Sources

_TA, _DA = "ត", "ដ"
_COENG_TA = re.compile(COENG + _TA)
_D = "ɗ"
# Rarer or shorter words are found inside others by chance.
_LEAST_PART_COUNT = 5
_SHORTEST_PART = 2
_LEAST_LETTER_COUNT = 1000
# A compound that is this common keeps the spelling that its own counts chose.
_SETTLED_COUNT = 100
_SHORTEST_VARIANT_PART = 3
_SHORTEST_COENG_PART = 4


def with_compounds(variants: Mapping[str, str], sources: Sources) -> dict[str, str]:
    """The variants, and the words that have one as a part: ជំរាបសួរ follows ជំរាប."""
    standard = dict(variants)
    for word in sorted(sources.words(), key=len):
        parts = _parts(word, sources, lambda part: part in standard)
        respelled = "".join(
            standard.get(part, part) if len(part) >= _SHORTEST_VARIANT_PART else part
            for part in parts
        )
        is_settled = sources.count(word) > max(_SETTLED_COUNT, sources.count(respelled))
        is_own_standard = is_settled and word not in variants and respelled in variants
        if parts and respelled != word and word not in sources.names and not is_own_standard:
            standard[word] = respelled
            if standard.get(respelled) == word:
                del standard[respelled]
    return {word: _settled(word, standard) for word in standard if not _is_named(word, sources)}


def _is_named(word: str, sources: Sources) -> bool:
    """A title and a name, which keeps its spelling: ប្រាសាទសំបូរព្រៃគុក."""
    rests = (word.removeprefix(title) for title in titles() if word.startswith(title))
    return any(not sources.names.isdisjoint(accumulate(split_syllables(rest))) for rest in rests)


def _settled(word: str, standard: Mapping[str, str]) -> str:
    seen = set()
    while word in standard and word not in seen:
        seen.add(word)
        word = standard[word]
    return word


def _parts(word: str, sources: Sources, is_known: Callable[[str], bool]) -> list[str]:
    """The fewest shorter words that it is made of, and of those the commonest; or none."""

    def can_be_part(part: str) -> bool:
        if len(part) < _SHORTEST_PART:
            return sources.count(part) >= _LEAST_LETTER_COUNT
        return is_known(part) or sources.news[part] >= _LEAST_PART_COUNT

    syllables = split_syllables(word)
    best: dict[int, tuple[int, float, list[str]]] = {0: (0, -1.0, [])}
    for end in range(1, len(syllables) + 1):
        ways = [
            (count + 1, score * (sources.count(part) + 1), [*parts, part])
            for start, (count, score, parts) in best.items()
            if (part := "".join(syllables[start:end])) != word and can_be_part(part)
        ]
        if ways:
            best[end] = min(ways)
    return best.get(len(syllables), best[0])[2]


def with_coeng_da(word: str, sources: Sources) -> str | None:
    """The word with each coeng ដ in its place, or None if the data does not say."""
    letters = list(word)
    for coeng in _COENG_TA.finditer(word):
        answers = (rule(word, coeng.end() - 1, sources) for rule in _COENG_RULES)
        if not (letter := next(filter(None, answers), None)):
            return None
        letters[coeng.end() - 1] = letter
    return "".join(letters)


def _by_the_nasal(word: str, at: int, _: Sources) -> str | None:
    """A nasal takes the letter of its own row: បណ្ដា, បន្ត."""
    return {"ណ": _DA, "ន": _TA}.get(word[at - 2])


def _by_no_d(word: str, _: int, sources: Sources) -> str | None:
    """A word that is said without a d has no ដ. Headwords are sometimes wrong there: តេស្ត."""
    sounds = sources.sounds.get(word)
    return _TA if sounds and not any(_D in said for said in sounds) else None


def _by_the_part(word: str, at: int, sources: Sources) -> str | None:
    """A compound follows its part, so that the part has one spelling everywhere."""
    for part in _parts(word, sources, sources.headwords.__contains__):
        if at < len(part):
            spelled = with_coeng_da(part, sources) if len(part) >= _SHORTEST_COENG_PART else None
            return spelled and spelled[at]
        at -= len(part)
    return None


def _by_the_headword(word: str, at: int, sources: Sources) -> str | None:
    letters = {headword[at] for headword in sources.headwords.get(word, ())}
    return letters.pop() if len(letters) == 1 else None


def _by_a_spare_d(word: str, _: int, sources: Sources) -> str | None:
    """The word is said with a d that no other letter stands for: សម្ដែង."""
    sounds, others = sources.sounds.get(word), len(re.findall("[ដឌ]", word))
    is_spare = sounds and all(said.count(_D) > others for said in sounds)
    return _DA if is_spare and len(_COENG_TA.findall(word)) == 1 else None


# The first that answers decides.
_COENG_RULES = (_by_the_nasal, _by_no_d, _by_the_part, _by_the_headword, _by_a_spare_d)
