"""Decides a file's layout from its name and its first lines, or says that it cannot."""

import json
import re

from tha_hf.decoding import TextInput
from tha_hf.files import headers
from tha_hf.files.beginning import Beginning
from tha_hf.files.dialects import Csv, Tsv
from tha_hf.files.doubts import DOUBTS
from tha_hf.files.identifiers import are_ids, is_code, is_id
from tha_hf.files.lines import Festival, Trn
from tha_hf.files.list_fields import DELIMITERS
from tha_hf.files.source import KHMER_LETTER, Settings
from tha_hf.files.subtitles import has_only_times

_STRING = r'"(?:[^"\\\n]|\\.)*"'
_JSON_OBJECTS = re.compile(rf"[\[\s]*\{{\s*({_STRING}\s*:|\}}\s*($|[,\]{{]))")
_JSON_STRINGS = re.compile(rf'\[[\[\s]*{_STRING}\s*[,\]]\s*($|["\]\[,\d])')
_COLUMN_NAME = re.compile(r'"?[A-Za-z][A-Za-z_]+"?|')
# utt1 1 0.00 0.35 word
_ID_AND_TIMES = re.compile(r"\s*(\S+\s+){1,3}\d+\.\d+\s+\d+\.\d+(\s|$)")


def json_text(file: Beginning) -> str | None:
    """{"text": …} on one line begins JSON Lines; any other JSON is a document."""
    start, first = "\n".join(file.rows).lstrip(), file.rows[0].strip()
    if file.named != "jsonl" and not (_JSON_OBJECTS.match(start) or _JSON_STRINGS.match(start)):
        return None
    if first.startswith("["):
        return "json"
    try:
        json.loads(first)
    except (ValueError, RecursionError):
        is_broken_row = file.suffix in (".jsonl", ".ndjson") and first != "{"
        if first.startswith("{") and len(file.rows) > 1 and not is_broken_row:
            return "json"
    return "jsonl"


def named_table(file: Beginning) -> str | None:
    """A .csv or .tsv file is what its name says, unless it is a list with no header."""
    settings, table = file.settings, file.table
    if file.named not in ("csv", "tsv"):
        return None
    is_list = table.delimiter in DELIMITERS and table.is_parted and (table.is_even or table.has_ids)
    if not is_list or (_has_header(file) if settings.has_header else settings.column):
        return file.named
    return "list"


def _has_header(file: Beginning) -> bool:
    settings, table = file.settings, file.table
    dialect = (Csv if file.named == "csv" else Tsv).dialect(settings)
    header = headers.header_start(file.text.head, dialect, settings)
    if settings.column is None:
        return bool(header) or table.has_header
    if not settings.column.isdecimal():
        return True
    # A speaker's number in the first row is not the name of a column.
    is_position = int(settings.column) <= table.width
    if header and not (is_position and KHMER_LETTER.search(file.text.head[header.skipped])):
        return True
    return table.has_header


def textgrid(file: Beginning) -> str | None:
    """File type = "ooTextFile", in the first line."""
    return "textgrid" if re.match(r'\s*(File type\s*=\s*)?"ooText', file.rows[0]) else None


def subtitles(file: Beginning) -> str | None:
    """00:00:01,000 --> 00:00:03,500"""
    if re.match(r"\s*WEBVTT\b", file.rows[0]):
        return "vtt"
    if file.suffix in (".srt", ".vtt") and any(map(has_only_times, file.rows)):
        return file.suffix[1:]
    return "srt" if any(map(has_only_times, file.rows[:2])) else None


def festival(file: Beginning) -> str | None:
    """( km_0001 "text" )"""
    rows = [row for row in file.rows if not Festival.COMMENT.match(row)]
    names = [match["id"] for row in rows if (match := Festival.LINE.fullmatch(row))]
    are_names = any(name.isascii() or is_code(name) for name in names)
    return "festival" if are_names and 2 * len(names) >= len(rows) else None


