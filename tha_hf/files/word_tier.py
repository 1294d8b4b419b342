"""A TextGrid's tier of words, whose intervals merge and part and still cover the tier."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from tha_hf.files.lines import Parts
from tha_hf.files.source import Record, TextSource
from tha_hf.files.word_runs import SILENCES, WordRun, number_like

_TIME = re.compile(r"(?m)^(\s*(xmin|xmax)\s*=\s*)([-+]?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?)")


class Interval(NamedTuple):
    # Its lines up to the label's opening quote, the label with its quotes doubled, and the rest.
    before: str
    label: str
    after: str

    def times(self) -> dict[str, str]:
        return {key: value for _, key, value in _TIME.findall(self.before)}

    def with_times(self, **times: str) -> "Interval":
        return self._replace(before=_TIME.sub(lambda time: time[1] + times[time[2]], self.before))


class WordTier:
    """Takes the tier's lines, and gives records whose results are whole intervals."""

    def __init__(self, source: TextSource) -> None:
        self._source, self._run = source, WordRun(source.settings)
        # The lines since the last label, and the silences since the last word.
        self.unread = ""
        self._silences: list[Interval] = []

    def add(self, number: int, parts: Parts, end: str) -> Iterator[Record]:
        self.unread += parts.before
        if parts.text is None:
            self.unread += end
            return
        interval, self.unread = Interval(self.unread, parts.text, parts.after + end), ""
        word, times = parts.text.replace('""', '"').strip(), interval.times()
        if len(times) < 2:
            raise ValueError(f"{self._source.place(number)}: this interval has no xmin or xmax")
        if word in SILENCES:
            self._silences.append(interval)
            return
        entry = {"word": word, "start": float(times["xmin"]), "end": float(times["xmax"])}
        self._run.add(entry | {"line": number, "intervals": [*self._silences, interval]})
        self._silences = []
        if earlier := self._run.split_off():
            yield earlier.record(self._source)

    def close(self) -> Iterator[Record]:
        if self._run.entries:
            yield self._run.record(self._source)
        yield Record(self._source.place(1), (), self._silences)


def intervals_of(run: WordRun, cells: Sequence[Any], separator: str | None) -> Iterator[Interval]:
    done = 0
    for first, last, words, _ in run.changes(cells, separator):
        for entry in run.entries[done:first]:
            yield from entry["intervals"]
        *silences, model = run.entries[first]["intervals"]
        yield from silences
        yield from _parted(model, run.entries[last]["intervals"][-1].times()["xmax"], words)
        done = last + 1
    for entry in run.entries[done:]:
        yield from entry["intervals"]


def _parted(model: Interval, end: str, words: list[dict[str, Any]]) -> Iterator[Interval]:
    labels = [word["word"].replace('"', '""') for word in words]
    inner = [number_like(word["start"], "") for word in words[1:]]
    if not labels or not all(word["start"] < word["end"] for word in words):
        labels, inner = [" ".join(labels)], []  # Praat has no intervals of no length
    for label, xmin, xmax in zip(
        labels, [model.times()["xmin"], *inner], [*inner, end], strict=True
    ):
        yield model.with_times(xmin=xmin, xmax=xmax)._replace(label=label)
