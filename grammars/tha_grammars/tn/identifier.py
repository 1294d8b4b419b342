"""Numbers that name an account, a card or an engine.

`លេខតួ 7315402` → identifier { value: "ប្រាំពីរ▁បី▁មួយ▁ប្រាំ▁បួន▁សូន្យ▁ពីរ" }
"""

from string import ascii_uppercase

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import CODE_MARK, LINE_EDGE
from tha_grammars.conditions import after, before, begins_with, ends_with, not_after, not_before
from tha_grammars.lexicon import currencies, scale_words
from tha_grammars.rules import Rule, TokenClass, all_where, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import (
    colon_or_gap,
    counted,
    khmer_letter,
    lead,
    not_before_word,
    spaces,
    whole_things,
)
from tha_grammars.tn.numbers import chunks, digit_word, positive
from tha_grammars.tn.speech import Style, letter_name, pause, say, sentence, series
from tha_grammars.word_classes import words_of

_FEWEST_DIGITS = 3
_FEWEST_AFTER_NUMBER = 7
# The first digit of a run, and no year's: most long numbers are years.
_FIRST_DIGIT = rf"[0-9](?<![0-9].)(?<!{terms.YEAR}.)(?<!{terms.YEAR}[ \u200b].)"
_HINT = rf"{_FIRST_DIGIT}(?:[-./, –A-Z\u200b]*[0-9]){{{_FEWEST_DIGITS - 1}}}"
_ACCOUNT = "គណនី"
# តួលេខ is a figure.
_NOT_BEFORE_NUMBER = "តួ"


def _cue_word() -> Fst:
    """កូដ or ID, but not the end of COVID."""
    words = words_of("identifier_lead")
    word_edge = fst.any_of(" (,.-/" + LINE_EDGE) | khmer_letter()
    return fst.either(
        fst.any_of(each for each in words if not each.isascii()),
        word_edge + fst.any_of(each for each in words if each.isascii()),
    )


def _clear_cue() -> Fst:
    """Words that announce an identifier: លេខគណនី, គណនីលេខ, លេខកូដ, ID: and គណនី ABA."""
    nouns, number = words_of("identified"), spaces() + fst.text(terms.NUMBER)
    banks = fst.any_of(words_of("bank"))
    named = fst.either(
        fst.text(terms.NUMBER) + spaces() + (fst.any_of(nouns) | _cue_word()),
        (fst.any_of(set(nouns) - {_NOT_BEFORE_NUMBER}) | _cue_word()) + number,
        _cue_word() + spaces() + fst.any_of([*":៖#", *nouns]),
        fst.text(_ACCOUNT) + spaces() + banks,
        banks + (number | spaces() + fst.any_of(":៖")),
    )
    return named + (spaces() + fst.any_of(words_of("identifier_link"))).ques + colon_or_gap()


def _written() -> Fst:
    """Digits and capitals in groups. Only digits follow a space, so that no next word is taken."""
    capital = fst.any_of(ascii_uppercase)
    groups = (fst.digit() | capital).plus + (fst.any_of("-./") + (fst.digit() | capital).plus).star
    groups += (fst.text(" ") + fst.digits(5) + fst.digit().star).ques
    numeric = (
        fst.digit().plus
        + (fst.any_of(["-", ".", ",", "/", " ", " - ", "–"]) + fst.digit().plus).star
    )
    anything = (fst.digit() | capital | fst.any_of("-./, –")).star
    enough = fst.repeat(anything + fst.digit(), _FEWEST_DIGITS) + anything
    return fst.either(groups, numeric) @ enough


def _loosely_cued(tagger: Fst, money: Fst) -> list[Rule]:
    """482910 គឺជាលេខកូដ, whose cue follows it, and ABA 500 123 456."""
    code = fst.digits(4) + fst.digit().star | fst.digits(3) + fst.any_of(" -") + fst.digits(3)
    is_word = fst.any_of([terms.IS, terms.BE, terms.IS + terms.BE])
    its_name = fst.text(terms.NUMBER).ques + spaces() + fst.any_of(words_of("identifier_lead"))
    groups = fst.digits(3, 4) + fst.repeat(fst.any_of(" -") + fst.digits(2, 8), 2, 3)
    account = groups | fst.digits(8) + fst.digit().star
    rules = [
        rule(
            code @ tagger,
            after(fst.any_of([LINE_EDGE, *":៖។]"]) + spaces()),
            before(spaces() + is_word + spaces() + its_name),
        ),
        rule(account @ tagger, after(lead("bank")), bias=weights.UNDER_NEXT_TIER),
    ]
    return all_where(
        rules,
        not_before_word(counted() | money),
        not_before(fst.any_of("-./,:") + fst.digit()),
        ends_with(fst.text("000")).negated(),
    )


def _far_from_its_cue(tagger: Fst, money: Fst) -> Rule:
    """The line shows a cue some words away. In 482910 15នាទី the last group is a count."""
    return rule(
        tagger,
        after(fst.text(CODE_MARK)),
        not_before_word(counted() | money).when(ends_with(fst.text(" ") + fst.digits(1, 3))),
    )


def build(style: Style) -> TokenClass:
    bare = _written() @ (fst.digit() | fst.latin() | fst.drop(fst.any_of("-./, –"))).star
    in_pairs = series(chunks(style, 2)) + (pause() + digit_word()).ques
    reading = fst.either(
        series(digit_word() | letter_name()),
        style.also(weights.COMMON, in_pairs),
        style.also(weights.OCCASIONAL, series(chunks(style, 3))),
        style.also(weights.RARE, positive(style, 9)),
    )
    tagger = fst.field("value", bare @ reading)
    rest_of_amount = (fst.any_of(".,") + fst.digits(1, 3)).ques
    money = spaces() + fst.any_of(
        [
            *"%$៛",
            *scale_words(),
            *(name for each in currencies() for name in each.spoken_names if len(name) > 3),
        ]
    )
    rules = [
        rule(tagger, after(_clear_cue()), not_before(rest_of_amount + money)),
        _far_from_its_cue(tagger, money),
        # After លេខ alone, only a long run of digits.
        rule(
            (fst.digits(_FEWEST_AFTER_NUMBER) + fst.digit().star) @ tagger,
            after(fst.text(terms.NUMBER) + colon_or_gap()),
            not_after(lead("non_label"), lead("telephone_lead")),
            not_before_word(rest_of_amount + (counted() | money)),
            not_before(fst.any_of("-./,") + fst.digit()),
            bias=weights.UNDER_NEXT_TIER,
        ),
        # កូដ 5000 បន្ទាត់ and លិខិតឆ្លងដែន 1,234 ក្បាល count things.
        rule(
            tagger,
            after(_cue_word() + colon_or_gap()),
            not_before(rest_of_amount + (counted() | money)).when(
                ends_with(fst.digits(7)).negated()
            ),
            ends_with(fst.text("00")).negated().when(begins_with(fst.text("0")).negated()),
        ),
        *_loosely_cued(tagger, money),
    ]
    return TokenClass(
        "identifier",
        weights.IDENTIFIER,
        rules,
        sentence(say("value")),
        open_ended=True,
        hints=(_HINT,),
    ).where(
        not_after(fst.latin()).when(begins_with(fst.latin())),
        not_before(fst.latin()),
        # In លេខកូដ 4821 20នាក់ the last group is a count.
        not_before_word(whole_things()).when(ends_with(fst.text(" ") + fst.digits(1, 2))),
    )
