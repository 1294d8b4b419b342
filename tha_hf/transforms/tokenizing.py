"""`TokenizeTransform`: normalize, tokenize, and point each piece back at the raw text."""

import copy
import inspect
from collections.abc import Collection
from functools import cached_property
from typing import Any

from tha_hf.transforms.alignment import piece_spans, traced_result
from tha_hf.transforms.base import Columns, ColumnTransform
from tha_hf.transforms.inputs import is_instance
from tha_hf.transforms.normalizing import NormalizingTransform, tn_transform
from tha_hf.transforms.tokenizers_version import check_version

_COLUMNS = ("input_ids", "attention_mask", "offset_mapping")
_PLAIN_TOKENIZER_OPTIONS = {"add_special_tokens": bool, "max_length": int, "truncation": bool}
# These would change the number of rows or the shape of the columns.
_REFUSED_PREFIXES = ("return_", "text", "is_split_into_words", "tokenizer_kwargs", "kwargs")


class TokenizeTransform(ColumnTransform):
    """Adds a transform's columns, then `input_ids`, `attention_mask` and `offset_mapping`.

    The offsets point into the raw text: every piece of ប្រាំ▁ដុល្លារ points at $5. A slow
    `transformers` tokenizer knows no offsets, and so gives no `offset_mapping`.
    """

    def __init__(
        self,
        tokenizer: Any,
        transform: NormalizingTransform = tn_transform,
        **tokenizer_options: Any,
    ) -> None:
        if not isinstance(transform, NormalizingTransform):
            raise TypeError(
                f"transform must be a TNTransform or an ITNTransform, not {transform!r}"
            )
        if is_instance(tokenizer, "tokenizers", "Tokenizer"):
            check_version("TokenizeTransform", "offsets")
        if hasattr(tokenizer, "is_fast"):
            known = [
                name
                for name in inspect.signature(tokenizer.__call__).parameters
                if not name.startswith(_REFUSED_PREFIXES)
            ]
        elif hasattr(tokenizer, "encode_batch"):
            known = list(_PLAIN_TOKENIZER_OPTIONS)
        else:
            raise TypeError(
                "tokenizer must be a tokenizers.Tokenizer, or a slow or fast transformers "
                f"tokenizer, not {type(tokenizer).__name__}"
            )
        for name in tokenizer_options:
            if name not in known:
                raise TypeError(
                    f"unknown tokenizer option {name!r}. The options are: {', '.join(known)}"
                )
        if not hasattr(tokenizer, "is_fast"):
            _check_plain(tokenizer, tokenizer_options)
        self.tokenizer, self.transform = tokenizer, transform
        self.tokenizer_options = dict(sorted(tokenizer_options.items()))

    def __getstate__(self) -> dict[str, Any]:
        return {name: vars(self)[name] for name in ("tokenizer", "transform", "tokenizer_options")}

    @cached_property
    def column_types(self) -> dict[str, str]:
        return self.transform.column_types | {name: name for name in self._own_columns}

    @cached_property
    def _own_columns(self) -> tuple[str, ...]:
        return _COLUMNS if getattr(self.tokenizer, "is_fast", True) else _COLUMNS[:-1]

    @property
    def words(self) -> str | None:  # type: ignore[override]
        return self.transform.words

    def source_columns(self, available: Collection[str]) -> list[str]:
        return self.transform.source_columns(available)

    def bare_sources(self, values: list[Any]) -> dict[str, Any]:
        return self.transform.bare_sources(values)

    def compute(self, sources: Columns) -> Columns:
        added = self.transform.compute(sources)
        texts, _, tokens, *_ = added.values()
        present = [row for row, text in enumerate(texts) if text is not None]
        columns: Columns = {name: [None] * len(texts) for name in self._own_columns}
        encoded = self._encode([texts[row] for row in present]) if present else []
        for row, cells in zip(present, encoded, strict=True):
            for column, cell in zip(columns.values(), cells, strict=True):
                column[row] = cell
        if offsets := columns.get("offset_mapping"):
            for row in present:
                values = [column[row] for column in sources.values()]
                traced = traced_result(self.transform.normalizer, values, texts[row], tokens[row])
                offsets[row] = piece_spans(traced, offsets[row])
        return added | columns

    @cached_property
    def _working_tokenizer(self) -> Any:
        """Truncation and padding are kept in a tokenizer, which would change the fingerprint."""
        tokenizer = copy.deepcopy(self.tokenizer)
        options = self.tokenizer_options
        if hasattr(tokenizer, "is_fast"):  # takes its options with each call
            return tokenizer
        if options.get("truncation") is False:
            tokenizer.no_truncation()
        elif "max_length" in options:
            direction = (tokenizer.truncation or {}).get("direction", "right")
            tokenizer.enable_truncation(options["max_length"], direction=direction)
        return tokenizer

    def _encode(self, texts: list[str]) -> list[tuple[Any, ...]]:
        tokenizer, options = self._working_tokenizer, self.tokenizer_options
        if hasattr(tokenizer, "is_fast"):
            offsets = {"return_offsets_mapping": True} if tokenizer.is_fast else {}
            batch = tokenizer(texts, return_attention_mask=True, **offsets, **options)
            return list(zip(*(batch[name] for name in self._own_columns), strict=True))
        encodings = tokenizer.encode_batch(
            texts, add_special_tokens=options.get("add_special_tokens", True)
        )
        return [(each.ids, each.attention_mask, each.offsets) for each in encodings]


def _check_plain(tokenizer: Any, options: dict[str, Any]) -> None:
    for name, value in options.items():
        if type(value) is not _PLAIN_TOKENIZER_OPTIONS[name]:
            raise TypeError(
                f"{name} must be of type {_PLAIN_TOKENIZER_OPTIONS[name].__name__}, not {value!r}"
            )
    if options.get("truncation") and "max_length" not in options and not tokenizer.truncation:
        raise ValueError("truncation needs max_length with a tokenizers.Tokenizer")
    try:
        tokenizer.to_str()
    except Exception as error:  # tokenizers raises nothing narrower
        raise ValueError(
            f"the tokenizer cannot be pickled ({error}). If it has tokenizers_normalizer, set its "
            "normalizer to None: this transform normalizes by itself."
        ) from error
