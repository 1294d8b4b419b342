"""Abbreviations and dotted initials: `ព.ស.` → whitelist { value: "ពុទ្ធសករាជ" }"""

from string import ascii_uppercase

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import COENG, CONSONANTS, LINE_EDGE
from tha_grammars.conditions import (
    Condition,
    after,
    before,
    begins_with,
    ends_with,
    not_after,
    not_before,
)
from tha_grammars.dates import years
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import (
    colon_or_gap,
    counted,
    khmer_letter,
    khmer_word_start,
    not_before_word,
    syllable_ends,
    whole_things,
)
from tha_grammars.tn.numbers import integer
from tha_grammars.tn.speech import Style, letter_name, pause, say, sentence
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import pairs

_ERAS = ("ព.ស.", "គ.ស.")
_ET_CETERA = "។ល។"
_TITLE = "ឯ.ឧ"
# What is left of the ranks that begin with its ឧ.
_RANKS = ("កញ៉ា", "បនាយក", "បការី")


def _forms(written: str) -> set[str]:
    forms = {written, written.removesuffix(".")}
    if any(map(str.isdigit, written)):
        # Names such as COVID-19 are typed in any case, and with any dash or a space.
        forms = {case(written) for case in (str, str.lower, str.upper, str.capitalize)}
        return {
            form.replace("-", mark)
            for form in forms
            for mark in ("-", "–", " ", " -", "- ", " - ", "")
        }
    if _ET_CETERA in written:
        gaps = ("", " ", "  ")
        return {written.replace(_ET_CETERA, f"។{left}ល{right}។") for left in gaps for right in gaps}
    return forms


def _initials(letter: Fst) -> Fst:
    return letter + fst.repeat(fst.drop(".") + pause() + letter, 1, 7) + fst.drop(".").ques


def _listed(name: str) -> Fst:
    forms = ((form, spoken) for written, spoken in pairs(name) for form in _forms(written))
    return fst.field("value", fst.rewrite(forms))


def _dotted() -> Fst:
    return khmer_word_start() + fst.text(".")


def _unlisted_initials() -> Rule:
    """គ.ជ.ប and J.K., which are read as letters."""
    khmer_initial = fst.any_of(CONSONANTS) | fst.any_of("ឯឧ")
    initials = _initials(khmer_initial) | _initials(fst.any_of(ascii_uppercase) @ letter_name())
    titles = fst.any_of(written for written, _ in pairs("abbreviations") if written.endswith("."))
    return rule(
        fst.field("value", initials),
        # Two letters between two words are more often a full stop: …ភាព.ករណី…
        not_after(khmer_letter()).when(_three_letters().negated(), begins_with(_dotted())),
        # The ប of ឯ.ឧ.បណ្ឌិត begins a word.
        not_before(khmer_letter()).when(begins_with(titles)),
        bias=weights.FALLBACK,
    )


def _undotted_era(style: Style) -> Rule:
    """ពស ២៥៦៨ and គស២០២៤: before a year, an era's abbreviation needs no dots."""
    eras = [
        (written.replace(".", ""), spoken)
        for written, spoken in pairs("abbreviations")
        if written in _ERAS
    ]
    year = fst.drop(colon_or_gap()) + pause() + years() @ integer(style, 4)
    return rule(
        fst.field("value", fst.rewrite(eras) + year), not_before(fst.digit(), whole_things())
    )


def _three_letters() -> Condition:
    return begins_with(fst.repeat(_dotted(), 2) + khmer_word_start())


def _ends_a_word() -> tuple[Condition, ...]:
    """In គ.សកម្មភាព, គ. numbers an item and the ស begins its first word. A name may touch ឯ.ឧ."""
    open_end = ends_with(fst.text(".") + khmer_word_start())
    next_word = fst.any_of([*words_of("unit_follower"), terms.ORDINAL, terms.YEAR])
    return (
        not_before(khmer_letter()).when(
            open_end,
            _three_letters().negated(),
            begins_with(fst.text(_TITLE)).negated(),
            not_before(next_word),
        ),
        not_before(fst.any_of(_RANKS)).when(ends_with(fst.text(_TITLE))),
    )


def build(style: Style) -> TokenClass:
    dotted = _dotted()
    rules = [
        rule(_listed("abbreviations")),
        rule(
            _listed("number_abbreviations"),
            before(colon_or_gap() + fst.any_of(["", "+", "(", "(+", "#"]) + fst.digit()),
        ),
        _undotted_era(style),
        _unlisted_initials(),
    ]
    return TokenClass(
        "whitelist", weights.WHITELIST, rules, sentence(say("value")), may_touch=True
    ).where(
        not_after(fst.text(COENG)),
        not_after(fst.latin(), fst.latin() + fst.text(".")).when(begins_with(fst.latin())),
        not_before(fst.latin()).when(ends_with(fst.latin(), fst.digit())),
        not_before(fst.digit(), fst.text(".") + fst.latin()).when(ends_with(fst.latin())),
        not_before(fst.digit(), fst.any_of(".,") + fst.digit(), fst.text("%")).when(
            ends_with(fst.digit())
        ),
        not_before_word(counted()).when(
            ends_with(fst.text(" ") + fst.digits(1, 2)),
            ends_with(fst.any_of("-–") + fst.text(" ") + fst.digits(1, 2)).negated(),
        ),
        syllable_ends(),
        *_ends_a_word(),
        # No abbreviation is matched inside a longer one.
        not_after(dotted).when(begins_with(dotted)),
        not_before(fst.text(".") + khmer_word_start()).when(
            ends_with(khmer_word_start()),
            not_before(fst.text(".") + khmer_word_start() + khmer_letter()),
        ),
        not_before(dotted, khmer_word_start() + fst.any_of(" )។" + LINE_EDGE)).when(
            ends_with(dotted)
        ),
        not_before(khmer_letter()).when(
            ends_with(fst.text(".") + khmer_word_start()),
            after(khmer_letter()),
            begins_with(fst.repeat(dotted, 2) + khmer_word_start()).negated(),
        ),
    )
