"""Amounts with a unit.

`60 km/h` → measure { integer_part: "ហុកសិប" units: "គីឡូម៉ែត្រ" per: "ក្នុងមួយម៉ោង" }
"""

from functools import cache
from string import ascii_lowercase, ascii_uppercase

from pynini import Fst

from tha_grammars import fst, switches, terms
from tha_grammars.alphabet import BASES, CONSONANTS, DIGITS, LINE_EDGE
from tha_grammars.conditions import Condition, after, before, ends_with, not_after, not_before
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_grammars.lexicon import scale_words, units
from tha_grammars.rules import Rule, TokenClass, all_where, rule
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import say_amount, short_amount
from tha_grammars.tn.contexts import (
    colon_or_gap,
    khmer_letter,
    khmer_word_start,
    lead,
    next_name,
    not_after_latin,
    not_before_latin,
    not_in_chain,
    spaces,
    syllable_ends,
    whole_latin_words,
)
from tha_grammars.tn.decimal import bare_fraction, say_exponent, scientific
from tha_grammars.tn.durations import hours_and_minutes, with_short_minutes
from tha_grammars.tn.fraction import common_fraction, say_fraction
from tha_grammars.tn.minus import signed
from tha_grammars.tn.notations import (
    ROUND_PERCENTAGE,
    Notation,
    comma_decimal,
    comma_percentage,
    dotted_hundreds,
    notations,
    rival_amounts,
)
from tha_grammars.tn.numbers import among, integer, positive
from tha_grammars.tn.speech import Style, say, sentence, sign
from tha_grammars.tn.temperatures import mistyped_degrees
from tha_grammars.tn.unit_names import is_khmer, per_unit, spelled_unit, unit
from tha_grammars.word_classes import words_of

# Glued to a number, these letters make a code (5A, 2N) more often than a unit.
_SPACED_ONLY = ("A", "J", "N")
_UNLESS_PEOPLE = 20
_MEMORY_SIZES = (2, 3, 4, 5, 6, 8, 12, 16, 32, 64, 128, 256, 512)
# A unit's forms, the next smaller unit, and the most digits that a count of that has.
_DIVIDED = (
    (("m", "ម"), "cm", 2),
    (("cm",), "mm", 1),
    (("km", "Km", "KM"), "m", 3),
    (("kg", "Kg", "KG"), "g", 3),
    (("t",), "kg", 3),
    (("l",), "ml", 3),
)
_SOLD_BY_HALVES = ("kg", "km", "m", "L", "l", "t", "ha", "h", "គម", "គ.ក")


def _both_kinds_of_people() -> Fst:
    """៥០០អង្គ/នាក់ counts monks and laypeople."""
    people = fst.rewrite((noun, noun) for noun in words_of("person"))
    slash = fst.drop(spaces() + fst.text("/") + spaces())
    return (
        fst.drop(spaces())
        + fst.field("units", people)
        + slash
        + fst.field("per", fst.insert(terms.AND) + people)
    )


@cache
def _ending(style: Style, *, scaled: bool) -> Fst:
    gap = fst.drop(spaces())
    per = per_unit(style)
    written = unit(style, lambda form: form not in _SPACED_ONLY)
    named = gap + fst.field("units", written) | fst.drop(" ") + fst.field(
        "units", unit(style, _SPACED_ONLY.__contains__)
    )
    percent = gap + fst.field("units", fst.rewrite([("%", terms.PERCENT)]))
    named = named | percent + gap + fst.drop(terms.PERCENT)
    # 13-inch and 5-year.
    named |= fst.drop("-") + fst.field(
        "units", unit(style, lambda form: len(form) > 3 and form.isalpha() and form.isascii())
    )
    spelled = fst.costing(_UNLESS_PEOPLE, gap + fst.field("units", spelled_unit()) + per)
    ending = fst.either(_both_kinds_of_people(), named + fst.repeat(per, 0, 2), spelled)
    scale = gap + fst.field("quantity", fst.rewrite((word, word) for word in scale_words()))
    return fst.either(scale.ques + ending) if scaled else ending


