"""Cambodian telephone numbers: `សូន្យដប់ពីរសាមសិបបួន…` → telephone { number_part: "012 345 678" }"""

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.itn import costs, numbers
from tha_grammars.rules import TokenClass, rule

# Well above what stray joiners cost, so that they never make another chunking win.
_UNUSUAL = 100


def _chunks(*sizes: int) -> Fst:
    first, *others = sizes
    spoken = numbers.chunk(first)
    for size in others:
        spoken = spoken + numbers.joiner() + numbers.chunk(size)
    return spoken


def _subscriber() -> Fst:
    # Glued, សាមសិបប្រាំមួយរយ is 30 600 or 35 100; a word is rather not cut in two.
    cut_word = fst.digits(3) + fst.text("5") + fst.numerals(range(1, 5)) + fst.digits(2)
    seven = _chunks(2, 2, 3)
    usual = fst.either(
        _chunks(2, 2, 2),
        fst.costing(costs.THIRD_CHOICE, seven),
        fst.costing(costs.SECOND_CHOICE, seven) @ fst.without(fst.digits(7), cut_word),
    )
    others = [(3, 3), (3, 2, 2), (3, 4), (2, 2, 2, 1), (3, 3, 1), (1, 3, 3)]
    return fst.either(
        usual,
        *(
            fst.costing(_UNUSUAL + costs.FALLBACK * rank, _chunks(*sizes))
            for rank, sizes in enumerate(others)
        ),
        fst.costing(costs.LAST_RESORT, numbers.digit_string(6, 7)),
    )


def build() -> TokenClass:
    prefix = fst.either(
        numbers.two_digits(),
        fst.costing(costs.SECOND_CHOICE, numbers.digit_string(2, 2) @ fst.numerals(range(10, 100))),
    )
    spaced = fst.digits(2) + fst.insert(" ") + fst.digits(3) + fst.insert(" ") + fst.digits(3, 4)
    national = (prefix + numbers.joiner() + _subscriber()) @ spaced
    code = (numbers.positive(3) | numbers.digit_string(3, 3)) @ fst.text(terms.COUNTRY_CODE)
    international = (
        numbers.said(terms.PLUS)
        + fst.field("country_code", code)
        + numbers.joiner()
        + fst.drop(fst.inputs(numbers.zero_word())).ques
    )
    tagger = fst.either(
        fst.field("number_part", numbers.zero_word() + numbers.joiner() + national),
        international + fst.field("number_part", national),
    )
    verbalizer = (fst.insert("+") + fst.keep("country_code") + fst.insert(" ")).ques + fst.keep(
        "number_part"
    )
    return TokenClass("telephone", 0.4, [rule(tagger)], verbalizer)
