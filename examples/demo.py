"""Map two small corpora, one in each direction, and print them before and after."""

import sys
from pathlib import Path

from datasets import load_dataset

import tha_hf

DATA = Path(__file__).parent / "data"


def main() -> None:
    for name, transform in [("written", tha_hf.tn_transform), ("spoken", tha_hf.itn_transform)]:
        corpus = load_dataset("text", data_files=str(DATA / f"{name}.txt"), split="train")
        for row in corpus.map(transform, num_proc=2):
            print(f"  {row['text']}\n→ {row[f'{transform.prefix}_text']}\n")


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")  # Windows pipes use a code page that has no Khmer
    main()
