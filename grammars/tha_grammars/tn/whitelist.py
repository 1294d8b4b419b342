"""Abbreviations and dotted initials: `ព.ស.` → whitelist { value: "ពុទ្ធសករាជ" }"""

from string import ascii_uppercase

from pynini import Fst

from tha_grammars.alphabet import COENG, CONSONANTS, LINE_EDGE
from tha_grammars.conditions import after, begins_with, ends_with, not_after, not_before
from tha_grammars.fst import any_of, digit, digits, drop, field, latin, repeat, rewrite, text
from tha_grammars.rules import TokenClass, rule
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
    return letter + repeat(drop(".") + pause() + letter, 1, 7) + drop(".").ques


def build(style: Style) -> TokenClass:
    listed = rewrite(
        (form, spoken) for written, spoken in pairs("abbreviations") for form in _forms(written)
    )
    khmer_initial = any_of(CONSONANTS) | any_of("ឯឧ")
    initials = _initials(khmer_initial) | _initials(any_of(ascii_uppercase) @ letter_name())
    dotted = khmer_word_start() + text(".")
    rules = [
        rule(field("value", listed)),
        rule(
            field("value", initials),
            # Two letters between two words are more often a full stop: …ភាព.ករណី…
            not_after(khmer_letter()).when(
                begins_with(repeat(dotted, 2) + khmer_word_start()).negated(), begins_with(dotted)
            ),
            # The ប of ឯ.ឧ.បណ្ឌិត begins a word.
            not_before(khmer_letter()).when(
                begins_with(
                    any_of(
                        written for written, _ in pairs("abbreviations") if written.endswith(".")
                    )
                )
            ),
            bias=1,
        ),
    ]
    return TokenClass("whitelist", 0.3, rules, sentence(say("value")), may_touch=True).where(
        not_after(text(COENG)),
        not_after(latin(), latin() + text(".")).when(begins_with(latin())),
        not_before(latin()).when(ends_with(latin(), digit())),
        not_before(digit(), text(".") + latin()).when(ends_with(latin())),
        not_before(digit(), any_of(".,") + digit(), text("%")).when(ends_with(digit())),
        not_before(counted()).when(
            ends_with(text(" ") + digits(1, 2)),
            ends_with(any_of("-–") + text(" ") + digits(1, 2)).negated(),
        ),
        syllable_ends(),
        # No abbreviation is matched inside a longer one.
        not_after(dotted).when(begins_with(dotted)),
        not_before(text(".") + khmer_word_start()).when(
            ends_with(khmer_word_start()),
            not_before(text(".") + khmer_word_start() + khmer_letter()),
        ),
        not_before(dotted, khmer_word_start() + any_of(" )។" + LINE_EDGE)).when(ends_with(dotted)),
        not_before(khmer_letter()).when(
            ends_with(text(".") + khmer_word_start()),
            after(khmer_letter()),
            begins_with(repeat(dotted, 2) + khmer_word_start()).negated(),
        ),
    )
