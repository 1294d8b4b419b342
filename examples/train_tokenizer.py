"""Train a tokenizer on spoken-form text, and show where each piece came from."""

import sys
from pathlib import Path

from datasets import load_dataset
from tokenizers import Tokenizer, models, pre_tokenizers, trainers

import tha_hf

CORPUS = Path(__file__).parent / "data" / "written.txt"


def main() -> None:
    corpus = load_dataset("text", data_files=str(CORPUS), split="train")
    tokenizer = Tokenizer(models.BPE(unk_token="[UNK]"))
    tokenizer.pre_tokenizer = pre_tokenizers.Metaspace()
    trainer = trainers.BpeTrainer(vocab_size=300, special_tokens=["[UNK]"], show_progress=False)
    tokenizer.train_from_iterator(corpus.map(tha_hf.tn_transform)["tn_text"], trainer)

    row = corpus.map(tha_hf.TokenizeTransform(tokenizer), batched=True)[-1]
    for piece, (start, end) in zip(row["input_ids"], row["offset_mapping"], strict=True):
        print(tokenizer.id_to_token(piece), row["text"][start:end], sep="\t")


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")  # Windows pipes use a code page that has no Khmer
    main()
