"""Cambodian telephone numbers: `សូន្យដប់ពីរសាមសិបបួន…` → telephone { number_part: "012 345 678" }"""

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.conditions import after, not_after
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_grammars.itn import costs, numbers
from tha_grammars.itn.contexts import cue
from tha_grammars.rules import TokenClass, rule

# Well above what stray joiners cost, so that they never make another chunking win.
_UNUSUAL = 100


def _chunks(*sizes: int) -> Fst:
    first, *others = sizes
    spoken = numbers.chunk(first)
    for size in others:
        spoken = spoken + numbers.joiner() + numbers.chunk(size)
    return spoken


def _subscriber_in_chunks() -> Fst:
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
    )


def _grouped() -> Fst:
    """12345678 → 12 345 678"""
    return fst.digits(2) + fst.insert(" ") + fst.digits(3) + fst.insert(" ") + fst.digits(3, 4)


def _in_chunks() -> Fst:
    """What follows the first zero, where some of it is said in tens or hundreds."""
    one_by_one = fst.costing(costs.LAST_RESORT, numbers.digit_string(6, 7))
    prefix = fst.costing(costs.SECOND_CHOICE, numbers.digit_string(2, 2))
    return fst.either(
        numbers.two_digits() + numbers.joiner() + (_subscriber_in_chunks() | one_by_one),
        prefix + numbers.joiner() + _subscriber_in_chunks(),
    )


def _national(digits: Fst) -> Fst:
    return fst.either(digits @ (fst.numerals(range(1, 10)) + fst.digit().star) @ _grouped())


def _service_code() -> Fst:
    """Keys that are pressed for a service: ផ្កាយមួយរយម្ភៃបីទ្រុងជ្រូក is *123#."""
    star, hash_key = fst.rewrite([(terms.STAR, "*")]), fst.rewrite([(terms.HASH, "#")])
    keys = fst.either(numbers.integer(4), numbers.digit_string(2, 16))
    return (star | hash_key | star + hash_key) + keys + (star + keys).star + hash_key


def build() -> TokenClass:
    zero = numbers.zero_word() + numbers.joiner()
    one_by_one = numbers.digit_string(8, 9)
    code = (numbers.positive(3) | numbers.digit_string(3, 3)) @ fst.text(terms.COUNTRY_CODE)
    country = numbers.said(terms.PLUS) + fst.field("country_code", code) + numbers.joiner()
    any_way = _national(_in_chunks() | fst.costing(costs.LAST_RESORT, one_by_one))
    all_cut = fst.digits(2) + fst.numerals(range(6)).plus
    rules = [
        rule(
            fst.field("number_part", zero + _national(_in_chunks()))
            | country + fst.drop(fst.inputs(zero)).ques + fst.field("number_part", any_way)
        ),
        rule(
            fst.field("number_part", zero + _national(numbers.uncut_digit_string())),
            not_after(cue("digit_string_lead")),
        ),
        # Only a word for "telephone" is reason to take ប្រាំមួយ for 5 1, and only where no other
        # six to nine could be the one to cut.
        rule(
            fst.field("number_part", zero + _national(one_by_one @ all_cut)),
            after(cue("telephone_lead")),
            bias=costs.YIELDING,
            doubt=Doubt(AMBIGUOUS, "five_and_a_digit"),
        ),
        rule(fst.field("number_part", _service_code())),
    ]
    country_code = fst.insert("+") + fst.keep("country_code") + fst.insert(" ")
    return TokenClass("telephone", 0.4, rules, country_code.ques + fst.keep("number_part"))
