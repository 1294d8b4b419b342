"""Trains the model from Latin letters to Khmer speakers' sounds, on Google's Khmer lexicon."""

import argparse
import gzip
import json
import re
from collections.abc import Mapping
from pathlib import Path

from tha_hf.tn.latin.alphabet import plain, unaccented
from tha_hf.tn.latin.model import MODEL_FILE, ModelData, SoundModel, word_digest
from tha_hf.tn.latin.stored import stored_costs
from training.alignment import align
from training.letter_weights import letter_weights
from training.ngrams import ngram_costs

SEED = 0
_CREDIT = (
    "Statistics learned from the Khmer pronunciation lexicon of "
    "github.com/google/language-resources (km/data/lexicon.tsv). Copyright 2018 Google Inc., "
    "CC BY 4.0, https://creativecommons.org/licenses/by/4.0/"
)
_FIRST_PAIR_CHARACTER = 0x100


def lexicon_rows(data: Path) -> list[tuple[str, str]]:
    """(spelling, sounds) for each entry that has sounds."""
    return _rows(data / "google" / "lexicon.tsv")


def english_entries() -> dict[str, str]:
    return dict(_rows(Path(__file__).with_name("english.tsv")))


def _rows(path: Path) -> list[tuple[str, str]]:
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return [(row[0], row[1].strip()) for row in rows if len(row) > 1 and row[1].strip()]


def latin_entries(data: Path) -> dict[str, str]:
    """The first sounds of each entry that is one Latin word."""
    entries: dict[str, str] = {}
    for spelling, sounds in lexicon_rows(data):
        if re.fullmatch("[a-z']+", word := unaccented(plain(spelling)).lower()):
            entries.setdefault(word, sounds)
    return entries


def train(entries: Mapping[str, str], seed: int = SEED) -> ModelData:
    aligned = align(entries)
    pairs = sorted({pair for path in aligned.values() for pair in path})
    character = {pair: chr(code) for code, pair in enumerate(pairs, _FIRST_PAIR_CHARACTER)}
    paths = {word: "".join(character[pair] for pair in path) for word, path in aligned.items()}
    costs, backoffs = ngram_costs(path[::-1] for path in paths.values())
    data = ModelData(
        credit=_CREDIT,
        pairs={character[pair]: pair for pair in pairs},
        letters=letter_weights(paths, seed),
        costs=stored_costs(costs),
        backoffs=stored_costs(backoffs),
        trained=sorted(map(word_digest, entries)),
        corrections={},
    )
    model = SoundModel(data)
    data["corrections"] = {
        str(word_digest(word)): sounds
        for word, sounds in entries.items()
        if next(model.guesses(word)).sounds != sounds
    }
    return data


def packed(data: ModelData) -> bytes:
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    return gzip.compress(text.encode(), mtime=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, metavar="DIR")
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("-o", "--output", type=Path, default=MODEL_FILE, metavar="FILE")
    given = parser.parse_args()
    try:
        entries = latin_entries(given.data)
    except (OSError, UnicodeError) as error:
        parser.error(f"cannot read google/lexicon.tsv in {given.data}: {error}")
    if not any("'" in word for word in entries):
        parser.error(f"the lexicon in {given.data} lacks the romanized Khmer entries, like k'aek")
    entries |= english_entries()
    data = train(entries, given.seed)
    size = given.output.write_bytes(packed(data))
    print(
        f"{given.output}: {size:,} bytes, from {len(entries):,} words, "
        f"of which {len(data['corrections']):,} need a correction"
    )


if __name__ == "__main__":
    main()
