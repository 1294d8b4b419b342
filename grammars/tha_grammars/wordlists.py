"""Reads the word lists in `data/`: tab-separated, with `# ` starting a comment line."""

from functools import cache
from pathlib import Path

DATA = Path(__file__).parent / "data"


@cache
def rows(name: str, columns: int) -> tuple[tuple[str, ...], ...]:
    """The rows of a list, each padded to `columns` cells."""
    path = DATA / f"{name}.tsv"
    found = []
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").split("\n"), 1):
        if not line.strip() or line.startswith("# "):
            continue
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        if len(cells) > columns or not cells[0]:
            # No ValueError, which on_error="null" would take for one row's fault.
            raise RuntimeError(
                f"{path}, line {number}: expected a word and at most {columns} "
                f"tab-separated cells, found {line!r}"
            )
        found.append((*cells, *[""] * (columns - len(cells))))
    return tuple(found)


def pairs(name: str) -> list[tuple[str, str]]:
    return [(first, second) for first, second in rows(name, 2)]


def context_words(name: str) -> list[str]:
    """A one-column list from `data/context/`."""
    return [word for (word,) in rows(f"context/{name}", 1)]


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
