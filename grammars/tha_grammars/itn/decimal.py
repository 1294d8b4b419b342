"""Decimals and powers.

`ដប់ពីរចុចប្រាំ` → decimal { integer_part: "12" point: "." fractional_part: "5" }
"""

from pynini import Fst

from tha_grammars import terms
from tha_grammars.fst import field, insert, keep, rewrite
from tha_grammars.itn.amounts import decimal, minus, scale, whole, write_amount, write_sign
from tha_grammars.itn.contexts import minus_is_sign
from tha_grammars.itn.numbers import integer, said
from tha_grammars.rules import TokenClass, rule
from tha_grammars.wordlists import number_words


def _raised(name: str) -> Fst:
    return said(terms.POWER) + field(name, rewrite([(terms.MINUS, "-")]).ques + integer(3))


def build() -> TokenClass:
    times_ten = said(terms.TIMES) + said(terms.WITH).ques + said(number_words()[10])
    exponent = times_ten + _raised("exponent")
    tagger = decimal() + (scale() | exponent).ques | whole(3) + (exponent | _raised("power"))
    powers = insert("×10^") + keep("exponent") | insert("^") + keep("power")
    verbalizer = write_sign() + write_amount() + powers.ques
    return TokenClass("decimal", 0.55, [rule(minus().ques + tagger, *minus_is_sign())], verbalizer)
