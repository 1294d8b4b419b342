"""Prints the figures of docs/evaluation.md for latin="read".

The held-out words are a seeded tenth of the lexicon's Latin words that have sounds. A model is
trained without them, whether in the lexicon or in `training/english.tsv`; its features were chosen
on other random splits. A twin is a Khmer entry of two or more syllables with the same sounds.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random
from time import process_time

from rapidfuzz.distance import Levenshtein

import tha_hf
from benchmarks.corpora import argument_parser, corpus, lexicon, print_table, prompts
from benchmarks.timing import best_of
from tha_grammars import flags
from tha_grammars.alphabet import SEPARATOR, fold
from tha_hf.tn.latin import usual
from tha_hf.tn.latin.model import SoundModel
from tha_hf.tn.latin.script import khmer_spelling
from training.latin_model import SEED, english_entries, latin_entries, lexicon_rows, train

Row = tuple[str, str]
CORPORA = ("web", "ntrex", "tico19")
_ROUNDS = 3
# A shorter spelling is found inside other words by chance.
_SHORTEST_IN_TEXT = 5


def phoneme_errors(guessed: list[str], right: list[str]) -> float:
    """The edit distance over the number of right phonemes. Syllable breaks do not count."""
    pairs = [
        (guess.replace(".", "").split(), sounds.replace(".", "").split())
        for guess, sounds in zip(guessed, right, strict=True)
    ]
    errors = sum(Levenshtein.distance(*pair) for pair in pairs)
    return errors / sum(len(sounds) for _, sounds in pairs)


def closeness(spellings: list[str], twins: list[list[str]]) -> str:
    """How near each spelling comes to the nearest of its twins."""
    nearest = [
        min((Levenshtein.distance(fold(spelling), twin), len(twin)) for twin in each)
        for spelling, each in zip(spellings, twins, strict=True)
    ]
    same = sum(not distance for distance, _ in nearest) / len(nearest)
    errors = sum(distance for distance, _ in nearest) / sum(length for _, length in nearest)
    return f"{same:.1%} the same, {errors:.1%} character errors"


def held_out(data: Path) -> Iterator[Row]:
    entries = latin_entries(data)
    unseen = Random(SEED).sample(sorted(entries), len(entries) // 10)
    left_out = set(unseen)
    taught = (entries | english_entries()).items()
    model = SoundModel(train({word: sounds for word, sounds in taught if word not in left_out}))
    guesses = {word: [each.sounds for each in model.guesses(word)] for word in unseen}
    errors = phoneme_errors([guesses[word][0] for word in unseen], [entries[w] for w in unseen])
    first = sum(guesses[word][0] == entries[word] for word in unseen) / len(unseen)
    among = sum(entries[word] in guesses[word] for word in unseen) / len(unseen)
    yield f"Phoneme errors on {len(unseen):,} held-out words", f"{errors:.1%}"
    yield "Held-out words right in every sound and break", f"{first:.1%}"
    yield "The same, by any of the guesses that a reference may choose", f"{among:.1%}"

    khmer = defaultdict(list)
    for spelling, sounds in lexicon_rows(data):
        if "." in sounds and re.search("[\u1780-\u17ff]", spelling):
            khmer[sounds].append(fold(tha_hf.clean_text(spelling)))
    for title, sounds_of in [
        ("entries with a Khmer twin, from their own sounds", entries),
        ("held-out ones, from their letters", {word: guesses[word][0] for word in unseen}),
    ]:
        words = [word for word in sounds_of if entries[word] in khmer]
        spellings = [khmer_spelling(sounds_of[word]) for word in words]
        twins = [khmer[entries[word]] for word in words]
        yield f"Spelling of {len(words):,} {title}", closeness(spellings, twins)


def attested(data: Path) -> Iterator[Row]:
    def bare(text: str) -> str:
        return re.sub(f"[ \u200b{SEPARATOR}]", "", fold(tha_hf.clean_text(text)))

    words = set(map(bare, lexicon(data)))
    text = bare("\n".join([*corpus(data, *CORPORA, "wikipedia", "spoken-news"), *prompts(data)]))
    spellings = [bare(each[0]) for _, _, each in usual.entries(usual.DATA / "usual.tsv")]
    found = sum(
        each in words or (len(each) >= _SHORTEST_IN_TEXT and each in text) for each in spellings
    )
    yield "Usual spellings that the lexicon or a corpus has", f"{found:,} of {len(spellings):,}"


def seconds_to_map(lines: list[str], latin: str) -> float:
    """Processor time, with the grammars loaded, but not the model or any Latin word."""
    import datasets

    datasets.disable_progress_bars()
    dataset = datasets.Dataset.from_dict({"text": lines})
    tha_hf.normalize_text("ក្មេងៗ ១២ នាក់ ដើរៗ")
    start = process_time()
    dataset.map(tha_hf.TNTransform(latin=latin), batched=True)
    return process_time() - start


def speed(data: Path) -> Iterator[Row]:
    lines = corpus(data, *CORPORA)
    times = best_of(_ROUNDS, {latin: (seconds_to_map, lines, latin) for latin in ("keep", "read")})
    yield "Speed of `map`, against the default", f"{times['keep'] / times['read']:.2f} ×"


def flagged(data: Path) -> Iterator[tuple[str, ...]]:
    keeping, reading = tha_hf.Normalizer(), tha_hf.Normalizer(latin="read")
    for name in CORPORA:
        lines = corpus(data, name)
        before = sum(not keeping.flagged_row(line)[1] for line in lines)
        after = Counter(tuple(reading.flagged_row(line)[1]) for line in lines)
        shares = (
            f"{count / len(lines):.1%}" for count in (before, after[()], after[flags.GUESSED,])
        )
        latin = sum(count for raised, count in after.items() if flags.LATIN in raised)
        yield name, f"{len(lines):,}", *shares, f"{latin:,}"


def main() -> None:
    data = argument_parser(__doc__).parse_args().data
    print_table(("Test", "Result"), [*held_out(data), *attested(data), *speed(data)])
    print()
    header = ("Corpus", "Rows", "No flag, by default", "No flag", "Only `guessed`", "With `latin`")
    print_table(header, list(flagged(data)))


if __name__ == "__main__":
    main()
