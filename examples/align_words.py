"""Carry a forced aligner's times for the spoken words back onto the written text."""

import sys

import tha_hf

TEXT = "ក្មេងៗ ចំណាយ $2.50 នៅម៉ោង 8:30។"
SECONDS_PER_LETTER = 0.08


def align(words: list[str]) -> list[tuple[float, float]]:
    """Stands in for your aligner, which takes the audio too, and times each word."""
    times, now = [], 0.0
    for word in words:
        times.append((now, now + SECONDS_PER_LETTER * len(word)))
        now = times[-1][1]
    return times


def main() -> None:
    words = tha_hf.Normalizer().words(TEXT)
    times = align([word.text for word in words])

    # The words of one token share its span, which lasts from the first of them to the last.
    written: dict[tuple[int, int], tuple[float, float]] = {}
    for word, (start, end) in zip(words, times, strict=True):
        first_start, _ = written.get((word.start, word.end), (start, end))
        written[word.start, word.end] = first_start, end

    for (first, last), (start, end) in written.items():
        print(f"{start:.2f}\t{end:.2f}\t{TEXT[first:last]}")


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")  # Windows pipes use a code page that has no Khmer
    main()
