"""The user's own written and spoken forms, matched as literal text before the grammars run."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from tha_grammars.alphabet import DIGITS, JOINERS, LATIN, fold
from tha_hf.decoding import text_lines
from tha_hf.engine.rewrites import USER_WORD, Rewrite, word_rewrite
from tha_hf.khmer.cleanup import clean_text
from tha_hf.khmer.segmenter import is_inside_syllable

Entries = tuple[tuple[str, str], ...]

_JOINER = re.compile(f"[{JOINERS}]")
_HEADER = ["written", "spoken"]


def whitelist_entries(whitelist: object) -> Entries:
    """(written, spoken) pairs from a mapping or the path of a two-column TSV."""
    if whitelist is None:
        return ()
    if isinstance(whitelist, str | os.PathLike):
        return _read(Path(whitelist))
    if not isinstance(whitelist, Mapping):
        raise TypeError(
            "whitelist must be a mapping of written to spoken forms or the path of a TSV file, "
            f"not {type(whitelist).__name__}"
        )
    for entry in whitelist.items():
        if not all(isinstance(form, str) for form in entry):
            raise TypeError(f"whitelist entries must be pairs of str, not {entry!r}")
        if not all(_key(form).strip() for form in entry):
            raise ValueError(f"whitelist has an empty form in {entry!r}")
    return tuple(whitelist.items())


def _read(path: Path) -> Entries:
    entries: dict[str, tuple[str, int]] = {}
    try:
        with path.open("rb") as file:
            lines = list(text_lines(file, f"whitelist {path}"))
    except OSError as error:
        raise type(error)(
            error.errno, f"cannot read the whitelist ({error.strerror})", str(path)
        ) from error
    for number, line in enumerate(lines, 1):
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        if all(len(cell) > 1 and cell[0] == cell[-1] == '"' for cell in cells):
            cells = [cell[1:-1].replace('""', '"') for cell in cells]  # as spreadsheets quote
        if not any(cells) or (not entries and [cell.lower() for cell in cells] == _HEADER):
            continue
        if len(cells) != 2 or not all(map(_key, cells)):
            raise ValueError(
                f"whitelist {path}, line {number}: expected a written form, a tab and a spoken "
                f"form, but found {line.rstrip()!r:.80}"
            )
        written, spoken = cells
        known, known_number = entries.setdefault(written, (spoken, number))
        if known != spoken:
            raise ValueError(
                f"whitelist {path}, line {number}: "
                f"{written!r} has another spoken form on line {known_number}"
            )
    return tuple((written, spoken) for written, (spoken, _) in entries.items())


def _key(form: str) -> str:
    return _JOINER.sub("", fold(form))


class UserWords:
    """Finds the longest entry at each place. Joiners in the text do not hide an entry."""

    def __init__(
        self, entries: Iterable[tuple[str, str]], *, cleaned: bool, segmented: bool = False
    ) -> None:
        self._outputs: dict[str, str] = {}
        lengths = defaultdict(set)
        for source, output in entries:
            key = _key(clean_text(source) if cleaned else source)
            key = key.replace(" ", "") if segmented else key
            self._outputs.setdefault(key, output)
            lengths[key[:2]].add(len(key))
        self._lengths = {start: sorted(found, reverse=True) for start, found in lengths.items()}
        self._firsts = re.compile(f"[{re.escape(''.join({key[0] for key in self._outputs}))}]")

    def find(self, line: str) -> list[Rewrite]:
        """`line` is folded."""
        bare = _JOINER.sub("", line)
        places = (
            range(len(line))
            if bare == line
            else [at for at, each in enumerate(line) if each not in JOINERS]
        )
        found = []
        done = 1
        for first in self._firsts.finditer(bare):
            start = first.start()
            if start < done:
                continue
            for length in (*self._lengths.get(bare[start : start + 2], ()), 1):
                output = self._outputs.get(bare[start : start + length])
                if output is None or start + length >= len(bare):
                    continue
                span = places[start], places[start + length - 1] + 1
                if _is_break(line, span[0]) and _is_break(line, span[1]):
                    found.append(word_rewrite(*span, "whitelist", output, USER_WORD))
                    done = start + length
                    break
        return found


def _is_break(line: str, at: int) -> bool:
    """An entry is never a part of a syllable, a Latin word or a number."""
    left, right = line[at - 1], line[at]
    if is_inside_syllable(line, at) or (left in LATIN + DIGITS and right in LATIN + DIGITS):
        return False
    around = (line[max(at - 2, 0) : at + 1], line[at - 1 : at + 2])
    return not any(re.fullmatch(r"[0-9][.,:][0-9]", part) for part in around)