@cache
def _conditions() -> tuple[Condition, ...]:
    amount_end = fst.digit() | fst.text(" ")
    one_letter = ends_with(amount_end + (fst.latin() | fst.any_of(BASES)))
    abbreviations = [form for each in units() for form in each.forms if is_khmer(form)]
    undotted = fst.any_of(form for form in abbreviations if "." not in form)
    # Ram16GB, Battery5000mAh.
    glued_word = fst.repeat(fst.any_of(ascii_lowercase), 2) | fst.any_of(words_of("memory_lead"))
    name_like = (
        fst.any_of(ascii_uppercase) + fst.any_of("aeiouy") + fst.any_of(ascii_lowercase).ques
    )
    name_like |= fst.any_of("AEIOU") + fst.any_of(ascii_lowercase)
    return (
        not_after_latin().when(not_after(glued_word)),
        not_after_latin().when(one_letter),
        not_before_latin(),
        syllable_ends(),
        # The Ha of 3 Ha Noi begins a name.
        not_before(next_name()).when(ends_with(fst.text(" ") + name_like)),
        # In 2x + 3 and y = 2x the x is an unknown.
        not_after(fst.text("=") + spaces()).when(ends_with(fst.text("x"))),
        not_before(spaces() + fst.any_of("+-−=²^")).when(ends_with(fst.text("x"))),
        not_after(fst.any_of([terms.NUMBER, terms.ORDINAL]) + spaces()).when(one_letter),
        not_after(lead("label_lead")).when(one_letter, ends_with(fst.any_of("mម")).negated()),
        # 5x is five times, but in 10 x 20 the x is a sign.
        not_before(spaces() + fst.digit()).when(ends_with(fst.text("x"))),
        ends_with(fst.text(" x")).negated(),
        not_before(
            fst.any_of("-&'") + fst.latin(), fst.text(".") + fst.any_of(ascii_uppercase)
        ).when(one_letter),
        not_before(fst.text(".") + khmer_word_start()).when(ends_with(fst.any_of(abbreviations))),
        not_before(khmer_letter()).when(
            ends_with((amount_end | fst.text("/") | fst.any_of(scale_words())) + undotted),
            not_before(fst.any_of(words_of("unit_follower"))),
        ),
        # ១៥២១ ម ស is an era whose dots were lost.
        not_before(fst.text(" ") + fst.any_of(CONSONANTS) + fst.text(" ")).when(one_letter),
        # The 2 of m2 is no power if a number goes on from it.
        not_before(fst.any_of(".,") + fst.digit()).when(ends_with(fst.digit())),
    )


def _with_remainder(style: Style, forms: tuple[str, ...], smaller: str, width: int) -> Fst:
    """1m70, 1kg500 and 3kg200g, but 5km2 is an area."""
    remainder = fst.digits(1, width) @ (fst.drop("0").star + integer(style, width))
    tagger = (
        fst.field("integer_part", positive(style, 3))
        + fst.field("units", unit(style, forms.__contains__))
        + fst.field("remainder", remainder)
        + fst.field("remainder_units", unit(style, lambda form: form == smaller)).ques
    )
    whole_units = fst.digits(1, 3) + fst.inputs(unit(style, lambda form: form[-1] in "23"))
    return fst.without(fst.inputs(tagger), whole_units) @ tagger


def _compounds(style: Style) -> list[Rule]:
    """1m70, 1m500, and the capital M of 4M x 20M."""
    divided = fst.either(*(_with_remainder(style, *each) for each in _DIVIDED))
    # 1m050 would be heard as 1m50.
    to_the_millimetre = fst.digits(1, 2) + fst.text("m") + fst.numerals(range(100, 1000))
    divided |= to_the_millimetre @ _with_remainder(style, ("m",), "mm", 3)
    metres = (
        short_amount(style)
        + fst.drop(spaces())
        + fst.field("units", fst.rewrite([("M", terms.METRE)]))
    )
    times = spaces() + fst.any_of("xX×*") + spaces()
    return [
        rule(metres, before(times + fst.digit()), *whole_latin_words()),
        rule(metres, after(fst.any_of(DIGITS + "M") + times), *whole_latin_words()),
        rule(divided, *_conditions()),
    ]


