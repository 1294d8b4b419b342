"""The `alphabet` option: a result that has only the characters that a model knows."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from tha_grammars import flags
from tha_grammars.alphabet import HIDDEN, KHMER_LETTERS, SEPARATOR, ZERO_WIDTH
from tha_hf.engine.offsets import Edit
from tha_hf.engine.rewrites import Flag, Rewrite

# A character that the alphabet lacks becomes the first of its group that it has.
_ALIKE = ("ឱឲ", "។៕.", "៖:", '"“”«»', "'’‘", "-–—‐‑")
_ALSO_WRITTEN = {"ឣ": "អ", "ឤ": "អា", "ឨ": "ឧក", ";": ","}
# wav2vec2 writes a space as |, and SentencePiece as ▁.
_SPACES = f" |{SEPARATOR}"
# With no space, these can still keep two numbers apart.
_PAUSES = ",។"
_IN_WORDS = f"{KHMER_LETTERS}{ZERO_WIDTH}\u00ad'’"


class Alphabet:
    def __init__(self, characters: str) -> None:
        self._characters = frozenset(characters)
        self.space = next((each for each in _SPACES if each in characters), "")
        self.between_numbers = self.space or next((c for c in _PAUSES if c in characters), "")
        # A typed | is no space, though the model would take it for one.
        known = re.escape(characters.replace("|", "") if self.space == "|" else characters)
        self._foreign_run = re.compile(f" ?[^{known}](?:[^{known}]| )*")
        self._stand_in = lru_cache(4096)(self._equivalent)

    def _equivalent(self, character: str) -> str:
        """A space for any blank, and nothing for a character that has no equivalent."""
        if character.isspace() or character == SEPARATOR:
            return " "
        plain = unicodedata.normalize("NFKC", character)
        forms = [
            *next((group for group in _ALIKE if character in group), ""),
            _ALSO_WRITTEN.get(character, character),
            *(plain, plain.lower(), plain.upper()),
        ]
        known = (each for each in forms if each != "|" and self._characters.issuperset(each))
        return next(known, "")

    def edits(self, text: str, keeps_hidden: bool) -> Iterator[Edit]:
        """One for each character, as a token may end among them."""
        for run in self._foreign_run.finditer(text):
            start = run.start()
            for at in range(*run.span()):
                kept = HIDDEN if keeps_hidden and text[at] == HIDDEN else self._stand_in(text[at])
                if kept.strip():
                    yield from self._removal(text, start, at)
                    start = at + 1
                    if kept != HIDDEN:
                        yield at, start, kept
            yield from self._removal(text, start, run.end())

    def _removal(self, text: str, start: int, end: int) -> Iterator[Edit]:
        """Of blanks and lost characters, at most one space stays."""
        lost = text[start:end]
        is_between = start > 0 and end < len(text) and lost.strip(_IN_WORDS)
        blank = next((at for at in range(start, end) if self._stand_in(text[at]) == " "), None)
        if blank is None and is_between and _is_wordlike(text[start - 1] + text[end]):
            blank = start
        for at in range(start, end):
            kept = self.space if at == blank and is_between else ""
            if kept != text[at]:
                yield at, at + 1, kept

    def losses(self, text: str, tokens: list[Rewrite]) -> Iterator[Flag]:
        """The letters and symbols that are lost, between the tokens or from their outputs."""
        done = 0
        for token in tokens:
            yield from self._lost(text, done, token.start)
            if any(self._lost(token.output, 0, len(token.output))):
                yield Flag(flags.UNSPEAKABLE, token.start, token.end, "not_in_alphabet")
            done = token.end
        yield from self._lost(text, done, len(text))

    def _lost(self, text: str, start: int, end: int) -> Iterator[Flag]:
        for run in self._foreign_run.finditer(text, start, end):
            lost = [at for at in range(*run.span()) if self._is_loss(text[at])]
            if lost:
                yield Flag(flags.UNSPEAKABLE, lost[0], lost[-1] + 1, "not_in_alphabet")

    def _is_loss(self, character: str) -> bool:
        is_said = unicodedata.category(character)[0] in "LMNS" or character in "%&#@"
        return is_said and character != HIDDEN and not self._stand_in(character)


def _is_wordlike(characters: str) -> bool:
    return all(unicodedata.category(each)[0] in "LMN" for each in characters)
