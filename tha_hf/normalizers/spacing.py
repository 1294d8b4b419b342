"""The `spacing` option: one convention for the spaces of a result, inside its tokens too."""

import re
import unicodedata
from itertools import accumulate, pairwise

from tha_grammars.alphabet import KHMER_LETTERS, REPEAT_MARK, ZERO_WIDTH_SPACE, fold
from tha_hf.itn import number_words as numbers
from tha_hf.khmer.segmenter import is_inside_syllable, split_words
from tha_hf.khmer.words import alternation

_SPACES = " \u00a0\u202f\u3000\u2002\u2003\u2009\u200a"
_BLANKS = _SPACES + ZERO_WIDTH_SPACE
# No word begins with ៗ, the joiner or the non-joiner.
_ATTACHED = REPEAT_MARK + "\u200c\u200d"
_LETTER = f"[{KHMER_LETTERS}{_ATTACHED}]"
_GAP = re.compile(f"(?<={_LETTER})[{_BLANKS}]+(?={_LETTER})")
_PHRASE = re.compile(f"[{KHMER_LETTERS}{REPEAT_MARK}]{_LETTER}*(?:[{_BLANKS}]+{_LETTER}+)*")
_NUMBER_OPENINGS = (numbers.ZERO, *numbers.DIGITS, *numbers.TENS)
_NUMBER_WORD = re.compile(alternation(numbers.ALL))
_SENTENCE_ENDS = "។៕"
_ET_CETERA = "។ល។"


class _Result:
    """A result's characters, each of which may be dropped or given a space."""

    def __init__(self, gaps: list[str], outputs: list[str]) -> None:
        pieces = [piece for pair in zip(gaps, [*outputs, ""], strict=True) for piece in pair][:-1]
        self.text = "".join(pieces)
        self._edges = [0, *accumulate(map(len, pieces))]
        self._characters = list(self.text)
        self._spaced_starts: set[int] = set()
        spans = list(zip(self._edges[1::2], self._edges[2::2], outputs, strict=False))
        self._token_starts = {
            end - len(output.lstrip()) for _, end, output in spans if output.strip()
        }
        self._number_ends = {
            start + len(output.rstrip())
            for start, _, output in spans
            if _NUMBER_WORD.search(fold(output))
        }

    def starts_token(self, at: int) -> bool:
        return at in self._token_starts

    def parts_numbers(self, start: int, end: int) -> bool:
        """Whether closing this gap would make one number of two: 20 5, or $5 10."""
        after_number, before_token = start in self._number_ends, self.starts_token(end)
        if not (after_number or before_token) or not self.text.startswith(_NUMBER_OPENINGS, end):
            return False
        return (after_number and before_token) or self.text.endswith(numbers.ALL, 0, start)

    def drop(self, start: int, end: int, characters: str = _BLANKS) -> None:
        for at in range(start, end):
            if self.text[at] in characters:
                self._characters[at] = ""

    def space(self, start: int, end: int) -> None:
        """Leave one space in this gap, which may be empty."""
        self.drop(start, end)
        if start < end:
            self._characters[start] = " "
        elif self.starts_token(start):
            self._spaced_starts.add(start)
        else:
            self._characters[start] = " " + self.text[start]

    def pieces(self) -> tuple[list[str], list[str]]:
        edges = self._edges
        pieces = ["".join(self._characters[start:end]) for start, end in pairwise(edges)]
        for index in range(1, len(pieces), 2):
            if edges[index] < edges[index + 1] and edges[index] in self._spaced_starts:
                pieces[index - 1] += " "
        return pieces[::2], pieces[1::2]


def _close_up(result: _Result) -> None:
    for gap in _GAP.finditer(result.text):
        if not result.parts_numbers(*gap.span()):
            result.drop(*gap.span(), _SPACES)


def _segment(result: _Result, start: int, end: int) -> None:
    """khmercut sees the phrase without its spaces, so that any spacing of it comes out alike."""
    text = result.text
    places = [at for at in range(start, end) if text[at] not in _BLANKS]
    letters = "".join(text[at] for at in places)
    word_starts = set(accumulate(map(len, split_words(letters))))
    for index in range(1, len(places)):
        gap = places[index - 1] + 1, places[index]
        if letters[index] in _ATTACHED or is_inside_syllable(letters, index):
            result.drop(*gap)
        elif index in word_starts or (gap[0] < gap[1] and result.parts_numbers(*gap)):
            result.space(*gap)
        elif gap[0] < gap[1]:
            result.drop(*gap)


def _is_of_a_word(character: str) -> bool:
    """As are the digits and signs of $5 and 10%, but no punctuation."""
    return character.isalnum() or character in "%‰°" or unicodedata.category(character) == "Sc"


def _space_words(result: _Result) -> None:
    text = result.text
    for phrase in _PHRASE.finditer(text):
        start, end = phrase.span()
        before, after = start, end
        while before and text[before - 1] in _BLANKS:
            before -= 1
        while after < len(text) and text[after] in _BLANKS:
            after += 1
        ends_sentence = before and text[before - 1] in _SENTENCE_ENDS
        if before and (_is_of_a_word(text[before - 1]) or ends_sentence):
            is_attached = text[start] == REPEAT_MARK or text.startswith(_ET_CETERA, start - 1)
            if not (is_attached or is_inside_syllable(text, start)):
                result.space(before, start)
        _segment(result, start, end)
        is_signed = result.starts_token(after) and text[after] in "+-"
        if after < len(text) and (_is_of_a_word(text[after]) or is_signed):
            result.space(end, after)


def respaced(gaps: list[str], outputs: list[str], spacing: str) -> tuple[list[str], list[str]]:
    """The text round the tokens, and their outputs, with "remove" or "words" for spacing."""
    result = _Result(gaps, outputs)
    (_close_up if spacing == "remove" else _space_words)(result)
    return result.pieces()
