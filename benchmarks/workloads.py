"""The things that `speed` times. Each returns seconds, or megabytes, and runs in a fresh
process."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import cycle, islice
from pathlib import Path
from typing import Any

import tha_hf
from benchmarks.timing import seconds

_WARM_UP = "ក្មេងៗ ០ សូន្យសូន្យបាតក"
# Each takes a text and another one of the same length.
DOCUMENT_CALLS: dict[str, Callable[[str, str], object]] = {
    '`spacing="words"`': lambda text, _: tha_hf.normalize_text(text, spacing="words"),
    '`spelling="standard"`': lambda text, _: tha_hf.normalize_text(text, spelling="standard"),
    "`scoring_form(words=True)`": lambda text, _: tha_hf.scoring_form(text, words=True),
    "`Normalizer.words`": lambda text, _: tha_hf.Normalizer().words(text),
    "An unrelated `reference`": lambda text, other: tha_hf.normalize_text(text, reference=other),
}


def peer(lines: list[str]) -> float:
    from khmerspeech.text_normalization import (
        cardinals,
        currency,
        datetime,
        decimals,
        normalize,
        ordinals,
        phone_numbers,
        urls,
    )

    steps = [
        normalize.processor,
        lambda text: phone_numbers.processor(text, chunk_size=3),
        datetime.date_processor,
        datetime.time_processor,
        *(module.processor for module in (urls, currency, ordinals, decimals, cardinals)),
    ]

    def run(texts: list[str]) -> None:
        for text in texts:
            for step in steps:
                text = step(text)

    run([_WARM_UP])
    return seconds(lambda: run(lines))


def bare_loop(lines: list[str]) -> float:
    tha_hf.normalize_text(_WARM_UP)
    return seconds(lambda: [tha_hf.normalize_text(line) for line in lines])


def scored(lines: list[str]) -> float:
    tha_hf.scoring_form(_WARM_UP)
    return seconds(lambda: [tha_hf.scoring_form(line) for line in lines])


def literal(direction: str, lines: list[str]) -> float:
    from benchmarks.literal_check import folded, literal_decoder

    decoder = literal_decoder(direction)

    def run() -> None:
        for line in (folded(direction, text) for text in lines):
            for start, end, rule in decoder.decode(line).spans:
                decoder.read(rule, line[start:end])

    run()  # builds the parts of F that these lines need
    return seconds(run)


def _copy_columns(batch: Any) -> dict[str, Any]:
    texts = batch["text"]
    return {"tn_text": texts, "tn_tagged": texts, "tn_tokens": [[] for _ in texts]}


def _constant_row() -> Callable[[Any], dict[str, Any]]:
    import pyarrow as pa

    from tha_hf.transforms.schema import arrow_type

    values = {"text": "ក" * 145, "tagged": "ក" * 165, "tokens": []}
    return lambda _: {
        f"tn_{name}": pa.array([value], arrow_type(name)) for name, value in values.items()
    }


def _function(name: str) -> Any:
    return {
        "tn": lambda: tha_hf.tn_transform,
        "flags": lambda: tha_hf.TNTransform(flags=True),
        "latin": lambda: tha_hf.TNTransform(latin="read"),
        "all": lambda: tha_hf.TNTransform(
            markup="remove", spelling="standard", latin="read", flags=True
        ),
        "itn": lambda: tha_hf.itn_transform,
        "reference": lambda: tha_hf.TNTransform(reference="heard", flags=True),
        "copy": lambda: _copy_columns,
        "constant": _constant_row,
        "nothing": lambda: lambda _: {},
    }[name]()


def mapped(name: str, columns: dict[str, list[str]], batched: bool = True) -> float:
    import datasets

    datasets.disable_progress_bars()
    function = _function(name)
    datasets.Dataset.from_dict({column: [_WARM_UP] for column in columns}).map(
        function, batched=batched
    )
    dataset = datasets.Dataset.from_dict(columns)
    return seconds(lambda: dataset.map(function, batched=batched))


def save_rows(lines: list[str], count: int, folder: Path) -> None:
    import datasets

    datasets.disable_progress_bars()
    datasets.Dataset.from_dict({"text": list(islice(cycle(lines), count))}).save_to_disk(folder)


def mapped_from_disk(name: str, folder: Path, num_proc: int | None) -> float:
    import datasets

    datasets.disable_progress_bars()
    dataset = datasets.load_from_disk(folder)
    with tempfile.TemporaryDirectory() as cache:
        return seconds(
            lambda: dataset.map(
                _function(name),
                batched=True,
                num_proc=num_proc,
                cache_file_name=f"{cache}/map.arrow",
            )
        )


def _kilobytes(measure: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return int(dict(line.split(":", 1) for line in lines)[measure].split()[0])


def peak_memory(name: str, folder: Path) -> float:
    """Without the input's own pages, which are mapped from disk and can be dropped at any time."""
    import datasets

    datasets.disable_progress_bars()
    function, peak = _function(name), 0

    def watched(batch: Any) -> Any:
        nonlocal peak
        result = function(batch)
        peak = max(peak, _kilobytes("RssAnon"))
        return result

    with tempfile.TemporaryDirectory() as cache:
        datasets.load_from_disk(folder).map(
            watched, batched=True, cache_file_name=f"{cache}/map.arrow", new_fingerprint="memory"
        )
    return peak / 1024


def first_result(function: str, environment: dict[str, str]) -> tuple[float, list[str]]:
    """A whole Python process that normalizes one line, and the heavy libraries that it imported."""
    program = (
        f"import sys, tha_hf; tha_hf.{function}('តម្លៃ $5 ដប់ដុល្លារ');"
        "print(*(name for name in ('pynini', 'khmercut', 'datasets') if name in sys.modules))"
    )
    finished = []
    elapsed = seconds(
        lambda: finished.append(
            subprocess.run(
                [sys.executable, "-c", program],
                env=environment,
                capture_output=True,
                text=True,
                check=True,
            )
        )
    )
    return elapsed, finished[0].stdout.split()


def _filled(unit: str, length: int) -> str:
    return (unit * (length // len(unit) + 1))[:length]


def one_line(direction: str, unit: str, length: int) -> tuple[float, float]:
    """Seconds, and the peak of traced memory in megabytes."""
    import tracemalloc

    normalizer = tha_hf.Normalizer() if direction == "tn" else tha_hf.InverseNormalizer()
    normalizer.analyze(_WARM_UP)
    line = _filled(unit, length)
    elapsed = min(seconds(lambda: normalizer.analyze(line)) for _ in range(3))
    tracemalloc.start()
    normalizer.analyze(line)
    return elapsed, tracemalloc.get_traced_memory()[1] / 1e6


def document(call: str, unit: str, unrelated: str, length: int) -> tuple[float, float]:
    """CPU seconds, and the process's peak in megabytes: tracing would miss the C libraries."""
    DOCUMENT_CALLS[call](_WARM_UP, _WARM_UP)
    start = time.process_time()
    DOCUMENT_CALLS[call](_filled(unit, length), _filled(unrelated, length))
    return time.process_time() - start, _kilobytes("VmHWM") / 1024
