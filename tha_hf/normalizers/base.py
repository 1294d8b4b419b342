"""What both directions do: clean, find the tokens, and assemble the result with its offsets."""

from abc import ABC, abstractmethod
from dataclasses import fields
from functools import cached_property
from typing import Any, ClassVar, Generic

from tha_grammars.alphabet import LINE_EDGE
from tha_hf.engine.loading import Engine, load_engine
from tha_hf.engine.rewrites import Rewrite
from tha_hf.khmer.cleanup import Cleaned, checked_text, clean
from tha_hf.normalizers.analysis import AnalysisRow, TokenRow
from tha_hf.normalizers.options import OptionsT, parse_options
from tha_hf.normalizers.tagged import tag_plain, tag_token
from tha_hf.normalizers.training_text import GapFilter
from tha_hf.normalizers.user_words import UserWords
from tha_hf.tables import EdgeTest

# Stands in for the user's own words while the grammars run. This obsolete letter is a word to
# their conditions, and a part of no token.
_TAKEN = "\u17a3"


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
            {"whitelist": dict(self.options.whitelist)} if "whitelist" in changed else {}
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
    def _switches(self) -> list[str]: ...

    @abstractmethod
    def _find_user_words(self) -> UserWords: ...

    def analysis_row(self, raw: str) -> AnalysisRow:
        cleaned = self.prepare(raw)
        return self.assemble(raw, cleaned, self.rewrites(LINE_EDGE + cleaned.text + LINE_EDGE))

    def prepare(self, raw: str) -> Cleaned:
        self.within_limit(raw, "text")
        return clean(raw) if self.options.clean else Cleaned(raw, [])

    def within_limit(self, value: object, name: str) -> str:
        text, limit = checked_text(value, name), self.options.max_length
        if len(text) > limit:
            raise ValueError(
                f"a {name} of {len(text)} characters is over the limit of {limit}; split it or "
                f"raise max_length. It begins {text[:40]!r}"
            )
        return text

    def assemble(self, raw: str, cleaned: Cleaned, rewrites: list[Rewrite]) -> AnalysisRow:
        text, gap_filter = cleaned.text, self._gap_filter
        if not rewrites and not gap_filter:
            return text, tag_plain(text) if text else "", []
        pieces: list[str] = []
        tags = []
        tokens: list[TokenRow] = []
        done = length = 0
        previous = ""
        for padded_start, padded_end, kind, token_fields, output, _ in rewrites:
            start, end = padded_start - 1, padded_end - 1
            if gap := text[done:start]:
                tags.append(tag_plain(gap))
                gap = gap_filter.apply(gap, previous, output) if gap_filter else gap
                length += len(gap)
            pieces += (gap, output)
            tags.append(tag_token(kind, token_fields))
            raw_start, raw_end = cleaned.raw_span(start, end)
            tokens.append(
                (
                    kind,
                    raw[raw_start:raw_end],
                    output,
                    raw_start,
                    raw_end,
                    length,
                    length + len(output),
                )
            )
            done, length, previous = end, length + len(output), output
        if gap := text[done:]:
            tags.append(tag_plain(gap))
            pieces.append(gap_filter.apply(gap, previous, "") if gap_filter else gap)
        return "".join(pieces), " ".join(tags), tokens

    def _tokens(self, line: str, is_edge: EdgeTest | None = None) -> list[Rewrite]:
        """The user's words and the grammar's tokens in a folded line."""
        decoder, reader = self._engine
        own = self._user_words.find(line) if self.options.whitelist else None
        if own:
            line = masked(line, own)
        found = [
            Rewrite(start, end, *reader.read(rule, line[start:end]), rule)
            for start, end, rule in decoder.decode(line, self._rules, is_edge)
        ]
        return sorted(found + own) if own else found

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
