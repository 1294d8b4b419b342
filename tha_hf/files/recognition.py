"""Decides a file's layout from its name and its first lines, or says that it cannot."""

import json
import re
from typing import NamedTuple

from tha_hf.files import headers
from tha_hf.files.beginning import Beginning
from tha_hf.files.ctm import are_rows
from tha_hf.files.cue_lines import has_only_times
from tha_hf.files.dialects import Csv, Tsv
from tha_hf.files.doubts import DOUBTS, comma_list
from tha_hf.files.identifiers import are_ids, are_like_ids, is_code, is_id
from tha_hf.files.lines import Festival, Trn
from tha_hf.files.list_fields import DELIMITERS
from tha_hf.files.source import KHMER_LETTER, Settings
from tha_hf.text_input import TextInput

_STRING = r'"(?:[^"\\\n]|\\.)*"'
_JSON_OBJECTS = re.compile(rf"[\[\s]*\{{\s*({_STRING}\s*:|\}}\s*($|[,\]{{]))")
_JSON_STRINGS = re.compile(rf'\[[\[\s]*{_STRING}\s*[,\]]\s*($|["\]\[,\d])')
_YEAR = re.compile(r"(19|20)\d\d")
_MARKUP_SUFFIXES = (".htm", ".html", ".xhtml", ".xml", ".ssml", ".ttml", ".dfxp")
_DOCUMENT = re.compile(
    r"(<[?!][^<>]*>\s*)*<((!doctype\s+html|html|head|body|speak)[\s>]|(tt:)?tt(\s|>\s*<))", re.I
)
_BEYOND_A_LINE = re.compile(r"""<(script|style)\b|<!\[CDATA\[|<\w[^<>]*\n\s*[\w:-]+=["']""", re.I)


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


def ctm(file: Beginning) -> str | None:
    """utt1 1 0.00 0.35 word"""
    if file.suffix == ".ctm":
        return "ctm"
    return "ctm" if not file.settings.column and file.has_times and are_rows(file.rows) else None


def markup(file: Beginning) -> str | None:
    """<html>, <speak> or <tt>, and any markup that cannot be told from text line by line."""
    start = "\n".join(file.rows).lstrip()
    if _DOCUMENT.match(start):
        return "markup"
    if start.startswith("<?xml"):  # in other XML, an element may hold an id or a time
        return "markup" if re.search(r"<(speak|html)\b", start) else None
    is_named = file.suffix in _MARKUP_SUFFIXES and re.search("</?[A-Za-z]", start)
    return "markup" if is_named or (start[0] == "<" and _BEYOND_A_LINE.search(start)) else None


def festival(file: Beginning) -> str | None:
    """( km_0001 "text" ), in half of the rows: the reader names those that are damaged."""
    rows = [row for row in file.rows if not Festival.COMMENT.match(row)]
    names = file.found_ids(Festival.START)
    are_names = any(name.isascii() or is_code(name) for name in names)
    is_closed = any(re.search(r'"\s*\)\s*$', row) for row in rows) or any(map(is_id, names))
    return "festival" if are_names and is_closed and 2 * len(names) >= len(rows) else None


def table_with_header(file: Beginning) -> str | None:
    """id,text above rows of as many cells."""
    table = file.headed_table
    return table.layout if table and table.is_sure else None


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
    if not (table.has_ids or table.begins_with_keys):
        return None
    # Prose has tables too, of years or teams. It has no ids, and puts spaces round a bar.
    has_bare_bars = table.delimiter == "|" and not file.has_spaced_fields
    is_sure = has_bare_bars or any(map(are_ids, table.fields))
    keys = table.fields[0]
    are_words = all(map(_YEAR.fullmatch, keys)) or (file.has_spaced_fields and are_like_ids(keys))
    is_likely = table.is_even and len(table.text_fields()) == 1 and not are_words
    return "list" if is_sure or is_likely else None


def declared_csv(file: Beginning) -> str | None:
    """wavs/01.wav,text, with --no-header and --column."""
    is_declared = not file.settings.has_header and file.settings.column
    return "csv" if is_declared and comma_list(file) else None


def kaldi(file: Beginning) -> str | None:
    """spk01-utt0001 text"""
    if not file.begins_with_ids or file.has_times or comma_list(file):
        return None
    seconds = [[*row.split(maxsplit=2), ""][1] for row in file.rows]
    are_fields = all(map(is_id, seconds)) or (len(seconds) > 1 and all(map(is_code, seconds)))
    return None if are_fields else "kaldi"


def trn(file: Beginning) -> str | None:
    """text (spk01_utt0001), in half of the rows: the reader names those that are damaged."""
    names = file.found_ids(Trn.END)
    if file.suffix == ".trn" and names:
        return "trn"
    is_trn = 2 * len(names) >= len(file.rows) > 1 and all(map(is_id, names))
    return "trn" if is_trn and not file.has_times else None


# The first rule that answers decides.
RULES = (
    json_text,
    named_table,
    textgrid,
    subtitles,
    ctm,
    markup,
    festival,
    table_with_header,
    field_list,
    declared_csv,
    kaldi,
    trn,
)


class Recognized(NamedTuple):
    # As `--format` takes it.
    layout: str
    warning: str | None = None


def recognize(text: TextInput, settings: Settings) -> Recognized:
    file = Beginning(text, settings)
    if text.is_typed or not file.rows:
        return Recognized(file.named or "text")
    for rule in RULES:
        if layout := rule(file):
            return Recognized(layout)
    doubts = [doubt for rule in DOUBTS if (doubt := rule(file))]
    if sure := [doubt for doubt in doubts if doubt.is_sure]:
        raise ValueError(
            f"{settings.name}: {sure[0].reason}. "
            "To read every line as prose, numbers and all, pass --format text."
        )
    if not doubts:
        return Recognized("text")
    return Recognized(
        "text",
        f"reading {settings.name} as prose, though {doubts[0].reason}. "
        "If it is prose, --format text says so.",
    )
