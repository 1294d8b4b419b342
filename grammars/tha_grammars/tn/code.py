"""Letters and digits: `MH370` → code { value: "អឹម▁អេច▁បីរយ▁ចិតសិប" }"""

from string import ascii_lowercase, ascii_uppercase

from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import DIGITS, LATIN
from tha_grammars.conditions import begins_with, not_after, not_before
from tha_grammars.fst import (
    any_of,
    digit,
    digits,
    drop,
    either,
    field,
    insert,
    latin,
    repeat,
    text,
    without,
)
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.contexts import stands_alone
from tha_grammars.tn.numbers import chunks, digit_by_digit, label_number
from tha_grammars.tn.speech import Style, letter_name, pause, say, sentence, series
from tha_grammars.wordlists import context_words

_VOWELS = set("AEIOUYaeiouy")


def _spelled_out() -> Fst:
    """Runs of letters that are not a word: short ones, and longer ones without a vowel."""
    capital, small = any_of(ascii_uppercase), any_of(ascii_lowercase)
    consonant = any_of(set(LATIN) - _VOWELS)
    runs = either(repeat(capital, 1, 3), repeat(small, 1, 2), repeat(consonant, 2, 6))
    words = [*context_words("code_like_words"), "of", "to", "in", "on", "at", "or", "is", "no"]
    return without(runs, any_of(words))


def _number(style: Style) -> Fst:
    return either(
        label_number(style, 4),
        style.also(2, digits(2, 4) @ digit_by_digit()),
        style.also(3, chunks(style, 2, 2)),
        style.also(3, either(chunks(style, 3, 3), chunks(style, 2, 2, 2))),
    )


def build(style: Style) -> TokenClass:
    letters = _spelled_out() @ series(letter_name())
    number = digits(1, 20) @ _number(style)
    dot = pause() + drop(".") + insert(terms.DOT) + pause()
    version = number + repeat(dot + digits(1, 3) @ label_number(style, 3), 0, 3)
    # The hyphen of F-16 is silent. After a small letter it is more often a minus or a dash.
    hyphenated = (repeat(any_of(ascii_uppercase), 1, 6) @ letters) + drop("-")
    pair = either((letters | hyphenated) + pause() + version)
    tail = (pause() + letters).ques
    tagger = either(
        (version + pause()).ques + pair + repeat(pause() + pair, 0, 3) + tail,
        version + pause() + letters,
    )
    anything = any_of(LATIN + DIGITS + ".-").star
    dimensions = digit() + anything + any_of("xX") + digit() + anything
    only = rule(
        field("value", without(anything, dimensions) @ tagger),
        *stands_alone(),
        not_after(digit() + any_of(".,")).when(begins_with(digit())),
        not_after(digit() + repeat(latin() | any_of("ម%"), 0, 2) + text(" ").ques).when(
            begins_with(any_of("xX") + digit())
        ),
        not_before(text(",") + digits(3), text("%")),
    )
    return TokenClass("code", 0.55, [only], sentence(say("value")))
