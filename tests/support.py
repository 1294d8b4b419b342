import io
import json
import os
import subprocess
import sys
import wave
from dataclasses import asdict
from pathlib import Path
from random import Random
from typing import NamedTuple

import pytest
from hypothesis import strategies as st

import tha_hf

ROOT = Path(__file__).parents[1]
START_METHODS = [pytest.param("fork", marks=pytest.mark.posix), "spawn"]


class Direction(NamedTuple):
    name: str
    normalizer: type
    function: object
    transform_class: type
    transform: object
    text: str
    result: str

    def expected_row(self, text):
        if text is None:
            return dict.fromkeys(self.columns)
        found = self.normalizer().analyze(text)
        cells = found.text, found.tagged, [asdict(token) for token in found.tokens]
        return dict(zip(self.columns, cells, strict=True))

    @property
    def columns(self):
        return [f"{self.name}_{part}" for part in ("text", "tagged", "tokens")]


DIRECTIONS = {
    "tn": Direction(
        "tn",
        tha_hf.Normalizer,
        tha_hf.normalize_text,
        tha_hf.TNTransform,
        tha_hf.tn_transform,
        "តម្លៃ $5",
        "តម្លៃ ប្រាំ▁ដុល្លារ",
    ),
    "itn": Direction(
        "itn",
        tha_hf.InverseNormalizer,
        tha_hf.inverse_normalize_text,
        tha_hf.ITNTransform,
        tha_hf.itn_transform,
        "តម្លៃ ប្រាំដុល្លារ",
        "តម្លៃ $5",
    ),
}


def cases(pattern):
    """The rows of the case tables, by names such as tn-more:12-dash."""
    found = {}
    for path in sorted((ROOT / "tests" / "cases").glob(pattern)):
        lines = path.read_text(encoding="utf-8").rstrip("\n").split("\n")
        for number, line in enumerate(lines[1:], 2):
            cells = line.split("\t")
            assert len(cells) in (3, 4), f"{path}, line {number}: expected 3 or 4 cells"
            group, text, expected, options, *_ = [*cells, ""]
            row = (path.stem, text, expected, json.loads(options or "{}"))
            found[f"{path.stem}:{number}-{group}"] = row
    return found


def case_rows(pattern):
    """(file's name, input, expected, options) of the case tables."""
    return list(cases(pattern).values())


def run_python(*arguments, environment=None, check=True, **options):
    """In a subprocess with a time limit, so that a hang is a failure."""
    finished = subprocess.run(
        [sys.executable, *map(str, arguments)],
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | (environment or {}),
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        **options,
    )
    assert not check or finished.returncode == 0, finished.stderr
    return finished


def wav_bytes(seed, frames=50_000):
    buffer = io.BytesIO()
    with wave.open(buffer, "wb") as file:
        file.setparams((1, 2, 16_000, frames, "NONE", ""))
        file.writeframes(Random(seed).randbytes(2 * frames))
    return buffer.getvalue()


_WRITTEN_PIECES = [
    *"0159០១៥.,:-/ $%#xohm(+~\u200b\nៗ",
    "12",
    "30",
    "000",
    "2020",
    "012 345 678",
    "km",
    "am",
    "AB",
    "st",
    "USD",
    "ម៉ោង",
    "ថ្ងៃទី",
    "ឆ្នាំ",
    "នាក់",
    "លាន",
    "គ.ស",
    "ម",
    "ឈ្នះ",
    "ទី",
    "II",
    "½",
    "a@b.com",
    "Jan",
    "ក្មេង",
]
_SPOKEN_PIECES = [
    "សូន្យ",
    "មួយ",
    "ពីរ",
    "បី",
    "ប្រាំ",
    "ដប់",
    "ម្ភៃ",
    "ហា",
    "សិប",
    "រយ",
    "ពាន់",
    "លាន",
    "ចុច",
    "ដក",
    "ដល់",
    "ភាគ",
    "ម៉ោង",
    "នាទី",
    "កន្លះ",
    "ដុល្លារ",
    "ម៉ែត្រ",
    "ផោន",
    "ទី",
    "លេខ",
    "នាក់",
    "ក្រ",
    "ោះ",
    "ដ្ឋ",
    "អេ",
    "▁",
    "▁",
    "\u200b",
    " ",
    "a",
    "1",
    "ក្មេង",
]
_KHMER = st.characters(min_codepoint=0x1780, max_codepoint=0x17E9)
_MARKS = st.sampled_from("កសបម្្រត៉៊ុេាីើំ៌់\u200b\u200c")

LINES = {
    name: st.lists(st.sampled_from(pieces), max_size=12).map("".join)
    for name, pieces in [("tn", _WRITTEN_PIECES), ("itn", _SPOKEN_PIECES)]
}
MISTYPED = st.text(_MARKS, max_size=12)
ANY_TEXT = st.lists(
    st.one_of(st.text(max_size=6), st.text(_KHMER, max_size=6), MISTYPED, *LINES.values()),
    max_size=4,
).map("".join)
