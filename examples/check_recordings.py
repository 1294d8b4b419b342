"""Check recordings: write what each speaker said, and keep the rows that have no flag.

Usage: python check_recordings.py OUTPUT_FOLDER
"""

import sys
from pathlib import Path

from datasets import load_dataset

import tha_hf

RECORDINGS = Path(__file__).parent / "data" / "recordings.tsv"


def main(folder: Path) -> None:
    corpus = load_dataset("csv", data_files=str(RECORDINGS), delimiter="\t", split="train")
    # asr_text is any recognizer's rough transcript of the audio.
    # A name that had to be guessed is flagged, unless that transcript bears the guess out.
    # So is a row whose transcript is wrong in more than three letters of ten.
    transform = tha_hf.TNTransform(
        reference="asr_text", max_cer=0.3, flags=True, separator=" ", latin="read"
    )
    corpus = tha_hf.add_columns(corpus, transform)

    folder.mkdir(parents=True, exist_ok=True)
    tha_hf.write_report(corpus, folder / "review.html", transform=transform)
    clean = corpus.filter(lambda row: not row["tn_flags"])
    clean.save_to_disk(str(folder / "clean"))
    for row in corpus:
        print(row["id"], row["tn_text"], *row["tn_flags"], sep="\t")


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")  # Windows pipes use a code page that has no Khmer
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "recordings"))
