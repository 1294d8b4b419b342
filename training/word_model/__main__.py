"""Trains the model of Khmer words on the public word lists and Google's Khmer lexicon."""

import argparse
from pathlib import Path

from tha_hf.khmer.model_files import DATA
from tha_hf.khmer.sign_or_colon import STEMS_FILE
from tha_hf.khmer.word_model import LETTERS_FILE, SPELLINGS_FILE, STRAY_SYLLABLE, WORDS_FILE
from tha_hf.tables.format import encode
from training.word_model.final_sign import sign_stems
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
    model = data.model()
    files = {
        WORDS_FILE: encode(data.words, WORDS_FILE.name),
        SPELLINGS_FILE: packed(data.spellings),
        LETTERS_FILE: packed(data.letters),
        STEMS_FILE: packed(sign_stems(model)),
    }
    size = sum((given.output / file.name).write_bytes(content) for file, content in files.items())
    print(f"{given.output}: {size:,} bytes, {len(model.words(STRAY_SYLLABLE)):,} words")


if __name__ == "__main__":
    main()
