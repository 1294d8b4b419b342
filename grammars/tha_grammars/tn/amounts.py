"""The ways to write an amount, shared by cardinals, decimals, money and measures."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from string import ascii_uppercase

from pynini import Fst

from tha_grammars import switches, terms
from tha_grammars.alphabet import LINE_EDGE
from tha_grammars.conditions import Condition, after, begins_with, ends_with, not_after, not_before
from tha_grammars.dates import years
from tha_grammars.fst import (
    any_of,
    costing,
    digit,
    digits,
    drop,
    either,
    field,
    flag,
    insert,
    latin,
    nothing,
    numerals,
    repeat,
    rewrite,
    text,
    without,
)
from tha_grammars.lexicon import scale_words
from tha_grammars.rules import Rule, rule
from tha_grammars.tn.contexts import (
    dash,
    khmer_letter,
    khmer_word_start,
    lead,
    not_in_chain,
    spaces,
)
from tha_grammars.tn.numbers import fraction_digits, grouped, integer
from tha_grammars.tn.speech import Style, say
from tha_grammars.wordlists import context_words, rows

_POINT_WORDS = {".": (terms.DOT, terms.COMMA), ",": (terms.COMMA, terms.DOT)}


@dataclass(frozen=True)
class Notation:
    """Written amounts that share their boundary conditions. Each part yields bare digits."""

    style: Style
    whole: Fst
    before_dot: Fst
    before_comma: Fst
    conditions: tuple[Condition, ...]
    # Whether this is one dot read as a thousands mark, which an option can turn off.
    is_dot_group: bool = False
    takes_scale: bool = True

    def integer(self) -> Fst:
        return field("integer_part", self.whole @ integer(self.style))

    def up_to_point(self) -> Fst:
        """The whole part's digits, and the decimal point, which is dropped."""
        return either(self.before_dot + drop("."), self.before_comma + drop(","))

    def decimal(self) -> Fst:
        return either(
            pointed(self.before_dot, ".", self.style), pointed(self.before_comma, ",", self.style)
        )

    def amount(self) -> Fst:
        """Where both fit, as in 1,234, the whole number is meant."""
        return either(self.integer(), costing(8, self.decimal()))

    def rule(self, tagger: Fst, *conditions: Condition) -> Rule:
        made = rule(tagger, *self.conditions, *conditions)
        return replace(made, bias=-1, switch=switches.DOT_THOUSANDS) if self.is_dot_group else made


def pointed(whole: Fst, mark: str, style: Style) -> Fst:
    usual, other = _POINT_WORDS[mark]
    return (
        field("integer_part", whole @ integer(style))
        + field("point", drop(mark) + (insert(usual) | style.also(1, insert(other))))
        + field("fractional_part", fraction_digits(style))
    )


def short_amount(style: Style) -> Fst:
    """Up to three digits, and up to two after a point."""
    fractional = (digits(1, 3) + text(".") + digits(1, 2)) @ pointed(digits(1, 3), ".", style)
    return either(field("integer_part", integer(style, 3)), fractional)


def scale_letter() -> Fst:
    """The K of $50K."""
    return rewrite(
        (form, name)
        for name, forms in rows("scales", 2)
        for form in forms.split()
        if form in "KkMB"
    )


def say_amount() -> Fst:
    return say("integer_part") + (say("point") + say("fractional_part")).ques


def one_group(mark: str) -> Fst:
    """Numbers like 503.811, which are thousands or a decimal. Round thousands are left out."""
    return numerals(range(1, 1000)) + text(mark) + without(digits(3), text("000"))


def shows_decimal() -> Fst:
    """What shows 2.166 before it to be a decimal: a scale word or a percent sign."""
    to_another = spaces() + dash() + spaces() + repeat(digit() | any_of(".,"), 1, 7)
    return to_another.ques + spaces() + any_of([*scale_words(), terms.PERCENT, "%"])


