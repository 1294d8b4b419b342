"""Compares one hypothesis with its reference."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.scoring import written_line
from tha_hf.scoring.alternatives import Reader
from tha_hf.scoring.digits import with_digits_apart
from tha_hf.scoring.errors import Error, errors_between, word_errors, words_of
from tha_hf.scoring.nearest import Pair, nearest
from tha_hf.scoring.numbers import number_errors
from tha_hf.scoring.options import READING_OPTIONS
from tha_hf.scoring.transcript import Number, Transcript, find_numbers, transcripts


class Measured(NamedTuple):
    """`length` is that of the reference's standard wording, whatever the hypothesis is."""

    errors: list[Error]
    length: int

    @property
    def rate(self) -> float:
        return error_rate(len(self.errors), self.length)


class Comparison(NamedTuple):
    characters: Measured
    words: Measured
    numbers: list[Number]
    wrong: list[Number]
    invented: list[Number]


def error_rate(errors: int, length: int) -> float:
    """An empty reference divides nothing."""
    return errors / max(length, 1)


class Scorer:
    def __init__(self, **options: Any) -> None:
        if unknown := options.keys() - READING_OPTIONS:
            raise TypeError(
                f"unknown option {min(unknown)!r}. The options are: {', '.join(READING_OPTIONS)}"
            )
        self._reader = Reader(**options)

    @classmethod
    def like(cls, normalizer: Normalizer) -> "Scorer":
        """Reads text as the normalizer does."""
        options = normalizer.changed_options()
        return cls(**{name: options[name] for name in READING_OPTIONS if name in options})

    def cer(self, reference: str, hypothesis: str) -> float:
        ours, theirs = transcripts(self._reader, self.lines((reference, hypothesis)))
        return _in_characters(ours, self._pair(ours, theirs)).rate

    def lines(self, texts: Iterable[str | None]) -> list[str]:
        """Ready to be compared. Only this step refuses a text."""
        return [written_line(self._reader, "" if text is None else text) for text in texts]

    def compare(self, lines: list[str]) -> list[Comparison]:
        """Each reference's line is followed by that of its hypothesis. The rows take each step
        together: a step is faster while its code and tables are in the processor's cache."""
        sides = transcripts(self._reader, lines)
        ours, theirs = sides[::2], sides[1::2]
        pairs = list(map(self._pair, ours, theirs))
        characters = list(map(_in_characters, ours, pairs))
        words = list(map(_in_words, ours, pairs))
        find_numbers(sides)
        numbers = [each.numbers for each in ours]
        errors = list(map(number_errors, ours, theirs, pairs))
        wrong, invented = [each.wrong for each in errors], [each.invented for each in errors]
        return list(map(Comparison, characters, words, numbers, wrong, invented))

    def _pair(self, reference: Transcript, hypothesis: Transcript) -> Pair:
        pair = nearest(self._reader, reference, hypothesis)
        return with_digits_apart(reference, hypothesis, pair)


def _in_characters(reference: Transcript, pair: Pair) -> Measured:
    said, heard = (each.text.replace(" ", "") for each in pair)
    return Measured(errors_between(said, heard), len(reference.text) - reference.text.count(" "))


def _in_words(reference: Transcript, pair: Pair) -> Measured:
    standard, said, heard = words_of(reference.text), pair.said.text, pair.heard.text
    if said == heard:
        return Measured([], len(standard))
    ours = standard if said == reference.text else words_of(said)
    return Measured(list(word_errors(ours, words_of(heard))), len(standard))
