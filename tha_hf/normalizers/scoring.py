"""One form for references and hypotheses, so that an error rate counts only real errors."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache

from tha_grammars import terms
from tha_grammars.alphabet import (
    HIDDEN,
    JOINERS,
    KHMER_LETTERS,
    LINE_EDGE,
    REPEAT_MARK,
    SEPARATOR,
    ZERO_WIDTH_SPACE,
    fold,
)
from tha_grammars.wordlists import number_words
from tha_hf.engine.rewrites import Rewrite
from tha_hf.itn import number_words as numbers
from tha_hf.khmer.cleanup import clean_text
from tha_hf.khmer.segmenter import split_words
from tha_hf.khmer.words import alternation
from tha_hf.normalizers.forward import Normalizer
from tha_hf.normalizers.training_text import is_punctuation

# Parts two numbers that would be another number if they ran together: 20·5 is not 25.
BOUNDARY = "·"

_SPOKEN = Normalizer()
_LONGEST_NUMBER = 120
_UNSEEN = JOINERS + "\u200d"

# In square brackets: [noise], [BLANK_AUDIO], [Door slams], [SPEAKER_00], [ Silence ], [_TT_150].
_LABEL = r"[ _]?[A-Za-z]{2,}(?:[ _-][A-Za-z]+){0,2}(?:_\d+)?[ _]?"
_NOT_SPEECH = re.compile(rf"{HIDDEN}+|\[{_LABEL}\]:?")
_KHMER = f"[{KHMER_LETTERS}]"
KHMER_RUN = re.compile(f"({_KHMER}+)")
_GAP = f"[ {SEPARATOR}{ZERO_WIDTH_SPACE}]"
_JUST_PAST_15 = re.compile(
    f"({terms.HOUR}{_GAP}*{number_words()[10] + numbers.FIVE}){_GAP}+"
    f"(?={alternation(numbers.spelt(1, 4))}{_GAP}*{terms.MINUTE})"
)
_SPACE_IN_KHMER = re.compile(f" (?<={_KHMER} ) *(?={_KHMER})")
_SPACE_BY_KHMER = re.compile(f" (?:(?<={_KHMER} )|(?={_KHMER}))")
_NUMBER_RUN = re.compile(alternation(numbers.ALL) + "+")
# Anything that could be spacing or punctuation; `unicodedata` has the last word.
_NO_LETTERS = re.compile("[^{0}][^{0}]*".format(f"{KHMER_LETTERS}a-z{SEPARATOR}"))
# The one ▁ that tells a value: 2005៛ keeps it, as ពីរពាន់ប្រាំរៀល is 2500.
_NEEDLESS_SEPARATOR = re.compile(
    f"{SEPARATOR}(?!{alternation(numbers.DIGITS)}(?!{alternation(numbers.ALL)}))"
    f"|{SEPARATOR}" + "".join(f"(?<!{scale}{SEPARATOR})" for scale in numbers.spelt(1000, 10**6))
)
# So may the ▁ of 51, said digit by digit: without it, ប្រាំ▁មួយ is 6.
FIVE_AND_DIGIT = re.compile(
    f"{SEPARATOR}(?<={numbers.FIVE}{SEPARATOR})(?={alternation(numbers.spelt(1, 4))})"
)


def scoring_form(text: str, *, words: bool = False) -> str:
    """The text as it is spoken, in one spelling, without case, punctuation, spacing, control
    tokens such as `<|km|>`, or labels such as `[noise]`.

    With `words`, a space stands between khmercut's words, for a word error rate.
    """
    written = written_line(_SPOKEN, text)
    spoken, _ = spoken_line(written, _SPOKEN.rewrites(written))
    said = as_said(spoken, keep_latin_gaps=words)
    line = _standard_text()(said)
    if not words:
        return line
    return " ".join(
        word
        for index, part in enumerate(KHMER_RUN.split(line))
        for word in (split_words(part) if index % 2 else part.split())
    )


@cache
def _standard_text() -> Callable[[str], str]:
    # Its word lists take a while to load, which a program that only normalizes is spared.
    from tha_hf.normalizers.standard_form import standard_text

    return standard_text


def written_line(normalizer: Normalizer, text: str) -> str:
    """Cleaned and ready for the grammar, with a space for what nobody says."""
    cleaned = normalizer.prepare(text)
    line = cleaned.text
    if cleaned.hidden or "[" in line:
        listed = normalizer.options.whitelist
        line = _NOT_SPEECH.sub(
            lambda it: it[0] if any(it[0] in written for written, _ in listed) else " ", line
        )
    if REPEAT_MARK in line:
        # What ៗ repeats must not depend on the spaces before it.
        line = _SPACE_IN_KHMER.sub("", line)
    return LINE_EDGE + line + LINE_EDGE


def spoken_line(line: str, rewrites: list[Rewrite]) -> tuple[str, list[tuple[Rewrite, int]]]:
    """Normalized, with a boundary mark between written numbers that only spaces part; and each
    token with the place of its output."""
    pieces: list[str] = []
    tokens = []
    done = length = 0
    for token in rewrites:
        gap = line[done : token.start]
        gap = BOUNDARY + gap if done and gap.isspace() else gap
        pieces += (gap, token.output)
        tokens.append((token, length + len(gap)))
        done, length = token.end, length + len(gap) + len(token.output)
    return "".join(pieces) + line[done:], tokens


def as_said(spoken: str, *, keep_latin_gaps: bool = True, keep_digits_apart: bool = False) -> str:
    """The speaker's own words: only case, punctuation and spacing are gone."""
    line = with_minutes_apart(unicodedata.normalize("NFC", fold(spoken).casefold()))
    line = (_SPACE_BY_KHMER.sub("", line) if keep_latin_gaps else line.replace(" ", "")).strip()
    if SEPARATOR in line:
        parts = FIVE_AND_DIGIT.split(line) if keep_digits_apart else [line]
        line = SEPARATOR.join(_NEEDLESS_SEPARATOR.sub("", part) for part in parts)
    return _closed_up(line, keep_latin_gaps=keep_latin_gaps)


