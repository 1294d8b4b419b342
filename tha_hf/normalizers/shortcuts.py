"""One-call forms of the two normalizers."""

from functools import lru_cache
from typing import Any, TypeVar, cast

from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.inverse import InverseNormalizer

_NormalizerT = TypeVar("_NormalizerT", Normalizer, InverseNormalizer)


def normalize_text(text: str, *, reference: str | None = None, **options: Any) -> str:
    """Written → spoken. The options are those of `Normalizer`."""
    return _normalizer(Normalizer, options).normalize(text, reference=reference)


def inverse_normalize_text(text: str, **options: Any) -> str:
    """Spoken → written. The options are those of `InverseNormalizer`."""
    return _normalizer(InverseNormalizer, options).inverse_normalize(text)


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
