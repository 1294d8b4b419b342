"""Football formations: `4-4-2` → formation { line: "បួន" line: "បួន" line: "ពីរ" }"""

from itertools import product

from tha_grammars import fst
from tha_grammars.conditions import not_after
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import lead, not_in_chain
from tha_grammars.tn.numbers import digit_word
from tha_grammars.tn.speech import Style, say, sentence

_OUTFIELD_PLAYERS = 10


def build(style: Style) -> TokenClass:
    formations = fst.any_of(
        "-".join(map(str, lines))
        for count in (3, 4, 5)
        for lines in product(range(1, 7), repeat=count)
        if sum(lines) == _OUTFIELD_PLAYERS
    )
    line = fst.field("line", digit_word())
    tagger = formations @ (line + (fst.drop("-") + line).plus)
    only = rule(tagger, *not_in_chain("-."), not_after(lead("arithmetic_lead")))
    return TokenClass("formation", weights.FORMATION, [only], sentence(say("line").plus))
