"""`markup="remove"`: the text that a reader sees, traced to the text that was written."""

import re
from collections.abc import Collection
from typing import NamedTuple

from tha_grammars.alphabet import HIDDEN, SEPARATOR
from tha_hf.engine.offsets import Traced
from tha_hf.markup.cuts import Cut, Span, closing_edits, masked
from tha_hf.markup.markdown import Markdown
from tha_hf.markup.ornaments import ornament_cuts
from tha_hf.markup.tags import html_cuts, is_page

_MARK = re.compile(r"[*_`\[\\<|#~\t\r\n]").search
_OPENS_BLOCK = re.compile(r"[\ufeff \d.)]*[-+=>]").match
_HIDDEN_RUN = re.compile(f"{HIDDEN}+")


class Shown(NamedTuple):
    traced: Traced
    # Where the protected text lies now.
    protected: list[Span]


def shown_text(raw: str, protected: list[Span], own: Collection[str], separator: str) -> Shown:
    """`own` are the written forms of the user's whitelist.

    Each reader is given a copy of the same length, in which all that it must leave is masked.
    """
    view = masked(raw, protected, HIDDEN) if protected else raw
    cuts: list[Cut] = []
    flowing: list[Span] = []
    rest = view
    if is_page(view):
        flowing = [(0, len(view))]
    elif _MARK(view) or _OPENS_BLOCK(view):  # most lines are spared the parser
        markdown = Markdown(view)
        cuts, flowing, rest = markdown.cuts, markdown.html_blocks, markdown.rest_of(view)
    if "<" in rest or "&" in rest:
        cuts += [
            cut._replace(shown=cut.shown.replace(SEPARATOR, separator)) if cut.shown else cut
            for cut in html_cuts(rest, flowing, own)
        ]
    traced = Traced(raw)
    if cuts:
        edits = list(closing_edits(raw, cuts, flowing))
        traced, rest = traced.edited(edits), Traced(rest).edited(edits).text
    # An emoji may be written as an entity, and a citation mark have tags inside it.
    if cuts := list(ornament_cuts(rest, own)):
        edits = list(closing_edits(traced.text, cuts))
        traced, rest = traced.edited(edits), Traced(rest).edited(edits).text
    return Shown(traced, [run.span() for run in _HIDDEN_RUN.finditer(rest)] if protected else [])
