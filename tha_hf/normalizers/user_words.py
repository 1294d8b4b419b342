"""The user's own written and spoken forms, matched as literal text before the grammars run."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from tha_grammars.alphabet import JOINERS, fold
from tha_hf.engine.rewrites import USER_WORD, Rewrite, word_rewrite
from tha_hf.khmer.cleanup import clean_text
from tha_hf.khmer.segmenter import is_inside_syllable

_JOINER = re.compile(f"[{JOINERS}]")
_IN_LATIN_WORD = re.compile(r"[0-9A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ\u0300-\u036f]{2}").match


def bare_form(form: str) -> str:
    return _JOINER.sub("", fold(form))


def entry_key(source: str, *, cleaned: bool, segmented: bool = False) -> str:
    """Entries with the same key match the same text, and the first of them wins."""
    key = bare_form(clean_text(source) if cleaned else source)
    return key.replace(" ", "") if segmented else key


class UserWords:
    """Finds the longest entry at each place. Joiners in the text do not hide an entry."""

    def __init__(
        self, entries: Iterable[tuple[str, str]], *, cleaned: bool, segmented: bool = False
    ) -> None:
        self._outputs: dict[str, str] = {}
        lengths = defaultdict(set)
        for source, output in entries:
            if not source:  # silence cannot be read back
                continue
            key = entry_key(source, cleaned=cleaned, segmented=segmented)
            self._outputs.setdefault(key, output)
            lengths[key[:2]].add(len(key))
        self._lengths = {start: sorted(found, reverse=True) for start, found in lengths.items()}
        firsts = re.escape("".join({key[0] for key in self._outputs}))
        self._firsts = re.compile(f"[{firsts}]" if firsts else "(?!)")

    def find(self, line: str) -> list[Rewrite]:
        """`line` is folded."""
        found: list[Rewrite] = []
        for start, end, output in self.matches(line):
            if not found or start >= found[-1].end:
                found.append(word_rewrite(start, end, "whitelist", output, USER_WORD))
        return found

    def matches(self, line: str) -> Iterator[tuple[int, int, str]]:
        """Each entry's spans and output, though they overlap. At one place, the longest first."""
        bare = _JOINER.sub("", line)
        places = (
            range(len(line))
            if bare == line
            else [at for at, each in enumerate(line) if each not in JOINERS]
        )
        for first in self._firsts.finditer(bare, 1):
            start = first.start()
            for length in (*self._lengths.get(bare[start : start + 2], ()), 1):
                output = self._outputs.get(bare[start : start + length])
                if output is None or start + length >= len(bare):
                    continue
                span = places[start], places[start + length - 1] + 1
                if not is_break(line, span[0]):
                    break
                if is_break(line, span[1]):
                    yield *span, output


def is_break(line: str, at: int) -> bool:
    """An entry is never a part of a syllable, a Latin word or a number."""
    if is_inside_syllable(line, at) or _IN_LATIN_WORD(line, at - 1):
        return False
    around = (line[max(at - 2, 0) : at + 1], line[at - 1 : at + 2])
    return not any(re.fullmatch(r"[0-9][.,:][0-9]", part) for part in around)
