"""What stands between two quantities: a range, a score, a product or a difference."""

from itertools import pairwise

from tha_grammars import terms
from tha_hf.engine.rewrites import Rewrite
from tha_hf.tn.links.pair import Pair, has_mark, pair_of
from tha_hf.tn.links.rules import RULES, UNREAD, Link
from tha_hf.tn.marks import spoken_mark

_SYMBOL_WORDS = (terms.TIMES, terms.WITHIN, terms.OVER, terms.DIVIDED)


def spoken_links(line: str, tokens: list[Rewrite], *, scores: bool) -> list[Rewrite]:
    return [
        spoken_link(pair, link, link.word)
        for first, second in pairwise(tokens)
        if has_mark(line, first.end, second.start)
        and (pair := pair_of(line, first, second, scores=scores))
        and (link := link_of(pair)) != UNREAD
    ]


def link_of(pair: Pair) -> Link:
    return next(link for rule in RULES if (link := rule(pair)))


def spoken_link(pair: Pair, link: Link, word: str) -> Rewrite:
    kind = "symbol" if link.word in _SYMBOL_WORDS else "dash"
    mark = spoken_mark(pair.line, pair.mark_start, pair.mark_end, kind, word)
    return mark._replace(doubt=link.doubt) if link.doubt else mark
