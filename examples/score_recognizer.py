"""Score a recognizer with jiwer, so that only its real errors count."""

import unicodedata
from functools import partial

import jiwer

import tha_hf

# (reference, hypothesis)
RIGHT = [
    ("ចំណាយ $250 លើការជួសជុល។", "ចំណាយ ពីរ រយ ហាសិប ដុល្លារ លើ ការ ជួសជុល"),
    ("មានក្មេងៗ 10,000 នាក់", "មាន ក្មេង ក្មេង ដប់ ពាន់ នាក់"),
]
# Other words, which differ only in their vowels.
WRONG = [("គាត់ទៅទិញត្រី", "គាត់ទៅទាញត្រា")]


def like_whisper(text: str) -> str:
    """What Whisper's BasicTextNormalizer does to Khmer: every mark, vowels too, becomes a space."""
    kept = (" " if unicodedata.category(each)[0] in "MSP" else each for each in text.lower())
    return " ".join("".join(kept).split())


def main() -> None:
    forms = {"as written": str, "Whisper": like_whisper, "scoring_form": tha_hf.scoring_form}
    print("Character error rate\tright transcripts\twrong transcripts")
    for name, form in forms.items():
        rates = (
            jiwer.cer(
                [form(reference) for reference, _ in pairs], [form(heard) for _, heard in pairs]
            )
            for pairs in (RIGHT, WRONG)
        )
        print(name, *(f"{rate:.0%}" for rate in rates), sep="\t")

    words = partial(tha_hf.scoring_form, words=True)
    references, hypotheses = (
        [words(text) for text in side] for side in zip(*RIGHT, *WRONG, strict=True)
    )
    print(f"Word error rate with scoring_form(words=True): {jiwer.wer(references, hypotheses):.0%}")


if __name__ == "__main__":
    main()
