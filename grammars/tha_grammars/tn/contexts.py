"""Pieces of text that the boundary conditions of several classes name."""

from functools import cache

from pynini import Fst

from tha_grammars.alphabet import (
    BASES,
    CLOSING_MARKS,
    CONSONANTS,
    DASHES,
    KHMER_LETTERS,
    LATIN,
    MARKS,
)
from tha_grammars.conditions import Condition, begins_with, ends_with, not_after, not_before
from tha_grammars.fst import any_of, digit, latin, repeat, text
from tha_grammars.lexicon import quantity_words
from tha_grammars.wordlists import context_words


def spaces() -> Fst:
    return repeat(text(" "), 0, 2)


def dash() -> Fst:
    return any_of(DASHES)


def khmer_letter() -> Fst:
    return any_of(KHMER_LETTERS)


def khmer_word_start() -> Fst:
    return any_of(BASES)


def lead(*lists: str) -> Fst:
    """A word of these context lists, and the space after it."""
    return any_of(word for name in lists for word in context_words(name)) + spaces()


@cache
def counted(*excepted: str) -> Fst:
    """A counted noun, unit or scale word, and the space before it."""
    return spaces() + any_of(word for word in quantity_words() if word not in excepted)


@cache
def syllable_ends() -> Condition:
    return not_before(any_of(MARKS), any_of(CONSONANTS) + any_of(CLOSING_MARKS))


@cache
def whole_latin_words() -> tuple[Condition, Condition]:
    """No Latin letter touches the token, but for the x of 4mx6m."""
    not_x = any_of(set(LATIN) - set("xX"))
    return (
        not_after(not_x, latin() + any_of("xX")).when(
            not_after(digit() + repeat(latin(), 1, 2) + any_of("xX"))
        ),
        not_before(not_x, any_of("xX") + latin()).when(ends_with(latin(), digit())),
    )


@cache
def stands_alone() -> tuple[Condition, Condition]:
    return not_after(latin()), not_before(latin())


def not_in_chain(marks: str) -> tuple[Condition, Condition]:
    """The token is not a part of a longer run of numbers joined by these marks."""
    return (
        not_after(digit() + any_of(marks)).when(begins_with(digit())),
        not_before(any_of(marks) + digit()).when(ends_with(digit())),
    )
