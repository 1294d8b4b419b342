"""Files that have none of the layouts, but may not be prose. Each rule says why."""

import re
from typing import NamedTuple

from tha_hf.files.beginning import Beginning
from tha_hf.files.dialects import Csv
from tha_hf.files.identifiers import are_ids, are_like_ids, is_code, is_id
from tha_hf.files.lines import Festival, Trn

_OTHER_LAYOUTS = {
    r"\[Script Info\]": "ASS subtitles",
    r"#!MLF!#": "an HTK master label file",
    r"<\?xml": "an XML document",
}
_OTHER_SUFFIXES = (".ass", ".cha", ".lrc", ".rttm", ".stm", ".toml", ".yaml", ".yml")
_FIRST_FIELD = re.compile(r"^(?P<id>[^|\t]+)[|\t]")


class Doubt(NamedTuple):
    reason: str
    # Whether prose would surely be wrong. If not, the file is read as prose, with a warning.
    is_sure: bool = False


def other_layout(file: Beginning) -> Doubt | None:
    """[Script Info]"""
    for pattern, name in _OTHER_LAYOUTS.items():
        if re.match(pattern, file.rows[0]):
            return Doubt(f"this is {name}, which is not supported", is_sure=True)
    if file.suffix in _OTHER_SUFFIXES:
        return Doubt(f"{file.suffix} files are not supported", is_sure=True)
    return None


def timed_lines(file: Beginning) -> Doubt | None:
    """[00:12.50]text"""
    if not file.timing:
        return None
    example, is_sure = file.timing
    if "-->" in example and any("-->" in row and row.isascii() for row in file.rows):
        return Doubt(
            f"some lines have times ({example}). For subtitles, pass --format srt", is_sure
        )
    if is_sure:
        return Doubt(
            f"the lines begin with times or hold them ({example}); this layout is not read", is_sure
        )
    return Doubt(f"some numbers ({example}) could be a recording's times, and will be read")


def misnamed(file: Beginning) -> Doubt | None:
    """talk.srt, with no cue in it."""
    if file.suffix in (".srt", ".vtt", ".textgrid"):
        return Doubt(f"this does not begin as a {file.path.suffix} file does")
    return None


def comma_list(file: Beginning) -> Doubt | None:
    """wavs/01.wav,text"""
    for delimiter in ",;":
        rows = [row for _, row in Csv.first_rows(file.rows, delimiter)]
        ends = ([row[end] for row in rows if len(row) > 1] for end in (0, -1))
        codes = ([cell for cell in cells if " " not in cell and is_code(cell)] for cells in ends)
        has_ids = any(2 * len(cells) > len(rows) and are_ids(cells) for cells in codes)
        is_numbered = all(re.match(rf"[0-9]+{delimiter}[^\d\s]", row) for row in file.rows)
        if has_ids or (is_numbered and len(rows) > 1):
            return Doubt(
                f"the lines have ids and {delimiter!r}, like CSV with no header. "
                "For that, pass --format csv --no-header --column NUMBER",
                is_sure=has_ids,
            )
    return None


def fields_without_ids(file: Beginning) -> Doubt | None:
    """speaker|text, but not a headline with its source after " | "."""
    table = file.table
    if len(file.rows) < 2 or not table.is_parted:
        return None
    has_ids = file.mostly(lambda row: any(map(is_id, row.split(table.delimiter))))
    if has_ids or (table.is_even and all(table.fields[0]) and not file.has_spaced_fields):
        return Doubt(
            f"the lines have fields parted by {table.delimiter!r}, but not all have an id. "
            "For a list, pass --format list --column NUMBER",
            is_sure=has_ids,
        )
    return None


def first_words(file: Beginning) -> Doubt | None:
    """U19 text, then U23 text."""
    words = file.first_words
    are_named = file.has_kaldi_name and all(word.isascii() and word.isalnum() for word in words)
    is_sure = 2 * sum(map(is_id, words)) >= len(words)
    if len(words) > 1 and (is_sure or are_named or are_like_ids(words)):
        return Doubt(
            f"the first words ({words[0]:.40}, {words[1]:.40}) could be ids. "
            "If they are, pass --format kaldi",
            is_sure,
        )
    return None


def stray_ids(file: Beginning) -> Doubt | None:
    """Some lines have an id where a layout has it: wavs/01.wav|text, or text (km_0001)."""
    for layout, place in [("list", _FIRST_FIELD), ("festival", Festival.START), ("trn", Trn.END)]:
        if names := list(filter(is_id, file.found_ids(place))):
            return Doubt(
                f"only some lines have an id, such as {names[0]:.40}. If all should, "
                f"--format {layout} names the first that does not",
                is_sure=layout == "list" and 3 * len(names) >= len(file.rows),
            )
    return None


def last_words(file: Beginning) -> Doubt | None:
    """text km_0001"""
    if len(file.rows) > 1 and file.mostly(lambda row: is_id(row.split()[-1])):
        return Doubt("the lines end with ids, in a layout that is not supported", is_sure=True)
    return None


def more_fields(file: Beginning) -> Doubt | None:
    """utt_1 spk1 text"""
    if file.begins_with_ids:
        return Doubt(
            "the lines begin with ids, but more ids follow. "
            "If all that follows the first word is text, pass --format kaldi",
            is_sure=True,
        )
    return None


def unnamed_column(file: Beginning) -> Doubt | None:
    """name,age above rows of as many cells."""
    if file.headed_table:
        return Doubt("the first line could be a header. For a table, pass --column NAME")
    return None


# The first that is sure stops the command. Without one, the first of the others is a warning.
DOUBTS = (
    other_layout,
    timed_lines,
    comma_list,
    more_fields,
    unnamed_column,
    fields_without_ids,
    first_words,
    stray_ids,
    last_words,
    misnamed,
)