def table_with_header(file: Beginning) -> str | None:
    """id,text above rows of as many cells."""
    settings = file.settings
    header = headers.header_start(file.text.head, Csv.dialect(settings), settings)
    if not settings.has_header or (header and (settings.column or "").isdecimal()):
        return None
    lines = file.text.head[header.skipped if header else 0 :]
    for delimiter in header.delimiter if header else settings.delimiter or Csv.delimiters:
        kind = Tsv if delimiter == "\t" else Csv
        names, *rows = [row for _, row in kind.first_rows(lines, delimiter) if any(row)] or [[]]
        fitting = sum(len(row) == len(names) for row in rows)
        are_words = all(map(_COLUMN_NAME.fullmatch, names)) and f"{delimiter} " not in file.rows[0]
        if (header or are_words) and len(names) > 1 and fitting and 2 * fitting >= len(rows):
            return "tsv" if kind is Tsv else "csv"
    return None


def field_list(file: Beginning) -> str | None:
    """wavs/01.wav|12|text"""
    table, settings = file.table, file.settings
    if not table.is_parted or table.delimiter == ",":
        return None
    if settings.column or settings.delimiter or not settings.has_header:
        return "list"
    is_like_kaldi = file.has_kaldi_name or not table.is_even
    if is_like_kaldi and (table.delimiter, table.width) == ("\t", 2) and file.begins_with_ids:
        return None
    return "list" if table.has_ids or table.begins_with_keys else None


def comma_list(file: Beginning) -> str | None:
    """wavs/01.wav,text"""
    for delimiter in ",;":
        rows = [row for _, row in Csv.first_rows(file.rows, delimiter)]
        ends = ([row[end] for row in rows if len(row) > 1] for end in (0, -1))
        codes = ([cell for cell in cells if " " not in cell and is_code(cell)] for cells in ends)
        has_ids = any(2 * len(cells) > len(rows) and are_ids(cells) for cells in codes)
        is_numbered = all(re.match(rf"[0-9]+{delimiter}[^\d\s]", row) for row in file.rows)
        if has_ids or (is_numbered and len(rows) > 1):
            if not file.settings.has_header and file.settings.column:
                return "csv"
            raise file.doubt(
                f"the lines have ids and {delimiter!r}, like CSV with no header. "
                "For that, pass --format csv --no-header --column NUMBER"
            )
    return None


def kaldi(file: Beginning) -> str | None:
    """spk01-utt0001 text"""
    if not file.begins_with_ids:
        return None
    seconds = [[*row.split(maxsplit=2), ""][1] for row in file.rows]
    are_fields = all(map(is_id, seconds)) or (len(seconds) > 1 and all(map(is_code, seconds)))
    if are_fields or all(map(_ID_AND_TIMES.match, file.rows)):
        raise file.doubt(
            "the lines begin with ids, but more ids or times follow. "
            "If all that follows the first word is text, pass --format kaldi"
        )
    return "kaldi"


def trn(file: Beginning) -> str | None:
    """text (spk01_utt0001)"""
    names = [match["id"] for row in file.rows if (match := Trn.LINE.fullmatch(row))]
    if len(names) < len(file.rows):
        return None
    return "trn" if file.suffix == ".trn" or (len(names) > 1 and all(map(is_id, names))) else None


# The first rule that answers decides.
RULES = (
    json_text,
    named_table,
    textgrid,
    subtitles,
    festival,
    table_with_header,
    field_list,
    comma_list,
    kaldi,
    trn,
)


def recognize(text: TextInput, settings: Settings) -> str:
    """The layout's name, as `--format` takes it."""
    file = Beginning(text, settings)
    if text.is_typed or not file.rows:
        return file.named or "text"
    for rule in RULES:
        if layout := rule(file):
            return layout
    for doubt in DOUBTS:
        if reason := doubt(file):
            raise file.doubt(reason)
    return "text"
