"""Finds the typos that got into the lists, which were gathered from news and the web."""

from collections.abc import Collection
from math import log

from tha_hf.khmer.near_words import NearWords
from tha_hf.khmer.slips import COMMON_SLIP, LOOK_ALIKE, slip_cost
from training.word_model.sources import Sources

# How many times as common the word that was meant must be.
_LEAD_OVER_LOOK_ALIKE = 2.5
_LEAD_OVER_SOUND_ALIKE = 8
_LEAD = 30
# A shorter word, or a commoner one, is often one slip from another by chance: ស្រាប់, សម្រាប់.
_SHORTEST = 7
_MOST_COUNT = 40
_LEAST_MEANT_COUNT = 20


def find_misspellings(sources: Sources, variants: Collection[str]) -> set[str]:
    words = [word for word in sources.words() if word not in variants]
    counts = {word: sources.count(word) for word in words}
    near = NearWords({word: -log(n) for word, n in counts.items() if n >= _LEAST_MEANT_COUNT})
    return {
        word
        for word in words
        if any(_is_typo(word, meant, sources) for _, meant in near.meant(word))
    }


def _is_typo(word: str, meant: str, sources: Sources) -> bool:
    lead, slip = sources.count(meant) / sources.count(word), slip_cost(word, meant)
    if slip == LOOK_ALIKE:
        return lead >= _LEAD_OVER_LOOK_ALIKE and len(word) > 2
    if len(word) < _SHORTEST or word in sources.names or sources.count(word) > _MOST_COUNT:
        return False
    if sources.sound_alike(word, meant):
        # A name has no one spelling.
        return lead >= _LEAD_OVER_SOUND_ALIKE and meant not in sources.names
    # A first or last letter is often a prefix or a Pali ending: ចលនទ្រព្យ, អចលនទ្រព្យ.
    is_inside = word[0] == meant[0] and word[-1] == meant[-1]
    return is_inside and slip <= COMMON_SLIP and lead >= _LEAD
