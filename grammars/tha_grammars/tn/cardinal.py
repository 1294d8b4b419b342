"""Whole numbers: `-1,200` → cardinal { negative: "true" integer_part: "មួយពាន់▁ពីររយ" }"""

from string import ascii_uppercase

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.alphabet import LINE_EDGE
from tha_grammars.conditions import after, before, not_after, not_before
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_grammars.lexicon import currency, scale_words
from tha_grammars.rules import Rule, TokenClass, all_where, rule
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import say_amount, scale_letter, short_amount, short_number
from tha_grammars.tn.contexts import (
    counted,
    dash,
    khmer_letter,
    khmer_word_start,
    lead,
    month_name,
    range_link,
    spaces,
    stands_alone,
    whole_things,
)
from tha_grammars.tn.minus import signed
from tha_grammars.tn.notations import (
    comma_decimal,
    mistyped_groups,
    notations,
    one_group,
    rival_amounts,
)
from tha_grammars.tn.numbers import (
    MAX_DIGITS,
    among,
    digit_by_digit,
    grouped,
    integer,
    label_number,
    positive,
)
from tha_grammars.tn.speech import Style, joined, letter_name, say, sentence, series, sign, word
from tha_grammars.word_classes import words_of
from tha_grammars.wordlists import number_spellings


def _digits_singly(style: Style) -> Fst:
    return style.also(weights.VERY_RARE, (fst.digits(3) + fst.digit().star) @ digit_by_digit())


def _any_digits(style: Style) -> list[Rule]:
    """007. With no conditions, this rule gives every run of digits a reading."""
    number = label_number(style, MAX_DIGITS) | _digits_singly(style)
    return [rule(fst.field("integer_part", number), bias=weights.LAST_RESORT)]


def _numbered(style: Style) -> list[Rule]:
    """No. 5, #5 and #12A: a label after a sign for "number"."""
    mark = fst.any_of(["No.", "no.", "NO.", "N°", "№"]) + spaces() | fst.any_of(["#", "No", "No "])
    number = label_number(style, MAX_DIGITS) | grouped(",") @ integer(style)
    house = joined(
        positive(style, 4), fst.repeat(fst.any_of(ascii_uppercase), 1, 2) @ series(letter_name())
    )
    tagger = fst.drop((fst.text(terms.NUMBER) + spaces()).ques + mark) + fst.flag("numbered")
    tagger += fst.field("integer_part", number | house)
    return [
        rule(
            tagger,
            *stands_alone(),
            not_after(fst.text("&")),
            not_before(fst.any_of(".,") + fst.digit()),
        )
    ]


def _zero_padded(style: Style) -> list[Rule]:
    """០៤នាក់ is four people, and so are កាំបិត ០៤។ and 05x08; but លេខ០៤ is a label."""
    padded = fst.field("integer_part", (fst.text("0") + fst.digit()) @ among(range(10), style))
    two = rule(padded, bias=weights.FIRST_CHOICE)
    longer = fst.field("integer_part", fst.drop(fst.any_of(["0", "00"])) + positive(style, 2))
    times = spaces() + fst.any_of("xX×*") + spaces()
    no_label = not_after(
        lead("label_lead"), fst.latin() + dash().ques, fst.digit() + fst.any_of(".,/")
    )
    to_another = spaces() + dash() + spaces() + fst.digits(1, 2)
    from_another = fst.digits(1, 2) + spaces() + dash() + spaces()
    to_month = spaces() + (fst.text(terms.MONTH) + spaces()).ques + month_name()
    in_words = fst.any_of(number_spellings(1, 9))
    alone = not_before(fst.any_of(".,:/-– ") + fst.digit(), fst.latin())
    return [
        two.where(
            no_label, before(to_another.ques + spaces() + khmer_word_start() | times + fst.digit())
        ),
        # ០៣ (បី) and បី (០៣) are one count, in digits and in words.
        two.where(before(spaces() + fst.text("(") + in_words)),
        two.where(after(in_words + spaces() + fst.text("(")), before(fst.text(")"))),
        # ០៨-០៩-១០ តុលា lists days.
        two.where(before(fst.repeat(fst.any_of("-–/") + fst.digits(1, 2), 0, 3) + to_month)),
        two.where(after(lead("count_lead") + from_another.ques)),
        two.where(
            no_label,
            alone,
            after(khmer_letter() + spaces()),
            before(spaces() + fst.any_of("។៕,.)" + LINE_EDGE)),
        ),
        two.where(after((fst.digit() | khmer_letter() | fst.text("m")) + times)),
        two.where(alone, after(fst.text(LINE_EDGE)), before(fst.any_of(".)-/"))),
        rule(longer, no_label, before(counted()), bias=weights.PREFERRED),
    ]


def _in_notations(style: Style) -> list[Rule]:
    """-1,200, 1 200 and 1.200: a whole number, however it is grouped."""
    rules = []
    for notation in notations(style):
        unpadded = fst.without(fst.inputs(notation.whole), fst.text("0") + fst.digit().plus)
        digitwise = fst.field("integer_part", notation.whole @ _digits_singly(style))
        rules.append(signed(notation.rule(unpadded @ fst.either(notation.integer(), digitwise))))
    return rules


