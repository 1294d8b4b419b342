"""Where a row's flags lie, whether or not they were stored.

What a voice cannot say is found in the row itself. The other flags come from normalizing it
again, and count only where that gives the stored tokens.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from tha_grammars import flags
from tha_grammars.alphabet import HIDDEN, fold
from tha_hf.engine.rewrites import Flag
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.protection import hide
from tha_hf.report.rows import Row
from tha_hf.report.run import LISTED, Run, agree
from tha_hf.tn.leftovers import find_leftovers

_LEFT_OVER = (flags.LATIN, flags.UNSPEAKABLE)
_APOSTROPHES = ("'", "’")


class Located(NamedTuple):
    found: list[Flag]
    # Stored flags whose cause was not found, such as a mismatch with a reference that is absent.
    unplaced: list[str]


def locate(run: Run, row: Row, stored: Sequence[str] | None, reference: object) -> Located:
    # A blank row is flagged `empty`, but has nothing to review.
    if (stored is not None and not stored) or not row.original.strip():
        return Located([], [])
    found = list(_left_over(run, row)) if run.is_spoken else []
    if not run.is_spoken or stored is None or set(stored) - set(_LEFT_OVER):
        normalizer = run.normalizer_for(row, stored or ())
        found += _raised_again(
            run, normalizer, row, reference if isinstance(reference, str) else None
        )
    if stored is None:
        return Located(found, [])
    names = {flag.name for flag in found}
    return Located(
        [flag for flag in found if flag.name in stored],
        [name for name in stored if name not in names],
    )


def _raised_again(
    run: Run, normalizer: BaseNormalizer[Any], row: Row, reference: str | None
) -> list[Flag]:
    if max(len(row.original), len(reference or "")) > normalizer.options.max_length:
        return []
    if isinstance(normalizer, Normalizer):
        found = normalizer.flags(row.original, reference=reference)
    else:
        found = normalizer.flags(row.original)
    raised = [
        Flag(flag.name, flag.start, flag.end, flag.rule, flag.suggestion)
        for flag in found
        if not (run.is_spoken and flag.name in _LEFT_OVER)
    ]
    if not raised:
        return []
    again = run.again(row, reference)
    return [flag for flag in raised if agree(row, again, flag.start, flag.end)]


def _left_over(run: Run, row: Row) -> Iterator[Flag]:
    if not find_leftovers(row.text, 0, len(row.text)):
        return
    visible, _ = hide(row.original, run.normalizer.options.protect, ())
    for index in range(len(row.tokens) + 1):
        gap = row.gap(index)
        kept = set(row.output(gap))
        found = find_leftovers(visible, gap.start, gap.end)
        yield from _whole_words(
            visible, [each for each in found if each[0][0] in kept or each[0][0] == HIDDEN]
        )
    for token in row.tokens:
        inside = find_leftovers(row.text, token.output_start, token.output_end)
        if inside and token.kind != LISTED:  # what the source lacks is the separator
            source = fold(row.source(token)).lower()
            inside = [each for each in inside if fold(each[0]).lower() in source]
        for name in dict.fromkeys(map(_name, inside)):
            yield Flag(name, token.start, token.end)


def _name(leftover: re.Match[str]) -> str:
    return flags.LATIN if leftover[1] else flags.UNSPEAKABLE


def _whole_words(text: str, leftovers: list[re.Match[str]]) -> list[Flag]:
    """McDonald's and U.S are one word each."""
    found: list[Flag] = []
    for index, each in enumerate(leftovers):
        if index and each[1] and (previous := leftovers[index - 1])[1]:
            between = text[previous.end() : each.start()]
            if between in _APOSTROPHES or (between == "." and len(previous[0] + each[0]) == 2):
                found[-1] = found[-1]._replace(end=each.end())
                continue
        found.append(Flag(_name(each), *each.span()))
    return found
