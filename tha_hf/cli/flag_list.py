"""Lists flags on standard error, where the output has no place for them."""

import re
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from tha_grammars.flags import REFERENCE_MISMATCH
from tha_hf.files.source import Place, Record, Result
from tha_hf.normalizers.passages import parts_of
from tha_hf.normalizers.pieces import Pieces
from tha_hf.transforms.normalizing import NormalizingTransform

_FLAGS, _CER = 3, 4  # their places among a row's new cells


def with_flags_listed(
    results: Iterator[Result], transform: NormalizingTransform, markup: str | None
) -> Iterator[Result]:
    for record, cells in results:
        if cells and cells[_FLAGS]:
            list_flags(record, cells, transform, markup)
        yield record, cells


def list_flags(
    record: Record, cells: Sequence[Any], transform: NormalizingTransform, markup: str | None = None
) -> None:
    """The layout's own markup is no reason to review a text."""
    for place, name, text in _located(record, transform.normalizer):
        is_markup = markup and text and not re.sub(markup, "", text).strip()
        if name in cells[_FLAGS] and not is_markup:
            print(f"tha-hf: {place}: {name} {text[:60]!r}", file=sys.stderr)
    if transform.max_cer is not None and (cells[_CER] or 0) > transform.max_cer:
        message = f"{REFERENCE_MISMATCH}, with a CER of {cells[_CER]:.2f}"
        print(f"tha-hf: {record.place}: {message}", file=sys.stderr)


def _located(record: Record, normalizer: Any) -> Iterator[tuple[Place, str, str]]:
    text, *reference = record.values
    options = {"reference": reference[0]} if reference else {}
    for part in parts_of(normalizer, text, record.pieces or Pieces((), (), ())):
        reader: Any = part.reader
        for flag in reader.flags(part.text, **options) if part.row is None else ():
            place = record.place.of(part.offset + flag.start)
            yield place, flag.name, part.text[flag.start : flag.end]
