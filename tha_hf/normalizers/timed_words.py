"""Words with times: they are read as one line, and the result gets their times."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from numbers import Real
from typing import Any, cast

from tha_grammars.alphabet import SEPARATOR
from tha_hf.khmer.syllables import spoken_syllables
from tha_hf.normalizers.base import BaseNormalizer
from tha_hf.normalizers.passages import LONG_LINE, LONGEST_LINE, REACH, can_cut, stretches_of
from tha_hf.normalizers.pieces import Pieces, Stretch, grouped
from tha_hf.normalizers.timed_entries import (
    Entry,
    breaks_in,
    checked_texts,
    copied,
    merged,
    next_start,
    text_key,
    times_of,
    with_times,
)
from tha_hf.normalizers.word_lines import WordLine

# In seconds. Speakers pause for less inside a number.
MAX_PAUSE = 1.0
_DECIMALS = 3
_HAS_LETTER = re.compile(r"[^\W_]").search


# The entries from a first to a last one become these, which may be more, fewer or none. If none,
# the last says whether a space is left of them, which must go on parting the neighbours.
Change = tuple[int, int, list[dict[str, Any]], bool]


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
        self, entries: Sequence[Entry], max_pause: float, *, is_strict: bool = False
    ) -> None:
        """Times that run backwards are an error if `is_strict`, and otherwise only end a token."""
        self._entries, self._texts = entries, checked_texts(entries)
        self._breaks = breaks_in(entries, max_pause, is_strict=is_strict)
        line = WordLine(self._texts)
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
        pieces = Pieces(starts, ends[1:], ())
        pieces.is_word_spaced = self.pieces.is_word_spaced and text.strip() == self.text
        self._use(text, pieces)
        return True

    def changes(self, stretches: Iterable[Stretch], separator: str | None) -> Iterator[Change]:
        """`separator` parts the spoken words of a token. Written tokens have none."""
        line, starts, ends = self.text, self.pieces.starts, self.pieces.ends
        for group in grouped(stretches, line, self.pieces):
            first, last = group[0][1], group[-1][2]
            text, old = "".join([each[0] for each in group]), line[starts[first] : ends[first]]
            if first == last and text == old:
                continue
            # A chunk of several words stays one chunk.
            is_parted = separator is not None and " " not in old
            words = _spoken_words(group, separator or SEPARATOR) if is_parted else [text]
            if bare := list(filter(None, map(str.strip, words))):
                led = self._led(bare, words, first, last) if self._lead else bare
                yield first, last, self._timed(led, first, last), False
            else:
                is_a_space = bool(self._lead and (text or any(self._spaces(first, last))))
                yield first, last, [], is_a_space

    def _spaces(self, first: int, last: int) -> tuple[str, str]:
        """Before one entry and after another."""
        one, other = self._texts[first], self._texts[last]
        return one[: len(one) - len(one.lstrip().lstrip(SEPARATOR))], other[len(other.rstrip()) :]

    def _led(self, bare: list[str], words: list[str], first: int, last: int) -> list[str]:
        """With the spaces of the entries that they stand for, and those that the result added."""
        lead, trail = self._spaces(first, last)
        if not lead and words[0][:1].isspace():
            lead = self._lead
        if not trail and words[-1][-1:].isspace():
            trail = " "
        bare[-1] += trail
        return [lead + bare[0], *(self._lead + word for word in bare[1:])]

    def _timed(self, words: list[str], first: int, last: int) -> list[dict[str, Any]]:
        entries = self._entries
        start, end = times_of(whole := entries[first])
        if last > first:
            whole, end = merged(entries[first : last + 1]), times_of(entries[last])[1]
        key, timed = text_key(whole), []
        if len(words) > 1:
            for number, until in enumerate(self._inner_times(words, start, end, last)):
                timed.append(with_times({**whole, key: words[number]}, start, until))
                start = until
        timed.append(with_times({**whole, key: words[-1]}, start, end))
        return timed

    def _inner_times(self, words: list[str], start: Any, end: Any, last: int) -> list[Any]:
        """Between words that share a time by their syllables."""
        if start is None or end is None:
            return [None] * (len(words) - 1)
        *done, total = accumulate(map(spoken_syllables, words))
        # The next word may begin before this one has ended.
        following = next_start(self._entries, last + 1)
        limit = end if following is None or end <= following else following
        times = []
        for part in done:
            share = round(start + (end - start) * part / total, _DECIMALS)
            times.append(share if start <= share <= limit else max(min(share, limit), start))
        return times

    def rewritten(self, stretches: Iterable[Stretch], separator: str | None) -> list[Entry]:
        """All the entries. Those that did not change are the objects that were given."""
        result: list[Entry] = []
        # The places in the result from which an entry went, and whether it left a space.
        gone: dict[int, bool] = {}
        done = 0
        for first, last, entries, is_a_space in self.changes(stretches, separator):
            result += self._entries[done:first]
            result += entries
            done = last + 1
            if not entries:
                gone[len(result)] = is_a_space or gone.get(len(result), False)
        result += self._entries[done:]
        if gone and result:
            self._close_up(result, gone)
        return result

    def _close_up(self, result: list[Entry], gone: dict[int, bool]) -> None:
        """A mark that went leaves its space to the next word, and at either end its time too."""
        for number, is_a_space in gone.items():
            if is_a_space and 0 < number < len(result):
                key = text_key(entry := result[number])
                if not entry[key].startswith((" ", self._lead)):
                    result[number] = {**entry, key: self._lead + entry[key]}
        outer, (start, end) = times_of(self._entries[0])[0], times_of(result[0])
        if outer is not None and start not in (None, outer):
            result[0] = with_times(dict(result[0]), outer, end)
        outer, (start, end) = times_of(self._entries[-1])[1], times_of(result[-1])
        if outer is not None and end not in (None, outer):
            result[-1] = with_times(dict(result[-1]), start, outer)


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


def _spoken_words(group: list[Stretch], separator: str) -> list[str]:
    """Parted inside the tokens and at their edges. A mark stays with the word beside it."""
    words, has_letter = [""], False
    for text, _, _, _, _, is_token in group:
        parts = text.replace(separator, " ").split(" ") if is_token else [text]
        if len(parts) > 1 and not parts[0] and not words[0]:
            words[0] = " "
        for part in parts:
            is_word = part[:1].isalpha() or _HAS_LETTER(part) is not None
            if is_word and has_letter:
                words.append(part)
            else:
                words[-1] += part
                has_letter = has_letter or is_word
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
    timed = TimedWords(entries, max_pause, is_strict=True)
    if stretches := stretches_of(normalizer, timed.text, timed.pieces):
        return cast("list[dict[str, Any]]", timed.rewritten(stretches, separator_of(normalizer)))
    return entries
