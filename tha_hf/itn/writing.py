"""How the tokens are set in the result: their digits, their grouping, and what parts them."""

import re

from tha_grammars.alphabet import DIGITS, KHMER_DIGITS, KHMER_LETTERS, LATIN, ZERO_WIDTH
from tha_hf.engine.rewrites import Rewrite

_TO_KHMER_DIGITS = str.maketrans(DIGITS, KHMER_DIGITS)
_LATIN_KINDS = ("electronic", "code", "license_plate", "whitelist")
_AMOUNT_KINDS = ("cardinal", "decimal", "money", "measure", "fraction", "range", "arithmetic")
_LONG_AMOUNT = re.compile(r"(?<![\d.,^])([1-9]\d{4,})([.,](?=\d))?")


def styled(token: Rewrite, thousands_sep: str, *, khmer_digits: bool) -> Rewrite:
    output = token.output
    if thousands_sep and token.kind in _AMOUNT_KINDS:
        output = grouped(output, thousands_sep)
    if khmer_digits and token.kind not in _LATIN_KINDS:
        output = output.translate(_TO_KHMER_DIGITS)
    return token._replace(output=output)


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


def set_apart(text: str, tokens: list[Rewrite], *, keeps_zero_width: bool) -> list[Rewrite]:
    """With a space wherever a token would run into another, a number or a Latin word: 1 m² $350.

    A zero-width character that stays in the text parts nothing to the eye.
    """
    unseen = ZERO_WIDTH if keeps_zero_width else ""
    result: list[Rewrite] = []
    for token in tokens:
        start, end, output = token.start, token.end, token.output
        if result and not text[result[-1].end : start].strip(unseen):
            is_glued = not (result[-1].output[-1] in KHMER_LETTERS and output[0] in KHMER_LETTERS)
        else:
            is_glued = (
                text[start - 1] in unseen and text[start - 2].isdigit() and output[0].isdigit()
            )
        if is_glued:
            output = " " + output
        if text[end] in unseen:
            is_glued = text[end + 1].isdigit() and output[-1].isdigit()
        else:
            is_glued = text[end] in LATIN and output[-1] in LATIN and token.kind in _AMOUNT_KINDS
        if is_glued:
            output += " "
        result.append(token if output is token.output else token._replace(output=output))
    return result
