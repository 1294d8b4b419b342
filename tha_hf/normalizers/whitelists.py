"""A whitelist's entries, from a mapping or a file."""

import os
import re
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path

from tha_hf.normalizers.user_words import bare_form
from tha_hf.text_input import text_lines

# An empty spoken form is silence.
Entries = tuple[tuple[str, str], ...]

_HEADER = ["written", "spoken"]
# A third cell that turns on backslash escapes for its line. The review page writes it.
_ESCAPED = "escaped"
# A third cell that allows the spoken form to be empty. Such a line has escapes too.
_SILENT = "silent"
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|(.))")
_CONTROLS = {"t": "\t", "n": "\n", "r": "\r"}


def whitelist_entries(whitelist: object, *, inverse: bool = False) -> Entries:
    """(written, spoken) pairs from a mapping or the path of a TSV.

    For the `inverse` direction, a written form may have several spoken ones. In a mapping,
    silence is `False`, since an empty or missing value is more often a mistake.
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
        forms = entry[:1] if entry[1] is False else entry
        if not all(isinstance(form, str) for form in forms):
            raise TypeError(f"whitelist entries must be pairs of str, not {entry!r}")
        if not all(bare_form(form).strip() for form in forms):
            raise ValueError(f"whitelist has an empty form in {entry!r}; for silence, give False")
    return tuple((written, spoken or "") for written, spoken in entries)


def as_mapping(entries: Entries) -> dict[str, object]:
    """What `whitelist_entries` turns back into these entries."""
    forms: dict[str, list[object]] = {}
    for written, spoken in entries:
        forms.setdefault(written, []).append(spoken or False)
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
    columns, has_begun = _HEADER, False
    for number, line in enumerate(_lines(path), 1):
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        if not any(_unquoted(cells)):
            continue
        names = [] if has_begun else [cell.lower() for cell in _unquoted(cells)]
        if names == _HEADER[::-1]:
            message = (
                f"whitelist {path}: the first column is read as written, whatever its header says"
            )
            warnings.warn(message, stacklevel=2)
        elif set(names) >= set(_HEADER):
            columns = names
            continue
        if not (forms := _forms(cells, columns)):
            raise ValueError(
                f"whitelist {path}, line {number}: expected a written form, a tab and a spoken "
                f"form, but found {line.rstrip()!r:.80}"
            )
        has_begun = True
        yield number, *forms


def _lines(path: Path) -> list[str]:
    try:
        with path.open("rb") as file:
            return list(text_lines(file, f"whitelist {path}"))
    except OSError as error:
        raise type(error)(
            error.errno, f"cannot read the whitelist ({error.strerror})", str(path)
        ) from error


def _forms(cells: list[str], columns: list[str]) -> tuple[str, str] | None:
    """A line's written and spoken form. Other columns that the header names are passed over."""
    places = [columns.index(name) for name in _HEADER]
    plain = _unquoted(cells)
    is_silent = plain[1:] == ["", _SILENT]
    if (is_silent or plain[2:] == [_ESCAPED]) and places == [0, 1]:
        forms = [_ESCAPE.sub(_unescaped, cell) for cell in plain[:2]]
        if is_silent and bare_form(forms[0]):
            return forms[0], ""
    elif max(places) < len(cells) <= len(columns):
        forms = _unquoted([cells[place] for place in places])
    else:
        return None
    written, spoken = forms
    return (written, spoken) if bare_form(written) and bare_form(spoken) else None


def _unquoted(cells: list[str]) -> list[str]:
    """Some spreadsheets quote every cell."""
    if all(len(cell) > 1 and cell[0] == cell[-1] == '"' for cell in cells):
        return [cell[1:-1].replace('""', '"') for cell in cells]
    return cells


def _unescaped(escape: re.Match[str]) -> str:
    code, character = escape.groups()
    return chr(int(code, 16)) if code else _CONTROLS.get(character, character)
