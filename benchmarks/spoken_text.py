"""Inverse normalization of Google's prompts and lexicon: results, ablation, and unlisted words."""

import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from benchmarks.corpora import lexicon, lines, prompts
from benchmarks.results import Result, scored
from tha_grammars.alphabet import CLOSING_MARKS, COENG, MARKS
from tha_grammars.wordlists import context_words, number_spellings, rows, short_tens
from tha_hf import InverseNormalizer
from tha_hf.engine.cache import load_tables
from tha_hf.engine.decoder import Decoder
from tha_hf.engine.tables import Tables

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


def _is_inside_syllable(text: str, at: int) -> bool:
    return 0 < at < len(text) and (
        text[at] in MARKS
        or text[at - 1] == COENG
        or (text[at + 1 : at + 2] or " ") in CLOSING_MARKS
    )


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
            _is_inside_syllable(word, edge - 1)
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


def unlisted_words(data: Path) -> Iterator[Result]:
    """Set each lexicon word that hides a number word or unit, and that the guard's list lacks,
    where a token would cut it."""
    listed = tuple(word for word, *_ in rows("swallowing", 3))
    numbers = re.compile("|".join(number_spellings()))
    words = [
        word for word in lexicon(data) if not word.startswith(listed) and not word.endswith(listed)
    ]
    normalizer = InverseNormalizer()

    def ending_in(endings: list[str]) -> list[str]:
        return [
            word
            for word in words
            for end in endings
            if word.endswith(end) and _hides(word, len(word) - len(end)) and not numbers.match(word)
        ]

    def beginning_with(beginnings: list[str]) -> list[str]:
        return [
            word
            for word in words
            for start in beginnings
            if word.startswith(start) and _hides(word, len(start)) and word not in beginnings
        ]

    probes: dict[str, tuple[list[str], str, str]] = {
        "end in មួយ, ពីរ or បី, before រៀល": (ending_in(number_spellings(1, 3)), "", "រៀល"),
        "end in a short ten, before មួយ": (ending_in(list(short_tens().values())), "", "មួយ"),
        "begin with a short unit, after ម្ភៃ": (
            beginning_with([word for word in context_words("doubtful_endings") if word != "សែន"]),
            "ម្ភៃ",
            "",
        ),
        "begin with រ, after ម្ភៃពី": (beginning_with(["រ"]), "ម្ភៃពី", ""),
    }
    for name, (chosen, before, after) in probes.items():
        outputs = {word: normalizer.inverse_normalize(before + word + after) for word in chosen}
        cut = [output for word, output in outputs.items() if word not in output]
        yield scored(f"Unlisted words that {name}: left whole", "not tested", len(outputs), cut)


def _hides(word: str, at: int) -> bool:
    return 0 < at < len(word) and not _is_inside_syllable(word, at)
