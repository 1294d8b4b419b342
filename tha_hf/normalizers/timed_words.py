"""Words with times: they are read as one line, and the result gets their times."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from numbers import Real
from typing import Any, NamedTuple, cast

from tha_grammars.alphabet import SEPARATOR
from tha_hf.khmer.syllables import spoken_syllables
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.passages import (
    LONG_LINE,
    LONGEST_LINE,
    REACH,
    Pieces,
    Stretch,
    can_cut,
    read_together,
)
from tha_hf.normalizers.timed_entries import (
    Entry,
    Times,
    checked_texts,
    copied,
    merged,
    text_key,
    with_times,
)
from tha_hf.normalizers.word_lines import WordLine

# In seconds. Speakers pause for less inside a number.
MAX_PAUSE = 1.0
_DECIMALS = 3
_HAS_LETTER = re.compile(r"[^\W_]").search


class Change(NamedTuple):
    """The entries from `first` to `last` become these, which may be more, fewer or none."""

    first: int
    last: int
    entries: list[dict[str, Any]]
    # Of which nothing is left but a space, which must go on parting the neighbours.
    is_a_space: bool = False


def checked_pause(max_pause: object) -> float:
    if max_pause is MAX_PAUSE:
        return MAX_PAUSE
    if isinstance(max_pause, bool) or not isinstance(max_pause, Real):
        raise TypeError(f"max_pause must be a number of seconds, not {max_pause!r}")
    if not float(max_pause) >= 0:
        raise ValueError(f"max_pause must be at least 0, not {max_pause!r}")
    return float(max_pause)


class TimedWords:
    """`text` and `pieces` are what `read_together` takes; `changes` takes what it gives."""

    def __init__(
        self, entries: Sequence[Entry], texts: list[str], times: Times, max_pause: float
    ) -> None:
        self._entries, self._texts, self._times = entries, texts, times
        self._breaks, line = times.breaks(max_pause), WordLine(texts)
        self._lead = line.lead
        self._use(line.text, line)

    def _use(self, text: str, pieces: Pieces) -> None:
        self.text, self.pieces = text, pieces
        is_long = len(text) > LONG_LINE
        pieces.breaks = _with_cuts(text, pieces.starts, self._breaks) if is_long else self._breaks

    def lie_in(self, text: str) -> bool:
        """If the words say just what this text says, it becomes their line."""
        starts, ends = [], [0]
        for start, end in zip(self.pieces.starts, self.pieces.ends, strict=True):
            at = text.find(self.text[start:end], ends[-1])
            if at < 0 or _HAS_LETTER(text, ends[-1], at):
                return False
            starts.append(at)
            ends.append(at + end - start)
        if _HAS_LETTER(text, ends[-1]):
            return False
        self._use(text, Pieces(starts, ends[1:], ()))
        return True

    def changes(self, stretches: Iterable[Stretch], separator: str | None) -> Iterator[Change]:
        """`separator` parts the spoken words of a token. Written tokens have none."""
        for group in _groups(stretches):
            first, last = group[0].first, group[-1].last
            text, old = "".join(each.text for each in group), self._texts[first]
            start, end = self.pieces.starts[first], self.pieces.ends[first]
            if first == last and text == self.text[start:end]:
                continue
            # A chunk of several words stays one chunk.
            is_parted = separator is not None and " " not in self.text[start:end]
            words = _spoken_words(group, separator or SEPARATOR) if is_parted else [text]
            lead = old[: len(old) - len(old.lstrip().lstrip(SEPARATOR))] if self._lead else ""
            trail = self._texts[last][len(self._texts[last].rstrip()) :]
            entries = self._timed(self._led(words, lead, trail), first, last)
            is_a_space = not entries and bool(self._lead and (lead or text or trail))
            yield Change(first, last, entries, is_a_space)

    def _led(self, words: list[str], lead: str, trail: str) -> list[str]:
        """With the spaces of the entries that they stand for, and those that the result added."""
        bare = [word.strip() for word in words if word.strip()]
        if not bare or not self._lead:
            return bare
        if not lead and words[0][:1].isspace():
            lead = self._lead
        if not trail and words[-1][-1:].isspace():
            trail = " "
        bare[-1] += trail
        return [lead + bare[0], *(self._lead + word for word in bare[1:])]

    def _timed(self, words: list[str], first: int, last: int) -> list[dict[str, Any]]:
        whole = merged(self._entries[first : last + 1])
        start, end, key = self._times.starts[first], self._times.ends[last], text_key(whole)
        inner: list[Any] = [None] * (len(words) - 1)
        if inner and start is not None and end is not None:
            *done, total = accumulate(map(spoken_syllables, words))
            shares = (round(start + (end - start) * part / total, _DECIMALS) for part in done)
            # The next word may begin before this one has ended.
            following = self._times.next_start(last + 1)
            limit = end if following is None else min(end, following)
            inner = [max(min(share, limit), start) for share in shares]
        return [
            with_times(whole | {key: word}, *times)
            for word, times in zip(words, pairwise([start, *inner, end]), strict=False)
        ]

    def rewritten(self, stretches: Iterable[Stretch], separator: str | None) -> list[Entry]:
        """All the entries. Those that did not change are the objects that were given."""
        result: list[Entry] = []
        spaces = set()
        done = 0
        for first, last, entries, is_a_space in self.changes(stretches, separator):
            result += [*self._entries[done:first], *entries]
            done = last + 1
            if is_a_space:
                spaces.add(len(result))
        result += self._entries[done:]
        for number in spaces - {0, len(result)}:
            key = text_key(entry := result[number])
            if not entry[key].startswith((" ", self._lead)):
                result[number] = {**entry, key: self._lead + entry[key]}
        return self._with_outer_times(result) if done and result else result

    def _with_outer_times(self, result: list[Entry]) -> list[Entry]:
        """A mark that went from either end leaves its time to the word beside it."""
        if result[0] is self._entries[0] and result[-1] is self._entries[-1]:
            return result
        outer, own = self._times, Times([result[0], result[-1]])
        if outer.starts[0] is not None and own.starts[0] not in (None, outer.starts[0]):
            result[0] = with_times(dict(result[0]), outer.starts[0], own.ends[0])
        if outer.ends[-1] is not None and own.ends[1] not in (None, outer.ends[-1]):
            start = Times(result[-1:]).starts[0]
            result[-1] = with_times(dict(result[-1]), start, outer.ends[-1])
        return result


def _with_cuts(text: str, starts: Sequence[int], breaks: Sequence[int]) -> list[int]:
    """So that a recording of any length can be read."""
    result, given, begun = [], set(breaks), 0
    for number, start in enumerate(starts):
        length = start - begun
        if number in given or (
            length > LONG_LINE
            and (
                length > LONGEST_LINE
                or can_cut(text[start - REACH : start], text[start : start + REACH])
            )
        ):
            result.append(number)
            begun = start
    return result


def _groups(stretches: Iterable[Stretch]) -> Iterator[list[Stretch]]:
    """The stretches of one entry, or of those that tokens tie together."""
    group: list[Stretch] = []
    for stretch in stretches:
        if group and stretch.first > group[-1].last:
            yield group
            group = []
        group.append(stretch)
    if group:
        yield group


def _spoken_words(group: list[Stretch], separator: str) -> list[str]:
    """Parted inside the tokens and at their edges. A mark stays with the word beside it."""
    words = [""]
    for stretch in group:
        is_token = stretch.source is not None
        parts = stretch.text.replace(separator, " ").split(" ") if is_token else [stretch.text]
        if len(parts) > 1 and not parts[0] and not words[0]:
            words[0] = " "
        for part in parts:
            if _HAS_LETTER(part) and _HAS_LETTER(words[-1]):
                words.append(part)
            else:
                words[-1] += part
    return words


def separator_of(normalizer: BaseNormalizer[Any]) -> str | None:
    """As it stands in the result: an alphabet that lacks it has its own kind of space."""
    options = normalizer.options
    separator: str | None = getattr(options, "separator", None)
    if separator and options.alphabet and separator not in options.alphabet:
        from tha_hf.normalizers.alphabets import Alphabet

        return Alphabet(options.alphabet).space
    return separator


def rewritten_words(
    normalizer: BaseNormalizer[Any], words: Iterable[Entry], max_pause: float
) -> list[dict[str, Any]]:
    if type(words) is not list and (
        isinstance(words, (str, Mapping)) or not isinstance(words, Iterable)
    ):
        raise TypeError(f"words must be a list of mappings, not {words!r:.60}")
    if not (entries := copied(words)):
        return []
    timed = TimedWords(entries, checked_texts(entries), Times(entries).checked(), max_pause)
    if stretches := read_together(normalizer, timed.text, timed.pieces).stretches:
        return cast("list[dict[str, Any]]", timed.rewritten(stretches, separator_of(normalizer)))
    return entries
