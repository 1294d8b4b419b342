"""The classes of words: the properties in `data/nouns.tsv`, and the cues in `data/cues/`.

A file names each of its classes in a row that begins with @, and then has a row for each word.
"""

import sys
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from tha_grammars import wordlists
from tha_grammars.alphabet import fold
from tha_grammars.wordlists import Row, located_rows

# The audit event by which `build_tables.py` learns which classes a grammar is made of.
ASKED = "tha_grammars.words_of"
_NAMING = "@"
_LACKING = "-"
_MOST_PROPERTIES = 16


class WordClass(NamedTuple):
    named_in: Row
    words: list[str]


def words_of(*names: str) -> list[str]:
    """The words that have any of these classes, spelled as they are listed."""
    for name in names:
        if name not in classes():
            raise RuntimeError(f"no list in {wordlists.DATA} has a row {_NAMING}{name}")
        sys.audit(ASKED, name)
    return list(dict.fromkeys(word for name in names for word in classes()[name].words))


@cache
def classified_words() -> dict[str, frozenset[str]]:
    """Every word that has a class, folded, with its classes."""
    found: dict[str, frozenset[str]] = {}
    for name in classes():
        for word in map(fold, words_of(name)):
            found[word] = found.get(word, frozenset()) | {name}
    return found


@cache
def false_starts() -> dict[str, list[str]]:
    """For a noun, the letters after it that make it the start of another word: ដើម and ទុន.

    Only for rules in Python: the shipped tables are not checked against this column.
    """
    properties, nouns = _parted(located_rows("nouns", _MOST_PROPERTIES))
    last = len(properties) + 1
    return {row.cells[0]: row.cells[last].split() for row in nouns if row.cells[last]}


@cache
def classes() -> dict[str, WordClass]:
    found = _noun_properties()
    for path in sorted((wordlists.DATA / "cues").glob("*.tsv")):
        for name, cue in _cues(path.stem).items():
            if name in found:
                raise cue.named_in.error(f"{name} is also a class of {found[name].named_in.place}")
            found[name] = cue
    return found


def _noun_properties() -> dict[str, WordClass]:
    properties, nouns = _parted(located_rows("nouns", _MOST_PROPERTIES))
    for row in nouns:
        noun, *cells = row.cells
        for name, cell in zip(properties, cells, strict=False):
            if cell == name:
                properties[name].words.append(noun)
            elif cell != _LACKING:
                raise row.error(f"expected {name} or {_LACKING} in its column, found {cell!r}")
        if any(cells[len(properties) + 1 :]):
            raise row.error("more cells than the table has columns")
    return properties


def _cues(topic: str) -> dict[str, WordClass]:
    named, cues = _parted(located_rows(f"cues/{topic}", 2))
    for row in cues:
        word, its_classes = row.cells
        for name in its_classes.split() or [""]:
            if name not in named:
                raise row.error(f"expected a tab and some of {', '.join(named)}; found {name!r}")
            named[name].words.append(word)
    return named


def _parted(rows: Iterable[Row]) -> tuple[dict[str, WordClass], list[Row]]:
    """The classes that a file names, still empty, and the rows of its words."""
    named, words = {}, []
    for row in rows:
        if row.cells[0].startswith(_NAMING):
            named[row.cells[0].removeprefix(_NAMING)] = WordClass(row, [])
        else:
            words.append(row)
    return named, words
