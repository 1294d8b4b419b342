"""Finds the tokens of a line: rules edit a draft of it, and the grammar reads that."""

from typing import NamedTuple

from tha_grammars import terms
from tha_grammars.alphabet import SEPARATOR, ZERO_WIDTH_SPACE
from tha_hf.engine.loading import load_engine
from tha_hf.itn.draft import Draft
from tha_hf.itn.pieces import AFTER, BEFORE, Neighbour, row_spans
from tha_hf.itn.roles import by_role
from tha_hf.itn.runs import find_runs, runs_in
from tha_hf.itn.skipping import has_sign, without_idle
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


class TokenFinder(NamedTuple):
    # The grammar's rules that are on.
    rules: int
    close_spaces: bool
    may_skip: bool

    def drafts(self, lines: list[str]) -> list[Draft]:
        """Those of folded lines, with their tokens. Like the stages, each step takes all lines."""
        # ក៍ is typed for ក៏, "also", but its mark would tie it to the word before.
        lines = [line.replace("ក៍", "ក៏") for line in lines]
        # The grammar reads through U+200B inside a word.
        glued = [line.replace(ZERO_WIDTH_SPACE, "") for line in lines]
        rows = list(map(row_spans, glued))
        rows = list(map(without_idle, glued, rows)) if self.may_skip else rows
        drafts = list(map(self._first_draft, lines, glued, rows))
        if busy := [draft for draft in drafts if draft.line]:
            for step in _STEPS if self.close_spaces else _STEPS_WITHOUT_SPACES:
                for draft in busy:
                    if advice := step(draft.runs):
                        draft.take(advice)
            reader = load_engine("itn").reader
            for draft, spans in [(draft, self._spans(draft)) for draft in busy]:
                draft.tokens = reader.rewrites(draft.line, spans)
        return drafts

    def _first_draft(self, line: str, glued: str, rows: list[tuple[int, int]]) -> Draft:
        """That of a line which can have no token is empty."""
        # A U+200B may have parted a swallowing word.
        runs = runs_in(glued, rows, LISTED if glued == line else UNLISTED) if rows else []
        if self.may_skip and not runs and not has_sign(glued):
            return Draft("", [])
        line = join_word_spaced(line) if self.close_spaces else line
        return Draft(line, runs if line == glued and SEPARATOR not in line else find_runs(line))

    def _spans(self, draft: Draft) -> list[RuleSpan]:
        (decoder, reader), line = load_engine("itn"), draft.line
        guard = WordGuard(draft.runs)
        spans = decoder.decode(line, self.rules, guard.is_edge, guard.closed)
        for index, (start, end, rule) in enumerate(spans if terms.POUND in line else ()):
            if Neighbour(line, end, BEFORE).is_a(terms.POUND) and _is_weight(line, start, end):
                taking = decoder.rules_taking(line, start, end, self.rules)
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
