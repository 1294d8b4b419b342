"""Finds the tokens of a line: rules edit a draft of it, and the grammar reads that."""

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, ZERO_WIDTH_SPACE
from tha_hf.engine.loading import load_engine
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
from tha_hf.tables.format import RuleSpan

_STEPS = (mended, closed_spaces, completed, by_role)
_STEPS_WITHOUT_SPACES = (mended, completed, by_role)
_POUND_CUES = ("weight_cue", "money_cue", "stop")
_REACH_BACK, _REACH_AHEAD = 60, 12


def find_tokens(rules: int, close_spaces: bool, may_skip: bool, lines: list[str]) -> list[Draft]:
    """The draft of each folded line, with the tokens that these grammar rules find in it.

    The lines take each step together, as they do the normalizer's stages.
    """
    drafts = [_first_draft(line, close_spaces, may_skip) for line in lines]
    if not (busy := [draft for draft in drafts if draft.line]):
        return drafts
    for step in _STEPS if close_spaces else _STEPS_WITHOUT_SPACES:
        for draft in busy:
            draft.take(step(draft.runs))
    reader = load_engine("itn").reader
    for draft, spans in [(draft, _spans(draft, rules)) for draft in busy]:
        draft.tokens = reader.rewrites(draft.line, spans)
    return drafts


def _first_draft(line: str, close_spaces: bool, may_skip: bool) -> Draft:
    """That of a line which can have no token is empty."""
    # ក៍ is typed for ក៏, "also", but its mark would tie it to the word before.
    line = line.replace("ក៍", "ក៏")
    # The grammar reads through U+200B inside a word, and one may part a swallowing word.
    unjoined = line.replace(ZERO_WIDTH_SPACE, "")
    runs = find_runs(unjoined, LISTED if unjoined == line else UNLISTED, may_skip=may_skip)
    if may_skip and not runs and not has_sign(unjoined):
        return Draft("", [])
    line = join_word_spaced(line) if close_spaces else line
    return Draft(line, runs if line == unjoined and SEPARATOR not in line else find_runs(line))


def _spans(draft: Draft, rules: int) -> list[RuleSpan]:
    (decoder, reader), line = load_engine("itn"), draft.line
    guard = WordGuard(draft.runs)
    spans = decoder.decode(line, rules, guard.is_edge, guard.closed)
    for index, (start, end, rule) in enumerate(spans if terms.POUND in line else ()):
        if Neighbour(line, end, BEFORE).is_a(terms.POUND) and _is_weight(line, start, end):
            taking = decoder.rules_taking(line, start, end, rules)
            as_weight = (each for each in taking if reader.kind(each) == "measure")
            spans[index] = (start, end, next(as_weight, rule))
    return spans


def _is_weight(line: str, start: int, end: int) -> bool:
    """The grammar takes ផោន, "pound", for money. The nearest telling word may make it a weight."""
    places = range(start, max(start - _REACH_BACK, 0), -1)
    earlier = (Neighbour(line, at, BEFORE, _POUND_CUES) for at in places)
    cue = next((word for word in earlier if word.word), None)
    if not cue or cue.is_a("stop"):
        later = (Neighbour(line, at, AFTER, _POUND_CUES) for at in range(end, end + _REACH_AHEAD))
        cue = next((word for word in later if word.word and word.end <= end + _REACH_AHEAD), None)
    return cue is not None and cue.is_a("weight_cue")
