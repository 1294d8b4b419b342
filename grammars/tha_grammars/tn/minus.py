"""Negative amounts, and where a hyphen is no minus."""

from dataclasses import replace
from functools import cache
from string import ascii_uppercase

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import LINE_EDGE
from tha_grammars.conditions import Condition, after, begins_with, ends_with, not_after, not_before
from tha_grammars.lexicon import scale_words
from tha_grammars.rules import Rule
from tha_grammars.tn.contexts import dash, khmer_letter, khmer_word_start, not_before_word, spaces
from tha_grammars.word_classes import words_of


def minus() -> Fst:
    return fst.drop(fst.any_of("-–−")) + fst.flag("negative")


def signed(unsigned: Rule) -> Rule:
    """The rule, with its negative forms too."""
    tagger = (minus().ques + unsigned.tagger).optimize()
    return replace(unsigned, tagger=tagger).where(*_hyphen_is_minus())


@cache
def _hyphen_is_minus() -> tuple[Condition, ...]:
    hyphen = begins_with(fst.any_of("-–"))
    quantity = fst.digit() + fst.repeat(fst.latin() | fst.any_of("%°$៛²'′″"), 0, 3)
    # Z -10, Hwasong -12.
    name = (fst.repeat(fst.latin(), 3) | fst.any_of(ascii_uppercase)) + fst.text(" ")
    at_line_start = after(fst.text(LINE_EDGE) + fst.repeat(fst.any_of(" \t"), 0, 8))
    item_text = (
        khmer_word_start(),
        fst.any_of(".)") + (fst.text(" ") | khmer_word_start()),
        spaces() + fst.any_of(scale_words()),
    )
    return (
        not_after(quantity + spaces()).when(begins_with(fst.any_of("-–−"))),
        not_after(fst.latin(), fst.any_of(")]%./_")).when(hyphen),
        not_after(dash()).when(hyphen, not_after(fst.any_of("-−") + fst.digits(1, 3) + dash())),
        not_after(name).when(
            hyphen,
            ends_with(fst.digit()),
            not_before(spaces() + fst.any_of([terms.DEGREE, terms.PERCENT])),
        ),
        not_after(khmer_letter()).when(hyphen, not_after(fst.any_of(words_of("minus_lead")))),
        # Nobody counts minus ten people.
        not_before_word(spaces() + fst.any_of(set(words_of("counted")) - {terms.POINTS})).when(
            hyphen
        ),
        not_before(*item_text).when(
            hyphen,
            at_line_start,
            not_before(fst.text(terms.DEGREE)),
            ends_with(fst.any_of(["°", "°C", "°F", "℃"])).negated(),
        ),
    )
