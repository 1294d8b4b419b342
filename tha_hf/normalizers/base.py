"""The way of a line through both directions' stages, none of which calls back:

    raw → markup → cleanup → spelling → tokens → gaps → result

`prepare` has the stages before the tokens, and `_gap_stages` those after them.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import cached_property
from typing import Any, ClassVar, Generic

from tha_grammars.alphabet import LINE_EDGE, fold
from tha_hf.engine.loading import Engine, load_engine
from tha_hf.engine.offsets import Traced
from tha_hf.engine.rewrites import Flag, Rewrite
from tha_hf.khmer.cleanup import checked_text, clean
from tha_hf.normalizers import analysis
from tha_hf.normalizers.analysis import AnalysisRow
from tha_hf.normalizers.assembly import Assembler, GapStage, Result
from tha_hf.normalizers.faults import faults
from tha_hf.normalizers.options import OptionsT, parse_options
from tha_hf.normalizers.packages import check_packages
from tha_hf.normalizers.protection import hide, markup_in
from tha_hf.normalizers.raised_flags import flag_names, placed_flags
from tha_hf.normalizers.respelling import Respelled, respelled
from tha_hf.normalizers.training_text import GapFilter
from tha_hf.normalizers.user_words import UserWords
from tha_hf.normalizers.whitelists import as_mapping

# Stands in for the user's own words while the grammars run. This obsolete letter is a word to
# their conditions, and a part of no token.
_TAKEN = "\u17a3"

# A line's tokens, and the flags that were raised on it.
Judged = tuple[list[Rewrite], list[Flag]]


class BaseNormalizer(ABC, Generic[OptionsT]):
    direction: ClassVar[str]
    options: OptionsT

    def __init__(self, kind: type[OptionsT], given: dict[str, Any]) -> None:
        self.options = parse_options(kind, given)
        check_packages(self.options)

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

    def all_rewrites(self, texts: list[str]) -> list[list[Rewrite]]:
        return list(map(self.rewrites, texts))

    @abstractmethod
    def _judged(self, text: str, reference: str | None) -> Judged:
        """Like `rewrites`, with the flags too."""

    def _all_judged(self, texts: list[str]) -> list[Judged]:
        return [self._judged(text, None) for text in texts]

    @abstractmethod
    def _switches(self) -> list[str]: ...

    @abstractmethod
    def _find_user_words(self) -> UserWords: ...

    def analysis_row(self, raw: str) -> AnalysisRow:
        line = self.prepare(raw)
        rewrites = self.rewrites(f"{LINE_EDGE}{line.text}{LINE_EDGE}")
        return self.assemble(raw, line, rewrites)

    def flagged_row(self, raw: str, reference: str | None = None) -> tuple[AnalysisRow, list[str]]:
        """The analysis, and the reasons to review the text before training on it."""
        line = self.prepare(raw)
        rewrites, raised = self._flagged(line, reference)
        return self.assemble(raw, line, rewrites), flag_names(raised) if raised else []

    def analysis_rows(self, raws: Sequence[str]) -> list[AnalysisRow]:
        """The lines take each stage together, which is a quarter faster than one by one: the
        processor keeps that stage's code and tables at hand."""
        lines = list(map(self.prepare, raws))
        rewrites = self.all_rewrites([f"{LINE_EDGE}{line.text}{LINE_EDGE}" for line in lines])
        return list(map(self.assemble, raws, lines, rewrites))

    def flagged_rows(self, raws: Sequence[str]) -> list[tuple[Any, ...]]:
        """Like `analysis_rows`, with the names of its flags as each row's last cell."""
        lines = list(map(self.prepare, raws))
        texts = [f"{LINE_EDGE}{line.text}{LINE_EDGE}" for line in lines]
        judged = self._all_judged(texts)
        tokens = [rewrites for rewrites, _ in judged]
        others = list(map(self._faults, lines, texts, tokens))
        rows = list(map(self.assemble, raws, lines, tokens))
        return [
            (*row, flag_names(raised + more) if raised or more else [])
            for row, (_, raised), more in zip(rows, judged, others, strict=True)
        ]

    def flags(self, text: str) -> list[analysis.Flag]:
        """The reasons to review the text, in order of their places in it."""
        return self._flags(text, None)

    def _flags(self, raw: str, reference: str | None) -> list[analysis.Flag]:
        line = self.prepare(raw)
        return placed_flags(line, self._flagged(line, reference)[1])

    def _flagged(self, line: Traced, reference: str | None) -> Judged:
        """The tokens, and the flags of every stage."""
        text = LINE_EDGE + line.text + LINE_EDGE
        rewrites, raised = self._judged(text, reference)
        return rewrites, raised + self._faults(line, text, rewrites)

    def _faults(self, line: Traced, text: str, rewrites: list[Rewrite]) -> list[Flag]:
        """The flags of the stages before and after the tokens."""
        raised = faults(text, rewrites)
        return raised + line.doubts if isinstance(line, Respelled) else raised

    def prepare(self, raw: str) -> Traced:
        """The line that the tokens are found in."""
        options = self.options
        if type(raw) is not str or len(raw) > options.max_length:
            self.within_limit(raw, "text")
        visible, hidden, shown = raw, "", None
        if self._remove_markup:
            shown = self._remove_markup(raw)
            visible, hidden = shown.text, shown.hidden
        elif "<" in raw or "&" in raw or "\x1b" in raw or options.protect:
            visible, hidden = hide(raw, options.protect, self._listed_markup)
        line = clean(visible) if options.clean else Traced(visible)
        if shown:
            line = shown.then(line)
        line.hidden = hidden
        if options.spelling == "keep":
            return line
        own = self._own_words_in(LINE_EDGE + line.text + LINE_EDGE) if options.whitelist else []
        return respelled(line, own, rewrites=options.spelling == "standard")

    def _own_words_in(self, text: str) -> list[Rewrite]:
        """The whitelist's entries, in order."""
        return self._user_words.find(fold(text))

    def within_limit(self, value: object, name: str) -> str:
        text, limit = checked_text(value, name), self.options.max_length
        if len(text) > limit:
            raise ValueError(
                f"a {name} of {len(text)} characters is over the limit of {limit}; split it or "
                f"raise max_length. It begins {text[:40]!r}"
            )
        return text

    def assemble(self, raw: str, line: Traced, rewrites: list[Rewrite]) -> AnalysisRow:
        tokens = rewrites and self._as_set(rewrites)
        if type(line) is Respelled:
            tokens = line.with_changes(tokens)
        return self._assembler.row(raw, line, tokens)

    def traced(self, raw: str, reference: str | None = None) -> Result:
        """The result, with the map of its offsets and its tokens' edges."""
        line = self.prepare(raw)
        text = LINE_EDGE + line.text + LINE_EDGE
        rewrites = self.rewrites(text) if reference is None else self._judged(text, reference)[0]
        return self._assembler.result(line, self._as_set(rewrites))

    def _as_set(self, rewrites: list[Rewrite]) -> list[Rewrite]:
        """With their outputs as they stand in the result, beside one another."""
        return rewrites

    def _gap_stages(self) -> list[GapStage]:
        """What the options do to the result, in order."""
        options = self.options
        stages: list[GapStage] = []
        punctuation, zero_width = options.punctuation, options.zero_width
        if punctuation != "keep" or zero_width != "keep":
            stages.append(GapFilter(punctuation=punctuation, zero_width=zero_width).edits)
        if options.spacing != "keep":
            from tha_hf.normalizers.spacing import spaced_words, without_spaces

            stages.append(without_spaces if options.spacing == "remove" else spaced_words)
        return stages

    @cached_property
    def _assembler(self) -> Assembler:
        return Assembler(self._gap_stages(), getattr(self.options, "thousands_sep", ""))

    @cached_property
    def _remove_markup(self) -> Callable[[str], Traced] | None:
        return None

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


def masked(line: str, taken: list[Rewrite]) -> str:
    characters = list(line)
    for rewrite in taken:
        characters[rewrite.start : rewrite.end] = _TAKEN * (rewrite.end - rewrite.start)
    return "".join(characters)
