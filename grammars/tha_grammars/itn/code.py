"""Codes, where joiners show the letters: `អឹម▁អេច▁បីរយចិតសិប` → code { value: "MH370" }"""

from tha_grammars import fst, terms
from tha_grammars.alphabet import JOINERS, SEPARATOR
from tha_grammars.conditions import begins_with, not_after, not_before
from tha_grammars.itn import costs
from tha_grammars.itn.contexts import apart_from_latin, counted, digit_or_ten
from tha_grammars.itn.numbers import digit_word, integer, letter, separated_digits, zero_word
from tha_grammars.rules import TokenClass, rule


def build() -> TokenClass:
    separator, joiner = fst.drop(SEPARATOR), fst.drop(fst.any_of(JOINERS))
    zero_led = zero_word() + separator + digit_word(0)
    number = fst.either(integer(4), fst.costing(costs.FALLBACK, zero_led | separated_digits()))
    letters = letter() + fst.repeat(separator + letter(), 0, 3)
    # A zero-width space stands between ordinary words too, so it counts only after two letters.
    head = fst.either(letters + separator, letter() + fst.repeat(joiner + letter(), 1, 3) + joiner)
    subdivision = separator + fst.rewrite([(terms.DOT, ".")]) + separator + integer(2)
    suffix = separator + letters + (separator + integer(2)).ques
    tagger = head + number + (suffix | subdivision).ques
    lone_word = begins_with(
        fst.without(fst.inputs(letter()), letter(plain_words=False))
        + fst.text(SEPARATOR)
        + digit_or_ten()
    )
    only = rule(
        fst.field("value", tagger),
        # ស៊ី▁ដប់▁ចាន is "eat ten bowls".
        not_before(counted()).when(lone_word),
        not_after(fst.text(SEPARATOR)).when(lone_word),
    )
    return TokenClass("code", 0.55, [only], fst.keep("value")).where(*apart_from_latin())
