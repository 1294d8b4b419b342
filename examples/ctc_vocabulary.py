"""Clean ASR transcripts for CTC training, and print their character vocabulary as JSON."""

import json
import sys
from pathlib import Path

from datasets import load_dataset

import tha_hf

TRANSCRIPTS = Path(__file__).parent / "data" / "written.txt"


def main() -> None:
    corpus = load_dataset("text", data_files=str(TRANSCRIPTS), split="train")
    transform = tha_hf.TNTransform(
        separator="", punctuation="remove", zero_width="remove", flags=True
    )
    corpus = corpus.map(transform, batched=True)
    corpus = corpus.filter(
        lambda flags: not {"latin", "unspeakable"} & set(flags), input_columns="tn_flags"
    )

    characters = sorted(set("".join(corpus["tn_text"]).replace(" ", "|")))
    symbols = ["[PAD]", "[UNK]", *characters]
    print(json.dumps({symbol: number for number, symbol in enumerate(symbols)}, ensure_ascii=False))


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")  # Windows pipes use a code page that has no Khmer
    main()
