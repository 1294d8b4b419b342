"""The ways to group an amount's digits and to mark its decimals."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from pynini import Fst

from tha_grammars import fst, switches, terms
from tha_grammars.alphabet import LINE_EDGE
from tha_grammars.conditions import Condition, begins_with, ends_with, not_after, not_before
from tha_grammars.dates import years
from tha_grammars.flags import AMBIGUOUS, Doubt
from tha_grammars.lexicon import scale_words
from tha_grammars.rules import Rule, rule
from tha_grammars.tn import weights
from tha_grammars.tn.amounts import pointed
from tha_grammars.tn.contexts import counted, dash, lead, not_in_chain, spaces
from tha_grammars.tn.numbers import grouped, integer
from tha_grammars.tn.speech import Style

# More than any wording of a whole number costs.
_DECIMAL_YIELDS = 8
ROUND_PERCENTAGE = Doubt(AMBIGUOUS, "round_percentage")
_APOSTROPHES = "’'‘"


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
        return fst.field("integer_part", self.whole @ integer(self.style))

    def up_to_point(self) -> Fst:
        """The whole part's digits, and the decimal point, which is dropped."""
        tidy = fst.either(self.before_dot + fst.drop("."), self.before_comma + fst.drop(","))
        return fst.either(tidy, (fst.digits(1, 3) + fst.drop(" ") + fst.text(".")) @ tidy)

    def decimal(self) -> Fst:
        tidy = fst.either(
            pointed(self.before_dot, ".", self.style), pointed(self.before_comma, ",", self.style)
        )
        return fst.either(tidy, _spaced_point() @ tidy)

    def amount(self) -> Fst:
        """Where both fit, as in 1,234, the whole number is meant."""
        return fst.either(self.integer(), fst.costing(_DECIMAL_YIELDS, self.decimal()))

    def rule(self, tagger: Fst, *conditions: Condition) -> Rule:
        made = rule(tagger, *self.conditions, *conditions)
        return (
            replace(made, bias=weights.PREFERRED, switch=switches.DOT_THOUSANDS)
            if self.is_dot_group
            else made
        )


def _spaced_point() -> Fst:
    """Closes up 2 .5, and after a zero, which is seldom a number by itself, 0. 5 and 0 ,5."""
    space, point = fst.drop(" "), fst.text(".")
    after_zero = space.ques + point + space | space + fst.text(",")
    return (fst.digits(1, 3) + space + point | fst.text("0") + after_zero) + fst.digits(1, 2)


def one_group(mark: str) -> Fst:
    """Numbers like 503.811, which are thousands or a decimal. Round thousands are left out."""
    return (
        fst.numerals(range(1, 1000)) + fst.text(mark) + fst.without(fst.digits(3), fst.text("000"))
    )


def comma_decimal(style: Style) -> Fst:
    """3,125 as a decimal."""
    return one_group(",") @ pointed(fst.digits(1, 3), ",", style)


def comma_percentage(style: Style) -> Fst:
    """3,125 before a percent sign is a decimal, but nobody ends one as 1,200 does."""
    round_hundreds = fst.digits(1, 3) + fst.text(",") + fst.digit() + fst.text("00")
    return fst.without(one_group(","), round_hundreds) @ comma_decimal(style)


def dotted_hundreds(style: Style) -> Fst:
    """2.400 as a decimal. Before a percent sign it is a rate to three places, or thousands."""
    shape = one_group(".") @ (fst.digits(1, 3) + fst.text(".") + fst.digit() + fst.text("00"))
    return shape @ pointed(fst.digits(1, 3), ".", style)


def mistyped_groups() -> Fst:
    """1,245.310, 34 ,521 and 1617,204, as bare digits."""
    mark = fst.any_of([",", ".", " ", " ,", " ."])
    written = fst.numerals(range(1, 10)) + fst.digits(0, 2) + fst.repeat(mark + fst.digits(3), 1, 3)
    regular = fst.either(*(fst.inputs(grouped(each)) for each in ",. "))
    unmarked_first = fst.numerals(range(1, 10)) + fst.digits(3) + fst.any_of(",.") + fst.digits(3)
    return (
        fst.either(fst.without(written, regular), unmarked_first)
        @ (fst.digit() | fst.drop(fst.any_of(",. "))).star
    )


def shows_decimal() -> Fst:
    """What shows 2.166 before it to be a decimal: a scale word or a percent sign."""
    to_another = spaces() + dash() + spaces() + fst.repeat(fst.digit() | fst.any_of(".,"), 1, 7)
    return to_another.ques + spaces() + fst.any_of([*scale_words(), terms.PERCENT, "%"])


def _loosely_grouped() -> Fst:
    """58, 000 and 1500,000: zeros show a group, however it is typed."""
    leading = fst.numerals(range(1, 10))
    return fst.either(
        leading + fst.digits(0, 2) + fst.drop(", ") + fst.text("0") + fst.digits(2),
        leading + fst.digits(0, 2) + fst.drop(fst.any_of([". ", " .", " ,"])) + fst.text("000"),
        leading + fst.digits(3) + fst.drop(fst.any_of(", ")) + fst.text("000"),
    )


