"""`TNTransform` and `ITNTransform`."""

import json
import logging
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer
from tha_hf.normalizers.timed_words import MAX_PAUSE, checked_pause
from tha_hf.tables.digests import output_digest
from tha_hf.transforms import word_columns
from tha_hf.transforms.base import WORDS, Columns, ColumnTransform
from tha_hf.transforms.collector import collector_paused
from tha_hf.transforms.mismatch import CerLimit, checked_limit
from tha_hf.transforms.schema import token_cells

TEXT_COLUMNS = ("text", "sentence", "raw_transcription", "transcription", "transcript")

_TOKENS = 2  # the place of the tokens in a row
_ROWS_TOGETHER = 1000
_log = logging.getLogger("tha_hf")


def with_token_cells(row: tuple[Any, ...]) -> tuple[Any, ...]:
    if not row[_TOKENS]:
        return row
    result, tagged, tokens, *more = row
    return (result, tagged, token_cells(tokens), *more)


class NormalizingTransform(ColumnTransform):
    normalizer: BaseNormalizer[Any]
    max_cer: float | None = None
    treats_rows_apart = True

    def __init__(
        self,
        column: str | None,
        prefix: str,
        on_error: str,
        flags: bool,
        words: str | None = None,
        max_pause: float = MAX_PAUSE,
    ) -> None:
        if not isinstance(prefix, str) or not prefix:
            raise (ValueError if prefix == "" else TypeError)(
                f"prefix must be a non-empty str, not {prefix!r}"
            )
        if on_error not in ("raise", "null"):
            raise ValueError(f"on_error must be 'raise' or 'null', not {on_error!r}")
        if not isinstance(flags, bool):
            raise TypeError(f"flags must be True or False, not {flags!r}")
        self.column, self.prefix, self.on_error, self.flags = column, prefix, on_error, flags
        self.words, self.max_pause = words, checked_pause(max_pause)
        self._check_source("column", column)
        self._check_source("words", words)

    def _check_source(self, argument: str, name: object) -> None:
        if name is not None and not isinstance(name, str):
            raise TypeError(f"{argument} must be the name of a column, not {name!r}")
        if name in self.column_types:
            raise ValueError(
                f"the output would overwrite the source column {name!r}; pass another prefix, "
                f"such as prefix='{self.prefix}2'"
            )

    @cached_property
    def column_types(self) -> dict[str, str]:
        return {f"{self.prefix}_{name}": name for name in self._outputs()}

    def _outputs(self) -> tuple[str, ...]:
        optional = ("flags",) * self.flags + ("cer",) * (self.max_cer is not None)
        return ("text", "tagged", "tokens", *optional, *(WORDS,) * (self.words is not None))

    def source_columns(self, available: Collection[str]) -> list[str]:
        if self.words is None:
            return self._text_columns(available)
        if self.words not in available:
            raise ValueError(
                f"there is no column of words {self.words!r}; the columns are {list(available)}"
            )
        return [*self._text_columns(available), self.words]

    def bare_sources(self, values: list[Any]) -> dict[str, Any]:
        sources = self._bare_texts(values)
        if self.words is None:
            return sources
        if len(values) <= len(sources):
            raise ValueError(f"input_columns must name the text column and last {self.words!r}")
        return sources | {self.words: values[len(sources)]}

    def _bare_texts(self, values: list[Any]) -> dict[str, Any]:
        return super().bare_sources(values)

    def _needs_text_column(self) -> bool:
        """Words alone make a line."""
        return self.words is None or self.column is not None

    def _text_columns(self, available: Collection[str]) -> list[str]:
        for name in TEXT_COLUMNS if self.column is None else (self.column,):
            if name in available:
                return [name]
        if not self._needs_text_column():
            return []
        wanted = (
            f"none of the usual text columns {TEXT_COLUMNS}"
            if self.column is None
            else f"no column {self.column!r}"
        )
        raise ValueError(
            f"there is {wanted}; the columns are {list(available)}. "
            f"Name the text column with {type(self).__name__}(column=...)"
        )

    @collector_paused()
    def compute(self, sources: Columns) -> Columns:
        columns, name = self.compute_for_arrow(sources), f"{self.prefix}_tokens"
        return columns | {name: [tokens and token_cells(tokens) for tokens in columns[name]]}

    @collector_paused()
    def compute_for_arrow(self, sources: Columns) -> Columns:
        """Each token is a tuple."""
        if len(sources) > 1 or self.words is not None or self.max_cer is not None:
            rows = self._one_by_one(sources)
        else:
            [(name, texts)] = sources.items()
            starts = range(0, len(texts), _ROWS_TOGETHER)
            rows = [
                row
                for at in starts
                for row in self._together(name, texts[at : at + _ROWS_TOGETHER])
            ]
        if not rows:
            return {name: [] for name in self.column_types}
        return dict(zip(self.column_types, map(list, zip(*rows, strict=True)), strict=True))

    def _together(self, name: str, texts: list[Any]) -> Sequence[tuple[Any, ...]]:
        rows_of = self.normalizer.flagged_rows if self.flags else self.normalizer.analysis_rows
        with suppress(TypeError, ValueError):  # a row to refuse
            rows = iter(rows_of([text for text in texts if text is not None]))
            return [self._nulls if text is None else next(rows) for text in texts]
        return self._one_by_one({name: texts})

    def _one_by_one(self, sources: Columns) -> list[tuple[Any, ...]]:
        rows, has_words = [], self.words is not None
        row_of = self._row_with_words if has_words else self._row
        for values in zip(*sources.values(), strict=True):
            try:
                rows.append(self._nulls if values[0] is None and not has_words else row_of(*values))
            except (TypeError, ValueError) as error:
                rows.append(self.refused(sources, error))
        return rows

    def compute_row(self, sources: dict[str, Any]) -> tuple[Any, ...]:
        try:
            return self.cells(*sources.values())
        except (TypeError, ValueError) as error:
            return self.refused(sources, error)

    def cells(self, text: Any, *others: Any) -> tuple[Any, ...]:
        """The added cells for a text and any reference. Raises, whatever `on_error` is."""
        if self.words is not None:
            return with_token_cells(self._row_with_words(text, *others))
        return self._nulls if text is None else with_token_cells(self._row(text, *others))

    @cached_property
    def _nulls(self) -> tuple[None, ...]:
        return (None,) * len(self.column_types)

    def _row_with_words(self, *values: Any) -> tuple[Any, ...]:
        *texts, words = values
        if words is not None:
            given, words = (
                words,
                word_columns.rewritten_cell(self.normalizer, words, self.max_pause),
            )
            texts = texts or [word_columns.line_in(given)]
        has_text = texts and texts[0] is not None
        return (*(self._row(*texts) if has_text else self._nulls[:-1]), words)

    def refused(self, names: Collection[str], error: Exception) -> tuple[Any, ...]:
        """Raises, or gives nulls, as `on_error` says."""
        message = f"column {' or '.join(map(repr, names))}: {error}"
        if self.on_error == "raise":
            # Only the built-in types are sure to cross from a worker; others can hang map.
            kind = TypeError if isinstance(error, TypeError) else ValueError
            raise kind(f"{message}. Pass on_error='null' to give such rows nulls.") from error
        _log.warning("giving a row nulls: %s", message)
        return self._nulls

    def _row(self, text: str, /, *_: Any) -> tuple[Any, ...]:
        if not self.flags:
            return self.normalizer.analysis_row(text)
        row, flags = self.normalizer.flagged_row(text)
        return (*row, flags)

    def flag_cells(self, flags: list[str], /, *texts: Any) -> tuple[Any, ...]:
        """The cells after a row's tokens, from its text and any reference."""
        return (flags,) * self.flags

    def arguments(self) -> dict[str, Any]:
        """The keyword arguments that make a transform like this one."""
        own: dict[str, Any] = {
            "column": self.column,
            "prefix": self.prefix,
            "on_error": self.on_error,
        }
        if self.words is not None or self.max_pause != MAX_PAUSE:
            own |= {"words": self.words, "max_pause": self.max_pause}
        return own | {"flags": self.flags} | self.normalizer.changed_options()

    def __getstate__(self) -> str:
        # `datasets` hashes this. The digest keeps an upgrade from reusing stale results.
        return json.dumps([output_digest(), self.arguments()])

    def __setstate__(self, state: str) -> None:
        _, arguments = json.loads(state)
        type(self).__init__(self, **arguments)

    def __repr__(self) -> str:
        given = ", ".join(f"{name}={value!r:.60}" for name, value in self.arguments().items())
        return f"{type(self).__name__}({given})"


