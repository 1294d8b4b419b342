"""A folder of transcripts, one file for each clip."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from tha_hf.files.atomic import atomic_folder, check_in_place, files_below
from tha_hf.files.opening import open_source
from tha_hf.files.source import Overwritten, Place, Reader, Record, Result, Settings

_SUFFIXES = (".txt", ".lab")


def _is_transcript(path: Path) -> bool:
    return path.suffix.lower() in _SUFFIXES and not any(part[0] == "." for part in path.parts)


class Folder(Reader):
    gains_columns = False

    def __init__(self, root: Path, settings: Settings) -> None:
        """Every file is looked at first, so that a doubtful one stops the run before it begins."""
        super().__init__(settings)
        self._root = root
        layouts: Counter[str] = Counter()
        markup: dict[str | None, None] = {}
        others = doubted = 0
        for path in files_below(root):
            if _is_transcript(path):
                with self._opened(path) as source:
                    layouts[source.description] += 1
                    markup[source.protected] = None
                    self.warning = self.warning or source.warning
                    doubted += bool(source.warning)
            else:
                others += 1
        if not layouts:
            raise ValueError(
                f"{root} is a folder, but it has no .txt or .lab files and was not written by "
                "save_to_disk; name a file in it"
            )
        counts = ", ".join(f"{count:,} as {layout}" for layout, count in layouts.items())
        self.description = f"a folder of transcripts ({counts})"
        self.protected = "|".join(filter(None, markup)) or None
        if doubted > 1:
            self.warning = f"{self.warning} {doubted - 1:,} more file(s) are in doubt."
        if others:
            self.notes.append(f"did not copy {others:,} other file(s)")

    @contextmanager
    def _opened(self, path: Path) -> Iterator[Overwritten]:
        name = self._root / path
        with name.open("rb") as file:
            _, source = open_source(file, replace(self.settings, name=str(name)))
            if not isinstance(source, Overwritten):
                raise ValueError(
                    f"{name} is {source.description}, not a transcript; move it out of the "
                    "folder, or read every file as prose with --format text"
                )
            source.ends_last_line = False
            yield source

    def records(self) -> Iterator[Record]:
        for path in filter(_is_transcript, files_below(self._root)):
            with self._opened(path) as source:
                # An empty file is written too.
                yield Record(Place(source.settings.name, 1), (), (path, source, None))
                for record in source.checked_records():
                    yield record._replace(original=(path, source, record))

    def check_replaceable(self, output: Path) -> None:
        """Only what an earlier run on this folder could have written is replaced."""
        if output.exists() and not (
            output.is_dir()
            and all(
                _is_transcript(path) and (self._root / path).is_file()
                for path in files_below(output)
            )
        ):
            raise ValueError(
                f"{output} exists and holds other things, so it is not replaced; "
                "choose another output"
            )
        if output.exists():
            check_in_place(output, filter(_is_transcript, files_below(self._root)))

    def write(self, results: Iterator[Result], output: Path) -> None:
        with atomic_folder(output) as partial:
            for path, group in groupby(results, key=lambda result: result[0].original[0]):
                (partial / path).parent.mkdir(parents=True, exist_ok=True)
                with (partial / path).open("xb") as file:
                    opening, _ = next(group)
                    inner = ((record.original[2], cells) for record, cells in group)  # noqa: B031
                    opening.original[1].write(inner, {}, file)
