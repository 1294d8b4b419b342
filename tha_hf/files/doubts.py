"""Files that are too regular for prose, but have none of the layouts. Each rule says why."""

import re

from tha_hf.files.beginning import Beginning
from tha_hf.files.identifiers import are_like_ids, is_id
from tha_hf.files.subtitles import has_only_times

_OTHER_LAYOUTS = {
    r"\[Script Info\]": "ASS subtitles",
    r"#!MLF!#": "an HTK master label file",
    r"<\?xml(?![\s\S]*<(speak|html)\b)": "an XML document",
}
_OTHER_SUFFIXES = (".ass", ".cha", ".ctm", ".lrc", ".rttm", ".stm", ".toml", ".yaml", ".yml")
_TIMES = re.compile(
    r"""\s*(
      \[ \d+:\d\d [\d:.,]* (\ *-+>\ *[\d:.,]+)? \]  # [00:12.50]
    | \d+:\d\d (:\d\d[.,]\d | \.\d+\ *-+>)          # 00:00:01.5
    | \{\d+\} \{\d+\}                               # {25}{75}
    | \d+\.\d+ \ + \d+\.\d+ \ | \d+ \ + \d{5,} \    # 0.00 1.25, 0 3500000
    )""",
    re.VERBOSE,
)


def other_layout(file: Beginning) -> str | None:
    """[Script Info]"""
    for pattern, name in _OTHER_LAYOUTS.items():
        if re.match(pattern, "\n".join(file.rows)):
            return f"this is {name}, which is not supported"
    return f"{file.suffix} files are not supported" if file.suffix in _OTHER_SUFFIXES else None


def late_cues(file: Beginning) -> str | None:
    """A title or a note above the first cue."""
    if any(map(has_only_times, file.rows)):
        return "some lines are the times of cues. For subtitles, pass --format srt"
    return None


def misnamed(file: Beginning) -> str | None:
    """talk.srt, with no cue in it."""
    if file.suffix in (".srt", ".vtt", ".textgrid"):
        return f"this does not begin as a {file.path.suffix} file does"
    return None


def timed_lines(file: Beginning) -> str | None:
    """[00:12.50]text"""
    if file.mostly(_TIMES.match):
        return "the lines begin with times, in a layout that is not supported"
    return None


def fields_without_ids(file: Beginning) -> str | None:
    """speaker|text, but not a headline with its source after " | "."""
    table = file.table
    if len(file.rows) < 2 or not table.is_parted:
        return None
    is_spaced = all(f" {table.delimiter} " in row for row in file.rows)
    has_ids = file.mostly(lambda row: any(map(is_id, row.split(table.delimiter))))
    if has_ids or (table.is_even and all(table.fields[0]) and not is_spaced):
        return (
            f"the lines have fields parted by {table.delimiter!r}, but not all have an id. "
            "For a list, name the text's field with --column NUMBER"
        )
    return None


def stray_rows(file: Beginning) -> str | None:
    """wavs/01.wav|text, among other lines."""
    for row in file.rows:
        first, *others = re.split(r"[|\t]", row, maxsplit=1)
        if others and is_id(first):
            return f"only some lines are rows of a list, such as the one that begins {first:.40}"
    return None


def first_words(file: Beginning) -> str | None:
    """U19 text, then U23 text."""
    words = file.first_words
    are_named = file.has_kaldi_name and all(word.isascii() and word.isalnum() for word in words)
    if len(words) > 1 and (are_named or are_like_ids(words)):
        return (
            f"the first words ({words[0]:.40}, {words[1]:.40}) could be ids. "
            "If they are, pass --format kaldi"
        )
    return None


def last_words(file: Beginning) -> str | None:
    """text km_0001"""
    if len(file.rows) > 1 and file.mostly(lambda row: is_id(row.split()[-1])):
        return "the lines end with ids, in a layout that is not supported"
    return None


DOUBTS = (
    other_layout,
    late_cues,
    misnamed,
    timed_lines,
    fields_without_ids,
    first_words,
    stray_rows,
    last_words,
)