class TNTransform(NormalizingTransform):
    """Adds `tn_text`, `tn_tagged` and `tn_tokens`, and with `flags=True`, `tn_flags`.

    `reference` names a column of rough transcripts that choose among each token's readings.
    With `max_cer`, `tn_cer` is a transcript's error rate, and `tn_flags` has `reference_mismatch`
    above that limit.
    `words` names a column of timed words, and adds `tn_words` as `normalize_words` gives them.
    The other options are those of `Normalizer`.
    """

    normalizer: Normalizer

    def __init__(
        self,
        column: str | None = None,
        *,
        prefix: str = "tn",
        on_error: str = "raise",
        reference: str | None = None,
        max_cer: float | None = None,
        flags: bool = False,
        words: str | None = None,
        max_pause: float = MAX_PAUSE,
        **options: Any,
    ) -> None:
        self.reference = reference
        self.normalizer = Normalizer(**options)
        if max_cer is not None:
            self.max_cer = checked_limit(max_cer, reference)
            self._limit = CerLimit(self.normalizer, self.max_cer)
            flags = flags is False or flags  # the limit has no other effect than a flag
        super().__init__(column, prefix, on_error, flags, words, max_pause)
        self._check_source("reference", reference)

    def _needs_text_column(self) -> bool:
        return super()._needs_text_column() or self.reference is not None

    def _text_columns(self, available: Collection[str]) -> list[str]:
        if self.reference is None:
            return super()._text_columns(available)
        if self.reference not in available:
            raise ValueError(
                f"there is no reference column {self.reference!r}; "
                f"the columns are {list(available)}. "
                "Name the transcript's column with TNTransform(reference=...)"
            )
        return list(dict.fromkeys([*super()._text_columns(available), self.reference]))

    def _bare_texts(self, values: list[Any]) -> dict[str, Any]:
        if self.reference is None:
            return super()._bare_texts(values)
        if len(values) < 2:
            raise ValueError(f"input_columns must name the text column and then {self.reference!r}")
        return {"text": values[0], "reference": values[1]}

    def _row(self, text: str, reference: str | None = None, /, *_: Any) -> tuple[Any, ...]:
        if not self.flags:
            return self.normalizer.referenced_row(text, reference)
        row, flags = self.normalizer.flagged_row(text, reference)
        return (*row, *self.flag_cells(flags, text, reference))

    def flag_cells(self, flags: list[str], /, *texts: Any) -> tuple[Any, ...]:
        return (flags,) * self.flags if self.max_cer is None else self._limit.cells(flags, *texts)

    def arguments(self) -> dict[str, Any]:
        limit = {} if self.max_cer is None else {"max_cer": self.max_cer}
        return super().arguments() | {"reference": self.reference} | limit


class ITNTransform(NormalizingTransform):
    """Adds `itn_text`, `itn_tagged` and `itn_tokens`, and with `flags=True`, `itn_flags`.

    `words` names a column of timed words, and adds `itn_words` as `inverse_normalize_words` gives
    them. The other options are those of `InverseNormalizer`.
    """

    normalizer: InverseNormalizer

    def __init__(
        self,
        column: str | None = None,
        *,
        prefix: str = "itn",
        on_error: str = "raise",
        flags: bool = False,
        words: str | None = None,
        max_pause: float = MAX_PAUSE,
        **options: Any,
    ) -> None:
        self.normalizer = InverseNormalizer(**options)
        super().__init__(column, prefix, on_error, flags, words, max_pause)


tn_transform = TNTransform()
itn_transform = ITNTransform()
