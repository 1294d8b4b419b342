"""Abbreviations that separators show: `កូវីដ▁ដប់ប្រាំបួន` → whitelist { value: "COVID-19" }"""

from tha_grammars.alphabet import CONSONANTS, JOINERS, SEPARATOR
from tha_grammars.fst import any_of, drop, either, field, insert, keep, repeat, text
from tha_grammars.itn.contexts import apart_from_latin
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import pairs


def build() -> TokenClass:
    written_form = {spoken: written for written, spoken in reversed(pairs("abbreviations"))}
    entries = []
    for spoken, written in written_form.items():
        first, *others = spoken.split(SEPARATOR)
        if others:
            words = text(first)
            for word in others:
                words += any_of(JOINERS) + text(word)
            entries.append(drop(words) + insert(written))
    consonant = any_of(CONSONANTS)
    initials = consonant + repeat(drop(SEPARATOR) + insert(".") + consonant, 2, 7)
    only = rule(field("value", either(*entries, initials)))
    return TokenClass("whitelist", 0.3, [only], keep("value")).where(*apart_from_latin())
