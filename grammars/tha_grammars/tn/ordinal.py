"""English ordinals: `32nd` → ordinal { integer_part: "សាមសិបពីរ" }"""

from pynini import Fst

from tha_grammars import terms
from tha_grammars.fst import any_of, drop, field, text
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn.contexts import spaces, stands_alone
from tha_grammars.tn.numbers import positive
from tha_grammars.tn.speech import Style, say, sentence, word


def suffix() -> Fst:
    return any_of(["st", "nd", "rd", "th", "ST", "ND", "RD", "TH"])


def build(style: Style) -> TokenClass:
    written_lead = drop(text(terms.ORDINAL) + spaces()).ques
    tagger = written_lead + field("integer_part", positive(style, 6)) + drop(suffix())
    verbalizer = word(terms.ORDINAL) + say("integer_part")
    return TokenClass("ordinal", 0.45, [rule(tagger, *stands_alone())], sentence(verbalizer))
