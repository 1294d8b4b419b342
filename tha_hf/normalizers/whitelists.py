"""A whitelist's entries, from a mapping or a file."""

import os
import re
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path

from tha_hf.decoding import text_lines
from tha_hf.normalizers.user_words import bare_form

Entries = tuple[tuple[str, str], ...]

_HEADER = ["written", "spoken"]
# A third cell that turns on backslash escapes for its line. The review page writes it.
_ESCAPED = "escaped"
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|(.))")
_CONTROLS = {"t": "\t", "n": "\n", "r": "\r"}


def whitelist_entries(whitelist: object, *, inverse: bool = False) -> Entries:
    """(written, spoken) pairs from a mapping or the path of a two-column TSV.

    For the `inverse` direction, a written form may have several spoken ones.
    """
    if whitelist is None:
        return ()
    if isinstance(whitelist, str | os.PathLike):
        return _read(Path(whitelist), inverse=inverse)
    if not isinstance(whitelist, Mapping):
        raise TypeError(
            "whitelist must be a mapping of written to spoken forms or the path of a TSV file, "
            f"not {type(whitelist).__name__}"
        )
    entries = tuple(
        (written, each)
        for written, spoken in whitelist.items()
        for each in (spoken if inverse and isinstance(spoken, list) else [spoken])
    )
    for entry in entries:
        if not all(isinstance(form, str) for form in entry):
            raise TypeError(f"whitelist entries must be pairs of str, not {entry!r}")
        if not all(bare_form(form).strip() for form in entry):
            raise ValueError(f"whitelist has an empty form in {entry!r}")
    return entries


def as_mapping(entries: Entries) -> dict[str, str | list[str]]:
    """What `whitelist_entries` turns back into these entries."""
    forms: dict[str, list[str]] = {}
    for written, spoken in entries:
        forms.setdefault(written, []).append(spoken)
    return {written: spoken if spoken[1:] else spoken[0] for written, spoken in forms.items()}


def _read(path: Path, *, inverse: bool) -> Entries:
    # Each written form's spoken ones, with their first lines.
    forms: dict[str, dict[str, int]] = {}
    for number, written, spoken in _numbered_entries(path):
        known = forms.setdefault(written, {})
        if known and spoken not in known and not inverse:
            raise ValueError(
                f"whitelist {path}, line {number}: "
                f"{written!r} has another spoken form on line {min(known.values())}"
            )
        known.setdefault(spoken, number)
    return tuple((written, spoken) for written, known in forms.items() for spoken in known)


def _numbered_entries(path: Path) -> Iterator[tuple[int, str, str]]:
    try:
        with path.open("rb") as file:
            lines = list(text_lines(file, f"whitelist {path}"))
    except OSError as error:
        raise type(error)(
            error.errno, f"cannot read the whitelist ({error.strerror})", str(path)
        ) from error
    has_begun = False
    for number, line in enumerate(lines, 1):
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        if all(len(cell) > 1 and cell[0] == cell[-1] == '"' for cell in cells):
            cells = [cell[1:-1].replace('""', '"') for cell in cells]  # as spreadsheets quote
        if not any(cells) or (not has_begun and [cell.lower() for cell in cells] == _HEADER):
            continue
        if not has_begun and [cell.lower() for cell in cells] == _HEADER[::-1]:
            message = (
                f"whitelist {path}: the first column is read as written, whatever its header says"
            )
            warnings.warn(message, stacklevel=2)
        if cells[2:] == [_ESCAPED]:
            cells = [_ESCAPE.sub(_unescaped, cell) for cell in cells[:2]]
        if len(cells) != 2 or not all(map(bare_form, cells)):
            raise ValueError(
                f"whitelist {path}, line {number}: expected a written form, a tab and a spoken "
                f"form, but found {line.rstrip()!r:.80}"
            )
        has_begun = True
        yield number, cells[0], cells[1]


def _unescaped(escape: re.Match[str]) -> str:
    code, character = escape.groups()
    return chr(int(code, 16)) if code else _CONTROLS.get(character, character)
