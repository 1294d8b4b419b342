"""What a normalizer reports about a text."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Token:
    """A span that was rewritten. Offsets count code points."""

    kind: str
    source: str
    output: str
    start: int
    end: int
    output_start: int
    output_end: int


@dataclass(frozen=True, slots=True)
class Analysis:
    """The resulting text, its tagged string, and the spans that were rewritten."""

    text: str
    tagged: str
    tokens: tuple[Token, ...]


@dataclass(frozen=True, slots=True)
class Flag:
    """A reason to review a text, and the span of the raw text that gave it."""

    name: str
    start: int
    end: int
    # A short name that leads to the code that raised it.
    rule: str
    # For `misspelled`, the word that was likeliest meant.
    suggestion: str | None = None


@dataclass(frozen=True, slots=True)
class Word:
    """A spoken word, and the span of the raw text that it says. A token's words share its span."""

    text: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Utterance:
    """A piece of a text as it is spoken, the span of the raw text that it says, and its flags."""

    text: str
    source: str
    start: int
    end: int
    flags: tuple[Flag, ...]


# A token's fields, and an analysis of them, as tuples: a million rows are built faster so.
TokenRow = tuple[str, str, str, int, int, int, int]
AnalysisRow = tuple[str, str, list[TokenRow]]


def from_row(row: AnalysisRow) -> Analysis:
    text, tagged, tokens = row
    return Analysis(text, tagged, tuple(Token(*token) for token in tokens))
