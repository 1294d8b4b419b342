"""The repetition mark ៗ: what it repeats."""

import re
from bisect import bisect_right
from functools import cache

from tha_grammars.alphabet import (
    COENG,
    HIDDEN,
    KHMER_LETTERS,
    MARKS,
    REPEAT_MARK,
    SEPARATOR,
    ZERO_WIDTH_SPACE,
    fold,
)
from tha_grammars.wordlists import pairs
from tha_hf.engine.rewrites import Rewrite, word_rewrite
from tha_hf.khmer.segmenter import WINDOW, from_syllable, short_phrase_words
from tha_hf.khmer.words import doubled_words

KIND = "repeat"
_BLANK = " \u00a0" + ZERO_WIDTH_SPACE
_MARKS = re.compile(f"{REPEAT_MARK}(?:[{_BLANK}]?{REPEAT_MARK})*")
_CLOSERS = "»”’\"')]" + HIDDEN
_PHRASE_LETTERS = KHMER_LETTERS + ZERO_WIDTH_SPACE + "\u200c\u200d"
_LATIN_WORD = re.compile(r"[A-Za-z]+$")
_LONGEST_PHRASE = 60


@cache
def _roles() -> dict[str, str]:
    return {fold(word): role for word, role in pairs("repetition")}


def expand_marks(text: str, taken: list[Rewrite]) -> list[Rewrite]:
    """A rewrite for each ៗ outside the spans taken. `text` is not folded: spelling is kept."""
    starts = [rewrite.start for rewrite in taken]
    found: list[Rewrite] = []
    for marks in _MARKS.finditer(text):
        start, end = marks.span()
        index = bisect_right(starts, end - 1) - 1
        previous = taken[index] if index >= 0 else None
        if previous and previous.end > start:
            continue
        earliest = max(start - 4, previous.end if previous else 0, found[-1].end if found else 0)
        word_end = earliest + len(text[earliest:start].rstrip(_BLANK))
        words = _usual_word(text, word_end, previous) or words_before(text, word_end, previous)
        output = SEPARATOR + "".join(words[-_repeated_count(words) :]) if words else ""
        found.append(word_rewrite(word_end if words else start, end, KIND, output))
    return found


def _usual_word(text: str, end: int, previous: Rewrite | None) -> list[str]:
    """Most marks follow one of a few words that is always repeated alone: no need to segment."""
    before = text[max(end - WINDOW, previous.end if previous else 0) : end]
    folded = fold(before)
    for word in doubled_words():
        if folded.endswith(word) and len(word) > 1:
            is_whole = word not in _roles() and not before[: -len(word)].endswith(COENG)
            return [before[-len(word) :]] if is_whole else []
    return []


def words_before(text: str, end: int, previous: Rewrite | None) -> list[str]:
    """Up to three spoken words of the phrase that ends at `end`. A token is one word."""
    earliest = max(end - _LONGEST_PHRASE, previous.end if previous else 0)
    before = text[earliest:end].rstrip(_CLOSERS)
    if latin := _LATIN_WORD.search(before[-WINDOW:]):
        return [latin[0]]
    phrase = before[len(before.rstrip(_PHRASE_LETTERS)) :]
    words: list[str] = []
    for piece in reversed(phrase.split(ZERO_WIDTH_SPACE)):
        if piece := from_syllable(piece, WINDOW + 6).lstrip(MARKS):
            words[:0] = _split_off_doubled(short_phrase_words(piece))
        if len(words) >= 3:
            return words[-3:]
    if previous and previous.end == earliest and phrase == before and previous.output:
        words.insert(0, previous.output.strip(SEPARATOR))
    return words


def _split_off_doubled(words: tuple[str, ...]) -> list[str]:
    """khmercut leaves ជារឿយ whole, but only រឿយ is said twice."""
    *others, last = words
    folded = fold(last)
    if others and len(last) == 1 and folded not in doubled_words():
        return [*others[:-1], others[-1] + last]
    for word in doubled_words():
        if len(word) > 1 and folded.endswith(word):
            cut = len(last) - len(word)
            if cut and last[cut - 1] != COENG:
                return [*others, last[:cut], last[cut:]]
            break
    return list(words)


class Phrase:
    """The last words before a mark, by their roles in `repetition.tsv`."""

    def __init__(self, words: list[str]) -> None:
        self.last_word = fold(words[-1])
        self.last = _roles().get(self.last_word)
        self.second_last = _roles().get(fold(words[-2])) if len(words) > 1 else None
        self.ends_with_particle = self.last in ("ending", "once")


def interval(phrase: Phrase) -> int | None:
    """ពីរថ្ងៃម្ដងៗ"""
    return 3 if phrase.ends_with_particle and phrase.second_last == "time" else None


def verb_after_when(phrase: Phrase) -> int | None:
    """ពេលទៅៗ"""
    return 1 if phrase.ends_with_particle and phrase.second_last == "when" else None


def word_and_particle(phrase: Phrase) -> int | None:
    """ច្រើនឡើងៗ"""
    return 2 if phrase.ends_with_particle else None


def each(phrase: Phrase) -> int | None:
    """មួយចានៗ. In ផ្ទះមួយធំៗ the មួយ counts the houses; only the adjective is said twice."""
    opens = phrase.second_last == "opening" and phrase.last_word not in doubled_words()
    return 2 if opens else None


def one_at_a_time(phrase: Phrase) -> int | None:
    """ម្ដងម្នាក់ៗ"""
    return 2 if (phrase.second_last, phrase.last) == ("once", "person") else None


# Each says how many words are said again. The first rule that answers decides; if none does, one.
RULES = (interval, verb_after_when, word_and_particle, each, one_at_a_time)


def _repeated_count(words: list[str]) -> int:
    phrase = Phrase(words)
    return next((count for rule in RULES if (count := rule(phrase))), 1)
