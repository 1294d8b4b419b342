"""Runs a transform over a file's records, in order and in bounded memory."""

import signal
import sys
import time
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from tha_hf.cli.orphans import end_with_parent
from tha_hf.files.source import Reader, Record, Result
from tha_hf.normalizers.passages import read_together
from tha_hf.normalizers.pieces import Pieces
from tha_hf.transforms.normalizing import NormalizingTransform, with_token_cells

_BATCH_ROWS = 500
_BATCH_CHARACTERS = 200_000
# In memory, a timed word weighs as much as so many characters.
_CHARACTERS_OF_A_PIECE = 100
_MOST_WINDOWS_WORKERS = 61

Task = tuple[tuple[Any, ...], Pieces | None]
# A row's new cells, or why it has none.
Outcome = Sequence[Any] | str

_worker_transform: NormalizingTransform


class Summary:
    def __init__(self) -> None:
        self.rows = self.changed = self.tokens = self.failed = 0
        self._start = time.monotonic()

    def count(self, tokens: int) -> None:
        self.rows += 1
        self.changed += bool(tokens)
        self.tokens += tokens

    def show(self, notes: Iterable[str] = ()) -> None:
        parts = [
            f"{self.rows:,} rows, {self.changed:,} rewritten, "
            f"{self.tokens:,} tokens in {time.monotonic() - self._start:.1f} s"
        ]
        parts += [f"{self.failed:,} rows left empty"] if self.failed else []
        print("tha-hf: " + "; ".join([*parts, *notes]), file=sys.stderr)


def results(
    reader: Reader,
    records: Iterator[Record],
    transform: NormalizingTransform,
    num_proc: int,
    summary: Summary,
) -> Iterator[Result]:
    batches = _batches(records, 1 if reader.is_typed else _BATCH_ROWS)
    computed = (
        _in_workers(batches, transform, num_proc)
        if num_proc > 1
        else ((batch, _outcomes(_tasks(batch), transform)) for batch in batches)
    )
    for batch, outcomes in computed:
        for record, outcome in zip(batch, outcomes, strict=True):
            if isinstance(outcome, str):
                message = f"{record.place}: {outcome}"
                if transform.on_error == "raise":
                    raise ValueError(f"{message}. Pass --on-error null to leave such rows empty.")
                print(f"tha-hf: {message}", file=sys.stderr)
                summary.failed += 1
                outcome = (None,) * len(transform.column_types)
            if outcome:
                summary.count(len(outcome[2] or ()))
            yield record, outcome


def with_progress(records: Iterator[Record]) -> Iterator[Record]:
    from tqdm import tqdm

    return iter(tqdm(records, unit=" rows", unit_scale=True, leave=False))


def _batches(records: Iterator[Record], most_rows: int) -> Iterator[list[Record]]:
    batch: list[Record] = []
    characters = 0
    for record in records:
        batch.append(record)
        characters += sum(len(value) for value in record.values if isinstance(value, str))
        characters += _CHARACTERS_OF_A_PIECE * len(record.pieces.starts) if record.pieces else 0
        if len(batch) >= most_rows or characters >= _BATCH_CHARACTERS:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch


def _tasks(batch: list[Record]) -> list[Task]:
    return [(record.values, record.pieces) for record in batch]


def _outcomes(tasks: list[Task], transform: NormalizingTransform | None = None) -> list[Outcome]:
    found: list[Outcome] = []
    for values, pieces in tasks:
        try:
            found.append(_cells(transform or _worker_transform, values, pieces) if values else ())
        except (TypeError, ValueError) as error:
            found.append(str(error))
    return found


def _cells(
    transform: NormalizingTransform, values: tuple[Any, ...], pieces: Pieces | None
) -> tuple[Any, ...]:
    text, *references = values
    if isinstance(text, ValueError):
        raise text
    if pieces is None:
        return transform.cells(*values)
    row, flags, stretches = read_together(
        transform.normalizer, text, pieces, *references, is_flagged=transform.flags
    )
    return (*with_token_cells(row), *transform.flag_cells(flags, *values), stretches)


def _start_worker(transform: NormalizingTransform) -> None:
    import multiprocessing

    global _worker_transform
    _worker_transform = transform
    # Ctrl-C reaches every process; the main one does the stopping.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    end_with_parent(multiprocessing)


@contextmanager
def _ctrl_c_delayed() -> Iterator[None]:
    """A worker spawned in here inherits the delay, and so prints no traceback while it starts."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _in_workers(
    batches: Iterator[list[Record]], transform: NormalizingTransform, count: int
) -> Iterator[tuple[list[Record], list[Outcome]]]:
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    if sys.platform == "win32":
        count = min(count, _MOST_WINDOWS_WORKERS)
    pool = ProcessPoolExecutor(count, initializer=_start_worker, initargs=(transform,))
    pending: deque[tuple[list[Record], Future[list[Outcome]]]] = deque()
    try:
        for batch in batches:
            with _ctrl_c_delayed():
                pending.append((batch, pool.submit(_outcomes, _tasks(batch))))
            if len(pending) > 2 * count:
                done, future = pending.popleft()
                yield done, future.result()
        for done, future in pending:
            yield done, future.result()
    except BrokenExecutor as error:
        raise OSError(
            "a worker process died, perhaps for want of memory; try a lower --num-proc"
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)
