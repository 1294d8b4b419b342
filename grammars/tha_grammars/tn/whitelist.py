"""Abbreviations and dotted initials: `ព.ស.` → whitelist { value: "ពុទ្ធសករាជ" }"""

from string import ascii_uppercase

from pynini import Fst

from tha_grammars import fst
from tha_grammars.alphabet import COENG, CONSONANTS, LINE_EDGE
from tha_grammars.conditions import after, begins_with, ends_with, not_after, not_before
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import counted, khmer_letter, khmer_word_start, syllable_ends
from tha_grammars.tn.speech import Style, letter_name, pause, say, sentence
from tha_grammars.wordlists import pairs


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
    return forms


def _initials(letter: Fst) -> Fst:
    return letter + fst.repeat(fst.drop(".") + pause() + letter, 1, 7) + fst.drop(".").ques


def build(style: Style) -> TokenClass:
    listed = fst.rewrite(
        (form, spoken) for written, spoken in pairs("abbreviations") for form in _forms(written)
    )
    khmer_initial = fst.any_of(CONSONANTS) | fst.any_of("ឯឧ")
    initials = _initials(khmer_initial) | _initials(fst.any_of(ascii_uppercase) @ letter_name())
    dotted = khmer_word_start() + fst.text(".")
    rules = [
        rule(fst.field("value", listed)),
        rule(
            fst.field("value", initials),
            # Two letters between two words are more often a full stop: …ភាព.ករណី…
            not_after(khmer_letter()).when(
                begins_with(fst.repeat(dotted, 2) + khmer_word_start()).negated(),
                begins_with(dotted),
            ),
            # The ប of ឯ.ឧ.បណ្ឌិត begins a word.
            not_before(khmer_letter()).when(
                begins_with(
                    fst.any_of(
                        written for written, _ in pairs("abbreviations") if written.endswith(".")
                    )
                )
            ),
            bias=weights.FALLBACK,
        ),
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
        not_before(counted()).when(
            ends_with(fst.text(" ") + fst.digits(1, 2)),
            ends_with(fst.any_of("-–") + fst.text(" ") + fst.digits(1, 2)).negated(),
        ),
        syllable_ends(),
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
