"""What both directions do: clean, find the tokens, and assemble the result with its offsets."""

from abc import ABC, abstractmethod
from dataclasses import fields
from functools import cached_property, lru_cache
from typing import Any, ClassVar, Generic

from tha_grammars import flags
from tha_grammars.alphabet import LINE_EDGE
from tha_hf.engine.loading import Engine, load_engine
from tha_hf.engine.rewrites import Flag, Rewrite
from tha_hf.khmer.cleanup import Cleaned, checked_text, clean
from tha_hf.normalizers import analysis
from tha_hf.normalizers.analysis import AnalysisRow, TokenRow
from tha_hf.normalizers.options import OptionsT, parse_options
from tha_hf.normalizers.protection import hide, markup_in, restored
from tha_hf.normalizers.tagged import tag_plain, tag_token
from tha_hf.normalizers.training_text import GapFilter
from tha_hf.normalizers.user_words import UserWords
from tha_hf.normalizers.whitelists import as_mapping

# Stands in for the user's own words while the grammars run. This obsolete letter is a word to
# their conditions, and a part of no token.
_TAKEN = "\u17a3"
# The tags of tokens that are no longer than this are remembered.
_LONG = 200
_short_tag = lru_cache(8192)(tag_token)


class BaseNormalizer(ABC, Generic[OptionsT]):
    direction: ClassVar[str]
    options: OptionsT

    def __init__(self, kind: type[OptionsT], given: dict[str, Any]) -> None:
        self.options = parse_options(kind, given)

    def changed_options(self) -> dict[str, Any]:
        """The keyword arguments that make a normalizer like this one."""
        changed = {
            option.name: getattr(self.options, option.name)
            for option in fields(self.options)
            if getattr(self.options, option.name) != option.default
        }
        return changed | (
            {"whitelist": as_mapping(self.options.whitelist)} if "whitelist" in changed else {}
        )

    def __getstate__(self) -> dict[str, Any]:
        return {"options": self.options}

    def __repr__(self) -> str:
        given = ", ".join(f"{name}={value!r:.60}" for name, value in self.changed_options().items())
        return f"{type(self).__name__}({given})"

    @abstractmethod
    def rewrites(self, text: str) -> list[Rewrite]:
        """The rewrites, in order, of cleaned text that has `LINE_EDGE` at both ends."""

    @abstractmethod
    def _judged(self, text: str, reference: str | None) -> tuple[list[Rewrite], list[Flag]]:
        """Like `rewrites`, with the flags too."""

    @abstractmethod
    def _switches(self) -> list[str]: ...

    @abstractmethod
    def _find_user_words(self) -> UserWords: ...

    def analysis_row(self, raw: str) -> AnalysisRow:
        cleaned = self.prepare(raw)
        return self.assemble(raw, cleaned, self.rewrites(f"{LINE_EDGE}{cleaned.text}{LINE_EDGE}"))

    def flagged_row(self, raw: str, reference: str | None = None) -> tuple[AnalysisRow, list[str]]:
        """The analysis, and the reasons to review the text before training on it."""
        cleaned = self.prepare(raw)
        rewrites, raised = self._judged(LINE_EDGE + cleaned.text + LINE_EDGE, reference)
        names = sorted({flag.name for flag in raised}, key=flags.ALL.index) if raised else []
        return self.assemble(raw, cleaned, rewrites), names

    def flags(self, text: str) -> list[analysis.Flag]:
        """The reasons to review the text, in order of their places in it."""
        return self._flags(text, None)

    def _flags(self, raw: str, reference: str | None) -> list[analysis.Flag]:
        cleaned = self.prepare(raw)
        _, raised = self._judged(LINE_EDGE + cleaned.text + LINE_EDGE, reference)
        found = {
            analysis.Flag(flag.name, *cleaned.raw_span(flag.start - 1, flag.end - 1), flag.rule)
            for flag in raised
        }
        return sorted(
            found, key=lambda flag: (flag.start, flag.end, flags.ALL.index(flag.name), flag.rule)
        )

    def prepare(self, raw: str) -> Cleaned:
        options = self.options
        if type(raw) is not str or len(raw) > options.max_length:
            self.within_limit(raw, "text")
        visible, hidden = raw, ""
        if "<" in raw or "&" in raw or "\x1b" in raw or options.protect:
            visible, hidden = hide(raw, options.protect, self._listed_markup)
        cleaned = clean(visible) if options.clean else Cleaned(visible, [])
        cleaned.hidden = hidden
        return cleaned

    def within_limit(self, value: object, name: str) -> str:
        text, limit = checked_text(value, name), self.options.max_length
        if len(text) > limit:
            raise ValueError(
                f"a {name} of {len(text)} characters is over the limit of {limit}; split it or "
                f"raise max_length. It begins {text[:40]!r}"
            )
        return text

    def assemble(self, raw: str, cleaned: Cleaned, rewrites: list[Rewrite]) -> AnalysisRow:
        text, rewrites = cleaned.text, rewrites and self._as_set(rewrites)
        changed = self._pieces(cleaned, rewrites) if cleaned.hidden or self._changes_gaps else None
        if not rewrites and not changed:
            return text, tag_plain(text) if text else "", []
        pieces: list[str] = []
        tags = []
        tokens: list[TokenRow] = []
        length = done = 0
        for first, last, kind, its_fields, said, _, _ in rewrites:
            start, end, output = first - 1, last - 1, said
            tagged_gap = gap = text[done:start]
            done = end
            if changed:
                tagged_gap, gap, output = changed[len(tokens)]
            if cleaned.edits:
                start, end = cleaned.raw_span(start, end)
            if tagged_gap:
                tags.append(tag_plain(tagged_gap))
            tags.append((tag_token if len(output) > _LONG else _short_tag)(kind, its_fields))
            pieces += (gap, output)
            output_start = length + len(gap)
            length = output_start + len(output)
            tokens.append((kind, raw[start:end], output, start, end, output_start, length))
        tagged_gap = gap = text[done:]
        if changed:
            tagged_gap, gap, _ = changed[-1]
        if tagged_gap:
            tags.append(tag_plain(tagged_gap))
        pieces.append(gap)
        return "".join(pieces), " ".join(tags), tokens

    def _as_set(self, rewrites: list[Rewrite]) -> list[Rewrite]:
        """With their outputs as they stand in the result, beside one another."""
        return rewrites

    def _pieces(self, cleaned: Cleaned, rewrites: list[Rewrite]) -> list[tuple[str, str, str]]:
        """For each token and for the end: the text before it as it is tagged and as it comes out,
        and its output."""
        text, gaps, done = cleaned.text, [], 0
        for rewrite in rewrites:
            gaps.append(text[done : rewrite.start - 1])
            done = rewrite.end - 1
        gaps.append(text[done:])
        filtered, outputs = gaps, [rewrite.output for rewrite in rewrites]
        if gap_filter := self._gap_filter:
            filtered = list(map(gap_filter.apply, gaps, ["", *outputs], [*outputs, ""]))
        if self.options.spacing != "keep":
            from tha_hf.normalizers.spacing import respaced

            filtered, outputs = respaced(filtered, outputs, self.options.spacing)
        if cleaned.hidden:
            gaps, filtered = restored(gaps, cleaned.hidden), restored(filtered, cleaned.hidden)
        return list(zip(gaps, filtered, [*outputs, ""], strict=True))

    @cached_property
    def _listed_markup(self) -> frozenset[str]:
        entries = self.options.whitelist
        return markup_in(
            written if self.direction == "tn" else spoken for written, spoken in entries
        )

    @cached_property
    def _engine(self) -> Engine:
        return load_engine(self.direction)

    @cached_property
    def _rules(self) -> int:
        return self._engine.decoder.rules(frozenset(self._switches()))

    @cached_property
    def _user_words(self) -> UserWords:
        return self._find_user_words()

    @cached_property
    def _changes_gaps(self) -> bool:
        return bool(self._gap_filter) or self.options.spacing != "keep"

    @cached_property
    def _gap_filter(self) -> GapFilter | None:
        remove, zero_width = self.options.punctuation == "remove", self.options.zero_width
        return (
            GapFilter(remove_punctuation=remove, zero_width=zero_width)
            if remove or zero_width != "keep"
            else None
        )


def masked(line: str, taken: list[Rewrite]) -> str:
    characters = list(line)
    for rewrite in taken:
        characters[rewrite.start : rewrite.end] = _TAKEN * (rewrite.end - rewrite.start)
    return "".join(characters)
