"""Trains the model of Khmer words on the public word lists and Google's Khmer lexicon."""

import argparse
from pathlib import Path

from tha_hf.khmer.model_files import DATA
from tha_hf.khmer.word_model import MODEL_FILE, STRAY_SYLLABLE, WordModel
from training.word_model.model import packed, train
from training.word_model.sources import read_sources


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.word_model", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, metavar="DIR")
    parser.add_argument("-o", "--output", type=Path, default=DATA, metavar="DIR")
    given = parser.parse_args()
    try:
        sources = read_sources(given.data)
    except (OSError, ValueError) as error:
        parser.error(f"cannot read the word lists in {given.data}: {error}")
    data = train(sources)
    path = given.output / MODEL_FILE.name
    size = path.write_bytes(packed(data))
    count = len(WordModel(data).words(STRAY_SYLLABLE))
    print(f"{path}: {size:,} bytes, {count:,} words")


if __name__ == "__main__":
    main()
