"""A timed word as recognizers write it: where its text, times, speaker and confidence are."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from math import isnan
from typing import Any

Entry = Mapping[str, Any]

TEXT_KEYS = ("word", "text")
_PAIR, _SPEAKER = "timestamp", "speaker"
_CONFIDENCES = ("probability", "score", "confidence", "conf")
# A word with no end is taken to last at most so many times the longest pause.
_LONGEST_WORD = 5
_NEAR = 20
# In seconds. A letter takes about a fifteenth of one, and a word stretched over silence a few.
_SLOWEST_LETTER = 10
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
        key = text_key(entries[0])
        usual: list[str] = [entry[key] for entry in entries]
        if all(usual) and "".join(usual):
            return usual
    except (LookupError, TypeError):
        pass  # the entries differ, or one is at fault
    texts: list[Any] = [entry.get("word") or entry.get("text") for entry in entries]
    for number, text in enumerate(texts):
        if not isinstance(text, str) or not text:
            raise ValueError(f"{_named(entries, number)} has no text under 'word' or 'text'")
    return texts


def times_of(entry: Entry) -> tuple[Any, Any]:
    """Its start and end. One that is missing is `None`."""
    if (pair := entry.get(_PAIR)) is None:
        start, end = entry.get("start"), entry.get("end")
    else:
        start, end = pair
    # NaN, as pandas writes a missing time, is not equal to itself. Adding refuses a string.
    return (
        None if start is None or start + 0 != start else start,
        None if end is None or end + 0 != end else end,
    )


def next_start(entries: Sequence[Entry], number: int) -> Any:
    """The first that is known, of the few entries from this one on."""
    for entry in entries[number : number + _NEAR]:
        if (start := times_of(entry)[0]) is not None:
            return start
    return None


def breaks_in(entries: Sequence[Entry], max_pause: float, *, is_strict: bool = False) -> list[int]:
    """The entries that no token may join to the one before: after a pause, of another speaker, or
    with times that run backwards. If `is_strict`, those last are an error."""
    if _is_fluent(entries, max_pause + _ROUNDING):
        return []
    max_pause *= _units_in_a_second(entries)
    longest = max_pause + _ROUNDING
    breaks = []
    begun = heard_until = speaker = None
    for number, entry in enumerate(entries):
        try:
            start, end = times_of(entry)
        except (TypeError, ValueError):
            raise ValueError(f"{_named(entries, number)} has no numbers for times") from None
        is_break = is_backwards = False
        if (voice := entry.get(_SPEAKER)) != speaker and voice is not None:
            if speaker is not None:
                is_break, begun = True, None  # two people may talk at once
            speaker = voice
        if start is not None:
            is_break = is_break or (heard_until is not None and start - heard_until > longest)
            is_backwards, begun = begun is not None and start < begun, start
        if end is not None:
            is_backwards, heard_until = is_backwards or (begun is not None and end < begun), end
        elif (since := heard_until if start is None else start) is not None:
            heard_until = float(since) + _LONGEST_WORD * max_pause
        if is_backwards and is_strict:
            raise ValueError(f"the times of {_named(entries, number)} run backwards")
        if (is_break or is_backwards) and number:
            breaks.append(number)
    return breaks


def _units_in_a_second(entries: Sequence[Entry]) -> int:
    """1000 where most words would last many seconds for each letter, and so are in milliseconds."""
    are_slow = []
    for entry in entries[:_NEAR]:
        with suppress(LookupError, TypeError, ValueError):  # a time is missing, or at fault
            start, end = times_of(entry)
            are_slow.append(end - start > _SLOWEST_LETTER * len(entry[text_key(entry)]))
    return 1000 if len(are_slow) > 1 and 2 * sum(are_slow) > len(are_slow) else 1


def _is_fluent(entries: Sequence[Entry], longest_pause: float) -> bool:
    """A quick test that all times are there and in order, with one speaker and no long pause."""
    try:
        first = entries[0]
        is_paired, speaker = first.get(_PAIR) is not None, first.get(_SPEAKER)
        begun = end = first[_PAIR][0] if is_paired else first["start"]
        for entry in entries:
            heard_until = end
            if is_paired:
                start, end = entry[_PAIR]
            else:
                start, end = entry["start"], entry["end"]
            if not (begun <= start and start <= end and start - heard_until <= longest_pause):
                return False
            if _SPEAKER in entry and entry[_SPEAKER] != speaker:
                return False
            begun = start
    except (LookupError, TypeError, ValueError):
        return False
    return True


def merged(entries: Sequence[Entry]) -> dict[str, Any]:
    """The first entry's keys, any that only the others have, and the lowest confidence."""
    whole = dict(entries[0])
    for entry in entries[1:]:
        for key, value in entry.items():
            own = whole.get(key)
            is_lower = key in _CONFIDENCES and None not in (own, value) and value < own
            if own is None or is_lower or (isinstance(own, float) and isnan(own)):
                whole[key] = value
    return whole


def with_times(entry: dict[str, Any], start: Any, end: Any) -> dict[str, Any]:
    """A time that is missing stays so, in the way in which the entries show that."""
    if (pair := entry.get(_PAIR)) is not None:
        entry[_PAIR] = (start, end) if isinstance(pair, tuple) else [start, end]
    elif start is not None and end is not None:
        entry["start"], entry["end"] = start, end
    else:
        for key, time in (("start", start), ("end", end)):
            if time is not None:
                entry[key] = time
            elif entry.get(key) is not None and entry[key] == entry[key]:
                del entry[key]
    return entry
