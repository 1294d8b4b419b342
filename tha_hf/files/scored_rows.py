"""What is one row of each layout when it is scored, and what its id is."""

from collections.abc import Iterator, Sequence
from itertools import chain, groupby, islice
from typing import Any, NamedTuple

from tha_hf.files.ctm import Ctm
from tha_hf.files.folder import Folder
from tha_hf.files.identifiers import are_ids, could_be_ids
from tha_hf.files.lines import Festival, Kaldi, Trn
from tha_hf.files.lists import FieldList, LJSpeech
from tha_hf.files.markup import Markup
from tha_hf.files.parquet import Parquet
from tha_hf.files.source import Place, Reader, Record
from tha_hf.files.subtitles import Srt
from tha_hf.files.textgrid import TextGrid
from tha_hf.text_input import BYTE_ORDER_MARK

ID_COLUMNS = (
    *("id", "utt_id", "utterance_id", "utt", "key"),
    *("audio_filepath", "audio_path", "path", "file_name", "filename", "file"),
)
_FIRST_CHANNELS = ("0", "1", "A", "a")
_SAMPLED_ROWS = 50


class Row(NamedTuple):
    place: Place
    id: str | None
    # The text, and then the hypothesis if the file has both.
    texts: tuple[Any, ...]


class Rows(NamedTuple):
    rows: Iterator[Row]
    has_ids: bool
    # Its pieces need not be those of another file, so all its text is one row.
    is_whole: bool = False
    # The rows of one id are parts of one text.
    has_parts: bool = False
    columns: Sequence[str] = ()


def rows_of(reader: Reader, records: Iterator[Record], id_column: str | None) -> Rows:
    name = reader.settings.name
    if isinstance(reader, Markup):
        raise ValueError(
            f"{name} is {reader.description}, which has no rows to score; "
            "--format text reads each line as one"
        )
    if isinstance(reader, TextGrid) and not reader.settings.column:
        raise ValueError(f"{name} may say the same in several tiers; name one with --column")
    if isinstance(reader, Folder):
        return Rows(_files(records), has_ids=True)
    rows = (record for record in records if record.values)
    if isinstance(reader, Srt | TextGrid):
        texts = (_row(record, None) for record in rows)
        return Rows(joined(texts, Place(name, 1)), has_ids=False, is_whole=True)
    if isinstance(reader, Ctm):
        return Rows((_row(each, _recording(each)) for each in rows), has_ids=True, has_parts=True)
    if isinstance(reader, Kaldi | Trn | Festival | LJSpeech):
        return Rows((_row(each, _line_id(reader, each)) for each in rows), has_ids=True)
    first = list(islice(rows, _SAMPLED_ROWS))
    names = _column_names(reader, first[0]) if first else []
    column = _id_column(reader, first, names, id_column) if names else None
    found = (_row(each, column and _cell(reader, each, column)) for each in chain(first, rows))
    return Rows(found, has_ids=column is not None, columns=names)


def joined(rows: Iterator[Row], place: Place, identifier: str | None = None) -> Iterator[Row]:
    yield Row(place, identifier, (" ".join(row.texts[0] or "" for row in rows),))


def _row(record: Record, identifier: str | None) -> Row:
    for value in record.values:
        if isinstance(value, ValueError):
            raise ValueError(f"{record.place}: {value}") from value
    return Row(record.place, identifier, record.values)


def _files(records: Iterator[Record]) -> Iterator[Row]:
    """Each file of a folder is a row, and its path without the suffix is the id."""
    for path, group in groupby(records, lambda record: record.original[0]):
        opening = next(group)
        texts = (_row(record, None) for record in group if record.values)  # noqa: B031
        yield from joined(texts, opening.place, path.with_suffix("").as_posix())


def _recording(record: Record) -> str:
    row = record.original.entries[0]["row"]
    recording: str = row["recording"].lstrip(BYTE_ORDER_MARK)
    return recording if row["channel"] in _FIRST_CHANNELS else f"{recording}-{row['channel']}"


def _line_id(reader: Reader, record: Record) -> str:
    parts, _ = record.original
    if isinstance(reader, Trn):
        found = Trn.END.search(parts.after)
    else:
        found = (Festival.START if isinstance(reader, Festival) else Kaldi.ID).match(parts.before)
    identifier: str = (
        parts.before.partition("|")[0] if isinstance(reader, LJSpeech) or not found else found["id"]
    )
    return identifier.strip().lstrip(BYTE_ORDER_MARK)


def _column_names(reader: Reader, record: Record) -> list[str]:
    return list(reader.schema.names if isinstance(reader, Parquet) else reader.cells(record))


def _id_column(
    reader: Reader, first: list[Record], names: list[str], named: str | None
) -> str | None:
    if named is not None:
        found = [name for name in names if _is_named(name, named)]
        if not found:
            raise reader.settings.missing_column(first[0].place, [named], names, "--id")
        return found[0]
    if isinstance(reader, FieldList) or not reader.settings.has_header:
        words = [_cell(reader, record, "1") for record in first]
        has_ids = are_ids(words) or could_be_ids(words) or all(map(str.isdecimal, words))
        return "1" if has_ids and reader.column != "1" else None
    return next((name for usual in ID_COLUMNS for name in names if _is_named(name, usual)), None)


def _is_named(column: str, name: str) -> bool:
    """A field of nested JSON has its whole path for a name."""
    return name.lower() in (column.lower(), column.rpartition(".")[2].lower())


def _cell(reader: Reader, record: Record, column: str) -> str:
    is_typed = isinstance(reader, Parquet)
    value = reader.stored(record, column) if is_typed else reader.cells(record).get(column)
    return "" if value is None else str(value).strip()
