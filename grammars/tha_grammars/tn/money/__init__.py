"""Prices: `$5` → money { integer_part: "ប្រាំ" currency_maj: "ដុល្លារ" }"""

from string import ascii_lowercase, ascii_uppercase

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import LATIN
from tha_grammars.conditions import Condition, after, begins_with, ends_with, not_after, not_before
from tha_grammars.lexicon import currencies, currency, scale_words
from tha_grammars.rules import TokenClass, all_where
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import say_amount
from tha_grammars.tn.contexts import (
    khmer_letter,
    khmer_word_start,
    lead,
    next_name,
    spaces,
    syllable_ends,
)
from tha_grammars.tn.minus import minus
from tha_grammars.tn.money.prices import prices
from tha_grammars.tn.money.ranges import price_range
from tha_grammars.tn.money.signs import written_forms
from tha_grammars.tn.money.tags import price_tags
from tha_grammars.tn.speech import Style, say, say_to, sentence, sign, word
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import number_words

_FIELD_ORDER = (
    "negative",
    "lower_bound",
    "integer_part",
    "point",
    "fractional_part",
    "quantity",
    "currency_maj",
    "half",
    "minor_part",
    "currency_min",
    "per",
)


def _sign_yields_only_to_a_word() -> list[Condition]:
    """¥500 យ័ន is yuan, but the បាត of ៛500 បាតដៃ is no currency."""
    short_names = set(words_of("doubtful_ending"))
    return [
        not_before(khmer_letter()).when(
            begins_with(fst.text(symbol)),
            ends_with(fst.any_of(short_names - set(each.spoken_names))),
            not_before(fst.any_of(words_of("unit_follower"))),
        )
        for each in map(currency, ("KHR", "EUR", "GBP", "THB"))
        for symbol in each.forms[:1]
    ]


def _minus_after_sign() -> tuple[Condition, ...]:
    """$-300 is one amount, but 5 $-10 $ is a range, and USD-300 a label."""
    mark = fst.inputs(minus())
    signs = fst.any_of(form for each in currencies() for form in written_forms(each, leading=True))
    sign_and_mark = signs + fst.text(" ").ques + mark
    amount_end = fst.digit() | fst.any_of(scale_words())
    return (
        not_after(amount_end + spaces()).when(begins_with(sign_and_mark)),
        begins_with(mark + sign_and_mark, fst.repeat(fst.latin(), 1, 3) + mark).negated(),
    )


def _conditions() -> tuple[Condition, ...]:
    sign_characters = {form[-1] for each in currencies() for form in each.forms} - set(LATIN)
    capitalized = ends_with(
        fst.text(" ") + fst.any_of(ascii_uppercase) + fst.repeat(fst.any_of(ascii_lowercase), 2, 3)
    )
    return (
        not_after(fst.latin()),
        not_before(fst.latin()),
        syllable_ends(),
        # The Dong of លេខ៧ Dong Hyun begins a name.
        not_before(next_name()).when(capitalized),
        not_after(lead("label_lead")).when(capitalized, not_after(lead("amount_lead"))),
        *_sign_yields_only_to_a_word(),
        *_minus_after_sign(),
        # សែន begins names, and M is a size.
        not_before(khmer_letter()).when(
            ends_with(fst.text(number_words()[10**5])),
            not_before(fst.any_of(words_of("unit_follower"))),
        ),
        not_before(fst.any_of([" L", " XL", ", L", "/L", "/XL"])).when(ends_with(fst.text(" M"))),
        ends_with(fst.text(" M/L")).negated(),
        # In ឆ្នាំ 2020 $ 5 the sign is not the year's.
        not_before(fst.text(" ") + fst.digit()).when(
            ends_with(fst.digit() + fst.text(" ") + fst.any_of(sign_characters)),
            after(lead("ungrouped_lead")),
        ),
        not_before(khmer_letter()).when(ends_with(fst.text("/") + khmer_word_start())),
    )


def _verbalizer(style: Style) -> Fst:
    major = say("currency_maj")
    whole = (say("lower_bound") + say_to(style)).ques + say_amount() + say("quantity").ques + major
    cents = say("minor_part") + say("currency_min")
    and_cents = (fst.text("") | style.also(weights.OCCASIONAL, word(terms.AND))) + cents
    amount = (
        whole + (and_cents | word(terms.HALF) + fst.mute("half")).ques
        | fst.mute("currency_maj") + cents
    )
    return sentence(sign() + amount + say("per").ques)


def build(style: Style) -> TokenClass:
    rules = all_where([*prices(style), price_range(style), *price_tags(style)], *_conditions())
    return TokenClass("money", weights.MONEY, rules, _verbalizer(style), _FIELD_ORDER)
