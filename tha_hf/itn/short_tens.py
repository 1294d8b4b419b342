"""A ten without its សិប and with no digit after it, which the grammar does not read."""

import re

from tha_grammars import terms
from tha_grammars.alphabet import JOINERS, ZERO_WIDTH_SPACE
from tha_grammars.flags import AMBIGUOUS
from tha_grammars.wordlists import spellings
from tha_hf.engine.rewrites import Flag
from tha_hf.itn import cues
from tha_hf.itn import number_words as numbers
from tha_hf.itn.draft import Advice, inserting
from tha_hf.itn.runs import Run
from tha_hf.itn.swallowing import segmenter_parts
from tha_hf.itn.word_edges import word_guard
from tha_hf.khmer.words import alternation, listed

_BEFORE_HUNDREDTHS = (*cues.DOLLARS, *spellings(terms.METRE), *cues.POINTS)
_JOINER = f"[{JOINERS}]?"
SHORT_TEN_NEXT = re.compile(
    f"{_JOINER}(?P<link>{alternation(_BEFORE_HUNDREDTHS)}{_JOINER})?"
    f"(?P<ten>{alternation(numbers.SHORT_TENS)})(?!{_JOINER}{numbers.TENS_ENDING})"
)
_ENDS_A_SYLLABLE = re.compile(cues.SYLLABLE_ENDS).match
_LETTER = re.compile(cues.LETTER)
_NEXT_WORD = cues.whole(
    [*numbers.SCALES, *listed("number_follower"), *listed("short_ten_follower")]
)


def short_ten_at_the_end(run: Run) -> Advice | None:
    """មួយរយហាដុល្លារ is $150 and មួយម៉ែត្រហុក is 1.60 m, but មួយរយកៅអី are a hundred chairs."""
    line = run.line
    found = SHORT_TEN_NEXT.match(line, run.end)
    if not found or not _ENDS_A_SYLLABLE(line, found.end()):
        return None
    if run.words in numbers.DIGITS and not (found["link"] or run.follows(terms.HOUR)):
        return None
    whole = run.reaching(found.end())
    if word_guard().listed.surround(line, whole.end) or whole.touches(cues.DIGIT):
        return None
    if not whole.touches(_LETTER) or whole.precedes_quantity() or whole.touches(_NEXT_WORD):
        return Advice(inserting(whole.end, numbers.TENS_ENDING))
    is_likely_place = found["link"] or run.words.endswith(numbers.HUNDRED)
    words = line[run.start : whole.end].replace(ZERO_WIDTH_SPACE, "")
    if is_likely_place and segmenter_parts(words + whole.after, len(words)):
        return Advice((), Flag(AMBIGUOUS, run.start, whole.end))
    return None
