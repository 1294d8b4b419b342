"""Amounts with a unit.

`60 km/h` → measure { integer_part: "ហុកសិប" units: "គីឡូម៉ែត្រ" per: "ក្នុងមួយម៉ោង" }
"""

from functools import cache

from pynini import Fst

from tha_grammars import terms
from tha_grammars.alphabet import BASES, CONSONANTS, DIGITS, LINE_EDGE
from tha_grammars.conditions import Condition, after, before, ends_with, not_after, not_before
from tha_grammars.fst import (
    any_of,
    digit,
    digits,
    drop,
    either,
    field,
    insert,
    keep,
    latin,
    repeat,
    rewrite,
    text,
)
from tha_grammars.lexicon import scale_words, units
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.tn.amounts import (
    notations,
    one_group,
    pointed,
    rival_amounts,
    say_amount,
    short_amount,
    signed,
)
from tha_grammars.tn.contexts import (
    khmer_letter,
    khmer_word_start,
    lead,
    not_in_chain,
    spaces,
    syllable_ends,
    whole_latin_words,
)
from tha_grammars.tn.decimal import bare_fraction, say_exponent, scientific
from tha_grammars.tn.fraction import common_fraction, say_fraction
from tha_grammars.tn.numbers import among, integer, positive
from tha_grammars.tn.speech import Style, say, sentence, sign
from tha_grammars.tn.unit_names import is_khmer, per_unit, spelled_unit, unit
from tha_grammars.wordlists import context_words

# Glued to a number, these letters make a code (5A, 2N) more often than a unit.
_SPACED_ONLY = ("A", "J", "N")
_SOLD_BY_HALVES = ("kg", "km", "m", "L", "l", "t", "ha", "h", "គម", "គ.ក")


@cache
def _ending(style: Style, *, scaled: bool) -> Fst:
    gap = drop(spaces())
    per = per_unit(style)
    written = unit(style, lambda form: form not in _SPACED_ONLY)
    named = gap + field("units", written) | drop(" ") + field(
        "units", unit(style, _SPACED_ONLY.__contains__)
    )
    percent = gap + field("units", rewrite([("%", terms.PERCENT)]))
    named = named | percent + gap + drop(terms.PERCENT)
    ending = either(named + repeat(per, 0, 2), gap + field("units", spelled_unit()) + per)
    scale = gap + field("quantity", rewrite((word, word) for word in scale_words()))
    return either(scale.ques + ending) if scaled else ending


@cache
def _conditions() -> tuple[Condition, ...]:
    amount_end = digit() | text(" ")
    one_letter = ends_with(amount_end + (latin() | any_of(BASES)))
    abbreviations = [form for each in units() for form in each.forms if is_khmer(form)]
    undotted = any_of(form for form in abbreviations if "." not in form)
    return (
        *whole_latin_words(),
        syllable_ends(),
        not_after(any_of([terms.NUMBER, terms.ORDINAL]) + spaces()).when(one_letter),
        not_after(lead("label_leads")).when(one_letter, ends_with(any_of("mម")).negated()),
        # 5x is five times, but in 10 x 20 the x is a sign.
        not_before(spaces() + digit()).when(ends_with(text("x"))),
        ends_with(text(" x")).negated(),
        not_before(any_of("-&'") + latin()).when(one_letter),
        not_before(text(".") + khmer_word_start()).when(ends_with(any_of(abbreviations))),
        not_before(khmer_letter()).when(
            ends_with((amount_end | text("/") | any_of(scale_words())) + undotted),
            not_before(any_of(context_words("unit_followers"))),
        ),
        # ១៥២១ ម ស is an era whose dots were lost.
        not_before(text(" ") + any_of(CONSONANTS) + text(" ")).when(one_letter),
        # The 2 of m2 is no power if a number goes on from it.
        not_before(any_of(".,") + digit()).when(ends_with(digit())),
    )


def _compounds(style: Style) -> list[Rule]:
    """1m70, 1h30 as a length of time, and the capital M of 4M x 20M."""
    height = (
        field("integer_part", positive(style, 1))
        + field("units", drop(any_of("mម")) + insert(terms.METRE))
        + field("remainder", digits(2) @ among(range(100), style))
    )
    hours = field("integer_part", integer(style, 2))
    hours += field("units", drop(any_of("hH")) + insert(terms.HOUR))
    minutes = field("remainder", among(range(60), style))
    minutes += field("remainder_units", insert(terms.MINUTE))
    marked = hours + minutes + drop(any_of(["m", "mn", "min"]))
    written_minutes = drop(spaces() + text(terms.MINUTE)).ques
    metres = short_amount(style) + drop(spaces()) + field("units", rewrite([("M", terms.METRE)]))
    times = spaces() + any_of("xX×*") + spaces()
    return [
        rule(metres, before(times + digit()), *whole_latin_words()),
        rule(metres, after(any_of(DIGITS + "M") + times), *whole_latin_words()),
        rule(height, *_conditions()),
        rule(marked, *_conditions()),
        rule(hours + minutes + written_minutes, after(lead("duration_leads")), bias=-60),
    ]


def build(style: Style) -> TokenClass:
    ending = _ending(style, scaled=False)
    percent = drop(spaces()) + field("units", unit(style, lambda form: form == "%"))
    rules = [
        notation.rule(notation.amount() + _ending(style, scaled=notation.takes_scale))
        for notation in notations(style)
    ]
    general = notations(style)[0]
    and_a_half = (
        field("integer_part", positive(style, 3)) + drop(any_of([".5", ",5"])) + drop(spaces())
    )
    and_a_half += field("units", unit(style, lambda form: form in _SOLD_BY_HALVES)) + field(
        "remainder", insert(terms.HALF)
    )
    rules[0] = general.rule(rules[0].tagger | style.also(10, and_a_half))
    rules += [
        rule((scientific(style) | common_fraction(style)) + ending, *not_in_chain("./")),
        rule(bare_fraction(style) + ending, after(any_of(" (=" + LINE_EDGE))),
        rule(
            one_group(",") @ pointed(digits(1, 3), ",", style) + percent,
            *not_in_chain(",."),
            bias=-2,
        ),
        *rival_amounts(style, lambda amount: amount + ending, ends_with(text("%")).negated()),
    ]
    rules = [signed(each).where(*_conditions()) for each in rules] + _compounds(style)
    amount = say_amount() + say_exponent().ques | say_fraction(style)
    verbalizer = sign() + amount + say("quantity").ques + say("units") + keep("per").star
    verbalizer += (say("remainder") + say("remainder_units").ques).ques
    return TokenClass("measure", 0.45, rules, sentence(verbalizer))
