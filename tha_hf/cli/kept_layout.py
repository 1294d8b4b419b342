"""`--markup remove` on a file that is written back: the file's own markup and lines stay."""

import re
from collections import Counter
from collections.abc import Iterator

from tha_hf.files import entities
from tha_hf.files.parquet import Parquet
from tha_hf.files.source import Reader, Result


def own_markup(reader: Reader) -> str | None:
    """What the layout protects. In HTML and XML, &amp; must stay as well. A `say-as` that opens
    and closes on one line may go, since its content is then written as it is to be said."""
    if reader.protected and entities.TAG in reader.protected:
        return rf"(?!</?say-as\b)(?:{reader.protected})|{entities.ENTITY}"
    return reader.protected


def within_layout(reader: Reader, results: Iterator[Result]) -> Iterator[Result]:
    """A break, such as that of <br>, becomes a space where it would add a line to the file."""
    holds_breaks = reader.escapes_line_breaks or isinstance(reader, Parquet)
    markup = re.compile(own_markup(reader) or "(?!)")
    for record, cells in results:
        if cells and cells[0] is not None:
            text, result = record.values[0], cells[0]
            if lost := _tags(markup, text) - _tags(markup, result):
                raise ValueError(
                    f"{record.place}: --markup remove would take the file's own {min(lost)!r:.40} "
                    "away with the Markdown that it stands in"
                )
            if not holds_breaks and "\n" not in text:
                cells = (result.replace("\n", " "), *cells[1:])
        yield record, cells


def _tags(markup: re.Pattern[str], text: str) -> Counter[str]:
    return Counter(found[0] for found in markup.finditer(text) if found[0].startswith("<"))
