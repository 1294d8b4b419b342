"""Training lists: fields parted by | or tabs, with no header."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from tha_hf.files.identifiers import is_code
from tha_hf.files.lines import Line, LineSource, Parts
from tha_hf.files.list_fields import (
    DELIMITERS,
    QUOTED,
    Field,
    Table,
    are_names_beside,
    best_table,
    has_khmer,
    split_fields,
)
from tha_hf.files.source import Record, Settings
from tha_hf.normalizers.shortcuts import normalize_text
from tha_hf.text_input import TextInput

# Of 100: how like its raw text a normalized text is, at the least.
_LIKENESS = 60


class FieldList(LineSource):
    """wavs/01.wav|speaker|text"""

    takes = ("column", "reference", "delimiter", "has_header")

    def __init__(self, text: TextInput, settings: Settings) -> None:
        super().__init__(text, settings)
        table = best_table(text.first_rows, settings.delimiter or DELIMITERS)
        self._delimiter, self._width = table.delimiter, table.width
        self._is_quoted = table.is_quoted
        self.description = f"a list parted by {table.delimiter!r}"
        self._text, self._reference = 0, None
        if table.rows:
            self.column = settings.column or self._only_text_field(table)
            self._text = self._index("--column", self.column)
            reference = settings.reference
            self._reference = None if reference is None else self._index("--reference", reference)

    def _only_text_field(self, table: Table) -> str:
        found = [str(number) for number in table.text_fields()]
        found = [number for number in found if number != self.settings.reference]
        if len(found) == 1:
            return found[0]
        doubt = f"field {' or '.join(found)} could be" if found else "no field stands out as"
        is_like_ljspeech = (found, table.width, table.delimiter) == (["2", "3"], 3, "|")
        raise ValueError(
            f"{self.settings.name} is {self.description}, but {doubt} the text. "
            "Say which with --column NUMBER, "
            + "or write the third from the second with --format ljspeech, " * is_like_ljspeech
            + "or read it as prose with --format text."
        )

    def _index(self, flag: str, number: str) -> int:
        if not number.isdecimal() or not 1 <= int(number) <= self._width:
            raise ValueError(
                f"{self.settings.name} is {self.description} with no header, "
                f"so {flag} must be a number from 1 to {self._width}"
            )
        return int(number) - 1

    def numbered_lines(self) -> Iterator[Line]:
        lines = super().numbered_lines()
        return (line for line in lines if line.content.replace(self._delimiter, "").strip())

    def split(self, line: str) -> Parts:
        fields = split_fields(line, self._delimiter)
        if len(fields) < self._width or any(map(str.strip, fields[self._width :])):
            raise ValueError(
                f"found {len(fields)} fields, but the other rows have {self._width}; "
                f"look for a stray {self._delimiter!r} or line break"
            )
        start = sum(len(field) + 1 for field in fields[: self._text])
        text = fields[self._text]
        if self._is_quoted and text:
            if not QUOTED.fullmatch(text):
                raise ValueError("the text is not in quotes, as the other rows' is")
            start, text = start + 1, text[1:-1]
        reference = None if self._reference is None else fields[self._reference]
        return Parts(line[:start], text, line[start + len(text) :], reference)

    def unescaped(self, text: str) -> str:
        return text.replace('""', '"') if self._is_quoted else text

    def escaped(self, result: str) -> str:
        result = result.replace('"', '""') if self._is_quoted else result
        return super().escaped(without_delimiter(result, self._delimiter))

    def cells(self, record: Record) -> Mapping[str, Any]:
        parts, _ = record.original
        fields = split_fields(f"{parts.before}{parts.text}{parts.after}", self._delimiter)
        return {str(number): field for number, field in enumerate(fields, 1)}


class LJSpeech(LineSource):
    """id|raw|normalized: the last field is written anew, and may be missing."""

    description = "LJSpeech metadata"
    ends_last_line = True

    def __init__(self, text: TextInput, settings: Settings) -> None:
        super().__init__(text, settings)
        table = Table(text.first_rows, "|")
        advice = "--format list changes only the text's own field."
        if problem := _unlike_ljspeech(table):
            raise ValueError(f"{settings.name} is not id|raw|normalized: {problem}. {advice}")
        if table.width == 3 and not settings.replace and _is_romanized(*table.fields[1:]):
            self.warning = f"field 3 of {settings.name} is not Khmer, and is written over. {advice}"

    def split(self, line: str) -> Parts:
        fields = split_fields(line, "|")
        if len(fields) not in (2, 3):
            raise ValueError(
                f"expected id|raw or id|raw|normalized, but found {len(fields)} fields"
            )
        name, raw, *normalized = fields
        if self.settings.replace:
            return Parts(f"{name}|", raw, "|".join(["", *normalized]))
        return Parts(f"{name}|{raw}|", raw)

    def escaped(self, result: str) -> str:
        return super().escaped(without_delimiter(result, "|"))


def without_delimiter(result: str, delimiter: str) -> str:
    if len(split_fields(result, delimiter)) > 1:
        raise ValueError(
            f"the result has {delimiter!r}, which parts this file's fields; "
            "take it out of the separator or the whitelist"
        )
    return result


def _unlike_ljspeech(table: Table) -> str | None:
    if table.width not in (2, 3):
        return None
    found = table.text_fields()
    if found == [1] and has_khmer(table.fields[0]) and any(" " in cell for cell in table.fields[0]):
        return "the transcript is in field 1, not in the second"
    if table.width == 2:
        return None
    _, second, third = table.fields
    is_text = has_khmer(third) and (
        not has_khmer(second) or sum(map(len, third)) > sum(map(len, second))
    )
    # One word in every row is a placeholder; several, or a number, are speakers.
    labels = set(third) - {""}
    is_label = (not has_khmer(third) or are_names_beside(third, second)) and (
        len(labels) > 1 or any(re.search(r"\d", label) for label in labels)
    )
    if not any(second):
        return "the second field is empty, and the transcript is in field 3" if is_text else None
    if (
        not (is_text or is_label)
        or _is_romanized(second, third)
        or any(map(_are_alike, second, third))
    ):
        return None
    if is_text:
        return "the transcript is in field 3, not in the second, and would be lost"
    return "field 3 is not a form of the transcript, and would be lost"


def _is_romanized(raw: Field, third: Field) -> bool:
    """Unlike a speaker's name or number, it is words, or about as long as the transcript."""
    pairs = [(text, cell) for text, cell in zip(raw, third, strict=True) if cell]
    wordings = sum(
        bool(re.search(r"[^\W\d_]{2}", cell))
        and not is_code(cell)
        and (2 * len(cell) >= len(text) or cell.count(" ") > 1)
        for text, cell in pairs
    )
    return has_khmer(raw) and not has_khmer(third) and 2 * wordings > len(pairs)


def _are_alike(raw: str, normalized: str) -> bool:
    """Whether the two say much the same, as 5 and ប្រាំ do."""
    from rapidfuzz.fuzz import ratio

    if not raw or not normalized:
        return False
    if ratio(raw, normalized) >= _LIKENESS:
        return True
    return ratio(*(normalize_text(each, separator="") for each in (raw, normalized))) >= _LIKENESS
