"""The sign ៈ and the colon, which people type for each other, as tokens."""

from tha_hf.engine.rewrites import Rewrite, is_taken, word_rewrite
from tha_hf.khmer.sign_or_colon import colons_typed_as_signs, signs_typed_as_colons
from tha_hf.khmer.syllables import FINAL_SIGN


def mended_signs(line: str, taken: list[Rewrite], *, colon: str) -> list[Rewrite]:
    """Not in order. `colon` is what a sign that was typed for one becomes."""
    signs = signs_typed_as_colons(line) if ":" in line or "៖" in line else []
    colons = colons_typed_as_signs(line) if FINAL_SIGN in line else []
    if not (signs or colons):
        return []
    return [
        word_rewrite(at, at + 1, "symbol", mark)
        for places, mark in ((signs, FINAL_SIGN), (colons, colon))
        for at in places
        if not is_taken(at, at + 1, taken)
    ]
