"""Pages of Markdown or HTML, each of which is one text."""

from collections.abc import Iterator, Mapping
from pathlib import Path, PurePath
from typing import Any

from tha_hf.files.atomic import files_below
from tha_hf.files.compression import decompressed, inner_name
from tha_hf.files.source import Place, Reader, Record, Settings
from tha_hf.text_input import Sampled, TextInput

_SUFFIXES = (".md", ".markdown", ".html", ".htm", ".xhtml", ".ssml")


def is_page(path: PurePath) -> bool:
    return inner_name(path).suffix.lower() in _SUFFIXES


def _whole(text: TextInput, settings: Settings) -> Record:
    """Line ends stay as they are, so that offsets count in the file's own text."""
    lines, length = [], 0
    for line in text.lines(settings.longest_row):
        lines.append(line)
        if (length := length + len(line)) > settings.max_length:
            problem = f"the page is over the limit of {settings.max_length:,} characters"
            return Record(Place(text.name, 1), (ValueError(f"{problem}; raise --max-length"),), "")
    return Record(Place(text.name, 1), ("".join(lines),), "")


class Page(Reader):
    description = "one page"

    def __init__(self, text: TextInput, settings: Settings) -> None:
        super().__init__(settings)
        self._text = text

    def records(self) -> Iterator[Record]:
        yield _whole(self._text, self.settings)


class Pages(Reader):
    """The pages of a folder, which are named in the column `file`."""

    def __init__(self, root: Path, settings: Settings) -> None:
        super().__init__(settings)
        self._root = root
        paths = [path for path in files_below(root) if all(part[0] != "." for part in path.parts)]
        self._paths = [path for path in paths if is_page(path) or path.suffix.lower() == ".txt"]
        if not self._paths:
            raise ValueError(f"{root} has no .md, .html or .txt files; name a file in it")
        self.description = f"a folder of {len(self._paths):,} pages"
        if others := len(paths) - len(self._paths):
            self.notes.append(f"did not read {others:,} other file(s)")

    def records(self) -> Iterator[Record]:
        for path in self._paths:
            name = str(self._root / path)
            with (self._root / path).open("rb") as file:
                text = TextInput(decompressed(Sampled(file), name), name)
                yield _whole(text, self.settings)._replace(original=path.as_posix())

    def cells(self, record: Record) -> Mapping[str, Any]:
        return {"file": record.original}
