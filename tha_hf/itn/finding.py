"""Finds the tokens of a line: rules edit a draft of it, and the grammar reads that."""

from tha_grammars import terms
from tha_grammars.alphabet import ZERO_WIDTH_SPACE
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Rewrite
from tha_hf.itn.draft import Draft
from tha_hf.itn.pounds import is_weight
from tha_hf.itn.roles import by_role
from tha_hf.itn.runs import Run, Span, find_runs, trimmed
from tha_hf.itn.skipping import may_have_tokens
from tha_hf.itn.slips import mended, with_usual_also
from tha_hf.itn.spaces import closed_spaces
from tha_hf.itn.word_edges import word_guard
from tha_hf.itn.word_spacing import join_word_spaced


def find_tokens(
    rules: int, close_spaces: bool, may_skip: bool, line: str
) -> tuple[Draft, list[Rewrite]]:
    """The draft of a folded line, and the tokens that these grammar rules find in that."""
    draft = Draft(with_usual_also(line))
    unjoined = draft.line.replace(ZERO_WIDTH_SPACE, "")
    spans = find_runs(unjoined)
    if may_skip and not may_have_tokens(unjoined, spans):
        return draft, []
    joined = join_word_spaced(draft.line) if close_spaces else draft.line
    if joined != unjoined:
        draft.line, spans = joined, find_runs(joined)
    if spans and draft.take(mended(draft.line, spans)):
        spans = find_runs(draft.line)
    if spans and close_spaces and draft.take(closed_spaces(draft.line, spans)):
        spans = find_runs(draft.line)
    runs = _long_runs(draft.line, spans)
    if runs and draft.take(by_role(runs)):
        runs = _long_runs(draft.line, find_runs(draft.line))
    return draft, _read(draft.line, rules, runs)


def _long_runs(line: str, spans: list[Span]) -> list[Run]:
    return [run for span in spans if span.has_several and (run := trimmed(line, span))]


def _is_one_piece(run: Run) -> bool:
    """Half of a run is a wrong number. U+200B stands between any words, so it cannot part one."""
    return run.is_glued() or (
        not run.is_separated() and run.is_number() and word_guard().is_edge(run.line, run.start)
    )


def _read(line: str, rules: int, runs: list[Run]) -> list[Rewrite]:
    decoder, reader = load_engine("itn")
    closed: set[int] = set()
    for run in runs:
        if _is_one_piece(run):
            closed.update(range(run.start + 1, run.end))
    spans = decoder.decode(line, rules, word_guard().is_edge, closed)
    if terms.POUND in line:
        spans = [
            (start, end, _rule_for(line, start, end, rule, rules)) for start, end, rule in spans
        ]
    return reader.rewrites(line, spans)


def _rule_for(line: str, start: int, end: int, chosen: int, rules: int) -> int:
    """The grammar takes a pound for money, but the line may show it to be a weight."""
    if not (line.endswith(terms.POUND, 0, end) and is_weight(line, start, end)):
        return chosen
    decoder, reader = load_engine("itn")
    taking = decoder.rules_taking(line, start, end, rules)
    return next((each for each in taking if reader.kind(each) == "measure"), chosen)
