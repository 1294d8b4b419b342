"""English ordinals: `32nd` → ordinal { integer_part: "សាមសិបពីរ" }"""

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.rules import TokenClass, rule
from tha_grammars.tn import weights
from tha_grammars.tn.contexts import spaces, stands_alone
from tha_grammars.tn.numbers import positive
from tha_grammars.tn.speech import Style, say, sentence, word


def suffix() -> Fst:
    return fst.any_of(["st", "nd", "rd", "th", "ST", "ND", "RD", "TH"])


def build(style: Style) -> TokenClass:
    written_lead = fst.drop(fst.text(terms.ORDINAL) + spaces()).ques
    tagger = written_lead + fst.field("integer_part", positive(style, 6)) + fst.drop(suffix())
    verbalizer = word(terms.ORDINAL) + say("integer_part")
    return TokenClass(
        "ordinal", weights.ORDINAL, [rule(tagger, *stands_alone())], sentence(verbalizer)
    )