def with_minutes_apart(line: str) -> str:
    """15:02 and 10:07 have the same letters, so the first is given a និង before its spaces go."""
    return _JUST_PAST_15.sub(rf"\1{terms.AND}", line) if terms.MINUTE in line else line


def _closed_up(line: str, *, keep_latin_gaps: bool) -> str:
    """Without spacing and punctuation, but for what parts two numbers or two Latin words."""

    def closed(gap: re.Match[str]) -> str:
        said, has_punctuation = _without_silence(gap[0])
        start, end = gap.span()
        if not said.strip() and has_punctuation and _would_merge(line, start, end):
            return BOUNDARY
        if not keep_latin_gaps:
            return said.replace(" ", "")
        said = said.lstrip() if KHMER_RUN.match(line[start - 1 : start]) else said
        return said.rstrip() if KHMER_RUN.match(line, end) else said

    return clean_text(_NO_LETTERS.sub(closed, line))


@lru_cache(1024)
def _without_silence(characters: str) -> tuple[str, bool]:
    """What is said of them, with a plain space for any other, and whether punctuation was there."""
    kept = [" " if each.isspace() else each for each in characters if not is_punctuation(each)]
    return "".join(each for each in kept if each not in _UNSEEN), len(kept) < len(characters)


def _would_merge(line: str, start: int, end: int) -> bool:
    """Whether two numbers, run together across this gap, would read as one."""
    from tha_hf.itn.number import number

    if not (line.endswith(numbers.ALL, 0, start) and line.startswith(numbers.ALL, end)):
        return False
    *_, first = _NUMBER_RUN.findall(
        line[max(start - _LONGEST_NUMBER, 0) : start].replace(SEPARATOR, "")
    )
    second, *_ = _NUMBER_RUN.findall(line[end : end + _LONGEST_NUMBER].replace(SEPARATOR, ""))
    return bool(number(first, second).kind)