def _comma_is_no_list() -> tuple[Condition, ...]:
    """1,2,3, ថ្ងៃទី៥,៦, ៣:១៦,១៨, មាត្រា ៤,៥ and 2019,2020 list numbers."""
    last_item = spaces() + fst.text(terms.AND) + spaces() + fst.digits(1, 2)
    in_chapter = fst.digit() + fst.text(":") + (fst.digits(1, 3) + dash()).ques
    return (
        not_after(fst.digit() + fst.text(",")).when(
            begins_with(fst.digits(1, 15) + fst.text(",") + fst.digit())
        ),
        not_before(fst.text(",") + fst.digit()).when(ends_with(fst.text(",") + fst.digits(1, 20))),
        not_after(lead("short_list_lead"), in_chapter).when(
            ends_with(fst.text(",") + fst.digits(1, 2)), not_after(lead("amount_lead"))
        ),
        # តំបន់ ១,៣ និង ៤, unless an amount goes on: ១,៣ និង ៤ លាន.
        not_before(last_item).when(
            ends_with(fst.text(",") + fst.digits(1, 2)),
            not_before(
                last_item
                + (
                    counted()
                    | spaces() + fst.any_of("%$")
                    | fst.any_of(".,") + fst.digit()
                    | fst.digits(2)
                )
            ),
        ),
        not_after(lead("list_lead")).when(begins_with(fst.digits(1, 4) + fst.text(","))),
        begins_with(years() + fst.text(",") + years()).negated(),
    )


def _space_is_a_group_mark() -> tuple[Condition, ...]:
    """In iPhone 13 128GB and បន្ទប់លេខ ៥ ១៥០ដុល្លារ the first number is a label."""
    zero_led_group = fst.any_of(" " + LINE_EDGE) + fst.text("0") + fst.digits(2, 3) + fst.text(" ")
    no_label = not_after(
        lead("ungrouped_lead", "label_lead"),
        fst.digit() + fst.any_of(".,:/"),
        zero_led_group,
        fst.latin() + fst.any_of(["", " ", ".", "-"]),
    ).when(not_after(lead("amount_lead")))
    return (
        # 15 000 is one number wherever it stands: its second half is none by itself.
        no_label.when(
            begins_with(fst.digits(1, 3) + fst.text(" ") + fst.numerals(range(100, 1000)))
        ),
        not_before(fst.any_of(":/") + fst.digit()).when(
            ends_with(fst.digit() + fst.text(" ") + fst.digits(3))
        ),
    )


def _marks_are_its_own() -> tuple[Condition, ...]:
    """ទី២ .៥ is a label and a number, 2-0. 5 ends a sentence, and 104°55'123 has minutes of arc."""
    return (
        not_after(lead("ungrouped_lead", "label_lead")).when(
            begins_with(fst.inputs(_spaced_point())), not_after(lead("amount_lead"))
        ),
        not_after((dash() | fst.any_of(":=")) + spaces()).when(begins_with(fst.text("0. "))),
        not_after(fst.text("°") + spaces()).when(
            begins_with(fst.digits(1, 2) + fst.any_of(_APOSTROPHES))
        ),
    )


@cache
def usual_notation(style: Style) -> Notation:
    """1234, 1,234.5, 1.234,5, 1 234 and 1’234: all but a single thousands dot."""
    plain = fst.either(fst.digits(1, 15), fst.drop("0") + fst.digit(), grouped(" "))
    plain = fst.either(plain, *map(grouped, _APOSTROPHES))
    return Notation(
        style,
        whole=fst.either(plain, _loosely_grouped(), grouped(","), grouped(".", 2)),
        before_dot=fst.either(plain, grouped(",")),
        before_comma=fst.either(plain, grouped(".")),
        conditions=(
            *not_in_chain("."),
            *_comma_is_no_list(),
            *_space_is_a_group_mark(),
            *_marks_are_its_own(),
        ),
    )


def _dot_group(style: Style, shape: Fst, *conditions: Condition) -> Notation:
    """1.500 as thousands."""
    whole = shape @ grouped(".", 1, 1)
    return Notation(
        style,
        whole,
        fst.nothing(),
        fst.nothing(),
        (*not_in_chain("."), *conditions),
        is_dot_group=True,
    )


@cache
def notations(style: Style) -> list[Notation]:
    no_decimal = (
        not_before(shows_decimal()).when(ends_with(fst.digit())),
        ends_with(fst.text("%")).negated(),
    )
    return [
        usual_notation(style),
        replace(_dot_group(style, one_group("."), *no_decimal), takes_scale=False),
        _dot_group(style, fst.digits(1, 3) + fst.text(".000")),
    ]


def rival_amounts(style: Style, tagger: Callable[[Fst], Fst], *conditions: Condition) -> list[Rule]:
    """The other meaning of 503.811. `tagger` makes a token of an amount."""
    if not style.varied:
        return []

    as_decimal = one_group(".") @ pointed(fst.digits(1, 3), ".", style)
    as_thousands = fst.field("integer_part", one_group(".") @ grouped(".") @ integer(style))
    return [
        rule(
            tagger(as_decimal),
            *conditions,
            rival="plausible",
            doubt=Doubt(AMBIGUOUS, "thousands_or_decimal"),
        ),
        rule(tagger(as_thousands), *conditions, rival="unlikely"),
    ]
