"""The places in the whole corpus that a whitelist entry would change."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import accumulate, chain, product
from typing import NamedTuple

from tha_grammars import flags
from tha_grammars.alphabet import KHMER_LETTERS, LINE_EDGE
from tha_hf.engine.rewrites import SPELLING
from tha_hf.khmer.word_model import word_model
from tha_hf.normalizers.protection import markup_in
from tha_hf.normalizers.user_words import UserWords, bare_form, entry_key
from tha_hf.report.corrections import is_part
from tha_hf.report.rows import Row
from tha_hf.report.run import Run, unstyled
from tha_hf.report.spool import Spool

# What an entry does to a place: it cuts into a longer token or word, replaces another reading
# than the example's, or replaces the same one. The worst comes first.
CUT, OTHER, SAME = EFFECTS = ("cut", "other", "same")

_SHOWN = 3
_CONTEXT = 14
_CAPITALS = re.compile("[A-ZÀ-Þ]+")
_WORD_REACH = 30
_LETTERS_BEFORE = re.compile(rf"[{KHMER_LETTERS}]+\Z").search
_LETTERS_AFTER = re.compile(f"[{KHMER_LETTERS}]+").match

# The outputs of the tokens at a place, without their style.
Reading = tuple[str, ...]
# That of a word that was flagged or respelled, unlike the same letters in a name.
MISSPELLED: Reading = (flags.MISSPELLED,)
# The text before a place, in it and after it.
Excerpt = tuple[str, str, str]


class Form(NamedTuple):
    text: str
    # 0 for its start and 1 for its end. A phrase keeps the neighbours that it took in, so those
    # may well be parts of longer words.
    changing_ends: Collection[int] = (0, 1)


class Reach(NamedTuple):
    counts: Counter[str]
    # A few of the places, each with its effect.
    shown: list[tuple[str, Excerpt]]


class Places:
    """Where some forms stand in a corpus, in any letter case."""

    def __init__(self, run: Run, rows: Spool, forms: Collection[Form]) -> None:
        self._run = run
        # These three go by the key in small letters.
        self._changing_ends: dict[str, set[int]] = defaultdict(set)
        # For each text and its reading, which is None where it is cut.
        self._counts: dict[str, Counter[tuple[str, Reading | None]]] = defaultdict(Counter)
        self._excerpts: dict[tuple[str, str, Reading | None], dict[Excerpt, None]] = {}
        for form in forms:
            self._changing_ends[_lower(run.key(form.text))].update(form.changing_ends)
        if forms:
            self._count(rows, set(self._changing_ends), markup_in(form.text for form in forms))

    def cases(self, form: str) -> list[str]:
        """The form as the corpus has it in other letter cases."""
        key = self._run.key(form)
        texts = dict.fromkeys(text for text, _ in self._counts[_lower(key)])
        return [text for text in texts if text != key and _lower(text) == _lower(key)]

    def reach(self, form: str, reading: Reading, cases: Collection[str] = ()) -> Reach:
        """Of an entry for the form and these `cases` of it, made where it has this reading."""
        key = _lower(self._run.key(form))
        left_out = set(self.cases(form)) - set(cases)
        counts: Counter[str] = Counter()
        shown: list[tuple[str, Excerpt]] = []
        for (text, present), count in self._counts[key].most_common():
            if text not in left_out:
                effect = CUT if present is None else SAME if present == reading else OTHER
                counts[effect] += count
                shown += [(effect, each) for each in self._excerpts[key, text, present]]
        shown.sort(key=lambda each: EFFECTS.index(each[0]))
        return Reach(counts, shown[:_SHOWN] if counts.total() > 1 else [])

    def _count(self, rows: Spool, keys: set[str], markup: Collection[str]) -> None:
        # Markup is hidden from every entry but one that reads it.
        with_markup = {key for key in keys if markup_in([key])}
        plain = _Finder(self._run, keys - with_markup, ())
        marked = _Finder(self._run, with_markup, markup)
        for row, typos in rows:
            found = plain.matches(row)
            if with_markup and markup_in([row.original]):
                found = chain(found, marked.matches(row))
            for key, text, start, end in found:
                reading = MISSPELLED if (start, end) in typos else reading_of(row, start, end)
                ends = [(start, end)[side] for side in self._changing_ends[key]]
                is_cut = reading != MISSPELLED and (
                    is_part(row, start, end) or any(_cuts_word(row, at) for at in ends)
                )
                self._add(key, text, None if is_cut else reading, row, start, end)

    def _add(
        self, key: str, text: str, reading: Reading | None, row: Row, start: int, end: int
    ) -> None:
        self._counts[key][text, reading] += 1
        excerpts = self._excerpts.setdefault((key, text, reading), {})
        if len(excerpts) < _SHOWN:
            first, last = row.whole_syllables(start, end, _CONTEXT)
            whole = row.original
            excerpts[whole[first:start], whole[start:end], whole[end:last]] = None


class _Finder:
    """Finds each key wherever it would match as the only new entry."""

    def __init__(self, run: Run, keys: Iterable[str], markup: Iterable[str]) -> None:
        self._run = run
        self._markup = markup_in(source for source, _ in run.entries()).union(markup)
        # In a line with a space after every word, keys that differ in their spaces are alike.
        self._alike: dict[tuple[bool, str], list[str]] = defaultdict(list)
        for is_spaced, key in product((False, True), keys):
            self._alike[is_spaced, entry_key(key, cleaned=False, segmented=is_spaced)].append(key)
        self._words = UserWords(((key, key) for _, key in self._alike), cleaned=False)

    def matches(self, row: Row) -> Iterator[tuple[str, str, int, int]]:
        """Each key, the text that it matches in its own letter case, and the span of that."""
        cleaned, line, is_spaced = self._run.as_matched(row.original, self._markup)
        for first, last, found in self._words.matches(_lower(line)):
            start, end = cleaned.raw_span(first - len(LINE_EDGE), last - len(LINE_EDGE))
            if not self._run.is_overridden(row, start, end):
                for key in self._alike.get((is_spaced, found), ()):
                    yield key, bare_form(line[first:last]), start, end


def reading_of(row: Row, start: int, end: int) -> Reading:
    """A word that is respelled as a part of a compound is misspelled there too."""
    tokens = row.tokens_in(start, end)
    if [token.kind for token in tokens] == [SPELLING]:
        (token,), word = tokens, row.original[start:end]
        if token.start <= start and end <= token.end and word not in row.output(token):
            return MISSPELLED
    return tuple(unstyled(row.output(token)) for token in tokens)


def _lower(text: str) -> str:
    """Unlike `str.lower`, this keeps the length."""
    return _CAPITALS.sub(lambda capitals: capitals[0].lower(), text)


def _cuts_word(row: Row, at: int) -> bool:
    """បី, "three", in ក្របី, "buffalo": a place that is no token's edge lies inside a Khmer word."""
    if any(at in (token.start, token.end) for token in row.tokens_in(at - 1, at + 1)):
        return False
    after = _LETTERS_AFTER(row.original, at, at + _WORD_REACH)
    before = after and _LETTERS_BEFORE(row.original, max(at - _WORD_REACH, 0), at)
    if not (after and before):
        return False
    words = word_model().cut(before[0] + after[0]).words
    return len(before[0]) not in accumulate(map(len, words))
