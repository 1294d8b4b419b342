"""The run that made the rows: its options and its whitelist, as far as they can be known."""

import re
import sys
from collections.abc import Callable, Collection, Sequence
from functools import cache, cached_property
from typing import Any

from tha_grammars import flags
from tha_grammars.alphabet import LINE_EDGE, ZERO_WIDTH, fold, fold_segmented, fold_written
from tha_hf.engine.offsets import Traced
from tha_hf.engine.rewrites import SPELLING
from tha_hf.khmer.cleanup import clean
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer
from tha_hf.normalizers.protection import hide
from tha_hf.normalizers.user_words import bare_form, entry_key
from tha_hf.normalizers.whitelists import Entries, as_mapping
from tha_hf.report.rows import AlignedSpan, Row
from tha_hf.tn.latin.sayings import LETTERS, WORD

LISTED = "whitelist"
LATIN_KINDS = (LETTERS, WORD)

_NORMALIZERS: dict[str, Callable[..., BaseNormalizer[Any]]] = {
    "tn": Normalizer,
    "itn": InverseNormalizer,
}
_KINDS_WITH_LATIN = ("electronic", "code")
_LATIN_LETTER = re.compile("[A-Za-z]").search
# What `separator`, `thousands_sep` and the spacing put into an output.
_STYLE = re.compile(r"[^\w\u1780-\u17d3]|_")


class Run:
    def __init__(self, direction: str, normalizer: BaseNormalizer[Any] | None = None) -> None:
        """Without the run's own `normalizer`, one with the default options stands in for it."""
        self.direction, self.is_known = direction, normalizer is not None
        self.normalizer = normalizer or _stand_in(direction)
        # For the source of each listed token: its output, or None if that is built in.
        self._listed: dict[str, str | None] = {}

    @property
    def is_spoken(self) -> bool:
        """Whether the results are to be read aloud."""
        return self.direction == "tn"

    def normalizer_for(self, row: Row, stored_flags: Sequence[str] = ()) -> BaseNormalizer[Any]:
        """The run's own, or one with the options that the row shows."""
        if self.is_known:
            return self.normalizer
        shown = {"latin": "read"} if self.is_spoken and _has_read_latin(row) else {}
        if any(token.kind == SPELLING for token in row.tokens):
            shown["spelling"] = "standard"
        elif flags.MISSPELLED in stored_flags:
            shown["spelling"] = "check"
        return _stand_in(self.direction, **shown) if shown else self.normalizer

    def again(self, row: Row, reference: str | None = None) -> Row:
        """The row as it comes out here."""
        text, _, found = self.normalizer_for(row).flagged_row(row.original, reference)[0]
        tokens = [
            AlignedSpan(start, end, output_start, output_end, kind)
            for kind, _, _, start, end, output_start, output_end in found
        ]
        return Row(row.original, text, tokens, row.is_exact)

    def note_entries(self, row: Row) -> None:
        """Of an unknown whitelist, the entries that matched can be told from their tokens."""
        if self.is_known:
            return
        for token in row.tokens:
            if token.kind == LISTED and (source := row.source(token)) not in self._listed:
                is_built_in = agree(row, self.again(row), token.start, token.end)
                output = row.output(token) if self.is_spoken else row.output(token).lstrip(" ")
                said = output if bare_form(output).strip() else ""
                self._listed[source] = None if is_built_in or not (said or self.is_spoken) else said

    def entries(self) -> Entries:
        """The whitelist's (source, output) pairs, in the run's direction."""
        if not self.is_known:
            found = {self.key(source): (source, output) for source, output in self._used()}
            return tuple(found.values())
        entries: Entries = self.normalizer.options.whitelist
        return entries if self.is_spoken else tuple((b, a) for a, b in entries)

    def key(self, source: str) -> str:
        options = self.normalizer.options
        segmented = bool(getattr(options, "segmented", False))
        return entry_key(source, cleaned=options.clean, segmented=segmented)

    def as_typed(self, word: str) -> str:
        """In its own spelling, but without what is peculiar to one place."""
        word = "".join(each for each in word if each not in ZERO_WIDTH)
        return clean(word).text if self.normalizer.options.clean else word

    def as_matched(self, original: str, markup: Collection[str]) -> tuple[Traced, str, bool]:
        """The cleaned text, the line that entries are looked for in, and whether that had a space
        after every word. `markup` is what the entries read."""
        options = self.normalizer.options
        visible, _ = hide(original, options.protect, markup)
        cleaned = clean(visible) if options.clean else Traced(visible)
        text = LINE_EDGE + cleaned.text + LINE_EDGE
        if self.is_spoken:
            return cleaned, fold_written(text), False
        if (segmented := getattr(options, "segmented", None)) is not None:
            return cleaned, fold_segmented(text) if segmented else fold(text), segmented
        from tha_hf.itn.word_spacing import join_word_spaced

        line = join_word_spaced(folded := fold(text))
        return cleaned, line, line != folded

    def is_overridden(self, row: Row, start: int, end: int) -> bool:
        """Whether an entry of the whitelist that begins earlier, or is longer, has the place."""
        return any(
            token.kind == LISTED
            and (token.start, -token.end) < (start, -end)
            and self.key(row.source(token)) in self._keys
            for token in row.tokens_in(start, end)
        )

    def says_alike(self, first: str, second: str) -> bool:
        """Alloy is alloy, but US is not us."""
        return self.is_spoken and len(set(map(self._speaker.normalize, (first, second)))) == 1

    def with_entry(self, source: str, output: str) -> BaseNormalizer[Any]:
        """A normalizer whose whitelist is this one entry."""
        entry = {source: output} if self.is_spoken else {output: source}
        return _NORMALIZERS[self.direction](**self._options | {"whitelist": entry})

    def _used(self) -> list[tuple[str, str]]:
        pairs = self._listed.items()
        return [(source, output) for source, output in pairs if output is not None]

    @cached_property
    def _keys(self) -> set[str]:
        return {self.key(source) for source, _ in self.entries()}

    @cached_property
    def _speaker(self) -> Normalizer:
        return Normalizer(latin="read", whitelist=as_mapping(self.entries()))

    @cached_property
    def _options(self) -> dict[str, Any]:
        return self.normalizer.changed_options()


@cache
def _stand_in(direction: str, **options: str) -> BaseNormalizer[Any]:
    return _NORMALIZERS[direction](max_length=sys.maxsize, **options)


def _has_read_latin(row: Row) -> bool:
    return any(
        token.kind in LATIN_KINDS
        or (token.kind in _KINDS_WITH_LATIN and not _LATIN_LETTER(row.text))
        for token in row.tokens
    )


def unstyled(output: str) -> str:
    return _STYLE.sub("", fold(output))


def agree(stored: Row, again: Row, start: int, end: int) -> bool:
    """Whether two results of one original have the same tokens over a part of it."""

    def readings(row: Row) -> list[tuple[int, int, str, str]]:
        return [
            (token.start, token.end, token.kind, unstyled(row.output(token)))
            for token in row.tokens_in(start, end)
        ]

    return readings(stored) == readings(again)
