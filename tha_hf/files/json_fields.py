"""Which field of JSON records is the text. A path's keys pass through any lists."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from tha_hf.files.json_spans import ANY_KEY
from tha_hf.files.source import KHMER_LETTER, Place, Settings
from tha_hf.normalizers.timed_entries import TEXT_KEYS
from tha_hf.transforms.normalizing import TEXT_COLUMNS

Path = tuple[str, ...]

_MOST_NAMED = 5
_WORD_LIST = re.compile(r"chunks|(.+_)?(words|word_segments)")
_FOREIGN_WORD = re.compile(r"(?<!\S)[^\W\d_]{2}")


def dotted(path: Path) -> str:
    return ".".join(path)


def _is_in_word_list(path: Path) -> bool:
    """As chunks.text is, which is read with the text beside the chunks."""
    return len(path) > 1 and path[-1] in TEXT_KEYS and bool(_WORD_LIST.fullmatch(path[-2]))


def _members(value: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    if isinstance(value, list):
        for item in value:
            if isinstance(item, list | dict):
                yield from _members(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield (*path, key), item
            yield from _members(item, (*path, key))


class Fields:
    """The paths that some records have."""

    def __init__(self, rows: Iterable[Any]) -> None:
        self.paths: dict[Path, None] = {}
        # The paths of strings, and whether any of them has Khmer.
        self.strings: dict[Path, bool] = {}
        self._worded: set[Path] = set()
        for row in rows:
            for path, value in _members(row):
                self.paths[path] = None
                if isinstance(value, str) and not self.strings.get(path):
                    self.strings[path] = bool(KHMER_LETTER.search(value))
                    if _FOREIGN_WORD.search(value):
                        self._worded.add(path)

    def text_path(self, settings: Settings, place: Place) -> Path:
        wanted = settings.text_columns
        for name in wanted:
            if (name,) in self.strings or ((name,) in self.paths and not self._is_parent(name)):
                return (name,)
        if settings.column and (named := self._named(settings.column)):
            return named
        nested = [path for path in self.strings if path[-1] in wanted]
        nested = [path for path in nested if not _is_in_word_list(path)] or nested
        khmer = [path for path, has_khmer in self.strings.items() if has_khmer]
        is_foreign = len(nested) == 1 and nested[0] in self._worded and nested[0] not in khmer
        if is_foreign and khmer and not settings.column:
            raise ValueError(
                f"{place}: {dotted(nested[0])} has no Khmer, but other fields do. "
                f"For the text, pass {_flags([*khmer[: _MOST_NAMED - 1], *nested])}."
            )
        if len(nested) == 1:
            return nested[0]
        error = settings.missing_column(
            place, wanted, dict.fromkeys(path[0] for path in self.paths)
        )
        flags = _flags(nested or khmer)
        raise ValueError(f"{error} For the text, pass {flags}." if flags else str(error))

    def _is_parent(self, name: str) -> bool:
        return any(len(path) > 1 and path[0] == name for path in self.paths)

    def _named(self, column: str) -> Path | None:
        """A key may itself have dots in it."""
        keys = tuple(column.split("."))
        for path in self.paths:
            if dotted(path) == column:
                return path
            is_like = len(path) == len(keys) and path[-1] == keys[-1]
            if is_like and all(key in (own, ANY_KEY) for key, own in zip(keys, path, strict=True)):
                return keys
        return None

    def reference_key(self, text: Path, settings: Settings, place: Place) -> str | None:
        """The reference stands beside the text, and is named by its key or its whole path."""
        if settings.reference is None:
            return None
        beside = [path[-1] for path in self.paths if _are_beside(path, text)]
        for key in beside:
            if settings.reference in (key, dotted((*text[:-1], key))):
                return key
        raise settings.missing_column(
            place, [settings.reference], dict.fromkeys(beside), "--reference"
        )

    def other_texts(self, text: Path) -> list[str]:
        """The fields with a text's usual name that lie in other objects than the text."""
        usual = (path for path in self.strings if path[-1] in (*TEXT_COLUMNS, text[-1]))
        others = (path for path in usual if not _are_beside(path, text))
        return _names([path for path in others if not self.is_timed_word(path)])

    def is_timed_word(self, path: Path) -> bool:
        times = ((*path[:-1], key) for key in ("start", "timestamp"))
        return _is_in_word_list(path) and any(time in self.paths for time in times)


def _are_beside(path: Path, text: Path) -> bool:
    return len(path) == len(text) and all(
        key in (own, ANY_KEY) for key, own in zip(text[:-1], path, strict=False)
    )


def _names(paths: list[Path]) -> list[str]:
    """utt1.text and utt2.text, from an object keyed by ids, are *.text."""
    if len(paths) > 1 and len({(len(path), path[-1]) for path in paths}) == 1:
        levels = [set(keys) for keys in zip(*paths, strict=True)]
        merged = dotted(tuple(keys.pop() if len(keys) == 1 else ANY_KEY for keys in levels))
        return [merged] if len(paths) > _MOST_NAMED else [*map(dotted, paths), merged]
    return [dotted(path) for path in paths[:_MOST_NAMED]]


def _flags(paths: list[Path]) -> str:
    return " or ".join(f"--column {_quoted(name)}" for name in _names(paths))


def _quoted(name: str) -> str:
    return f'"{name}"' if ANY_KEY in name or " " in name else name
