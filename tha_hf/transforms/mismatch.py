"""`max_cer`: finds the rows whose audio says something else than their text."""

from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING

from tha_grammars import flags
from tha_hf.normalizers.forward import Normalizer

if TYPE_CHECKING:
    from tha_hf.scoring.scorer import Scorer


def checked_limit(max_cer: object, reference: str | None) -> float:
    if isinstance(max_cer, bool) or not isinstance(max_cer, Real):
        raise TypeError(f"max_cer must be a number, such as 0.3, not {max_cer!r}")
    if not float(max_cer) >= 0:
        raise ValueError(f"max_cer must be 0 or more, not {max_cer!r}")
    if reference is None:
        raise ValueError("max_cer needs reference, the column of transcripts to measure against")
    return float(max_cer)


class CerLimit:
    def __init__(self, normalizer: Normalizer, limit: float) -> None:
        self._normalizer, self._limit = normalizer, limit

    def cells(
        self, raised: list[str], text: str, transcript: str | None = None
    ) -> tuple[list[str], float | None]:
        """A row's flags and its error rate. The text is what the transcript is scored against."""
        if transcript is None:
            return raised, None
        cer = self._scorer.cer(text, transcript)
        if cer > self._limit:
            raised = [name for name in flags.ALL if name in (*raised, flags.REFERENCE_MISMATCH)]
        return raised, cer

    @cached_property
    def _scorer(self) -> "Scorer":
        from tha_hf.scoring.scorer import Scorer

        return Scorer.like(self._normalizer)
