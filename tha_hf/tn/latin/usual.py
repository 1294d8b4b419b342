"""The spellings that Khmer writers already use for Latin words, from `data/usual.tsv`."""

import re
from functools import cache
from pathlib import Path

from tha_grammars.alphabet import KHMER_LETTERS, SEPARATOR
from tha_hf.khmer.cleanup import clean_text
from tha_hf.tn.latin.alphabet import plain, unaccented

DATA = Path(__file__).parent / "data"

_SHORT = 3
_WRITTEN = re.compile(r"[A-Za-z]+(?:[' -][A-Za-z]+)*")
_SPOKEN = re.compile(f"[{KHMER_LETTERS}]+(?: [{KHMER_LETTERS}]+)*")


class UsualSpellings:
    """Letter case does not matter, except that a short entry in capitals is for capitals alone."""

    def __init__(self, path: Path) -> None:
        self._spellings: dict[str, tuple[str, ...]] = {}
        for place, written, spellings in entries(path):
            if self._spellings.setdefault(_key(written), spellings) is not spellings:
                raise ValueError(f"{place}: {written!r} is in the list already")
        phrases = {key: key.split() for key in self._spellings if " " in key}
        self.most_words = max(map(len, phrases.values()), default=1)
        self._phrase_starts = frozenset(words[0].lower() for words in phrases.values())
        for key, words in phrases.items():
            self._spellings.setdefault("".join(words), self._spellings[key])

    def begins_phrase(self, word: str) -> bool:
        return unaccented(word).lower() in self._phrase_starts

    def of_capitals(self, written: str) -> tuple[str, ...]:
        """The spellings from an entry that is for capitals alone."""
        key = _key(written)
        return self._spellings.get(key, ()) if key.isupper() else ()

    def of(self, written: str) -> tuple[str, ...]:
        """The spellings of a `plain` word or phrase, the usual one first."""
        key = _key(written)
        return self._spellings.get(key) or self._spellings.get(key.lower(), ())


def _key(written: str) -> str:
    key = unaccented(written).replace("-", " ")
    return key if key.isupper() and len(key) <= _SHORT else key.lower()


def list_rows(path: Path) -> list[tuple[str, list[str]]]:
    """Each row's place, for errors, and its cells. A line that begins with `#` is a comment."""
    try:
        lines = path.read_text(encoding="utf-8-sig").splitlines()
    except UnicodeError as error:
        raise ValueError(f"{path} is not UTF-8 ({error}); save it as UTF-8") from error
    return [
        (f"{path}, line {number}", [cell.strip() for cell in line.rstrip().split("\t")])
        for number, line in enumerate(lines, 1)
        if line.strip() and not line.startswith("#")
    ]


def entries(path: Path) -> list[tuple[str, str, tuple[str, ...]]]:
    """(place, written form, spellings), with `SEPARATOR` between a spelling's words."""
    found = []
    for place, (written, *cells) in list_rows(path):
        # Khmer keyboards type a zero-width space for the space bar.
        spellings = [clean_text(cell.replace("\u200b", "")) for cell in cells]
        is_khmer = bool(spellings) and all(map(_SPOKEN.fullmatch, spellings))
        if not is_khmer or not _WRITTEN.fullmatch(unaccented(plain(written))):
            raise ValueError(
                f"{place}: expected Latin words, then Khmer spellings, with a tab before each, "
                f"but found {[written, *cells]}"
            )
        joined = tuple(spelling.replace(" ", SEPARATOR) for spelling in spellings)
        found.append((place, plain(written), joined))
    return found


@cache
def usual_spellings() -> UsualSpellings:
    return UsualSpellings(DATA / "usual.tsv")
