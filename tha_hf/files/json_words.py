"""The timed words beside a text in JSON: Whisper's words, a pipeline's chunks, Lhotse's items."""

import json
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from tha_hf.files import json_spans
from tha_hf.files.json_spans import Raw
from tha_hf.files.source import Settings
from tha_hf.files.word_runs import SILENCES
from tha_hf.normalizers.pieces import Stretch
from tha_hf.normalizers.timed_entries import TEXT_KEYS, Entry, text_key
from tha_hf.normalizers.timed_words import TimedWords

ALIGNMENT = "alignment"
CHUNKS = "chunks"
WORD_LISTS = ("words", CHUNKS)
_PATHS = (*((key,) for key in WORD_LISTS), (ALIGNMENT, "word"), (ALIGNMENT, "words"))
_ITEM_FIELDS = ("symbol", "start", "duration", "score")
# An entry's place in the file's list, under a key that JSON cannot have.
_NUMBER: Any = 0
_TIME_KEYS = frozenset(["start", "timestamp"])
_DECIMALS = 8


def may_have_words(row: Mapping[str, Any]) -> bool:
    return not row.keys().isdisjoint((*WORD_LISTS, ALIGNMENT))


def _is_timed_word(item: Any, path: tuple[str, ...]) -> bool:
    """Documents have chunks of text too, but those have no times."""
    if path[0] == ALIGNMENT:
        return isinstance(item, list | dict)
    is_timed = isinstance(item, dict) and ("word" in item or not _TIME_KEYS.isdisjoint(item))
    return is_timed and any(key in item for key in TEXT_KEYS)


def _entry(item: Any, *, is_lhotse: bool) -> dict[str, Any]:
    if not is_lhotse:
        return {**item}
    fields = item if isinstance(item, dict) else dict(zip(_ITEM_FIELDS, item, strict=False))
    times = {"start": fields["start"], "end": fields["start"] + fields["duration"]}
    return {"word": fields["symbol"], **times, "score": fields.get("score")}


def _item(entry: Entry, model: Any, *, is_lhotse: bool) -> Any:
    if not is_lhotse:
        return {key: value for key, value in entry.items() if key != _NUMBER}
    duration = round(entry["end"] - entry["start"], _DECIMALS)
    values = [entry["word"], entry["start"], duration, entry["score"]][: len(model)]
    return dict(zip(_ITEM_FIELDS, values, strict=False)) if isinstance(model, dict) else values


class WordList:
    def __init__(self, path: tuple[str, ...], items: list[Any], settings: Settings) -> None:
        self.path, self.items, self._settings = path, items, settings
        self._is_lhotse = path[0] == ALIGNMENT
        try:
            entries = [_entry(item, is_lhotse=self._is_lhotse) for item in items]
        except (LookupError, TypeError):
            raise ValueError(f"the items of {'.'.join(path)} differ in shape") from None
        self._entries: dict[int, Entry] = {
            number: entry | {_NUMBER: number}
            for number, entry in enumerate(entries)
            if str(entry.get(text_key(entry))) not in SILENCES
        }

    @property
    def spoken(self) -> list[Entry]:
        return list(self._entries.values())

    @cached_property
    def timed(self) -> TimedWords:
        return TimedWords(self.spoken, self._settings.max_pause)

    @classmethod
    def of(cls, row: Mapping[str, Any], settings: Settings) -> "WordList | None":
        """Raises a `ValueError` for timed words that cannot be read."""
        for path in _PATHS if settings.reads_words else ():
            items: Any = row
            for key in path:
                items = items.get(key) if isinstance(items, Mapping) else None
            if isinstance(items, list) and any(_is_timed_word(item, path) for item in items):
                words = cls(path, items, settings)
                return words if words._entries and words.timed else None
        return None

    def rewritten(self, stretches: Sequence[Stretch], spellings: list[str]) -> list[str]:
        """The items as JSON. Those that stay keep the spellings that they have in the file."""
        is_escaped = any(each.isascii() and "\\u" in each for each in spellings)
        result, done = [], -1
        for entry in self.timed.rewritten(stretches, self._settings.separator):
            number = entry[_NUMBER]
            result += spellings[self._silences_before(number) : number] if number != done else []
            item = _item(entry, self.items[number], is_lhotse=self._is_lhotse)
            is_same = entry is self._entries[number]
            result.append(
                spellings[number] if is_same else json.dumps(item, ensure_ascii=is_escaped)
            )
            done = number
        return result + spellings[self._silences_before(len(spellings)) :]

    def _silences_before(self, number: int) -> int:
        """Where those begin that stand right before an item."""
        while number and number - 1 not in self._entries:
            number -= 1
        return number

    def written(
        self, text: str, stretches: Sequence[Stretch], name: str | None
    ) -> tuple[str, list[str]]:
        """The object's text with the new list under `name`, or else over the old; and its items."""
        *_, holder = json_spans.objects(text, 0, self.path[:-1])
        array = json_spans.Array.of(text, holder, self.path[-1])
        items = self.rewritten(stretches, array.items)
        new: dict[str, Raw] = {name or self.path[-1]: array.holding(items)}
        return text[: holder.start] + json_spans.edited(text, holder, new) + text[
            holder.end :
        ], items
