"""Whole numbers: `-1,200` → cardinal { negative: "true" integer_part: "មួយពាន់▁ពីររយ" }"""

from tha_grammars import terms
from tha_grammars.conditions import after, before, not_after, not_before
from tha_grammars.fst import (
    any_of,
    digit,
    digits,
    drop,
    either,
    field,
    flag,
    inputs,
    latin,
    mute,
    numerals,
    text,
    without,
)
from tha_grammars.lexicon import scale_words
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.tn.amounts import (
    notations,
    one_group,
    pointed,
    rival_amounts,
    say_amount,
    scale_letter,
    short_amount,
    signed,
)
from tha_grammars.tn.contexts import counted, dash, khmer_word_start, lead, spaces, stands_alone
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
    two = rule(field("integer_part", (text("0") + digit()) @ among(range(10), style)), bias=-2)
    longer = field("integer_part", drop(any_of(["0", "00"])) + positive(style, 2))
    no_label = not_after(lead("label_leads"), latin() + dash().ques, digit() + any_of(".,/"))
    to_another = spaces() + dash() + spaces() + digits(1, 2)
    from_another = digits(1, 2) + spaces() + dash() + spaces()
    return [
        two.where(no_label, before(to_another.ques + spaces() + khmer_word_start())),
        two.where(after(lead("count_leads") + from_another.ques)),
        rule(longer, no_label, before(counted()), bias=-1),
    ]


def _numbered(style: Style) -> Rule:
    mark = any_of(["No.", "no.", "NO.", "N°", "№"]) + spaces() | any_of(["#", "No", "No "])
    number = label_number(style, MAX_DIGITS) | grouped(",") @ integer(style)
    return rule(
        drop((text(terms.NUMBER) + spaces()).ques + mark)
        + flag("numbered")
        + field("integer_part", number),
        *stands_alone(),
        not_after(text("&")),
        not_before(any_of(".,") + digit()),
    )


def build(style: Style) -> TokenClass:
    one_by_one = style.also(6, (digits(3) + digit().star) @ digit_by_digit())
    # With no conditions, this rule gives every run of digits a reading.
    any_digits = rule(field("integer_part", label_number(style, MAX_DIGITS) | one_by_one), bias=2)
    rules = [any_digits, _numbered(style), *_zero_padded(style)]
    for notation in notations(style):
        unpadded = without(inputs(notation.whole), text("0") + digit().plus)
        digitwise = field("integer_part", notation.whole @ one_by_one)
        rules.append(signed(notation.rule(unpadded @ either(notation.integer(), digitwise))))
    decade = numerals(range(1000, 2100, 10)) @ integer(style, 4)
    rules.append(rule(field("integer_part", decade) + drop("s"), *stands_alone(), bias=-60))
    # 1.5M នាក់. With nothing counted after it, 4K is a code.
    abridged = short_amount(style) + field("quantity", scale_letter())
    rules.append(
        rule(
            abridged,
            *stands_alone(),
            before(counted() | text(" ") + any_of(context_words("english_counted"))),
        )
    )
    rules += [signed(rival) for rival in rival_amounts(style, lambda amount: amount)]
    # Before a scale word, either reading of the mark is as likely as the other.
    scaled = before(spaces() + any_of(scale_words()))
    rules += style.rivals(
        rule(
            field("integer_part", one_group(".") @ grouped(".") @ integer(style)),
            scaled,
            rival="plausible",
            bias=-1,
        ),
        rule(one_group(",") @ pointed(digits(1, 3), ",", style), scaled, rival="plausible"),
    )
    verbalizer = (
        sign() + (word(terms.NUMBER) + mute("numbered")).ques + say_amount() + say("quantity").ques
    )
    return TokenClass("cardinal", 0.5, rules, sentence(verbalizer))
