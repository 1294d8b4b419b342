"""Whole numbers: `ពីររយហាសិប` → cardinal { integer_part: "250" }"""

from tha_grammars import fst, switches, terms
from tha_grammars.alphabet import SEPARATOR
from tha_grammars.conditions import after, before, ends_with, not_after, not_before
from tha_grammars.itn import contexts, costs, numbers
from tha_grammars.itn.amounts import minus, write_sign
from tha_grammars.itn.contexts import digit_or_ten, gap, join
from tha_grammars.itn.unit_symbols import unit
from tha_grammars.lexicon import spoken_label_leads
from tha_grammars.rules import Rule, TokenClass, rule
from tha_grammars.wordlists import number_words

# លេខពីរខ្ទង់ is a number of two digits.
_PLACES = "ខ្ទង់"
# ណាស់, "very", only begins like ណា.
_END_OF_VERY = "ស់"
_MOST_WORDS_IN_A_SIZE = 10


def _number() -> Rule:
    """A whole number, with any zeros before it: ពីររយហាសិប, សូន្យសូន្យប្រាំពីរ."""
    several = numbers.positive() @ (fst.digits(2) + fst.digit().star)
    zeros = fst.repeat(numbers.zero_word() + numbers.joiner(), 1, 6)
    zero_padded = zeros + (numbers.positive(3) | numbers.zero_word())
    # Said in a row, digits are a number if there is a zero among them; ពីរបី is "a few".
    with_zero = numbers.digit_string(3, 16) @ (fst.digit().star + fst.text("0") + fst.digit().star)
    spoken = fst.either(several, zero_padded, fst.costing(costs.FALLBACK, with_zero))
    return rule(fst.field("integer_part", spoken))


def _negative() -> Rule:
    """A number after "minus": ដកប្រាំ."""
    tagger = minus() + fst.field("integer_part", numbers.positive())
    return rule(tagger, *contexts.minus_is_sign(), contexts.nothing_counted())


def _digit_strings() -> list[Rule]:
    """Digits said one by one: មួយ▁ពីរ▁បី, លេខមួយពីរបី, លេខសម្ងាត់គឺមួយពីរបី."""
    several = numbers.digit_string(2, 16)
    # Even where a lone digit stays a word, ប្រាំពីរ is seven and no 52.
    lone = contexts.joinable(fst.inputs(numbers.digit_word()))
    return [
        rule(
            fst.field("integer_part", numbers.separated_digits()),
            not_after(digit_or_ten() + fst.text(SEPARATOR)),
            bias=costs.PREFERRED,
        ),
        rule(
            fst.field("integer_part", fst.without(fst.inputs(several), lone) @ several),
            after(fst.text(terms.NUMBER) + join()),
            not_before(join() + fst.text(_PLACES)),
            bias=costs.YIELDING,
        ),
        rule(
            fst.field("integer_part", numbers.uncut_digit_string() @ fst.digits(3, 16)),
            after(contexts.cue("digit_string_lead", "telephone_lead")),
            not_before(contexts.counted()),
            bias=costs.YIELDING,
        ),
    ]


def _single_digits() -> list[Rule]:
    """A lone digit beside a cue for a label, day or hour: ទីបី, ប្រាំខែមករា, ម៉ោងប្រាំពីរជាង."""
    single = fst.field("integer_part", numbers.digit_word(0))
    ordinal = fst.text(terms.ORDINAL) + join()
    article_follower = join() + contexts.phrases("article_follower")
    return [
        rule(
            single,
            after(fst.any_of(spoken_label_leads()) + join()),
            not_after(contexts.phrases("non_label") + join()).when(not_after(ordinal + ordinal)),
            not_before(join() + fst.any_of([terms.SOME, _PLACES])),
            not_before(article_follower).when(
                ends_with(fst.text(number_words()[1])),
                ends_with(contexts.joinable([number_words()[6]])).negated(),
                not_before(article_follower + fst.text(_END_OF_VERY)),
            ),
        ),
        rule(
            single,
            before(join() + fst.text(terms.MONTH) + join() + contexts.month_name()),
            not_after(digit_or_ten() + join(), contexts.lead("whole_month_lead")),
        ),
        rule(
            single,
            after(fst.text(terms.HOUR) + join()),
            contexts.hour_is_clock(fst.text(terms.HOUR) + join()),
            before(join() + fst.text(contexts.PAST)),
        ),
        rule(single, switch=switches.SINGLE_DIGITS),
    ]


def _months() -> list[Rule]:
    """A month's number after its day or before its year: ទីប្រាំខែមួយ, ខែមួយឆ្នាំពីរពាន់ម្ភៃ."""
    single, words = fst.field("integer_part", numbers.digit_word()), number_words()
    month = fst.text(terms.MONTH) + gap()
    day = fst.text(terms.ORDINAL) + gap() + fst.repeat(digit_or_ten() + gap(), 1, 3)
    millennium = fst.any_of([words[1], words[2]]) + join() + fst.text(words[1000])
    return [
        rule(
            single,
            after(day + month),
            not_before(contexts.counted(terms.YEAR, terms.HOUR)),
            not_before(join() + contexts.phrases("article_follower")),
        ),
        rule(single, after(month), before(gap() + fst.text(terms.YEAR) + gap() + millennium)),
    ]


def _side() -> Rule:
    """A side of a size, whose last side has the unit: បួន|គុណដប់ប្រាំមួយម៉ែត្រ."""
    word = contexts.number_word() | fst.any_of([terms.DOT, terms.COMMA, terms.TIMES, terms.WITH])
    others = join() + fst.text(terms.TIMES) + fst.repeat(join() + word, 1, _MOST_WORDS_IN_A_SIZE)
    single = fst.field("integer_part", numbers.digit_word())
    return rule(single, before(others + join() + contexts.joinable(fst.inputs(unit()))))


def build() -> TokenClass:
    rules = [_number(), _negative(), *_digit_strings(), *_single_digits(), *_months(), _side()]
    return TokenClass("cardinal", 0.5, rules, write_sign() + fst.keep("integer_part"))
