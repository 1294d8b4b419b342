"""Puts a mark between the thousands of an amount, and none in a label or code."""

import re

from tha_grammars import terms
from tha_hf.engine.rewrites import Rewrite
from tha_hf.itn.runs import Run
from tha_hf.itn.writing import AMOUNT_KINDS

_LONG_AMOUNT = re.compile(r"(?<![\d.,^])([1-9]\d{4,})([.,](?=\d))?")


def with_thousands(token: Rewrite, line: str, mark: str) -> Rewrite:
    """The token is one of the draft, and `line` is the draft's."""
    output = grouped(token.output, mark) if token.kind in AMOUNT_KINDS else token.output
    is_kept = output == token.output or is_label(token, line)
    return token if is_kept else token._replace(output=output)


def is_label(token: Rewrite, line: str) -> bool:
    """A room's number or a code is no amount, so it has neither scale words nor thousands marks."""
    if token.kind != "cardinal":
        return False
    run = Run(line, token.start, token.end, None)
    is_named = run.follows_label_cue() or run.follows_code_cue()
    is_count = run.follows(terms.ORDINAL) or run.precedes_quantity()
    return not run.number.is_whole or (is_named and not is_count)


def grouped(text: str, mark: str) -> str:
    """With the mark, if there is one, between the thousands of each long amount."""
    return _LONG_AMOUNT.sub(lambda amount: _with_marks(amount, mark), text) if mark else text


def _with_marks(amount: re.Match[str], mark: str) -> str:
    whole, point = amount[1], amount[2] or ""
    # 12,345,5 would be unreadable, so the decimal point gives way.
    if point == mark:
        point = "." if mark == "," else ","
    groups = [whole[max(end - 3, 0) : end] for end in range(len(whole), 0, -3)]
    return mark.join(reversed(groups)) + point
