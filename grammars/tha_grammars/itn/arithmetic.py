"""Sums: `ម្ភៃដកដប់` → arithmetic { operand: "20" operator: "-" operand: "10" }"""

from tha_grammars import terms
from tha_grammars.conditions import not_after, not_before
from tha_grammars.fst import any_of, field, insert, keep, rewrite
from tha_grammars.itn.amounts import short_number
from tha_grammars.itn.contexts import join, number_word
from tha_grammars.itn.numbers import said
from tha_grammars.rules import TokenClass, rule
from tha_grammars.word_classes import words_of

_RESULTS = ("ឈ្នះ", "ចាញ់")
_OPERATORS = {
    terms.PLUS: "+",
    terms.MINUS: "-",
    terms.TIMES: "×",
    terms.DIVIDED: "÷",
    terms.EQUALS: "=",
}


def build() -> TokenClass:
    operand = field("operand", short_number())
    operator = field("operator", rewrite(_OPERATORS.items())) + said(terms.WITH).ques
    negative = field("operand", rewrite([(terms.MINUS, "-")]).ques + short_number())
    only = rule(
        operand + (operator + negative).plus,
        not_after(number_word() + join() + any_of(_OPERATORS) + join()),
        # ឈ្នះពីរស្មើបួន is "won two, drew four".
        not_after(any_of(_RESULTS) + join()),
        not_before(join() + any_of(words_of("counted"))),
        not_before(join() + any_of([terms.POWER, terms.PARTS])),
    )
    space = insert(" ")
    verbalizer = keep("operand") + (space + keep("operator") + space + keep("operand")).plus
    return TokenClass("arithmetic", 0.5, [only], verbalizer)
