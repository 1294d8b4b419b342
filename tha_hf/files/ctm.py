"""CTM: a word on each line, with its recording, channel, start and duration."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, BinaryIO

from tha_hf.files.lines import Kaldi
from tha_hf.files.source import Overwritten, Record, Result
from tha_hf.files.word_runs import SILENCES, WordRun, number_like
from tha_hf.text_input import BYTE_ORDER_MARK

_SECONDS = r"[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?"
_ROW = re.compile(
    rf"(?P<lead>\s*(?P<recording>\S+)\s+(?P<channel>[!-~]+)\s+)(?P<start>-?{_SECONDS})(?P<gap>\s+)"
    rf"(?P<duration>{_SECONDS})\s+(?P<word>\S+)"
    rf"(?:\s+(?P<confidence>-?{_SECONDS}|NA)(?P<rest>(?:\s+\S+(?:\s+(?P<speaker>\S+))?)?))?\s*"
)
# A comment, or the edge of a choice between words.
_NO_WORD = re.compile(rf"[\s{BYTE_ORDER_MARK}]*(;;|$)|.*\s\*\s+\*\s")
# A voice that has not been heard for so many lines has ended.
_LONGEST_WAIT = 200
# In seconds: by how much a word may run into the next.
_OVERLAP = 0.1


def are_rows(lines: Sequence[str]) -> bool:
    """Whether most are a CTM's, and their fourth field is a duration and no end."""
    lines = [line for line in lines if not _NO_WORD.match(line)]
    rows = [
        row for row in map(_ROW.fullmatch, lines) if row and "." in row["start"] + row["duration"]
    ]
    overlaps = [
        float(one["start"]) + float(one["duration"]) > float(other["start"]) + _OVERLAP
        for one, other in pairwise(rows)
        if _voice(one) == _voice(other) and float(one["start"]) > 0
    ]
    return 2 * len(rows) > len(lines) and 2 * sum(overlaps) <= len(overlaps)


def _voice(row: re.Match[str]) -> tuple[str, str]:
    return row["recording"].lstrip(BYTE_ORDER_MARK), row["channel"]


class Ctm(Overwritten):
    description = "CTM"
    protected = Kaldi.protected

    def records(self) -> Iterator[Record]:
        """The voices may take turns, so the records are not in the order of their lines."""
        runs: dict[tuple[str, str], WordRun] = {}  # the one last heard comes last
        for number, line in enumerate(self.lines(), 1):
            content = line.rstrip("\r\n")
            row = None if _NO_WORD.match(content) else self._row(content, number)
            if row is None or row["word"] in SILENCES:
                if row and (run := runs.get(_voice(row))):
                    run.entries[-1]["silences"].append(number)
                yield Record(self.place(number), (), content + "\n" if content.strip() else "")
            else:
                voice = _voice(row)
                run = runs[voice] = runs.pop(voice) if voice in runs else WordRun(self.settings)
                run.add(_entry(row, number))
                if earlier := run.split_off():
                    yield earlier.record(self)
            oldest = next(iter(runs), None)
            if oldest and runs[oldest].entries[-1]["line"] < number - _LONGEST_WAIT:
                yield runs.pop(oldest).record(self)
        yield from (run.record(self) for run in runs.values())

    def _row(self, content: str, number: int) -> re.Match[str]:
        if row := _ROW.fullmatch(content):
            return row
        raise ValueError(
            f"{self.place(number)}: expected recording, channel, start, duration, one word and "
            "perhaps a confidence. If the file is not CTM, say what it is with --format."
        )

    def write(self, results: Iterator[Result], columns: dict[str, str], output: BinaryIO) -> None:
        ready: dict[int, str] = {}
        following = 1
        for record, cells in results:
            ready |= (
                self._lines(record, cells) if cells else {record.place.line or 0: record.original}
            )
            while following in ready:
                output.write(ready.pop(following).encode())
                following += 1

    def _lines(self, record: Record, cells: Sequence[Any]) -> dict[int, str]:
        run: WordRun = record.original
        lines = {entry["line"]: entry["row"].string + "\n" for entry in run.entries}
        for first, last, words, _ in run.changes(cells, self.settings.separator):
            lines |= {entry["line"]: "" for entry in run.entries[first : last + 1]}
            lines |= {line: "" for entry in run.entries[first:last] for line in entry["silences"]}
            rows = (_line(part) for word in words for part in _parted(word))
            lines[run.entries[first]["line"]] = "".join(rows)
        return lines


def _entry(row: re.Match[str], number: int) -> dict[str, Any]:
    start, confidence = float(row["start"]), row["confidence"]
    return {
        "word": row["word"],
        "start": start,
        "end": start + float(row["duration"]),
        # The number orders them, and its spelling is written back.
        "confidence": None if confidence in (None, "NA") else (float(confidence), confidence),
        "speaker": row["speaker"],
        "line": number,
        "row": row,
        # The lines of those that follow it.
        "silences": [],
    }


def _parted(word: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """A row holds one word, so the parts of 40 km share its time."""
    parts, start, end = word["word"].split(), word["start"], word["end"]
    inner = (round(start + (end - start) * at / len(parts), 3) for at in range(1, len(parts)))
    for part, times in zip(parts, pairwise([start, *inner, end]), strict=True):
        yield word | {"word": part, "start": times[0], "end": times[1]}


def _line(word: dict[str, Any]) -> str:
    row = word["row"]
    start = number_like(word["start"], row["start"])
    duration = number_like(word["end"] - word["start"], row["duration"])
    confidence = word["confidence"][1] if word["confidence"] else row["confidence"]
    fields = filter(None, (start, duration, word["word"], confidence))
    return f"{row['lead']}{row['gap'].join(fields)}{row['rest'] or ''}\n"
