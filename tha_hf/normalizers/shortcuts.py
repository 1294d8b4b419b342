"""One-call forms of the two normalizers."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, TypeVar, cast

from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer
from tha_hf.normalizers.timed_words import MAX_PAUSE, checked_pause, rewritten_words

_NormalizerT = TypeVar("_NormalizerT", Normalizer, InverseNormalizer)


def normalize_text(text: str, *, reference: str | None = None, **options: Any) -> str:
    """Written → spoken. The options are those of `Normalizer`."""
    return _normalizer(Normalizer, options).normalize(text, reference=reference)


def inverse_normalize_text(text: str, **options: Any) -> str:
    """Spoken → written. The options are those of `InverseNormalizer`."""
    return _normalizer(InverseNormalizer, options).inverse_normalize(text)


def normalize_words(
    words: Iterable[Mapping[str, Any]], *, max_pause: float = MAX_PAUSE, **options: Any
) -> list[dict[str, Any]]:
    """Written → spoken, for words with times. A token's time is shared among its spoken words.

    No token crosses a pause of more than `max_pause` seconds.
    """
    return rewritten_words(_normalizer(Normalizer, options), words, checked_pause(max_pause))


def inverse_normalize_words(
    words: Iterable[Mapping[str, Any]], *, max_pause: float = MAX_PAUSE, **options: Any
) -> list[dict[str, Any]]:
    """Spoken → written, for words with times. The words of a token become one.

    No token crosses a pause of more than `max_pause` seconds.
    """
    return rewritten_words(_normalizer(InverseNormalizer, options), words, checked_pause(max_pause))


def _normalizer(kind: type[_NormalizerT], options: dict[str, Any]) -> _NormalizerT:
    # A whitelist or an alphabet's file may change between calls, so such a normalizer is not kept.
    if options.keys() & {"whitelist", "alphabet"} or not all(
        isinstance(value, str | int) for value in options.values()
    ):
        return kind(**options)
    return cast(_NormalizerT, _kept(kind, **options))


@lru_cache(32, typed=True)
def _kept(kind: type, /, **options: Any) -> object:
    return kind(**options)
