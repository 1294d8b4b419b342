"""A timed word as recognizers write it: where its text, times, speaker and confidence are."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import repeat
from operator import contains, itemgetter, le, sub
from typing import Any

Entry = Mapping[str, Any]

TEXT_KEYS = ("word", "text")
_PAIR, _SPEAKER = "timestamp", "speaker"
_TEXT_OF = {key: itemgetter(key) for key in TEXT_KEYS}
_START, _END = itemgetter("start"), itemgetter("end")
_CONFIDENCES = ("probability", "score", "confidence", "conf")
# A word with no end is taken to last at most so many times the longest pause.
_LONGEST_WORD = 5
_NEAR = 20
# Adding a duration to a start is not exact.
_ROUNDING = 1e-6


def text_key(entry: Entry) -> str:
    return "word" if isinstance(entry.get("word"), str) else "text"


def _named(entries: Sequence[Entry], number: int) -> str:
    entry = entries[number]
    if isinstance(entry, Mapping):  # a file's reader adds keys of its own, which are no strings
        entry = {key: value for key, value in entry.items() if isinstance(key, str)}
    return f"word {number} ({entry!r:.120})"


def copied(words: Iterable[Any]) -> list[dict[str, Any]]:
    entries = words if type(words) is list else list(words)
    try:
        return list(map(dict.copy, entries))
    except TypeError:
        for number, entry in enumerate(entries):
            if not isinstance(entry, Mapping):
                raise TypeError(f"{_named(entries, number)} is not a mapping") from None
        return list(map(dict, entries))


def checked_texts(entries: Sequence[Entry]) -> list[str]:
    try:
        usual: list[str] = list(map(_TEXT_OF[text_key(entries[0])], entries))
        if all(usual) and "".join(usual):
            return usual
    except (LookupError, TypeError):
        pass  # the entries differ, or one is at fault
    texts: list[Any] = [entry.get("word") or entry.get("text") for entry in entries]
    for number, text in enumerate(texts):
        if not isinstance(text, str) or not text:
            raise ValueError(f"{_named(entries, number)} has no text under 'word' or 'text'")
    return texts


class Times:
    """The entries' starts and ends. One that is missing is `None`."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self._entries = entries
        # The first entries of other speakers, and the entries whose times run backwards.
        self._turns: list[int] = []
        self.backwards: list[int] = []
        self._is_regular = self._read_at_once()
        if not self._is_regular:
            try:
                self._read()
            except (TypeError, ValueError):
                number = len(self.ends)
                raise ValueError(f"{_named(entries, number)} has no numbers for times") from None

    def _read_at_once(self) -> bool:
        """Whether all times are there, in order, and of one speaker."""
        entries = self._entries
        try:
            self.starts: Sequence[Any]
            self.ends: Sequence[Any]
            if entries[0].get(_PAIR) is None:
                self.starts, self.ends = list(map(_START, entries)), list(map(_END, entries))
            else:
                self.starts, self.ends = zip(*map(itemgetter(_PAIR), entries), strict=True)
            starts = self.starts
            return (
                starts[0] - starts[0] == 0
                and all(map(le, starts, self.ends))
                and all(map(le, starts, starts[1:]))
                and (
                    not any(map(contains, entries, repeat(_SPEAKER)))
                    or len({entry.get(_SPEAKER) for entry in entries}) == 1
                )
            )
        except (LookupError, TypeError, ValueError):
            return False

    def _read(self) -> None:
        self.starts, self.ends = starts, ends = list[Any](), list[Any]()
        begun = speaker = None
        for number, entry in enumerate(self._entries):
            if (pair := entry.get(_PAIR)) is None:
                start, end = entry.get("start"), entry.get("end")
            else:
                start, end = pair
            if (voice := entry.get(_SPEAKER)) != speaker and voice is not None:
                if speaker is not None:
                    self._turns.append(number)
                    begun = None  # two people may talk at once
                speaker = voice
            # NaN, as pandas writes a missing time, is not equal to itself.
            if start is None or start + 0 != start:
                start = None
            else:
                if begun is not None and start < begun:
                    self.backwards.append(number)
                begun = start
            if end is None or end + 0 != end:
                end = None
            elif begun is not None and end < begun:
                self.backwards.append(number)
            starts.append(start)
            ends.append(end)

    def checked(self) -> "Times":
        if self.backwards:
            raise ValueError(
                f"the times of {_named(self._entries, self.backwards[0])} run backwards"
            )
        return self

    def next_start(self, number: int) -> Any:
        """The first that is known, of the few entries from this one on."""
        return next(
            (each for each in self.starts[number : number + _NEAR] if each is not None), None
        )

    def breaks(self, max_pause: float) -> list[int]:
        """The entries that no token may join to the one before."""
        longest, following = max_pause + _ROUNDING, self.starts[1:]
        if self._is_regular and (not following or max(map(sub, following, self.ends)) <= longest):
            return []
        pauses, heard_until = [], None
        for number, (start, end) in enumerate(zip(self.starts, self.ends, strict=True)):
            if start is not None and heard_until is not None and start - heard_until > longest:
                pauses.append(number)
            if end is not None:
                heard_until = end
            elif (since := heard_until if start is None else start) is not None:
                heard_until = float(since) + _LONGEST_WORD * max_pause
        return sorted({*pauses, *self._turns, *self.backwards} - {0})


def merged(entries: Sequence[Entry]) -> dict[str, Any]:
    """The first entry's keys, any that only the others have, and the lowest confidence."""
    whole = dict(entries[0])
    for entry in entries[1:]:
        for key, value in entry.items():
            own = whole.get(key)
            if own is None or (key in _CONFIDENCES and value is not None and value < own):
                whole[key] = value
    return whole


def with_times(entry: dict[str, Any], start: Any, end: Any) -> dict[str, Any]:
    """A time that is missing stays so, in the way in which the entries show that."""
    if (pair := entry.get(_PAIR)) is not None:
        entry[_PAIR] = (start, end) if isinstance(pair, tuple) else [start, end]
        return entry
    for key, time in (("start", start), ("end", end)):
        if time is not None:
            entry[key] = time
        elif entry.get(key) is not None and entry[key] == entry[key]:
            del entry[key]
    return entry
