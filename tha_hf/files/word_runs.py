"""Gathers the timed words of a file, one at a time, into lines of a bounded length."""

from collections.abc import Iterator, Sequence
from typing import Any

from tha_hf.files.source import Record, Settings, TextSource
from tha_hf.normalizers.passages import LONG_LINE, LONGEST_LINE, can_cut
from tha_hf.normalizers.timed_words import Change, TimedWords

# What aligners write for a silence.
SILENCES = frozenset(["", "sil", "sp", "<sil>", "<eps>", "<p:>"])
_WORDS_IN_REACH = 10


class WordRun:
    """Words of one voice. Each entry has `word`, `start`, `end` and `line`."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.entries: list[dict[str, Any]] = []
        self._length = 0

    def add(self, entry: dict[str, Any]) -> None:
        self.entries.append(entry)
        self._length += len(entry["word"]) + 1

    def split_off(self) -> "WordRun | None":
        """If the run is long, and no token can cross a place near its end: the words before it."""
        # The lines of other voices between its words wait for it too.
        length = max(self._length, self.entries[-1]["line"] - self.entries[0]["line"])
        if length < LONG_LINE or len(self.entries) <= 2 * _WORDS_IN_REACH:
            return None
        words = [entry["word"] for entry in self.entries[-2 * _WORDS_IN_REACH :]]
        before, after = "".join(words[:_WORDS_IN_REACH]), "".join(words[_WORDS_IN_REACH:])
        if length < LONGEST_LINE and not can_cut(before, after):
            return None
        earlier = WordRun(self._settings)
        earlier.entries, self.entries = (
            self.entries[:-_WORDS_IN_REACH],
            self.entries[-_WORDS_IN_REACH:],
        )
        self._length = len(after)
        return earlier

    def record(self, source: TextSource) -> Record:
        timed = TimedWords(self.entries, self._settings.max_pause)
        self._timed, lines = timed, [entry["line"] for entry in self.entries]
        return source.passage(timed.text, timed.pieces, lines, self)

    def changes(self, cells: Sequence[Any], separator: str | None) -> Iterator[Change]:
        return self._timed.changes(cells[-1] or (), separator)


def number_like(value: float, model: str) -> str:
    """With as many decimals as the model has, or as the value needs."""
    whole, _, decimals = f"{value:.9f}".rstrip("0").partition(".")
    decimals = decimals.ljust(len(model.partition(".")[2]), "0")
    return f"{whole}.{decimals}" if decimals else whole
