"""The whitelist entry that would correct an example."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from tha_grammars.alphabet import JOINERS, KHMER_LETTERS, REPEAT_MARK, ZERO_WIDTH
from tha_hf.engine.rewrites import SPELLING
from tha_hf.khmer.segmenter import split_words
from tha_hf.normalizers.user_words import bare_form
from tha_hf.report.digest import WORD_FLAGS, Example
from tha_hf.report.rows import AlignedSpan, Row
from tha_hf.report.run import LATIN_KINDS, LISTED, Run, unstyled
from tha_hf.tn import repetition

_LINKS = {"dash", "symbol"}
_WORDS = (*LATIN_KINDS, SPELLING)
_BLANKS = " \u00a0" + JOINERS + ZERO_WIDTH
_LONGEST_FORM = 100
_LONGEST_READING = 400
_PROBE = "ក"
_WORD_BEFORE = re.compile(rf"([{KHMER_LETTERS}]+)[{_BLANKS}]{{0,2}}\Z").search
_WORD_AFTER = re.compile(rf"[{_BLANKS}]{{0,2}}([{KHMER_LETTERS}]+)").match


class Phrase(NamedTuple):
    """A form with the words beside it, and what those words become."""

    form: str
    span: AlignedSpan
    before: str
    after: str


class Correction(NamedTuple):
    # The text that the entry matches, and what it becomes at present.
    form: str
    reading: str
    span: AlignedSpan
    # Where the example's own output lies in the reading.
    marked: tuple[int, int]
    phrase: Phrase | None


def correction(run: Run, example: Example) -> Correction | None:
    """None if no entry would match there."""
    row, span = example.excerpt, example.span
    if not example.is_placed or len(row.source(span)) > _LONGEST_FORM:
        return None
    is_word = example.flag in WORD_FLAGS or example.is_spelling
    span = _widened(row, span, [_with_whole_words] if is_word else WIDENINGS)
    if not _takes_effect(run, row, span):
        return None
    phrase = _phrase(run, row, span) if row.is_exact else None
    reading, first = _trimmed_output(row, span)
    own, own_first = _trimmed_output(row, example.span)
    marked = own_first - first, own_first - first + len(own)
    return Correction(row.source(span).strip(_BLANKS), reading, span, marked, phrase)


def is_part(row: Row, start: int, end: int) -> bool:
    """Whether an entry there would take a part of a token, or of tokens that are read together."""
    if not (tokens := row.tokens_in(start, end)):
        return False
    first, last = tokens[0].start, tokens[-1].end
    if tokens[0].kind == repetition.KIND or _link_at(row, first) or _link_at(row, last):
        first, last, *_ = _widened(row, row.covering(start, end), WIDENINGS)
    return bool((row.original[first:start] + row.original[end:last]).strip(_BLANKS))


def _trimmed_output(row: Row, span: AlignedSpan) -> tuple[str, int]:
    """The output without the joiners at its ends, and where that begins."""
    output = row.output(span).lstrip(_BLANKS)
    return output.rstrip(_BLANKS), span.output_end - len(output)


def _with_repeated_words(row: Row, span: AlignedSpan) -> AlignedSpan:
    """ក្មេងៗ: an entry for the mark alone would say ក្មេង after every word."""
    tokens = row.tokens_in(span.start, span.end)
    if not tokens or tokens[0].kind != repetition.KIND or row.source(tokens[0])[-1] != REPEAT_MARK:
        return span
    start, letters = tokens[0].start, len(bare_form(row.output(tokens[0])).replace(" ", ""))
    while start > 0 and letters > 0:
        start -= 1
        letters -= row.original[start] not in _BLANKS
        if earlier := row.tokens_in(start, start + 1):
            return row.covering(earlier[0].start, span.end)
    return row.covering(min(start, span.start), span.end)


def _with_linked_tokens(row: Row, span: AlignedSpan) -> AlignedSpan:
    """2-1: the mark is read by its numbers, and an entry for one of them would silence it."""
    start, end = span.start, span.end
    while (link := _link_at(row, start)) and link[1].start < end:
        start = link[0].start
    while (link := _link_at(row, end)) and link[0].end > start:
        end = link[1].end
    return row.covering(start, end)


def _link_at(row: Row, at: int) -> tuple[AlignedSpan, AlignedSpan] | None:
    first, second = row.beside(at)
    if not (first and second) or row.original[first.end : second.start].strip(_BLANKS):
        return None
    kinds = {first.kind, second.kind}
    return (first, second) if kinds & _LINKS and kinds.isdisjoint(_WORDS) else None


def _with_whole_words(row: Row, span: AlignedSpan) -> AlignedSpan:
    """2x: an entry is never a part of a syllable, a Latin word or a number."""
    return row.covering(*row.between_breaks(span.start, span.end))


WIDENINGS = (_with_repeated_words, _with_linked_tokens, _with_whole_words)


def _widened(
    row: Row, span: AlignedSpan, rules: Sequence[Callable[[Row, AlignedSpan], AlignedSpan]]
) -> AlignedSpan:
    """Until no rule widens it more."""
    wider = span
    for rule in rules:
        wider = rule(row, wider)
    return span if wider == span else _widened(row, wider, rules)


def _takes_effect(run: Run, row: Row, span: AlignedSpan) -> bool:
    """Tries the entry on the excerpt."""
    form = row.source(span).strip(_BLANKS)
    is_too_long = len(form) > _LONGEST_FORM or len(row.output(span)) > _LONGEST_READING
    if is_too_long or not run.key(form).strip():
        return False
    start = row.original.index(form, span.start)
    try:
        _, _, tokens = run.with_entry(form, _PROBE).analysis_row(row.original)
    except ValueError:  # over `max_length`
        return False
    return any(
        kind == LISTED and output.strip() == _PROBE and first <= start < last
        for kind, _, output, first, last, _, _ in tokens
    )


def _phrase(run: Run, row: Row, span: AlignedSpan) -> Phrase | None:
    """With the word on each side; or on one, if the other is the cue of another token."""
    start, end = span.start, span.end
    if before := _WORD_BEFORE(row.original, 0, start):
        start = before.end(1) - len(split_words(before[1])[-1])
    if after := _WORD_AFTER(row.original, end):
        end = after.start(1) + len(split_words(after[1])[0])
    for edges in dict.fromkeys([(start, end), (start, span.end), (span.start, end)]):
        wide = _widened(row, row.covering(*edges), WIDENINGS)
        if wide != span and _takes_effect(run, row, wide) and _spares_the_rest(run, row, wide):
            reading, first = _trimmed_output(row, span)
            return Phrase(
                row.source(wide).strip(_BLANKS),
                wide,
                row.text[wide.output_start : first].lstrip(_BLANKS),
                row.text[first + len(reading) : wide.output_end].rstrip(_BLANKS),
            )
    return None


def _spares_the_rest(run: Run, row: Row, span: AlignedSpan) -> bool:
    """Whether an entry with the present reading leaves the excerpt as it is."""
    reading = row.output(span).strip(_BLANKS)
    if not bare_form(reading).strip():
        return False
    listing = run.with_entry(row.source(span).strip(_BLANKS), reading)
    results = (each.analysis_row(row.original)[0] for each in (listing, run.normalizer))
    return len(set(map(unstyled, results))) == 1
