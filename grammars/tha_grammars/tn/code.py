"""Letters and digits: `MH370` → code { value: "អឹម▁អេច▁បីរយ▁ចិតសិប" }"""

from string import ascii_lowercase, ascii_uppercase

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import DIGITS, LATIN
from tha_grammars.conditions import begins_with, not_after, not_before
from tha_grammars.lexicon import unit_words
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import spaces, stands_alone
from tha_grammars.tn.numbers import chunks, digit_by_digit, label_number
from tha_grammars.tn.speech import Style, letter_name, pause, say, sentence, series
from tha_grammars.word_classes import words_of

_VOWELS = set("AEIOUYaeiouy")


def _spelled_out() -> Fst:
    """Runs of letters that are not a word: short ones, and longer ones without a vowel."""
    capital, small = fst.any_of(ascii_uppercase), fst.any_of(ascii_lowercase)
    consonant = fst.any_of(set(LATIN) - _VOWELS)
    runs = fst.either(
        fst.repeat(capital, 1, 3), fst.repeat(small, 1, 2), fst.repeat(consonant, 2, 6)
    )
    words = [*words_of("code_like_word"), "of", "to", "in", "on", "at", "or", "is", "no"]
    return fst.without(runs, fst.any_of(words))


def _number(style: Style) -> Fst:
    return fst.either(
        label_number(style, 4),
        style.also(weights.COMMON, fst.digits(2, 4) @ digit_by_digit()),
        style.also(weights.OCCASIONAL, chunks(style, 2, 2)),
        style.also(weights.OCCASIONAL, fst.either(chunks(style, 3, 3), chunks(style, 2, 2, 2))),
    )


def build(style: Style) -> TokenClass:
    letters = _spelled_out() @ series(letter_name())
    number = fst.digits(1, 20) @ _number(style)
    dot = pause() + fst.drop(".") + fst.insert(terms.DOT) + pause()
    version = number + fst.repeat(dot + fst.digits(1, 3) @ label_number(style, 3), 0, 3)
    # The hyphen of F-16 is silent. After a small letter it is more often a minus or a dash.
    hyphenated = (fst.repeat(fst.any_of(ascii_uppercase), 1, 6) @ letters) + fst.drop("-")
    pair = fst.either((letters | hyphenated) + pause() + version)
    tail = (pause() + letters).ques
    tagger = fst.either(
        (version + pause()).ques + pair + fst.repeat(pause() + pair, 0, 3) + tail,
        version + pause() + letters,
    )
    anything = fst.any_of(LATIN + DIGITS + ".-").star
    dimensions = fst.digit() + anything + fst.any_of("xX") + fst.digit() + anything
    only = rule(
        fst.field("value", fst.without(anything, dimensions) @ tagger),
        *stands_alone(),
        not_after(fst.digit() + fst.any_of(".,")).when(begins_with(fst.digit())),
        not_after(
            fst.digit() + fst.repeat(fst.latin() | fst.any_of("ម%"), 0, 2) + fst.text(" ").ques
        ).when(begins_with(fst.any_of("xX") + fst.digit())),
        not_before(fst.text(",") + fst.digits(3), fst.any_of("%$៛")),
        not_after(fst.digit() + spaces() + fst.any_of(unit_words()) + spaces()).when(
            begins_with(fst.any_of("xX") + fst.digit())
        ),
    )
    return TokenClass("code", weights.CODE, [only], sentence(say("value")))
