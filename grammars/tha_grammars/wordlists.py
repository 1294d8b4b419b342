"""Reads the word lists in `data/`: tab-separated, with `# ` starting a comment line."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from tha_grammars.alphabet import fold

DATA = Path(__file__).parent / "data"


class Row(NamedTuple):
    path: Path
    line: int
    cells: tuple[str, ...]

    @property
    def place(self) -> str:
        return f"{self.path}, line {self.line}"

    def error(self, fault: str) -> RuntimeError:
        # No ValueError, which on_error="null" would take for a fault of the user's row.
        return RuntimeError(f"{self.place}: {fault}")


def located_rows(name: str, columns: int) -> list[Row]:
    """The rows of a list, each padded to `columns` cells. No two may begin with the same word."""
    path = DATA / f"{name}.tsv"
    found: dict[str, Row] = {}
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").split("\n"), 1):
        if not line.strip() or line.startswith("# "):
            continue
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        row = Row(path, number, (*cells, *[""] * (columns - len(cells))))
        if len(cells) > columns or not cells[0]:
            raise row.error(
                f"expected a word and at most {columns} tab-separated cells, found {line!r}"
            )
        if (first := found.setdefault(fold(cells[0]), row)) is not row:
            raise row.error(f"{cells[0]} already has a row, on line {first.line}; edit that one")
    return list(found.values())


@cache
def rows(name: str, columns: int) -> tuple[tuple[str, ...], ...]:
    """The cells of each row of a list."""
    return tuple(row.cells for row in located_rows(name, columns))


def pairs(name: str) -> list[tuple[str, str]]:
    return [(first, second) for first, second in rows(name, 2)]


@cache
def spellings(word: str) -> tuple[str, ...]:
    """The word, then every way that people also spell it or one of its parts."""
    found, joined = [word], word
    for standard, others in rows("spellings", 2):
        if standard in joined:
            found += [
                known.replace(standard, other)
                for known in found
                if standard in known
                for other in others.split()
            ]
            joined = "\t".join(found)
    return tuple(dict.fromkeys(found))


@cache
def number_words() -> dict[int, str]:
    """The standard word for each digit, ten and power of ten."""
    return {int(value): word for value, word, _ in rows("numbers", 3)}


def short_tens() -> dict[int, str]:
    """The forms of the tens that are said only before a digit."""
    return {int(value): short for value, _, short in rows("numbers", 3) if short}


def number_spellings(lowest: int = 0, highest: int = 10**12) -> list[str]:
    """Every spelling of the number words whose value is in the range."""
    return [
        spelling
        for value, word in number_words().items()
        if lowest <= value <= highest
        for spelling in spellings(word)
    ]
