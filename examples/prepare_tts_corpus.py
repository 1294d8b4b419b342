"""Prepare a TTS corpus: from pages to short utterances that have no flag.

Usage: python prepare_tts_corpus.py OUTPUT_FOLDER
"""

import sys
from pathlib import Path

from datasets import Dataset

import tha_hf

PAGES = sorted((Path(__file__).parent / "data" / "pages").iterdir())
# Khmer letters, a space and four pauses. For a pretrained voice, pass the path of its vocab.json.
ALPHABET = "".join(map(chr, range(0x1780, 0x17D4))) + " ។?!,"


def main(folder: Path) -> None:
    pages = Dataset.from_list(
        [{"page": path.name, "text": path.read_text(encoding="utf-8")} for path in PAGES]
    )
    transform = tha_hf.TNTransform(
        markup="remove", latin="read", punctuation="pauses", alphabet=ALPHABET, flags=True
    )
    utterances = tha_hf.split_utterances(pages, transform, max_chars=120)

    folder.mkdir(parents=True, exist_ok=True)
    tha_hf.write_report(utterances, folder / "review.html", transform=transform)
    # A name that had to be guessed costs its own sentence, and not its page.
    clean = utterances.filter(lambda row: not row["tn_flags"])
    clean.save_to_disk(str(folder / "clean"))
    for row in utterances:
        print(row["page"], row["tn_text"], *row["tn_flags"], sep="\t")


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")  # Windows pipes use a code page that has no Khmer
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "tts-corpus"))
