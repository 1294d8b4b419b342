"""Finds the Latin words of a text, and groups them into the spans that become tokens."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

from tha_grammars.alphabet import COENG, KHMER_LETTERS, MARKS, ZERO_WIDTH
from tha_hf.tn.latin.alphabet import (
    APOSTROPHES,
    letter_pattern,
    plain,
    rough_letter_pattern,
    run_pattern,
)
from tha_hf.tn.latin.khmer_names import is_khmer_name, khmer_spellings
from tha_hf.tn.latin.sayings import LONGEST_WORD, Part, word_parts
from tha_hf.tn.latin.usual import usual_spellings

_BLANK = f"[ \u00a0{ZERO_WIDTH}]"
_SOFT_HYPHEN = "\u00ad"
_BRACKET_AFTER_KHMER = re.compile(
    rf"(?<=[{KHMER_LETTERS}])[»”\"]?({_BLANK}{{0,3}}\({_BLANK}{{0,3}})\Z"
)
_CLOSING_BRACKET = re.compile(rf"{_BLANK}{{0,3}}\)")
# ៈ is also typed for a colon.
_MARK = f"(?!ៈ)[{MARKS}]"
_STRAY = re.compile(
    f"(?<=[{KHMER_LETTERS}])[a-z][{KHMER_LETTERS}]|(?<={COENG})|[A-Za-z]{{1,{LONGEST_WORD}}}{_MARK}"
)
_ROUGH_LETTER = re.compile(rough_letter_pattern()).search
_LONGEST_OPENING = 8
_SHORTEST_HEADLINE_WORD = 3

# A word's start and end.
_Place = tuple[int, int]


class LatinSpan(NamedTuple):
    start: int
    end: int
    parts: tuple[Part, ...]
    # With its brackets, for an original after its Khmer form: ម៉ារែត (Marriott).
    bracketed: tuple[int, int] | None = None
    # It stands inside a Khmer word, and so is a slip of the keyboard: បណ្តេjសាលា.
    is_stray: bool = False


@cache
def _next_word() -> re.Pattern[str]:
    """A word, and the blanks or the hyphen that join it to the one before."""
    letter, run = letter_pattern(), run_pattern()
    dotted = rf"{letter}(?:\.{letter}(?!{letter}|[\u0300-\u036f]))+\.?"
    word = f"{dotted}|{run}(?:[{APOSTROPHES}{_SOFT_HYPHEN}]{run})*"
    return re.compile(f"(?P<gap>{_BLANK}{{1,3}}|[-\u2010\u2011])?(?P<word>{word})")


def may_have_latin(text: str) -> bool:
    return bool(_ROUGH_LETTER(text))


def next_letter(text: str, at: int) -> int:
    """Where the next Latin letter may be; else the end of the text."""
    letter = _ROUGH_LETTER(text, at)
    return letter.start() if letter else len(text)


def find_spans(text: str, start: int, end: int, first_letter: int = 0) -> list[LatinSpan]:
    """In order, between two positions of the text. None begins before `first_letter`."""
    found: list[LatinSpan] = []
    last = first_letter or start
    while letter := _ROUGH_LETTER(text, last, end):
        first, last = letter.span()
        if not (places := _stretch(text, first, end)):
            continue
        last = places[-1][1]
        spans = _of_stretch(text, places)
        closing = _CLOSING_BRACKET.match(text, last, end)
        if closing and (
            opening := _BRACKET_AFTER_KHMER.search(
                text, max(first - _LONGEST_OPENING, start), first
            )
        ):
            parts = tuple(part for span in spans for part in span.parts)
            found.append(LatinSpan(first, last, parts, (opening.start(1), closing.end())))
        elif _STRAY.match(text, first):
            found += [span._replace(is_stray=True) for span in spans]
        else:
            found += spans
    return found


def _stretch(text: str, start: int, end: int) -> list[_Place]:
    """The words from here on that have only blanks or a hyphen between them."""
    places: list[_Place] = []
    next_word = _next_word().match
    while (found := next_word(text, start, end)) and (found["gap"] or not places):
        places.append(found.span("word"))
        start = found.end()
    return places


def _of_stretch(text: str, places: list[_Place]) -> Iterable[LatinSpan]:
    """Most are one plain word, which has no neighbours to ask."""
    start, end = places[0][0], places[-1][1]
    written = text[start:end]
    if written.isascii() and written.isalpha() and written not in khmer_spellings():
        return (LatinSpan(start, end, word_parts(written)),)
    return _of_words(text, places)


def _of_words(text: str, places: list[_Place]) -> Iterator[LatinSpan]:
    words = [plain(text[start:end]).replace(_SOFT_HYPHEN, "") for start, end in places]
    has_capitals = sum(map(str.isupper, words)) > 1
    in_headline = _in_headline(words) if has_capitals else [False] * len(words)
    is_name = is_khmer_name(words, text, places[0][0], places[-1][1])
    done = 0
    while done < len(words):
        written = words[done]
        count = _phrase_length(words, done) if done + 1 < len(words) else 1
        if count > 1:
            phrase = " ".join(words[done : done + count])
            parts: tuple[Part, ...] = (Part(phrase.removesuffix("'s")),)
        elif is_name and written.title() in khmer_spellings():
            parts = (Part(written.title(), is_khmer_name=True),)
        elif "." in written:
            parts = (Part(written.replace(".", "").upper(), is_spelled_out=True),)
        else:
            parts = word_parts(written, in_headline=in_headline[done])
        yield LatinSpan(places[done][0], places[done + count - 1][1], parts)
        done += count


def _in_headline(words: list[str]) -> list[bool]:
    """THE VOICE OF ASIA: several words in capitals, of which not all are initials."""
    found = []
    for are_capitals, group in groupby(words, str.isupper):
        row = list(group)
        found += [are_capitals and len(row) > 1 and any(map(_is_plainly_a_word, row))] * len(row)
    return found


def _is_plainly_a_word(capitals: str) -> bool:
    is_long = len(capitals) >= _SHORTEST_HEADLINE_WORD and "." not in capitals
    return is_long and not word_parts(capitals)[0].is_spelled_out


def _phrase_length(words: list[str], first: int) -> int:
    """How many words the longest usual phrase takes from this one on; else 1."""
    usual = usual_spellings()
    if not usual.begins_phrase(words[first]):
        return 1
    counts = range(min(usual.most_words, len(words) - first), 1, -1)
    phrases = ((count, " ".join(words[first : first + count])) for count in counts)
    return next((count for count, phrase in phrases if usual.of(phrase.removesuffix("'s"))), 1)
