"""Whole numbers: `-1,200` → cardinal { negative: "true" integer_part: "មួយពាន់▁ពីររយ" }"""

from tha_grammars import fst, terms
from tha_grammars.conditions import after, before, not_after, not_before
from tha_grammars.lexicon import scale_words
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import pointed, say_amount, scale_letter, short_amount
from tha_grammars.tn.contexts import counted, dash, khmer_word_start, lead, spaces, stands_alone
from tha_grammars.tn.minus import signed
from tha_grammars.tn.notations import notations, one_group, rival_amounts
from tha_grammars.tn.numbers import (
    MAX_DIGITS,
    among,
    digit_by_digit,
    grouped,
    integer,
    label_number,
    positive,
)
from tha_grammars.tn.speech import Style, say, sentence, sign, word
from tha_grammars.wordlists import context_words


def _zero_padded(style: Style) -> list[Rule]:
    """០៤នាក់ is four people, but លេខ០៤ is a label."""
    two = rule(
        fst.field("integer_part", (fst.text("0") + fst.digit()) @ among(range(10), style)),
        bias=weights.FIRST_CHOICE,
    )
    longer = fst.field("integer_part", fst.drop(fst.any_of(["0", "00"])) + positive(style, 2))
    no_label = not_after(
        lead("label_leads"), fst.latin() + dash().ques, fst.digit() + fst.any_of(".,/")
    )
    to_another = spaces() + dash() + spaces() + fst.digits(1, 2)
    from_another = fst.digits(1, 2) + spaces() + dash() + spaces()
    return [
        two.where(no_label, before(to_another.ques + spaces() + khmer_word_start())),
        two.where(after(lead("count_leads") + from_another.ques)),
        rule(longer, no_label, before(counted()), bias=weights.PREFERRED),
    ]


def _numbered(style: Style) -> Rule:
    mark = fst.any_of(["No.", "no.", "NO.", "N°", "№"]) + spaces() | fst.any_of(["#", "No", "No "])
    number = label_number(style, MAX_DIGITS) | grouped(",") @ integer(style)
    return rule(
        fst.drop((fst.text(terms.NUMBER) + spaces()).ques + mark)
        + fst.flag("numbered")
        + fst.field("integer_part", number),
        *stands_alone(),
        not_after(fst.text("&")),
        not_before(fst.any_of(".,") + fst.digit()),
    )


def build(style: Style) -> TokenClass:
    one_by_one = style.also(
        weights.VERY_RARE, (fst.digits(3) + fst.digit().star) @ digit_by_digit()
    )
    # With no conditions, this rule gives every run of digits a reading.
    any_digits = rule(
        fst.field("integer_part", label_number(style, MAX_DIGITS) | one_by_one),
        bias=weights.LAST_RESORT,
    )
    rules = [any_digits, _numbered(style), *_zero_padded(style)]
    for notation in notations(style):
        unpadded = fst.without(fst.inputs(notation.whole), fst.text("0") + fst.digit().plus)
        digitwise = fst.field("integer_part", notation.whole @ one_by_one)
        rules.append(signed(notation.rule(unpadded @ fst.either(notation.integer(), digitwise))))
    decade = fst.numerals(range(1000, 2100, 10)) @ integer(style, 4)
    rules.append(
        rule(
            fst.field("integer_part", decade) + fst.drop("s"),
            *stands_alone(),
            bias=weights.OVER_NEXT_TIER,
        )
    )
    # 1.5M នាក់. With nothing counted after it, 4K is a code.
    abridged = short_amount(style) + fst.field("quantity", scale_letter())
    rules.append(
        rule(
            abridged,
            *stands_alone(),
            before(counted() | fst.text(" ") + fst.any_of(context_words("english_counted"))),
        )
    )
    rules += [signed(rival) for rival in rival_amounts(style, lambda amount: amount)]
    # Before a scale word, either reading of the mark is as likely as the other.
    scaled = before(spaces() + fst.any_of(scale_words()))
    rules += style.rivals(
        rule(
            fst.field("integer_part", one_group(".") @ grouped(".") @ integer(style)),
            scaled,
            rival="plausible",
            bias=weights.PREFERRED,
        ),
        rule(one_group(",") @ pointed(fst.digits(1, 3), ",", style), scaled, rival="plausible"),
    )
    verbalizer = (
        sign()
        + (word(terms.NUMBER) + fst.mute("numbered")).ques
        + say_amount()
        + say("quantity").ques
    )
    return TokenClass("cardinal", weights.CARDINAL, rules, sentence(verbalizer))
