"""Cambodian telephone numbers: `សូន្យដប់ពីរសាមសិបបួន…` → telephone { number_part: "012 345 678" }"""

from pynini import Fst

from tha_grammars import terms
from tha_grammars.fst import (
    costing,
    digits,
    drop,
    either,
    field,
    inputs,
    insert,
    keep,
    numerals,
    text,
    without,
)
from tha_grammars.itn.numbers import (
    chunk,
    digit_string,
    joiner,
    positive,
    said,
    two_digits,
    zero_word,
)
from tha_grammars.rules import TokenClass, rule

# Well above what stray joiners cost, so that they never make another chunking win.
_UNUSUAL = 100


def _chunks(*sizes: int) -> Fst:
    first, *others = sizes
    spoken = chunk(first)
    for size in others:
        spoken = spoken + joiner() + chunk(size)
    return spoken


def _subscriber() -> Fst:
    # Glued, សាមសិបប្រាំមួយរយ is 30 600 or 35 100; a word is rather not cut in two.
    cut_word = digits(3) + text("5") + numerals(range(1, 5)) + digits(2)
    seven = _chunks(2, 2, 3)
    usual = either(
        _chunks(2, 2, 2), costing(2, seven), costing(1, seven) @ without(digits(7), cut_word)
    )
    others = [(3, 3), (3, 2, 2), (3, 4), (2, 2, 2, 1), (3, 3, 1), (1, 3, 3)]
    return either(
        usual,
        *(costing(_UNUSUAL + 10 * rank, _chunks(*sizes)) for rank, sizes in enumerate(others)),
        costing(_UNUSUAL // 2, digit_string(6, 7)),
    )


def build() -> TokenClass:
    prefix = either(two_digits(), costing(1, digit_string(2, 2) @ numerals(range(10, 100))))
    spaced = digits(2) + insert(" ") + digits(3) + insert(" ") + digits(3, 4)
    national = (prefix + joiner() + _subscriber()) @ spaced
    code = (positive(3) | digit_string(3, 3)) @ text(terms.COUNTRY_CODE)
    international = (
        said(terms.PLUS) + field("country_code", code) + joiner() + drop(inputs(zero_word())).ques
    )
    tagger = either(
        field("number_part", zero_word() + joiner() + national),
        international + field("number_part", national),
    )
    verbalizer = (insert("+") + keep("country_code") + insert(" ")).ques + keep("number_part")
    return TokenClass("telephone", 0.4, [rule(tagger)], verbalizer)
