"""Finds the tokens of a line: rules edit a draft of it, and the grammar reads that."""

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, ZERO_WIDTH_SPACE
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Rewrite
from tha_hf.itn.draft import Draft
from tha_hf.itn.pieces import AFTER, BEFORE, Neighbour
from tha_hf.itn.roles import by_role
from tha_hf.itn.runs import find_runs
from tha_hf.itn.skipping import has_sign
from tha_hf.itn.slips import completed, mended
from tha_hf.itn.spaces import closed_spaces
from tha_hf.itn.swallowing import LISTED, UNLISTED
from tha_hf.itn.word_edges import WordGuard
from tha_hf.itn.word_spacing import join_word_spaced

_POUND_CUES = ("weight_cue", "money_cue", "stop")
_REACH_BACK, _REACH_AHEAD = 60, 12


def find_tokens(
    rules: int, close_spaces: bool, may_skip: bool, line: str
) -> tuple[Draft, list[Rewrite]]:
    """The draft of a folded line, and the tokens that these grammar rules find in that."""
    # ក៍ is typed for ក៏, "also", but its mark would tie it to the word before.
    line = line.replace("ក៍", "ក៏")
    # The grammar reads through U+200B inside a word, and one may part a swallowing word.
    unjoined = line.replace(ZERO_WIDTH_SPACE, "")
    runs = find_runs(unjoined, LISTED if unjoined == line else UNLISTED, may_skip=may_skip)
    if may_skip and not runs and not has_sign(unjoined):
        return Draft(line, []), []
    line = join_word_spaced(line) if close_spaces else line
    draft = Draft(line, runs if line == unjoined and SEPARATOR not in line else find_runs(line))
    draft.take(mended(draft.runs))
    if close_spaces:
        draft.take(closed_spaces(draft.runs))
    draft.take(completed(draft.runs))
    draft.take(by_role(draft.runs))
    return draft, _read(draft, rules)


def _read(draft: Draft, rules: int) -> list[Rewrite]:
    (decoder, reader), line = load_engine("itn"), draft.line
    guard = WordGuard(draft.runs)
    spans = decoder.decode(line, rules, guard.is_edge, guard.closed)
    for index, (start, end, rule) in enumerate(spans if terms.POUND in line else ()):
        if Neighbour(line, end, BEFORE).is_a(terms.POUND) and _is_weight(line, start, end):
            taking = decoder.rules_taking(line, start, end, rules)
            as_weight = (each for each in taking if reader.kind(each) == "measure")
            spans[index] = (start, end, next(as_weight, rule))
    return reader.rewrites(line, spans)


def _is_weight(line: str, start: int, end: int) -> bool:
    """The grammar takes ផោន, "pound", for money. The nearest telling word may make it a weight."""
    places = range(start, max(start - _REACH_BACK, 0), -1)
    earlier = (Neighbour(line, at, BEFORE, _POUND_CUES) for at in places)
    cue = next((word for word in earlier if word.word), None)
    if not cue or cue.is_a("stop"):
        later = (Neighbour(line, at, AFTER, _POUND_CUES) for at in range(end, end + _REACH_AHEAD))
        cue = next((word for word in later if word.word and word.end <= end + _REACH_AHEAD), None)
    return cue is not None and cue.is_a("weight_cue")
