"""Inverse text normalization: spoken → written."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from tha_grammars import switches
from tha_grammars.alphabet import (
    SEPARATOR,
    fold,
    fold_segmented,
)
from tha_grammars.flags import AMBIGUOUS
from tha_hf.engine.rewrites import Flag, Rewrite, is_taken
from tha_hf.itn.repetition import restore_marks
from tha_hf.itn.writing import in_khmer_digits, set_apart
from tha_hf.normalizers.analysis import Analysis, from_row
from tha_hf.normalizers.base import BaseNormalizer, masked
from tha_hf.normalizers.options import ITNOptions
from tha_hf.normalizers.user_words import UserWords

if TYPE_CHECKING:
    from tha_hf.itn.draft import Draft
    from tha_hf.itn.finding import TokenFinder


class InverseNormalizer(BaseNormalizer[ITNOptions]):
    """Writes spoken-form Khmer text with digits and symbols.

    Keyword options, with their defaults: `khmer_digits=False`, `thousands_sep=""`,
    `single_digits=False`, `segmented=None`, `style="compact"`, `skip=()`,
    `clean=True`, `whitelist=None`,
    `punctuation="keep"`, `zero_width="keep"`, `spacing="keep"`, `protect=None`,
    `spelling="keep"`, `max_length=1_000_000`.
    """

    direction = "itn"

    def __init__(self, **options: Any) -> None:
        super().__init__(ITNOptions, options)

    def inverse_normalize(self, text: str) -> str:
        return self.analysis_row(text)[0]

    def tag(self, text: str) -> str:
        """The text's tokens as a tagged string, which `parse_tagged` reads."""
        return self.analysis_row(text)[1]

    def analyze(self, text: str) -> Analysis:
        return from_row(self.analysis_row(text))

    def rewrites(self, text: str) -> list[Rewrite]:
        return self.all_rewrites([text])[0]

    def all_rewrites(self, texts: list[str]) -> list[list[Rewrite]]:
        return [
            self._finished(text, draft, own) if draft.tokens or own or SEPARATOR in text else []
            for text, draft, own in zip(texts, *self._all_found(texts), strict=True)
        ]

    def _judged(self, text: str, reference: str | None) -> tuple[list[Rewrite], list[Flag]]:
        from tha_hf.itn.flags import raised

        draft, tokens, own = self._found(text)
        skipped = draft.placed([each for each in tokens if each.kind in self.options.skip])
        finished, flags = self._finished(text, draft, own), raised(text, draft)
        if skipped:
            # Words that stay as they are leave no value in doubt, unless a part of it is written.
            flags = [
                flag
                for flag in flags
                if flag.name != AMBIGUOUS
                or not is_taken(flag.start, flag.end, skipped)
                or is_taken(flag.start, flag.end, finished)
            ]
        return finished, flags

    def _found(self, text: str) -> tuple[Draft, list[Rewrite], list[Rewrite]]:
        """The draft of the text, the tokens in that, and the user's words in the text."""
        [draft], [own] = self._all_found([text])
        return draft, draft.tokens, own

    def _all_found(self, texts: list[str]) -> tuple[list[Draft], list[list[Rewrite]]]:
        lines = list(map(fold_segmented if self.options.segmented else fold, texts))
        if not self.options.whitelist:
            return self._finder.drafts(lines), [[]] * len(lines)
        own = list(map(self._own_words, lines))
        return self._finder.drafts(list(map(masked, lines, own))), own

    def _own_words(self, line: str) -> list[Rewrite]:
        from tha_hf.itn.word_spacing import join_word_spaced

        if self.options.segmented is None and (joined := join_word_spaced(line)) != line:
            spaced = self._spaced_user_words.find(joined)
            return spaced + self._user_words.find(masked(line, spaced))
        return self._user_words.find(line)

    @cached_property
    def _finder(self) -> TokenFinder:
        # Its vocabulary takes a while to build, which a program that only normalizes is spared.
        from tha_hf.itn.finding import TokenFinder

        options = self.options
        return TokenFinder(self._rules, options.segmented is None, not options.single_digits)

    def _finished(self, text: str, draft: Draft, own: list[Rewrite]) -> list[Rewrite]:
        options, mark, found = self.options, self.options.thousands_sep, draft.tokens
        if options.skip:
            found = [each for each in found if each.kind not in options.skip]
        if options.style == "prose":
            from tha_hf.itn.prose import abbreviated_eras, in_prose

            eras = [] if "whitelist" in options.skip else abbreviated_eras(found, draft.line)
            found = sorted(in_prose(found, draft, text, mark) + eras)
        elif mark:
            from tha_hf.itn.grouping import with_thousands

            found = [with_thousands(token, draft.line, mark) for token in found]
        found = draft.placed(found)
        if own:
            found = sorted(found + own)
        if options.khmer_digits:
            found = list(map(in_khmer_digits, found))
        found = set_apart(text, found, keeps_zero_width=options.zero_width == "keep")
        has_repeats = SEPARATOR in text and "repeat" not in options.skip
        return restore_marks(text, found) if has_repeats else found

    def _switches(self) -> list[str]:
        return [switches.SINGLE_DIGITS] if self.options.single_digits else []

    def _find_user_words(self, *, segmented: bool = False) -> UserWords:
        entries = ((spoken, written) for written, spoken in self.options.whitelist)
        segmented = segmented or bool(self.options.segmented)
        return UserWords(entries, cleaned=self.options.clean, segmented=segmented)

    @cached_property
    def _spaced_user_words(self) -> UserWords:
        return self._find_user_words(segmented=True)
