"""Text normalization: written → spoken."""

from itertools import pairwise
from typing import Any

from tha_grammars import switches
from tha_grammars.alphabet import REPEAT_MARK, SEPARATOR, fold_written
from tha_hf.normalizers.analysis import Analysis, AnalysisRow, from_row
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.options import TNOptions
from tha_hf.text.cleanup import Cleaned
from tha_hf.text.dashes import find_link, spoken_link
from tha_hf.text.repetition import expand_marks
from tha_hf.text.rewrites import USER_WORD, Rewrite
from tha_hf.text.symbols import spoken_symbols
from tha_hf.text.user_words import UserWords


class Normalizer(BaseNormalizer[TNOptions]):
    """Writes Khmer text as it is spoken.

    Keyword options, with their defaults: `separator="▁"`, `dot_thousands=True`, `scores=True`,
    `repeat=True`, `telephone="chunks"`, `clean=True`, `whitelist=None`, `punctuation="keep"`,
    `zero_width="keep"`, `max_length=1_000_000`.
    """

    direction = "tn"

    def __init__(self, **options: Any) -> None:
        super().__init__(TNOptions, options)

    def normalize(self, text: str) -> str:
        return self.analysis_row(text)[0]

    def tag(self, text: str) -> str:
        """The text's tokens in NeMo's tagged form."""
        return self.analysis_row(text)[1]

    def analyze(self, text: str) -> Analysis:
        return from_row(self.analysis_row(text))

    def rewrites(self, text: str) -> list[Rewrite]:
        line = fold_written(text)
        found = self._tokens(line)
        if len(found) > 1:
            links = (find_link(line, *pair, scores=self.options.scores) for pair in pairwise(found))
            if spoken := [spoken_link(line, link, link.word) for link in links if link]:
                found = sorted(found + spoken)
        if symbols := spoken_symbols(line, found):
            found = sorted(found + symbols)
        if self.options.repeat and REPEAT_MARK in text:
            found = sorted(found + expand_marks(text, found))
        return found

    def assemble(self, raw: str, cleaned: Cleaned, rewrites: list[Rewrite]) -> AnalysisRow:
        return super().assemble(raw, cleaned, self._separated(rewrites) if rewrites else rewrites)

    def _separated(self, rewrites: list[Rewrite]) -> list[Rewrite]:
        """Put one separator between tokens that touch, and use the separator that was chosen."""
        separator = self.options.separator
        result: list[Rewrite] = []
        end, previous = 0, ""
        for rewrite in rewrites:
            output = rewrite.output
            is_own = rewrite.rule == USER_WORD
            if rewrite.start == end and previous and output and not is_own:
                output = output.removeprefix(SEPARATOR)
                output = output if previous.endswith(SEPARATOR) else SEPARATOR + output
            end, previous = rewrite.end, output
            if separator != SEPARATOR and not is_own:
                output = output.replace(SEPARATOR, separator)
            result.append(rewrite if output is rewrite.output else rewrite._replace(output=output))
        return result

    def _switches(self) -> list[str]:
        chosen = {
            switches.DOT_THOUSANDS: self.options.dot_thousands,
            switches.TELEPHONE_DIGITS: self.options.telephone == "digits",
        }
        return [switch for switch, is_on in chosen.items() if is_on]

    def _find_user_words(self) -> UserWords:
        return UserWords(self.options.whitelist, cleaned=self.options.clean)