def _mistyped(style: Style) -> list[Rule]:
    """1,245.310 នាក់: there is no fraction of a person. 34, 521 នាក់ may also be two numbers."""
    conditions = (
        before(whole_things()),
        not_before(spaces() + fst.any_of(words_of("measured"))),
        not_after(lead("ungrouped_lead", "label_lead", "short_list_lead")).when(
            not_after(lead("amount_lead"))
        ),
        not_after(
            fst.latin() + spaces(), fst.digit() + spaces() + fst.any_of(".,:/-").ques + spaces()
        ),
    )
    spaced = (
        fst.numerals(range(1, 100))
        + fst.drop(", ")
        + fst.without(fst.digits(3), fst.digit() + fst.text("00"))
    )
    return [
        rule(
            fst.field("integer_part", mistyped_groups() @ integer(style)),
            *conditions,
            bias=weights.PREFERRED,
        ),
        rule(
            fst.field("integer_part", spaced @ integer(style)),
            *conditions,
            bias=weights.FALLBACK,
            doubt=Doubt(AMBIGUOUS, "space_among_groups"),
        ),
    ]


def _decade(style: Style) -> list[Rule]:
    """1990s: a decade."""
    decade = fst.field("integer_part", fst.numerals(range(1000, 2100, 10)) @ integer(style, 4))
    return [rule(decade + fst.drop("s"), *stands_alone(), bias=weights.OVER_NEXT_TIER)]


def _price_lead() -> Fst:
    return lead("money_cue") + lead("price_hedge", "range_lead").ques


def _abridged(style: Style) -> list[Rule]:
    """1.5M នាក់, ចំណូល 2B and 1.4k. With nothing to show an amount, 4K and 1.5M are codes."""
    tagger = short_amount(style) + fst.field("quantity", scale_letter())
    fractional = fst.digits(1, 3) + fst.text(".") + fst.digits(1, 2) + fst.any_of("kKB")
    english = fst.text(" ") + fst.any_of(words_of("english_counted"))
    rules = [
        rule(tagger, before(counted() | english)),
        rule(tagger, after(_price_lead())),
        rule(
            short_amount(style) + fst.drop(" ") + fst.field("quantity", scale_letter()),
            before(spaces() + fst.any_of(currency("USD").spoken_names)),
        ),
        rule(
            fractional @ tagger,
            not_after(lead("label_lead", "list_lead"), fst.digit() + fst.text(".")),
        ),
    ]
    return all_where(rules, *stands_alone())


def _abridged_in_range(style: Style) -> list[Rule]:
    """តម្លៃ 5k ទៅ 10k, $5m-10m and 5k-10k នាក់: what shows one end to be an amount shows both."""
    tagger = short_amount(style) + fst.field("quantity", scale_letter())
    millions = short_amount(style) + fst.field("quantity", scale_letter("m"))
    other_end, sign = short_number() + fst.inputs(scale_letter()), fst.any_of("$€£")
    rules = [
        rule(tagger, after((_price_lead() | sign) + other_end + range_link())),
        rule(tagger, before(range_link() + other_end + (counted() | sign))),
        rule(
            millions,
            after(sign + short_number() + fst.text("m") + range_link()),
            bias=weights.OVER_NEXT_TIER,
        ),
    ]
    return all_where(rules, *stands_alone())


def _rivals(style: Style) -> list[Rule]:
    """The other meanings of 503.811, of 2.166 លាន and 2,166 លាន, and of 1,365 ម៉ែត្រគូប."""
    scaled = spaces() + fst.any_of(scale_words())
    finely = spaces() + fst.any_of(words_of("finely_measured"))
    as_thousands = fst.field("integer_part", one_group(".") @ grouped(".") @ integer(style))
    return [
        *map(signed, rival_amounts(style, lambda amount: amount)),
        *style.rivals(
            rule(
                as_thousands,
                before(scaled),
                rival="plausible",
                doubt=Doubt(AMBIGUOUS, "decimal_or_thousands"),
                bias=weights.PREFERRED,
            ),
            rule(
                comma_decimal(style),
                before(scaled, finely),
                rival="plausible",
                doubt=Doubt(AMBIGUOUS, "thousands_or_decimal"),
            ),
        ),
    ]


FORMS = (
    _any_digits,
    _numbered,
    _zero_padded,
    _in_notations,
    _mistyped,
    _decade,
    _abridged,
    _abridged_in_range,
    _rivals,
)


def build(style: Style) -> TokenClass:
    rules = [each for form in FORMS for each in form(style)]
    numbered = (word(terms.NUMBER) + fst.mute("numbered")).ques
    verbalizer = sign() + numbered + say_amount() + say("quantity").ques
    return TokenClass("cardinal", weights.CARDINAL, rules, sentence(verbalizer))
