"""Inverse text normalization: spoken → written."""

import re
from typing import Any

from tha_grammars import switches, terms
from tha_grammars.alphabet import (
    DIGITS,
    KHMER_DIGITS,
    KHMER_LETTERS,
    SEPARATOR,
    fold,
    fold_segmented,
)
from tha_hf.engine.rewrites import Rewrite
from tha_hf.itn.pounds import is_weight
from tha_hf.itn.repetition import restore_marks
from tha_hf.itn.word_edges import word_guard
from tha_hf.normalizers.analysis import Analysis, from_row
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.options import ITNOptions
from tha_hf.normalizers.user_words import UserWords

_TO_KHMER_DIGITS = str.maketrans(DIGITS, KHMER_DIGITS)
_LATIN_KINDS = ("electronic", "code", "license_plate", "whitelist")
_AMOUNT_KINDS = ("cardinal", "decimal", "money", "measure", "fraction", "range", "arithmetic")
_LONG_AMOUNT = re.compile(r"(?<![\d.,^])([1-9]\d{4,})([.,](?=\d))?")


class InverseNormalizer(BaseNormalizer[ITNOptions]):
    """Writes spoken-form Khmer text with digits and symbols.

    Keyword options, with their defaults: `khmer_digits=False`, `thousands_sep=""`,
    `single_digits=False`, `segmented=False`, `clean=True`, `whitelist=None`,
    `punctuation="keep"`, `zero_width="keep"`, `max_length=1_000_000`.
    """

    direction = "itn"

    def __init__(self, **options: Any) -> None:
        super().__init__(ITNOptions, options)

    def inverse_normalize(self, text: str) -> str:
        return self.analysis_row(text)[0]

    def tag(self, text: str) -> str:
        """The text's tokens in NeMo's tagged form."""
        return self.analysis_row(text)[1]

    def analyze(self, text: str) -> Analysis:
        return from_row(self.analysis_row(text))

    def rewrites(self, text: str) -> list[Rewrite]:
        options = self.options
        line = fold_segmented(text) if options.segmented else fold(text)
        found = self._tokens(line, word_guard().is_edge)
        if terms.POUND in line:
            found = [self._weighed(line, token) for token in found]
        if options.thousands_sep or options.khmer_digits:
            found = [token._replace(output=self._styled(token)) for token in found]
        for index in range(1, len(found)):
            if found[index].start == found[index - 1].end:
                found[index] = _set_apart(found[index - 1], found[index])
        return restore_marks(text, found) if SEPARATOR in text else found

    def _weighed(self, line: str, token: Rewrite) -> Rewrite:
        start, end = token.start, token.end
        if (
            token.kind == "money"
            and line.endswith(terms.POUND, 0, end)
            and is_weight(line, start, end)
        ):
            decoder, reader = self._engine
            for rule in decoder.rules_taking(line, start, end, self._rules):
                if reader.kind(rule) == "measure":
                    return Rewrite(start, end, *reader.read(rule, line[start:end]), rule)
        return token

    def _styled(self, token: Rewrite) -> str:
        output = token.output
        if self.options.thousands_sep and token.kind in _AMOUNT_KINDS:
            output = _LONG_AMOUNT.sub(self._grouped, output)
        if self.options.khmer_digits and token.kind not in _LATIN_KINDS:
            output = output.translate(_TO_KHMER_DIGITS)
        return output

    def _grouped(self, amount: re.Match[str]) -> str:
        mark, point = self.options.thousands_sep, amount[2] or ""
        # 12,345,5 would be unreadable, so the decimal point gives way.
        if point == mark:
            point = "." if mark == "," else ","
        whole = amount[1]
        groups = [whole[max(end - 3, 0) : end] for end in range(len(whole), 0, -3)]
        return mark.join(reversed(groups)) + point

    def _switches(self) -> list[str]:
        return [switches.SINGLE_DIGITS] if self.options.single_digits else []

    def _find_user_words(self) -> UserWords:
        entries = ((spoken, written) for written, spoken in self.options.whitelist)
        return UserWords(entries, cleaned=self.options.clean, segmented=self.options.segmented)


def _set_apart(previous: Rewrite, token: Rewrite) -> Rewrite:
    """Tokens that touch must not run together: 1 m² $350."""
    both_khmer = previous.output[-1] in KHMER_LETTERS and token.output[0] in KHMER_LETTERS
    return token if both_khmer else token._replace(output=" " + token.output)
