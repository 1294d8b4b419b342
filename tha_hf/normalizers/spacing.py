"""The `spacing` option: one convention for the spaces of a result, inside its tokens too."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import accumulate, pairwise

from tha_grammars.alphabet import KHMER_LETTERS, MARKS, REPEAT_MARK, ZERO_WIDTH_SPACE
from tha_hf.engine.offsets import Edit
from tha_hf.khmer.segmenter import is_inside_syllable, split_words
from tha_hf.khmer.word_model import word_model

_SPACES = " \u00a0\u202f\u3000\u2002\u2003\u2009\u200a"
_BLANKS = _SPACES + ZERO_WIDTH_SPACE
# No word begins with ៗ, the joiner or the non-joiner.
_ATTACHED = REPEAT_MARK + "\u200c\u200d"
_LETTER = f"[{KHMER_LETTERS}{_ATTACHED}]"
_GAP = re.compile(f"(?<={_LETTER})[{_BLANKS}]+(?={_LETTER})")
_PHRASE = re.compile(f"[{KHMER_LETTERS}{REPEAT_MARK}]{_LETTER}*(?:[{_BLANKS}]+{_LETTER}+)*")
_LONGEST_WORD = 60
_SENTENCE_ENDS = "។៕"
_ET_CETERA = "។ល។"


def without_spaces(text: str, _tokens: list[tuple[int, int]]) -> Iterator[Edit]:
    for gap in _GAP.finditer(text):
        yield from ((at, at + 1, "") for at in range(*gap.span()) if text[at] in _SPACES)


def spaced_words(text: str, tokens: list[tuple[int, int]]) -> Iterator[Edit]:
    # A blank in a token's output is its separator, and parts words as the token's edges do.
    edges = {edge for span in tokens if span[0] < span[1] for edge in span}
    edges.update(at for span in tokens for at in range(*span) if text[at] in _SPACES)
    signs = {end - len(text[start:end].lstrip()) for start, end in tokens if start < end}
    for phrase in _PHRASE.finditer(text):
        start, end = phrase.span()
        before, after = start, end
        while before and text[before - 1] in _BLANKS:
            before -= 1
        while after < len(text) and text[after] in _BLANKS:
            after += 1
        if before and _is_spaced_from(text[before - 1]) and _may_begin_word(text, start):
            yield from _filled(text, before, start, " ")
        yield from _segmented(text, start, end, edges)
        following = text[after : after + 1]
        if following and (_is_of_a_word(following) or (following in "+-" and after in signs)):
            yield from _filled(text, end, after, " ")


def _segmented(text: str, start: int, end: int, edges: set[int]) -> Iterator[Edit]:
    """khmercut sees the phrase without its spaces, so that a word comes out alike however it was
    spaced. But it also joins what is no word, and there the writer's space stays."""
    places = [at for at in range(start, end) if text[at] not in _BLANKS]
    letters = "".join(text[at] for at in places)
    for first, last in pairwise(accumulate(map(len, split_words(letters)), initial=0)):
        for index in range(max(first, 1), last):
            gap = range(places[index - 1] + 1, places[index] + 1)
            if letters[index] in _ATTACHED + MARKS:
                is_edge = False
            elif not edges.isdisjoint(gap):
                is_edge = True
            elif is_inside_syllable(letters, index):
                is_edge = False
            else:
                is_typed = text[gap[0] : gap[-1]].strip(ZERO_WIDTH_SPACE) != ""
                is_edge = index == first or (is_typed and not _is_known(letters, first, last))
            if is_edge or len(gap) > 1:
                yield from _filled(text, gap[0], gap[-1], " " if is_edge else "")


def _is_known(letters: str, start: int, end: int) -> bool:
    return end - start <= _LONGEST_WORD and letters[start:end].rstrip(_ATTACHED) in word_model()


def _filled(text: str, start: int, end: int, filling: str) -> Iterator[Edit]:
    """Blanks go one by one, as a token may end among them."""
    first_end = min(start + 1, end)
    if text[start:first_end] != filling:
        yield start, first_end, filling
    yield from ((at, at + 1, "") for at in range(first_end, end))


def _is_of_a_word(character: str) -> bool:
    """As are the digits and signs of $5 and 10%, but no punctuation."""
    return character.isalnum() or character in "%‰°" or unicodedata.category(character) == "Sc"


def _is_spaced_from(character: str) -> bool:
    return _is_of_a_word(character) or character in _SENTENCE_ENDS


def _may_begin_word(text: str, at: int) -> bool:
    is_attached = text[at] == REPEAT_MARK or text.startswith(_ET_CETERA, at - 1)
    return not (is_attached or is_inside_syllable(text, at))
