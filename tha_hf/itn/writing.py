"""How the tokens are set in the result: their digits, and what parts them."""

from tha_grammars.alphabet import DIGITS, KHMER_DIGITS, KHMER_LETTERS, LATIN, ZERO_WIDTH
from tha_hf.engine.rewrites import Rewrite

_TO_KHMER_DIGITS = str.maketrans(DIGITS, KHMER_DIGITS)
_LATIN_KINDS = ("electronic", "code", "license_plate", "whitelist")
AMOUNT_KINDS = ("cardinal", "decimal", "money", "measure", "fraction", "range", "arithmetic")


def in_khmer_digits(token: Rewrite) -> Rewrite:
    if token.kind in _LATIN_KINDS:
        return token
    return token._replace(output=token.output.translate(_TO_KHMER_DIGITS))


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
            is_glued = text[end] in LATIN and output[-1] in LATIN and token.kind in AMOUNT_KINDS
        if is_glued:
            output += " "
        result.append(token if output is token.output else token._replace(output=output))
    return result