def _memory(style: Style) -> list[Rule]:
    """Ram 8g, 8g RAM, and 64g or 4g in a line about telephones: said as ជី, and no grams."""
    size = fst.field("integer_part", fst.numerals(_MEMORY_SIZES) @ integer(style, 3))
    tagger = (
        size
        + fst.drop(fst.text(" ").ques + fst.any_of("gG"))
        + fst.field("units", fst.insert(terms.GIGA))
    )
    names = fst.any_of(words_of("memory_lead"))
    small = (fst.digit().plus + fst.text(" ").ques + fst.text("g")) @ tagger
    rules = [
        rule(tagger, after(names + colon_or_gap()), bias=weights.FIRST_CHOICE),
        rule(tagger, before(spaces() + names), bias=weights.FIRST_CHOICE),
        rule(
            small,
            not_after(lead("weight_cue"), fst.latin()),
            switch=switches.ABOUT_GADGETS,
            bias=weights.FIRST_CHOICE,
        ),
    ]
    return all_where(rules, not_before(fst.latin()), not_after(fst.digit() + fst.any_of(".,")))


def _as_height(style: Style) -> Fst:
    """1.65m as មួយម៉ែត្រហុកសិបប្រាំ, "one metre sixty-five"."""
    centimetres = fst.field("remainder", fst.digits(2) @ among(range(10, 100), style))
    return (
        fst.field("integer_part", positive(style, 1))
        + fst.drop(fst.any_of(".,"))
        + fst.field("units", fst.insert(terms.METRE))
        + centimetres
        + fst.drop(spaces() + fst.any_of("mម"))
    )


def _and_a_half(style: Style) -> Fst:
    """2.5kg as ពីរគីឡូក្រាមកន្លះ, "two kilograms and a half"."""
    return (
        fst.field("integer_part", positive(style, 3))
        + fst.drop(fst.any_of([".5", ",5"]) + spaces())
        + fst.field("units", unit(style, lambda form: form in _SOLD_BY_HALVES))
        + fst.field("remainder", fst.insert(terms.HALF))
    )


def _in_notation(notation: Notation) -> Rule:
    """1,500 km and 2.5 លាន ha: an amount, any scale word, and a unit."""
    style = notation.style
    tagger = notation.amount() + _ending(style, scaled=notation.takes_scale)
    if not notation.is_dot_group:
        tagger |= style.also(weights.FAR_FETCHED, _and_a_half(style) | _as_height(style))
    return notation.rule(tagger)


def build(style: Style) -> TokenClass:
    ending = _ending(style, scaled=False)
    percent = fst.drop(spaces()) + fst.field("units", unit(style, lambda form: form == "%"))
    rules = [
        *map(_in_notation, notations(style)),
        rule((scientific(style) | common_fraction(style)) + ending, *not_in_chain("./")),
        rule(bare_fraction(style) + ending, after(fst.any_of(" (=" + LINE_EDGE))),
        rule(
            comma_percentage(style) + percent,
            *not_in_chain(",."),
            bias=weights.FIRST_CHOICE,
        ),
        rule(
            dotted_hundreds(style) + percent,
            *not_in_chain(",."),
            bias=weights.FIRST_CHOICE,
            doubt=ROUND_PERCENTAGE,
        ),
        *style.rivals(
            rule(
                comma_decimal(style) + ending,
                ends_with(fst.any_of(words_of("finely_measured"))),
                rival="plausible",
                doubt=Doubt(AMBIGUOUS, "thousands_or_decimal"),
            )
        ),
        *rival_amounts(style, lambda amount: amount + ending, ends_with(fst.text("%")).negated()),
    ]
    rules = [*map(signed, rules + mistyped_degrees(style)), *with_short_minutes(style)]
    rules = all_where(rules, *_conditions())
    rules += [*_compounds(style), hours_and_minutes(style), *_memory(style)]
    amount = say_amount() + say_exponent().ques | say_fraction(style)
    verbalizer = sign() + amount + say("quantity").ques + say("units") + fst.keep("per").star
    verbalizer += fst.repeat(say("remainder") + say("remainder_units").ques, 0, 2)
    return TokenClass("measure", weights.MEASURE, rules, sentence(verbalizer))
