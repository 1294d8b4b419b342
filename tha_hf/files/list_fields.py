"""Finds the delimiter of a list that has no header, and the field that holds its text."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from tha_hf.files.identifiers import is_code, is_id
from tha_hf.files.source import KHMER_LETTER

DELIMITERS = "|\t"
QUOTED = re.compile(r'"(?:[^"]|"")*"')
_LONGEST_NAME = 24
# How many times as long as a speaker's name a transcript is, at the least.
_TEXT_TO_NAME = 2
_ROWS_TO_SHOW_REPEATS = 4
# Up to three words, and perhaps a number: សុខ សុខា, អ្នកនិយាយ ១
_NAME = re.compile(r"[^\s\d។៕?!,.ៗ$៛%]+( [^\s\d។៕?!,.ៗ$៛%]+){0,2}( ?\d+)?")
# Whisper's <|0.00|>
_SPECIAL_TOKEN = re.compile(r"<\|[^|<>\s]+\|>")
_KEY = re.compile(r"(?=.*[A-Za-z0-9])[!-~]+")
# 1. or (a) or 2.1 or a bullet
_ITEM_MARK = re.compile(r"\(?\w{1,4}[.)។/:-]|\d{1,2}(\.\d{1,2})+\.?|\W|o")

Field = Sequence[str]


def split_fields(line: str, delimiter: str) -> list[str]:
    if delimiter != "|" or "<|" not in line:
        return line.split(delimiter)
    masked = _SPECIAL_TOKEN.sub(lambda token: " " * len(token[0]), line)
    bars = [-1, *(bar.start() for bar in re.finditer(r"\|", masked)), len(line)]
    return [line[start + 1 : end] for start, end in pairwise(bars)]


class Table:
    """The first rows of a file, parted by one delimiter."""

    def __init__(self, lines: Sequence[str], delimiter: str) -> None:
        self.delimiter = delimiter
        rows = [[cell.strip() for cell in split_fields(line, delimiter)] for line in lines]
        rows = [row for row in rows if any(row)]
        # As R and spreadsheets write a list. The quotes round one field alone are text.
        quoted = [sum(bool(QUOTED.fullmatch(cell)) for cell in row) for row in rows]
        self.is_quoted = min(quoted, default=0) > 1
        if self.is_quoted:
            rows = [[cell.strip('"') for cell in row] for row in rows]
        widths = Counter(map(len, rows))
        self.width = max(widths, key=lambda width: (widths[width], width), default=1)
        # Only the rows of the usual width.
        self.rows = [row for row in rows if len(row) == self.width]
        self.fields: list[Field] = list(zip(*self.rows, strict=True))
        self.is_even = len(widths) == 1
        self.parted_share = sum(len(row) > 1 for row in rows) / max(len(rows), 1)

    @property
    def is_parted(self) -> bool:
        """Whether most lines have two filled fields, of which the first is no item's mark."""
        filled = [field for field in self.fields if any(field)]
        if len(filled) < 2 or self.parted_share < 1 / 2:
            return False
        return self.has_ids or len(filled) > 2 or not all(map(_ITEM_MARK.fullmatch, filled[0]))

    @property
    def has_ids(self) -> bool:
        """Whether some field is an id or a path in every row."""
        # A lone row could be a headline and its source, as in "… | TV5".
        tests = [is_code] + [is_code if len(self.rows) > 1 else is_id] * (self.width - 1)
        return any(all(map(*pair)) for pair in zip(tests, self.fields, strict=False))

    @property
    def begins_with_keys(self) -> bool:
        """17|text, or abc|text"""
        keys = self.fields[0]
        is_enough = len(keys) > 1 or (self.delimiter == "|" and has_khmer(self.rows[0]))
        return is_enough and self.is_even and all(map(_KEY.fullmatch, keys))

    @property
    def has_header(self) -> bool:
        """Whether the first row is words where the others have ids, numbers or Khmer."""
        first, *others = self.rows
        if any(is_code(cell) or re.fullmatch(r"[\d.]+", cell) for cell in first):
            return False
        return not KHMER_LETTER.search("".join(first)) or (
            bool(others)
            and any(
                all(re.search(r"\d", cell) and cell.isascii() for cell in field[1:])
                for field in self.fields
            )
        )

    def text_fields(self) -> list[int]:
        """The numbers, from 1, of the fields that could be the text."""
        fields = {
            number: field
            for number, field in enumerate(self.fields, 1)
            if any(field) and not all(map(is_code, field))
        }
        khmer = {number: field for number, field in fields.items() if has_khmer(field)}
        if not khmer:
            return [
                number for number, field in fields.items() if any(" " in cell for cell in field)
            ]
        return [
            number
            for number, field in khmer.items()
            if not any(are_names_beside(field, other) for other in khmer.values())
        ]


def best_table(lines: Sequence[str], delimiters: str) -> Table:
    tables = (Table(lines, delimiter) for delimiter in delimiters)
    return max(tables, key=lambda table: (table.is_parted, table.has_ids, table.parted_share))


def has_khmer(field: Field) -> bool:
    return any(map(KHMER_LETTER.search, field))


def are_names_beside(field: Field, text: Field) -> bool:
    """Whether the field holds speakers or labels, and the other one is the text."""
    length, text_length = _mean_length(field), _mean_length(text)
    if max(map(len, field)) > _LONGEST_NAME or length >= text_length:
        return False
    if len(field) >= _ROWS_TO_SHOW_REPEATS and 2 * len(set(field)) <= len(set(text)):
        return True
    # Words that never repeat, beside a note that does, are the text themselves.
    is_varied = len(set(field)) == len(field) >= _ROWS_TO_SHOW_REPEATS
    if not _are_like_names(field) or (is_varied and len(set(text)) < len(field)):
        return False
    is_much_shorter = _TEXT_TO_NAME * length <= text_length
    if any(re.search(r"\d", cell) for cell in field):
        return is_much_shorter and not _are_like_names(text)
    return is_much_shorter or not _are_like_names(text)


def _are_like_names(field: Field) -> bool:
    return all(len(cell) <= _LONGEST_NAME and _NAME.fullmatch(cell) for cell in field if cell)


def _mean_length(field: Field) -> float:
    return sum(map(len, field)) / max(sum(map(bool, field)), 1)
