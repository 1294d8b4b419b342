"""The steps that find the tokens of a written line, in order."""

import re
from collections.abc import Callable

from tha_grammars.alphabet import KHMER_LETTERS, LINE_EDGE, REPEAT_MARK, ZERO_WIDTH_SPACE
from tha_hf.engine.loading import load_engine
from tha_hf.engine.rewrites import Rewrite
from tha_hf.khmer.syllables import FINAL_SIGN
from tha_hf.normalizers.base import masked
from tha_hf.normalizers.options import TNOptions
from tha_hf.normalizers.user_words import UserWords
from tha_hf.tables.format import RuleSpan
from tha_hf.tn.conventions import Line
from tha_hf.tn.final_sign import mended_signs
from tha_hf.tn.links import spoken_links
from tha_hf.tn.links.named import named_ranges
from tha_hf.tn.readings.alternatives import Choice, find_choices
from tha_hf.tn.repetition import expand_marks
from tha_hf.tn.restated import Test, choices_said_once, said_once
from tha_hf.tn.symbols import COLON, spoken_symbols

# Takes a line and its tokens so far, and gives its tokens.
Step = Callable[[Line, list[Rewrite]], list[Rewrite]]
# The user's words, and the spans that the grammar takes round them.
_Decoded = tuple[list[Rewrite], list[RuleSpan]]

# Most lines have only words and numbers, and so no symbol, dash or colon to read.
_HAS_MARK = re.compile(
    f'[^{KHMER_LETTERS} {ZERO_WIDTH_SPACE}{LINE_EDGE}{REPEAT_MARK}។៕«»“”"()?!.,;…0-9A-Za-z]'
).search


class TokenSteps:
    def __init__(self, options: TNOptions, user_words: UserWords | None) -> None:
        self._decoder, self._reader = load_engine("tn")
        self._user_words, self._scores = user_words, options.scores
        self._colon = "" if options.punctuation == "remove" else COLON
        self._first_steps: list[Step] = [self._with_links, self._with_marks]
        if options.repeat:
            self._first_steps.append(_with_repeats)
        self._steps = list(self._first_steps)
        self._reads_latin = options.latin != "keep"
        self._repeats_name: Test | None = None
        if self._reads_latin:
            from tha_hf.tn.latin.likeness import repeats_name
            from tha_hf.tn.latin.tokens import read_latin

            self._repeats_name = repeats_name
            self._steps.append(lambda line, found: read_latin(line.text, found))
        self._steps.append(self._with_brackets_said_once)

    def tokens(self, line: Line) -> list[Rewrite]:
        return self._after(self._steps, line)

    def all_tokens(self, lines: list[Line]) -> list[list[Rewrite]]:
        """The lines take each step together."""
        found = list(map(self._read, lines, list(map(self._decoded, lines))))
        for step in self._steps:
            found = list(map(step, lines, found))
        return found

    def choices(self, line: Line) -> list[Choice]:
        """The ways to say each token."""
        choices = find_choices(line, self._after(self._first_steps, line), scores=self._scores)
        if self._reads_latin:
            from tha_hf.tn.latin.tokens import latin_choices

            choices = latin_choices(line.text, choices)
        return choices_said_once(line.text, choices, self._repeats_name)

    def _after(self, steps: list[Step], line: Line) -> list[Rewrite]:
        found = self._read(line, self._decoded(line))
        for step in steps:
            found = step(line, found)
        return found

    def _decoded(self, line: Line) -> _Decoded:
        own = self._user_words.find(line.typed) if self._user_words else []
        folded = masked(line.folded, own) if own else line.folded
        return own, self._decoder.decode(folded, self._decoder.rules(line.switches))

    def _read(self, line: Line, decoded: _Decoded) -> list[Rewrite]:
        own, spans = decoded
        found = self._reader.rewrites(line.folded, spans) if spans else []
        return sorted(found + own) if own else found

    def _with_links(self, line: Line, found: list[Rewrite]) -> list[Rewrite]:
        links = len(found) > 1 and spoken_links(line.folded, found, scores=self._scores)
        return sorted(found + links) if links else found

    def _with_marks(self, line: Line, found: list[Rewrite]) -> list[Rewrite]:
        folded = line.folded
        if _HAS_MARK(folded):
            if ranges := named_ranges(folded, found):
                found = sorted(found + ranges)
            marks = spoken_symbols(folded, found, colon=self._colon)
            marks += mended_signs(folded, found, colon=self._colon)
        elif FINAL_SIGN in folded:
            marks = mended_signs(folded, found, colon=self._colon)
        else:
            return found
        return sorted(found + marks) if marks else found

    def _with_brackets_said_once(self, line: Line, found: list[Rewrite]) -> list[Rewrite]:
        has_bracket = found and "(" in line.text
        return said_once(line.text, found, self._repeats_name) if has_bracket else found


def _with_repeats(line: Line, found: list[Rewrite]) -> list[Rewrite]:
    return sorted(found + expand_marks(line.text, found)) if REPEAT_MARK in line.text else found
