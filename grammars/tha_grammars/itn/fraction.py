"""Fractions: `ពីរភាគប្រាំ` → fraction { numerator: "2" denominator: "5" }"""

from pynini import Fst

from tha_grammars import terms
from tha_grammars.conditions import begins_with, not_after
from tha_grammars.fst import either, field, inputs, insert, keep, repeat, text, without
from tha_grammars.itn.amounts import minus, write_sign
from tha_grammars.itn.contexts import join, minus_is_sign, number_word, phrases
from tha_grammars.itn.numbers import among, positive, said
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import number_words


def proper_fraction() -> Fst:
    """Fractions below one, down to tenths."""
    return either(
        *(
            field("numerator", among(range(1, bottom)))
            + said(terms.PARTS)
            + field("denominator", among([bottom]))
            for bottom in range(2, 11)
        )
    )


def write_fraction() -> Fst:
    return keep("numerator") + insert("/") + keep("denominator")


def build() -> TokenClass:
    simple = (
        field("numerator", positive(9))
        + said(terms.PARTS, terms.OVER)
        + field("denominator", positive(9))
    )
    one_upon_another = text(number_words()[1] + terms.OVER + number_words()[1])
    mixed = field("integer_part", positive(3)) + said(terms.AND) + proper_fraction()
    up_to_parts = repeat(number_word() + join(), 1, 8) + text(terms.PARTS)
    only = rule(
        minus().ques + (without(inputs(simple), one_upon_another) @ simple | mixed),
        *minus_is_sign(),
        # ភាគមួយភាគពីរ names two parts of a book.
        not_after(text(terms.PARTS) + join()),
        # So does វគ្គទីពីរភាគបី, but ផ្ទះលេខពីរលើបី is the address 2/3.
        not_after(phrases("volume_lead") + join()).when(
            not_after(phrases("non_label") + join()), begins_with(up_to_parts)
        ),
    )
    verbalizer = write_sign() + (keep("integer_part") + insert(" ")).ques + write_fraction()
    return TokenClass("fraction", 0.5, [only], verbalizer)
