"""Score a recognizer so that only its real errors count, and compare with two usual ways."""

import sys
import unicodedata

import jiwer

import tha_hf

# (reference, hypothesis)
RIGHT = [
    ("ចំណាយ $250 លើការជួសជុល។", "ចំណាយ ពីរ រយ ហាសិប ដុល្លារ លើ ការ ជួសជុល"),
    ("មានក្មេងៗ 10,000 នាក់", "មាន ក្មេង ក្មេង ដប់ ពាន់ នាក់"),
]
# Other words, which differ only in their vowels.
WRONG = [("គាត់ទៅទិញត្រី", "គាត់ទៅទាញត្រា")]
# 45 is heard for 35.
WRONG_NUMBER = [("ភូមិនេះមាន ៣៥ គ្រួសារ។", "ភូមិ នេះ មាន សែសិប ប្រាំ គ្រួសារ")]


def like_whisper(text: str) -> str:
    """What Whisper's BasicTextNormalizer does to Khmer: every mark, vowels too, becomes a space."""
    kept = (" " if unicodedata.category(each)[0] in "MSP" else each for each in text.lower())
    return " ".join("".join(kept).split())


def as_written(references: list[str], hypotheses: list[str]) -> float:
    return jiwer.cer(references, hypotheses)


def after_whisper(references: list[str], hypotheses: list[str]) -> float:
    return jiwer.cer(list(map(like_whisper, references)), list(map(like_whisper, hypotheses)))


def by_score(references: list[str], hypotheses: list[str]) -> float:
    return tha_hf.score(references, hypotheses).cer


def main() -> None:
    print("Character error rate\tright transcripts\twrong transcripts")
    for name, cer in {
        "as written": as_written,
        "Whisper": after_whisper,
        "score": by_score,
    }.items():
        rates = (cer(*map(list, zip(*pairs, strict=True))) for pairs in (RIGHT, WRONG))
        print(name, *(f"{rate:.0%}" for rate in rates), sep="\t")

    references, hypotheses = zip(*RIGHT, *WRONG, *WRONG_NUMBER, strict=True)
    result = tha_hf.score(references, hypotheses)
    print(f"Word error rate\t{result.wer:.0%}\nNumbers right\t{result.number_accuracy:.0%}")
    for row in sorted(result.rows, key=lambda row: -row.cer)[:2]:
        print(f"{row.cer:.0%}", references[row.index], *row.wrong_numbers, sep="\t")


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")  # Windows pipes use a code page that has no Khmer
    main()