@cache
def notations(style: Style) -> list[Notation]:
    """First every notation but the single thousands dot, then that one."""
    plain = either(digits(1, 15), drop("0") + digit(), grouped(" "))
    zero_led_group = any_of(" " + LINE_EDGE) + text("0") + digits(2, 3) + text(" ")
    # In iPhone 13 128GB and បន្ទប់លេខ ៥ ១៥០ដុល្លារ the first number is a label.
    own_number = not_after(
        lead("ungrouped_leads", "label_leads"),
        digit() + any_of(".,:/"),
        zero_led_group,
        latin() + text(" ").ques,
    ).when(not_after(lead("amount_leads")))
    # 58, 000 and 1500,000: zeros show a group, however it is typed.
    leading = numerals(range(1, 10))
    loosely_grouped = either(
        leading + digits(0, 2) + drop(", ") + text("0") + digits(2),
        leading + digits(3) + drop(any_of(", ")) + text("000"),
    )
    days_or_articles = (
        not_after(text(terms.ORDINAL) + spaces()).when(
            ends_with(text(",") + digits(1, 2)), not_after(lead("amount_leads"))
        ),
        not_after(lead("list_leads")).when(begins_with(digits(1, 4) + text(","))),
        begins_with(years() + text(",") + years()).negated(),
    )
    general = Notation(
        style,
        whole=either(plain, loosely_grouped, grouped(","), grouped(".", 2)),
        before_dot=either(plain, grouped(",")),
        before_comma=either(plain, grouped(".")),
        conditions=(
            *not_in_chain("."),
            not_after(digit() + text(",")).when(begins_with(digits(1, 15) + text(",") + digit())),
            not_before(text(",") + digit()).when(ends_with(text(",") + digits(1, 20))),
            *days_or_articles,
            # 15 000 is one number wherever it stands: its second half is none by itself.
            own_number.when(begins_with(digits(1, 3) + text(" ") + numerals(range(100, 1000)))),
            not_before(any_of(":/") + digit()).when(ends_with(digit() + text(" ") + digits(3))),
        ),
    )

    def dot_group(shape: Fst, *conditions: Condition) -> Notation:
        whole = shape @ grouped(".", 1, 1)
        return Notation(style, whole, nothing(), nothing(), (*not_in_chain("."), *conditions), True)

    no_decimal = (
        not_before(shows_decimal()).when(ends_with(digit())),
        ends_with(text("%")).negated(),
    )
    return [
        general,
        replace(dot_group(one_group("."), *no_decimal), takes_scale=False),
        dot_group(digits(1, 3) + text(".000")),
    ]


def rival_amounts(style: Style, tagger: Callable[[Fst], Fst], *conditions: Condition) -> list[Rule]:
    """The other meaning of 503.811. `tagger` makes a token of an amount."""
    if not style.varied:
        return []

    as_decimal = one_group(".") @ pointed(digits(1, 3), ".", style)
    as_thousands = field("integer_part", one_group(".") @ grouped(".") @ integer(style))
    return [
        rule(tagger(as_decimal), *conditions, rival="plausible"),
        rule(tagger(as_thousands), *conditions, rival="unlikely"),
    ]


def signed(unsigned: Rule) -> Rule:
    """The rule, with its negative forms too."""
    minus = drop(any_of("-–−")) + flag("negative")
    tagger = (minus.ques + unsigned.tagger).optimize()
    return replace(unsigned, tagger=tagger).where(*_hyphen_is_minus())


@cache
def _hyphen_is_minus() -> tuple[Condition, ...]:
    hyphen = begins_with(any_of("-–"))
    quantity = digit() + repeat(latin() | any_of("%°$៛²"), 0, 3)
    acronym = repeat(any_of(ascii_uppercase), 3) + text(" ")
    at_line_start = after(text(LINE_EDGE) + repeat(any_of(" \t"), 0, 8))
    item_text = (
        khmer_word_start(),
        any_of(".)") + (text(" ") | khmer_word_start()),
        spaces() + any_of(scale_words()),
    )
    return (
        not_after(quantity + spaces()).when(begins_with(any_of("-–−"))),
        not_after(latin(), any_of(")]%./_")).when(hyphen),
        not_after(dash()).when(hyphen, not_after(any_of("-−") + digits(1, 3) + dash())),
        not_after(acronym).when(hyphen, ends_with(digit())),
        not_after(khmer_letter()).when(hyphen, not_after(any_of(context_words("minus_leads")))),
        # Nobody counts minus ten people.
        not_before(spaces() + any_of(set(context_words("counted")) - {terms.POINTS})).when(hyphen),
        not_before(*item_text).when(
            hyphen,
            at_line_start,
            not_before(text(terms.DEGREE)),
            ends_with(any_of(["°", "°C", "°F", "℃"])).negated(),
        ),
    )
