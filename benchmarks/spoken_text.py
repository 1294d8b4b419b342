"""Inverse normalization of Google's prompts and lexicon: results, ablation, and unlisted words.

`labelled_right.txt` holds the checksums of the rewritings that a model read and found right, so a
changed one counts as wrong until it is read. A prompt that only cleanup changes is not rewritten.

The word guard's list was drawn from this lexicon, so the figure without the list is the one to
expect for an unseen word. The list leaves out rare words, place names that do contain their number,
and words that also spell a common word and a real number.
"""

import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks.corpora import lexicon, lines, prompts, spaced_prompts
from benchmarks.results import Result, scored
from tha_grammars.alphabet import fold
from tha_grammars.lexicon import unit_words
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import number_spellings, short_tens
from tha_hf import InverseNormalizer, clean_text
from tha_hf.engine.cache import load_tables
from tha_hf.engine.decoder import Decoder
from tha_hf.engine.loading import load_engine
from tha_hf.itn.runs import find_runs
from tha_hf.itn.swallowing import LISTED, UNLISTED, SwallowingWords
from tha_hf.itn.word_edges import WordGuard
from tha_hf.khmer.segmenter import is_inside_syllable
from tha_hf.tables.format import Tables

# Checksums of the rewritings that a model read and labelled right. A new one must be read.
LABELLED_RIGHT = Path(__file__).with_name("labelled_right.txt")


def checksum(rewriting: str) -> str:
    return f"{zlib.crc32(rewriting.encode()):08x}"


def rewritings(texts: list[str], **options: object) -> list[str]:
    normalizer = InverseNormalizer(**options)
    return [
        f"{text} → {found.text}" for text in texts if (found := normalizer.analyze(text)).tokens
    ]


def _unlabelled(found: list[str]) -> list[str]:
    right = set(lines(LABELLED_RIGHT))
    return [
        f"not labelled right ({checksum(each)}): {each}"
        for each in found
        if checksum(each) not in right
    ]


def _cuts_without_filter(words: list[str]) -> int:
    """Drop the word guard, and the boundary conditions that every rule has."""
    tables = load_tables("itn")
    shared = set.intersection(
        *({tuple(ban) for ban in rule["bans"]} for rule in tables.header["rules"])
    )
    rules = [
        rule | {"bans": [ban for ban in rule["bans"] if tuple(ban) not in shared]}
        for rule in tables.header["rules"]
    ]
    decoder = Decoder(Tables(tables.header | {"rules": rules}, tables.arrays))
    return sum(
        any(
            is_inside_syllable(word, edge - 1)
            for span in decoder.decode(f"\n{word}\n", decoder.rules(frozenset()))
            for edge in span[:2]
        )
        for word in words
    )


def rewritten(data: Path) -> Iterator[Result]:
    sentences, words = prompts(data), lexicon(data)
    changed = rewritings(sentences)
    unread = _unlabelled(changed)
    yield Result(
        f"{len(sentences):,} prompts: rewritten, right",
        "158, 153",
        f"{len(changed)}, {len(changed) - len(unread)}",
        unread,
    )
    changed = rewritings(words)
    unread = _unlabelled(changed)
    yield Result(
        f"{len(words):,} lexicon entries: changed, broken",
        "36, 1",
        f"{len(changed)}, {len(unread)}",
        unread,
    )
    yield Result(
        "Ablation, no boundary filter or word guard: entries cut inside a syllable",
        "9",
        str(_cuts_without_filter(words)),
    )
    entries, lines_changed = (
        len(rewritings(texts, single_digits=True)) for texts in (words, sentences)
    )
    yield Result(
        "Ablation, single digits on: entries, prompts changed",
        "186, 438",
        f"{entries}, {lines_changed}",
    )


def word_spaced(data: Path) -> Iterator[Result]:
    """The prompts as they are published, with a space after every word."""
    told, untold = InverseNormalizer(segmented=True), InverseNormalizer()
    with_numbers = [each for each in spaced_prompts(data) if told.analyze(each).tokens]
    misses = [
        f"{each} → {found}"
        for each in with_numbers
        if (found := untold.inverse_normalize(each)) != told.inverse_normalize(each)
    ]
    test = "Word-spaced prompts with a number: by default as with `segmented=True`"
    yield scored(test, "not tested", len(with_numbers), misses)


def hidden_numbers(data: Path) -> Iterator[Result]:
    """Set each lexicon word that hides a number word or unit where a token would cut it."""
    words = [word for word in lexicon(data) if not word.startswith(tuple(number_spellings()))]
    short_units = [word for word in words_of("doubtful_ending") if word not in number_spellings()]

    def ending_in(endings: Iterable[str]) -> set[str]:
        return {
            word
            for end in endings
            for word in words
            if word.endswith(end) and _hides(word, len(word) - len(end))
        }

    def beginning_with(starts: Iterable[str]) -> set[str]:
        found = {
            word
            for start in starts
            for word in words
            if word.startswith(start) and _hides(word, len(start))
        }
        return found - set(unit_words())

    probes = {
        "end in a short ten, before មួយ": ("", ending_in(short_tens().values()), "មួយ"),
        "end in មួយ, ពីរ or បី, before រៀល": ("", ending_in(number_spellings(1, 3)), "រៀល"),
        "begin with a short unit, after ម្ភៃ": ("ម្ភៃ", beginning_with(short_units), ""),
        "begin with រ, after ម្ភៃពី": ("ម្ភៃពី", beginning_with("រ"), ""),
    }
    for name, (before, chosen, after) in probes.items():
        cut, cut_unlisted = (
            [word for word in sorted(chosen) if _is_cut(listed, before, word, after)]
            for listed in (LISTED, UNLISTED)
        )
        ours = f"{len(chosen) - len(cut)}, {len(chosen) - len(cut_unlisted)} of {len(chosen):,}"
        yield Result(
            f"Words that {name}: whole with the list, without it",
            "not tested",
            ours,
            [" ".join(cut)],
        )


def _hides(word: str, at: int) -> bool:
    return 0 < at < len(word) and not is_inside_syllable(word, at)


def _is_cut(listed: SwallowingWords, before: str, word: str, after: str) -> bool:
    decoder = load_engine("itn").decoder
    line = fold(f"\n{before}{clean_text(word)}{after}\n")
    guard = WordGuard(find_runs(line, listed), listed)
    spans = decoder.decode(line, decoder.rules(frozenset()), guard.is_edge)
    return any(0 < edge - 1 - len(before) < len(word) for span in spans for edge in span[:2])
