"""Cambodian plates.

`2AC-5946` → license_plate { series: "ពីរ▁អេ▁ស៊ី" number: "ហាសិបប្រាំបួន▁សែសិបប្រាំមួយ" }
"""

from string import ascii_uppercase

import pynini
from pynini import Fst

from tha_grammars import fst, switches, terms
from tha_grammars.alphabet import CONSONANTS
from tha_grammars.conditions import after, begins_with, not_after, not_before
from tha_grammars.lexicon import letters
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import lead, not_before_word, spaces, stands_alone, whole_things
from tha_grammars.tn.numbers import chunks, digit_by_digit, digit_word, zero_led
from tha_grammars.tn.speech import Style, joined, letter_name, pause, say, sentence, series
from tha_grammars.word_classes import words_of

_UNLESS_ALIKE = 1
_MARKS = ["-", ".", "–", "- ", " -", " - "]
_LOOSE_MARKS = [*_MARKS, ". ", " .", *"_/:,", "", " "]


def _number(style: Style) -> Fst:
    """Four digits in pairs. Four alike are a ការ៉េ."""
    alike = fst.either(*(pynini.cross(str(value) * 4, str(value)) for value in range(1, 10)))
    return fst.either(
        joined(fst.insert(terms.SQUARE), alike @ digit_word()),
        fst.costing(_UNLESS_ALIKE, chunks(style, 2, 2)),
        style.also(weights.OCCASIONAL, fst.digits(4) @ digit_by_digit()),
        style.also(weights.RARE, chunks(style, 4)),
    )


def _plate(prefix: Fst, marks: list[str], style: Style) -> Fst:
    return (
        fst.field("series", prefix)
        + fst.drop(fst.any_of(marks))
        + fst.field("number", _number(style))
    )


def _lettered(written: Fst) -> Fst:
    """2AC: the digit and letters that open a plate."""
    return joined(digit_word(1), written @ series(letter_name()))


def _by_its_shape(style: Style) -> Rule:
    """2AC-5946, 1B.2345 and 2AC 5946 are plates without any cue."""
    capital = fst.any_of(ascii_uppercase)
    tagger = fst.either(
        _plate(_lettered(fst.repeat(capital, 1, 2)), _MARKS, style),
        _plate(_lettered(capital + capital), ["", " "], style),
    )
    return rule(tagger, bias=weights.FALLBACK)


def _loosely_typed(style: Style) -> list[Rule]:
    """3a 5137, after a province or in a line that names a plate; there also ២អេ-៥១៣៧."""
    gap = fst.drop(fst.any_of(["", " ", "-", "."]))
    loose = _plate(_lettered(gap + fst.repeat(fst.latin(), 1, 2)), _LOOSE_MARKS, style)
    name = fst.rewrite((each.name, each.name) for each in letters())
    in_khmer = fst.either(fst.any_of(CONSONANTS), name + (fst.drop(" ").ques + pause() + name).ques)
    spelled = _plate(joined(digit_word(1), fst.drop(" ").ques + in_khmer), [*_MARKS, " "], style)
    return [
        rule(loose, after(lead("plate_lead")), bias=weights.PREFERRED),
        rule(loose | spelled, switch=switches.PLATE_NAMED, bias=weights.PREFERRED),
    ]


def _official(style: Style) -> Rule:
    """Plates that need a cue: រដ្ឋ 02-1234, ខេមរភូមិន្ទ 02.1-4536 and ស្លាកលេខ PP-5137."""
    unit = fst.digits(1, 2) @ zero_led(style, 2)
    numbered = unit + (pause() + fst.drop(".") + fst.insert(terms.DOT) + pause() + unit).ques
    numbered += (pause() + fst.drop(" ") + digit_word(1)).ques
    capitals = fst.repeat(fst.any_of(ascii_uppercase), 1, 3) @ series(letter_name())
    return rule(
        fst.either(
            _plate(numbered | capitals, [*_MARKS, " "], style), fst.field("number", _number(style))
        ),
        after(
            fst.any_of(words_of("official_plate_lead", "plate_lead"))
            + fst.any_of(["", " ", "  ", "-", ": ", "៖ ", " ៖ "])
        ),
        # Without a series, only the cue itself shows a plate.
        after(fst.text(terms.PLATE) + spaces()).when(begins_with(fst.digits(4))),
        not_after(fst.text(terms.NUMBER) + spaces()).when(not_after(lead("official_plate_lead"))),
        not_before_word(whole_things()).when(begins_with(fst.digits(4))),
        switch=switches.PLATE_NAMED,
        bias=weights.OVER_NEXT_TIER,
    )


def build(style: Style) -> TokenClass:
    rules = [_by_its_shape(style), *_loosely_typed(style), _official(style)]
    verbalizer = sentence(say("series").ques + say("number"))
    return TokenClass("license_plate", weights.LICENSE_PLATE, rules, verbalizer).where(
        *stands_alone(), not_before(fst.any_of(".,") + fst.digit(), fst.text("%"))
    )
