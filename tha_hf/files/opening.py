"""Opens a file as the layout that it has."""

from pathlib import PurePath
from typing import BinaryIO

from tha_hf.files.compression import decompressed
from tha_hf.files.formats import TEXT_FORMATS, format_of
from tha_hf.files.parquet import Parquet
from tha_hf.files.recognition import recognize
from tha_hf.files.source import Settings, Source
from tha_hf.text_input import Sampled, TextInput

_PARQUET_START = b"PAR1\x15"


def open_source(file: BinaryIO, settings: Settings) -> tuple[str, Source]:
    """The name of the file's layout, and its reader."""
    named = settings.format or format_of(PurePath(settings.name))
    raw = Sampled(file)
    content = decompressed(raw, settings.name)
    if named == "parquet" or (not named and content.sample.startswith(_PARQUET_START)):
        if content is not raw:
            raise ValueError(f"{settings.name}: Parquet cannot be read compressed; unpack it")
        check_settings(settings, "parquet", Parquet.takes)
        return "parquet", Parquet(file, settings)
    text = TextInput(content, settings.name)
    name, warning = (settings.format, None) if settings.format else recognize(text, settings)
    check_settings(settings, name, TEXT_FORMATS[name].takes)
    source = TEXT_FORMATS[name](text, settings)
    source.warning = source.warning or warning
    return name, source


def check_settings(settings: Settings, layout: str, taken: tuple[str, ...]) -> None:
    given = {
        "column": ("--column", settings.column),
        "reference": ("--reference", settings.reference),
        "has_header": ("--no-header", not settings.has_header),
        "delimiter": ("--delimiter", settings.delimiter),
        "for_spreadsheet": ("--for-spreadsheet", settings.for_spreadsheet),
    }
    for name, (flag, value) in given.items():
        if value and name not in taken:
            lack = "has no columns" if name in ("column", "reference") else "is not CSV or TSV"
            raise ValueError(
                f"{settings.name} is read as {layout}, which {lack}; "
                f"leave out {flag}, or say what the file is with --format"
            )
