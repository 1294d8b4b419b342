"""Reads the public word lists, and merges what they say of each word."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from tha_grammars.alphabet import BASES, CLOSING_MARKS, KHMER_LETTERS, ZERO_WIDTH
from tha_hf.khmer.cleanup import clean_text
from tha_hf.khmer.syllables import fold_coeng, malformed_syllables

CREDITS = [
    "Word counts and dictionary: github.com/Sovichea/khmer_segmenter. "
    "Copyright 2026 Sovichea Tep, MIT License.",
    "SEAlang's counts, and names of places and people: github.com/silnrsi/khmerlbdict. "
    "Copyright 2015 SIL NRSI, MIT License.",
    "Headwords: github.com/seanghay/khmer-coeng-tada-corrector. "
    "Copyright 2026 Seanghay Yath, MIT License.",
    "Pronunciation lexicon: github.com/google/language-resources, km/data/lexicon.tsv. "
    "Copyright 2018 Google Inc., CC BY 4.0, https://creativecommons.org/licenses/by/4.0/",
]

# A letter under one of the closing marks is the end of a word that was cut wrongly.
_WORD = re.compile(f"[{BASES}](?![{CLOSING_MARKS}])[{KHMER_LETTERS}]*")
_UNSEEN = re.compile(f"[{ZERO_WIDTH}]")
# SEAlang also counts a short word inside longer ones. So its count is believed only up to a few
# times that of the news, and weighs less.
_SEALANG_WEIGHT = 0.25
_SEALANG_MOST_TIMES = 4
_SEALANG_MOST_ALONE = 40
# What each list that has a word adds to its count.
_LISTING = 0.5
# The news was cut by a program, which left lone letters wherever it failed.
_LONE_LETTER_MOST = 30
_LONGER_THAN_A_SYLLABLE = 7


@dataclass(frozen=True)
class Sources:
    """Words have coeng ត for coeng ដ, except the values of `headwords`."""

    news: Counter[str]
    sealang: Counter[str]
    dictionary: frozenset[str]
    headwords: dict[str, set[str]]
    sounds: dict[str, set[str]]
    spoken_syllables: dict[str, int]
    names: frozenset[str]

    def words(self) -> list[str]:
        return sorted({word for words in self._lists() for word in words} | {*self.news})

    def count(self, word: str) -> float:
        """How often the word is used, in about 7 million."""
        news = self.news[word]
        sealang = min(self.sealang[word], _SEALANG_MOST_TIMES * news + _SEALANG_MOST_ALONE)
        listings = sum(word in words for words in self._lists())
        count = news + _SEALANG_WEIGHT * sealang + _LISTING * listings
        is_lone_consonant = len(word) == 1 and word <= "អ"
        return min(count, _LONE_LETTER_MOST) if is_lone_consonant else count

    def sound_alike(self, one: str, other: str) -> bool:
        return not self.sounds.get(one, set()).isdisjoint(self.sounds.get(other, ()))

    def syllables(self, word: str) -> int:
        """How many are spoken, or a guess from the length for a word whose sounds are unknown."""
        return self.spoken_syllables.get(word) or 1 + (len(word) >= _LONGER_THAN_A_SYLLABLE)

    def _lists(self) -> tuple[Collection[str], ...]:
        return self.sealang, self.dictionary, self.headwords, self.sounds, self.names


def read_sources(data: Path) -> Sources:
    words = data / "words"
    headwords, sounds = defaultdict(set), defaultdict(set)
    spoken_syllables = {}
    for word, _ in _entries(words / "headwords.txt"):
        headwords[fold_coeng(word)].add(word)
    for word, said in _entries(data / "google" / "lexicon.tsv"):
        sounds[fold_coeng(word)].add(said.replace(" .", ""))
        spoken_syllables[fold_coeng(word)] = said.count(".") + 1
    return Sources(
        news=_counts(words / "counts.tsv"),
        sealang=_counts(words / "seafreq.txt"),
        dictionary=_listed(words / "dictionary.txt"),
        headwords=dict(headwords),
        sounds=dict(sounds),
        spoken_syllables=spoken_syllables,
        names=_listed(words / "names.txt", words / "places.txt", words / "villages.txt"),
    )


def _entries(path: Path) -> Iterator[tuple[str, str]]:
    """Each well-formed Khmer word, with the cell after it."""
    for line in path.read_text(encoding="utf-8-sig").splitlines():
        typed, cell, *_ = [*line.split("\t"), ""]
        word = clean_text(_UNSEEN.sub("", typed.strip()))
        if _WORD.fullmatch(word) and not malformed_syllables(word):
            yield word, cell.strip()


def _listed(*paths: Path) -> frozenset[str]:
    return frozenset(fold_coeng(word) for path in paths for word, _ in _entries(path))


def _counts(path: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for word, count in _entries(path):
        counts[fold_coeng(word)] += int(count or 0)
    return counts
