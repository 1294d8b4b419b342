"""Pieces of text that the boundary conditions of several classes name."""

from functools import cache
from string import ascii_lowercase, ascii_uppercase

from pynini import Fst

from tha_grammars import fst, lexicon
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
from tha_grammars.lexicon import quantity_words
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import spellings


def spaces() -> Fst:
    return fst.repeat(fst.text(" "), 0, 2)


def dash() -> Fst:
    return fst.any_of(DASHES)


@cache
def range_link() -> Fst:
    """What stands between the two ends of a range."""
    return spaces() + fst.any_of([*DASHES, "~", *words_of("range_link", "choice_link")]) + spaces()


def khmer_letter() -> Fst:
    return fst.any_of(KHMER_LETTERS)


def khmer_word_start() -> Fst:
    return fst.any_of(BASES)


def lead(*classes: str) -> Fst:
    """A word of these classes, and the space after it."""
    return fst.any_of(words_of(*classes)) + spaces()


@cache
def counted(*excepted: str) -> Fst:
    """A counted noun, unit or scale word, and the space before it."""
    return spaces() + fst.any_of(word for word in quantity_words() if word not in excepted)


@cache
def whole_things() -> Fst:
    """A noun of which there are no thousandths, and the space before it."""
    return spaces() + fst.any_of(lexicon.whole_things())


@cache
def month_name() -> Fst:
    return fst.any_of(each for month in lexicon.months() for each in spellings(month.name))


def not_before_word(words: Fst) -> Condition:
    """Like `not_before`, but ដើម្បី is no ដើម."""
    return not_before(words).when(not_before(words + fst.any_of(MARKS)))


def colon_or_gap() -> Fst:
    """What stands between a cue and its number."""
    return spaces() + (fst.any_of(":៖.#") + spaces()).ques


def next_name() -> Fst:
    """A space, and a word with a capital."""
    return fst.text(" ") + fst.any_of(ascii_uppercase) + fst.any_of(ascii_lowercase)


@cache
def syllable_ends() -> Condition:
    return not_before(fst.any_of(MARKS), fst.any_of(CONSONANTS) + fst.any_of(CLOSING_MARKS))


@cache
def not_after_latin() -> Condition:
    """No Latin letter touches the token's start, but for the x of 4mx6m."""
    return not_after(fst.any_of(set(LATIN) - set("xX")), fst.latin() + fst.any_of("xX")).when(
        not_after(fst.digit() + fst.repeat(fst.latin(), 1, 2) + fst.any_of("xX"))
    )


@cache
def not_before_latin() -> Condition:
    """No Latin letter touches the token's end, but for the x of 4mx6m."""
    return not_before(fst.latin()).when(
        ends_with(fst.latin(), fst.digit()), not_before(fst.any_of("xX") + spaces() + fst.digit())
    )


def whole_latin_words() -> tuple[Condition, Condition]:
    return not_after_latin(), not_before_latin()


@cache
def stands_alone() -> tuple[Condition, Condition]:
    return not_after(fst.latin()), not_before(fst.latin())


def not_in_chain(marks: str) -> tuple[Condition, Condition]:
    """The token is not a part of a longer run of numbers joined by these marks."""
    return (
        not_after(fst.digit() + fst.any_of(marks)).when(begins_with(fst.digit())),
        not_before(fst.any_of(marks) + fst.digit()).when(ends_with(fst.digit())),
    )
