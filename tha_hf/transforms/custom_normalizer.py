"""`tokenizers_normalizer`: normalization inside a `tokenizers.Tokenizer`."""

from itertools import count
from typing import Any

from tha_hf.normalizers.forward import Normalizer
from tha_hf.transforms.tokenizers_version import check_version

_FIRST_PRIVATE_CHARACTER = 0xF0000


def tokenizers_normalizer(**options: Any) -> Any:
    """A value for `Tokenizer.normalizer`. The options are those of `Normalizer`.

    A tokenizer that has it cannot be saved or pickled, and the offsets of a rewritten span point
    at its last character only. `TokenizeTransform` has neither limit.
    """
    normalizer = Normalizer(**options)
    check_version("tokenizers_normalizer", "custom normalizers")
    from tokenizers import normalizers

    return normalizers.Normalizer.custom(_Custom(normalizer))


class _Custom:
    def __init__(self, normalizer: Normalizer) -> None:
        self._normalizer = normalizer

    def normalize(self, string: Any) -> None:
        """A NormalizedString keeps offsets only through `map` and `replace`. So each character
        that becomes more or less than one is mapped to a placeholder, which is then replaced."""
        raw = string.normalized
        result = self._normalizer.traced(raw).restored()
        if result.text == raw:
            return
        becomes = [""] * len(raw)
        for at, character in enumerate(result.text):
            becomes[max(result.raw_span(at, at + 1)[1] - 1, 0)] += character
        used = set(raw + result.text)
        unused = (chr(code) for code in count(_FIRST_PRIVATE_CHARACTER) if chr(code) not in used)
        placeholders = {piece: next(unused) for piece in dict.fromkeys(becomes) if len(piece) != 1}
        mapped = (placeholders.get(piece, piece) for piece in becomes)
        string.map(lambda _: next(mapped))
        for piece, placeholder in placeholders.items():
            string.replace(placeholder, piece)
